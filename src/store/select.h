/* Queries that only read, and their results held in memory. */
#pragma once

#include "base/memory.h"
#include "store/cell.h"
#include "store/store.h"

/* Runs one statement, which may be a user's: one that could write or attach a file is refused.
 * `values` are bound to ?1, ?2 and so on. */
bool store_select(Store *store, const char *sql, const Cell *values, size_t count,
                  const RowSink *sink, Error *error);

/* Zero it to start. */
typedef struct {
    const char **names;
    size_t width, rows;
    LIST(Cell) cells; /* row by row */
    Pool pool;
} Table;

/* Both copy what they are given. A row has a cell for each name. */
void table_start(Table *table, const char *const *names, size_t count);
void table_add(Table *table, const Cell *cells);

/* A sink that copies rows into the table. */
RowSink table_sink(Table *table);

static inline const Cell *table_row(const Table *table, size_t row) {
    return table->cells.items + row * table->width;
}

void table_release(Table *table);
