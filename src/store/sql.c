#include "store/sql.h"

#include "base/build.h"
#include "base/text.h"
#include "store/statements.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *statement_named(const char *name) {
    for (const char *at = (const char *)embedded_statements; *at;) {
        const char *text = at + strlen(at) + 1;
        if (strcmp(at, name) == 0)
            return text;
        at = text + strlen(text) + 1;
    }
    abort();
}

bool sql_cannot_lock(const Store *store) {
    const int code = sqlite3_extended_errcode(store->db);
    return store->lock_failure || code == SQLITE_IOERR_LOCK || code == SQLITE_IOERR_RDLOCK ||
           code == SQLITE_IOERR_CHECKRESERVEDLOCK || code == SQLITE_IOERR_SHMLOCK;
}

void sql_fail(Store *store) {
    if (store->error.kind)
        return;
    const int code = sqlite3_errcode(store->db), system = sqlite3_system_errno(store->db);
    const char *cause = sqlite3_errmsg(store->db);
    Error *error = &store->error;
    if (sql_cannot_lock(store))
        error_set(error, ERROR_RUNTIME,
                  "its file system cannot lock files (%s), so writing there is not safe. Keep the "
                  "database on a local disk, and copy it afterwards; or have the file system "
                  "mounted with locks",
                  strerror(store->lock_failure ? store->lock_failure
                           : system            ? system
                                               : ENOLCK));
    else if (code == SQLITE_INTERRUPT || code == SQLITE_BUSY)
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

bool store_ok(const Store *store, Error *error) {
    if (store->error.kind)
        *error = store->error;
    return !store->error.kind;
}

const char *store_path(const Store *store) {
    return store->path;
}

void sql_script(Store *store, const char *sql) {
    if (!store->error.kind && sqlite3_exec(store->db, sql, NULL, NULL, NULL) != SQLITE_OK)
        sql_fail(store);
}

void sql_formatted(Store *store, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    if (!sql)
        memory_exhausted();
    sql_script(store, sql);
    sqlite3_free(sql);
}

static sqlite3_stmt *find_prepared(const Store *store, const char *key, size_t rows) {
    for (size_t i = store->prepared.count; i-- > 0;)
        if (store->prepared.items[i].key == key && store->prepared.items[i].rows == rows)
            return store->prepared.items[i].statement;
    return NULL;
}

static sqlite3_stmt *prepare(Store *store, const char *key, size_t rows, const char *sql) {
    struct Prepared fresh = {key, rows, NULL};
    if (sqlite3_prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT, &fresh.statement, NULL) ==
        SQLITE_OK)
        LIST_PUSH(store->prepared, fresh);
    else
        sql_fail(store);
    return fresh.statement;
}

/* Python's sqlite3 cannot read a row whose text is not UTF-8. */
static void bind_text(sqlite3_stmt *statement, int place, const char *text) {
    Buffer mended = {0};
    if (text && !text_is_utf8(text))
        text_add_utf8(&mended, text);
    sqlite3_bind_text(statement, place, mended.data ? mended.data : text, -1,
                      mended.data ? free : SQLITE_STATIC);
}

void sql_bind_values(sqlite3_stmt *statement, const Cell *values, size_t count) {
    const int wanted = (int)size_min(count, (size_t)sqlite3_bind_parameter_count(statement));
    for (int i = 0; i < wanted; i++) {
        if (values[i].type == CELL_INTEGER)
            sqlite3_bind_int64(statement, i + 1, values[i].integer);
        else if (values[i].type == CELL_REAL)
            sqlite3_bind_double(statement, i + 1, values[i].real);
        else if (values[i].type == CELL_BLOB)
            sqlite3_bind_blob64(statement, i + 1, values[i].text, (uint64_t)values[i].integer,
                                SQLITE_STATIC);
        else
            bind_text(statement, i + 1, values[i].text);
    }
}

sqlite3_stmt *sql_bind(Store *store, const char *name, const Cell *values, size_t count) {
    if (store->error.kind)
        return NULL;
    sqlite3_stmt *statement = find_prepared(store, name, 0);
    if (!statement)
        statement = prepare(store, name, 0, statement_named(name));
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

void bulk_start(Bulk *bulk, Store *store, const char *table) {
    bulk->store = store;
    bulk->table = table;
    bulk->width = bulk->rows = 0;
}

void bulk_add(Bulk *bulk, const Cell *row, size_t width) {
    bulk->width = width;
    memcpy(bulk->cells + bulk->rows * width, row, width * sizeof *row);
    if (++bulk->rows == BULK_ROWS)
        bulk_finish(bulk);
}

static sqlite3_stmt *prepare_bulk(const Bulk *bulk) {
    /* With FAIL, SQLite keeps no journal for the statement. Any failure ends the transaction. */
    Buffer sql = {0};
    buffer_printf(&sql, "INSERT OR FAIL INTO %s VALUES (?", bulk->table);
    for (size_t i = 1; i < bulk->rows * bulk->width; i++)
        buffer_add(&sql, i % bulk->width ? ", ?" : "), (?");
    buffer_add_char(&sql, ')');
    sqlite3_stmt *statement = prepare(bulk->store, bulk->table, bulk->rows, sql.data);
    buffer_release(&sql);
    return statement;
}

void bulk_finish(Bulk *bulk) {
    if (bulk->rows && !bulk->store->error.kind) {
        sqlite3_stmt *statement = find_prepared(bulk->store, bulk->table, bulk->rows);
        if (statement || (statement = prepare_bulk(bulk)))
            sql_bind_values(statement, bulk->cells, bulk->rows * bulk->width);
        sql_finish(bulk->store, statement);
    }
    bulk->rows = 0;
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
