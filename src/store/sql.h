/* Running SQL with bound values. For src/store only. */
#pragma once

#include "base/memory.h"
#include "store/cell.h"
#include "store/store.h"

#include <sqlite3.h>

struct Store {
    sqlite3 *db;
    const char *path;
    StoreMode mode;
    Error error; /* the first failure */
    Listener listener;
    double waiting_since, give_up_at;
    bool said_waiting;
    int lock_failure; /* an errno, if waiting for a lock would be in vain */
    bool digests_are_new;
    int64_t epoch; /* see store_check_no_removal; 0 at first */
    LIST(struct Prepared {
        const char *key; /* the statement's name, or a table's with `rows` */
        size_t rows;
        sqlite3_stmt *statement;
    })
    prepared;
    Pool pool;
};

/* Records SQLite's last error, unless one is already recorded. */
void sql_fail(Store *store);

/* Whether the last statement failed because the file system has no locks. */
bool sql_cannot_lock(const Store *store);

/* Runs statements that have no values and no results. */
void sql_script(Store *store, const char *sql);

/* The same, for a definition, which takes no bound values. The format is SQLite's: %w quotes a
 * name, and %Q a text. */
void sql_formatted(Store *store, const char *format, ...);

/* Binds the statement of schema/ that has this name, which must be a constant: it is prepared once
 * for each address. Text must stay valid until the statement ends. Returns NULL after a failure. */
sqlite3_stmt *sql_bind(Store *store, const char *name, const Cell *values, size_t count);

void sql_bind_values(sqlite3_stmt *statement, const Cell *values, size_t count);

/* Steps to the next row. Resets the statement after the last. */
bool sql_next(Store *store, sqlite3_stmt *statement);

/* Steps once and resets. Returns the first column of the row, or 0 if there is none. */
int64_t sql_finish(Store *store, sqlite3_stmt *statement);

#define SQL_CELLS(...)                                                                             \
    (const Cell[]){__VA_ARGS__}, sizeof((const Cell[]){__VA_ARGS__}) / sizeof(Cell)
#define SQL_ROWS(store, name, ...) sql_bind(store, name, SQL_CELLS(__VA_ARGS__))
#define SQL_RUN(store, name, ...) sql_finish(store, SQL_ROWS(store, name, __VA_ARGS__))

/* Runs `find`, and if it has no row then `insert`, with the same values. Returns the id. */
int64_t sql_intern(Store *store, const char *find, const char *insert, const Cell *values,
                   size_t count);

/* Inserts rows several to a statement, which is about twice as fast as one at a time. Text must
 * stay valid until bulk_finish. */
enum { BULK_ROWS = 16, BULK_WIDTH = 7 };

typedef struct {
    Store *store;
    const char *table;
    size_t width, rows;
    Cell cells[BULK_ROWS * BULK_WIDTH];
} Bulk;

void bulk_start(Bulk *bulk, Store *store, const char *table);
void bulk_add(Bulk *bulk, const Cell *row, size_t width);
void bulk_finish(Bulk *bulk);

/* Columns, with NULL as unknown. Text is copied into the pool. */
double sql_real(sqlite3_stmt *statement, int column);
int64_t sql_count(sqlite3_stmt *statement, int column);
const char *sql_text(sqlite3_stmt *statement, int column, Pool *pool);

/* The column's text, or "" for NULL. Valid until the next step. */
const char *sql_peek(sqlite3_stmt *statement, int column);
