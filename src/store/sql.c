#include "store/sql.h"

#include <errno.h>
#include <string.h>

void sql_fail(Store *store) {
    if (store->error.kind)
        return;
    const int code = sqlite3_errcode(store->db), system = sqlite3_system_errno(store->db);
    const char *cause = sqlite3_errmsg(store->db);
    Error *error = &store->error;
    if (code == SQLITE_INTERRUPT || code == SQLITE_BUSY)
        error_set(error, ERROR_INTERRUPTED, "interrupted%s",
                  code == SQLITE_BUSY ? " while another program held the database" : "");
    else if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB)
        error_set(error, ERROR_RUNTIME, "the database is damaged (%s)", cause);
    else if (code == SQLITE_FULL || (code == SQLITE_IOERR && store->mode == STORE_WRITE))
        error_set(error, ERROR_RUNTIME,
                  "cannot write: %s (%s). If the disk or a quota is full, free some space and run "
                  "again: all that was committed is kept",
                  cause,
                  strerror(code == SQLITE_FULL ? ENOSPC
                           : system            ? system
                                               : EFBIG));
    else if (code == SQLITE_CANTOPEN)
        error_set(error, ERROR_RUNTIME, "cannot open it: %s", system ? strerror(system) : cause);
    else
        error_set(error, ERROR_RUNTIME, "%s", cause);
    error_locate(error, store->path, 0);
}

void sql_script(Store *store, const char *sql) {
    if (!store->error.kind && sqlite3_exec(store->db, sql, NULL, NULL, NULL) != SQLITE_OK)
        sql_fail(store);
}

static sqlite3_stmt *prepared(Store *store, const char *sql) {
    for (size_t i = store->prepared.count; i-- > 0;)
        if (store->prepared.items[i].sql == sql)
            return store->prepared.items[i].statement;
    struct Prepared fresh = {sql, NULL};
    if (sqlite3_prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT, &fresh.statement, NULL) ==
        SQLITE_OK)
        LIST_PUSH(store->prepared, fresh);
    else
        sql_fail(store);
    return fresh.statement;
}

void sql_bind_values(sqlite3_stmt *statement, const Cell *values, size_t count) {
    const int wanted = (int)size_min(count, (size_t)sqlite3_bind_parameter_count(statement));
    for (int i = 0; i < wanted; i++) {
        if (values[i].type == CELL_INTEGER)
            sqlite3_bind_int64(statement, i + 1, values[i].integer);
        else if (values[i].type == CELL_REAL)
            sqlite3_bind_double(statement, i + 1, values[i].real);
        else
            sqlite3_bind_text(statement, i + 1, values[i].text, -1, SQLITE_STATIC);
    }
}

sqlite3_stmt *sql_bind(Store *store, const char *sql, const Cell *values, size_t count) {
    sqlite3_stmt *statement = store->error.kind ? NULL : prepared(store, sql);
    if (statement)
        sql_bind_values(statement, values, count);
    return statement;
}

bool sql_next(Store *store, sqlite3_stmt *statement) {
    if (!statement)
        return false;
    const int result = sqlite3_step(statement);
    if (result == SQLITE_ROW)
        return true;
    if (result != SQLITE_DONE)
        sql_fail(store);
    sqlite3_reset(statement);
    return false;
}

int64_t sql_finish(Store *store, sqlite3_stmt *statement) {
    if (!sql_next(store, statement))
        return 0;
    const int64_t value = sqlite3_column_int64(statement, 0);
    sqlite3_reset(statement);
    return value;
}

int64_t sql_intern(Store *store, const char *find, const char *insert, const Cell *values,
                   size_t count) {
    const int64_t id = sql_finish(store, sql_bind(store, find, values, count));
    if (id)
        return id;
    sql_finish(store, sql_bind(store, insert, values, count));
    return sqlite3_last_insert_rowid(store->db);
}

double sql_real(sqlite3_stmt *statement, int column) {
    return sqlite3_column_type(statement, column) == SQLITE_NULL
               ? UNKNOWN
               : sqlite3_column_double(statement, column);
}

int64_t sql_count(sqlite3_stmt *statement, int column) {
    return sqlite3_column_type(statement, column) == SQLITE_NULL
               ? -1
               : sqlite3_column_int64(statement, column);
}

const char *sql_peek(sqlite3_stmt *statement, int column) {
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return text ? text : "";
}

const char *sql_text(sqlite3_stmt *statement, int column, Pool *pool) {
    return sqlite3_column_type(statement, column) == SQLITE_NULL
               ? NULL
               : pool_text(pool, sql_peek(statement, column));
}
