/* A table that is known by its header alone, since it need have no coordinates to go by. */
#pragma once

#include "io/table/row_reader.h"

typedef struct {
    FileLayout layout; /* its separator, header, columns and body */
    Lines lines;
    Row row;
} NamedTable;

/* Finds the line and the separator that have the wanted names, in any letter case and order. Of
 * several, it takes one whose next row is as wide, and then one that is no comment. Release the
 * table whatever this returns. */
bool named_table_open(NamedTable *table, const Source *source, const ReadOptions *read_options,
                      Error *error);

/* Sets *row to the next that is no comment, rule, empty row or repeated header; or to NULL. */
bool named_table_next(NamedTable *table, const Row **row, Error *error);

static inline const char *named_table_cell(const NamedTable *table, size_t wanted) {
    return row_cell(&table->row, table->layout.column[wanted]);
}

static inline void named_table_release(NamedTable *table) {
    row_release(&table->row);
}
