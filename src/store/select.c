#include "store/select.h"

#include "base/buffer.h"
#include "store/sql.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_harmless_pragma(const char *name, const char *argument) {
    static const char *const about_objects[] = {
        "table_info",       "table_xinfo",       "table_list",      "index_list", "index_info",
        "foreign_key_list", "foreign_key_check", "integrity_check", "quick_check"};
    for (size_t i = 0; i < COUNT_OF(about_objects); i++)
        if (strcasecmp(name, about_objects[i]) == 0)
            return true;
    return !argument &&
           (strcasecmp(name, "user_version") == 0 || strcasecmp(name, "application_id") == 0);
}

/* Even a read-only connection would allow ATTACH and VACUUM INTO, which make files. */
static int authorize(void *context, int action, const char *first, const char *second,
                     const char *database, const char *view) {
    (void)context, (void)database, (void)view;
    switch (action) {
    case SQLITE_SELECT:
    case SQLITE_READ:
    case SQLITE_RECURSIVE:
        return SQLITE_OK;
    case SQLITE_FUNCTION:
        return strcasecmp(second, "load_extension") == 0 ||
                       strcasecmp(second, "fts3_tokenizer") == 0
                   ? SQLITE_DENY
                   : SQLITE_OK;
    case SQLITE_PRAGMA:
        return is_harmless_pragma(first, second) ? SQLITE_OK : SQLITE_DENY;
    case SQLITE_UPDATE: /* SQLite asks this while it declares json_each and its like */
        return strcmp(first, "sqlite_master") == 0 ? SQLITE_IGNORE : SQLITE_DENY;
    default:
        return SQLITE_DENY;
    }
}

/* A fault of the statement is the user's; any other is the database's. */
static bool explain_failure(Store *store, Error *error) {
    const int code = sqlite3_errcode(store->db);
    if (code == SQLITE_AUTH || code == SQLITE_READONLY)
        return fail_input(error, "only a statement that reads is allowed; a query is read-only");
    if (code == SQLITE_ERROR || code == SQLITE_TOOBIG || code == SQLITE_MISMATCH)
        return fail_input(error, "in the SQL: %s", sqlite3_errmsg(store->db));
    sql_fail(store);
    return store_ok(store, error);
}

static bool prepare_one(Store *store, const char *sql, sqlite3_stmt **statement, Error *error) {
    const char *rest = NULL;
    if (sqlite3_prepare_v2(store->db, sql, -1, statement, &rest) != SQLITE_OK)
        return explain_failure(store, error);
    if (!*statement)
        return fail_input(error, "the SQL has no statement");
    sqlite3_stmt *second = NULL;
    const bool alone =
        sqlite3_prepare_v2(store->db, rest, -1, &second, NULL) == SQLITE_OK && !second;
    sqlite3_finalize(second);
    if (!alone)
        return fail_input(error, "the SQL must be one statement");
    return sqlite3_stmt_readonly(*statement) ||
           fail_input(error, "only a statement that reads is allowed; a query is read-only");
}

static Cell read_cell(sqlite3_stmt *row, int column, Pool *scratch) {
    switch (sqlite3_column_type(row, column)) {
    case SQLITE_INTEGER:
        return cell_integer(sqlite3_column_int64(row, column));
    case SQLITE_FLOAT:
        return cell_real(sqlite3_column_double(row, column));
    case SQLITE_TEXT:
        return cell_text(sql_peek(row, column));
    case SQLITE_BLOB: {
        Buffer hex = {0};
        const unsigned char *bytes = sqlite3_column_blob(row, column);
        for (int i = 0; i < sqlite3_column_bytes(row, column); i++)
            buffer_printf(&hex, "%02x", bytes[i]);
        return cell_text(buffer_finish(&hex, scratch));
    }
    default:
        return cell_text(NULL);
    }
}

static bool deliver(Store *store, sqlite3_stmt *statement, const RowSink *sink, Error *error) {
    int result = sqlite3_step(statement);
    const int width = sqlite3_column_count(statement);
    Pool pool = {0};
    const char **names = pool_array(&pool, (size_t)width, sizeof *names);
    Cell *cells = pool_array(&pool, (size_t)width, sizeof *cells);
    for (int i = 0; i < width; i++)
        names[i] = sqlite3_column_name(statement, i);
    if (result == SQLITE_ROW || result == SQLITE_DONE)
        sink->start(sink->context, names, (size_t)width);
    for (; result == SQLITE_ROW; result = sqlite3_step(statement)) {
        Pool scratch = {0};
        for (int i = 0; i < width; i++)
            cells[i] = read_cell(statement, i, &scratch);
        sink->row(sink->context, cells, (size_t)width);
        pool_release(&scratch);
    }
    pool_release(&pool);
    return result == SQLITE_DONE || explain_failure(store, error);
}

bool store_select(Store *store, const char *sql, const Cell *values, size_t count,
                  const RowSink *sink, Error *error) {
    sqlite3_stmt *statement = NULL;
    sqlite3_set_authorizer(store->db, authorize, NULL);
    bool ok = store_ok(store, error) && prepare_one(store, sql, &statement, error);
    if (ok)
        sql_bind_values(statement, values, count);
    ok = ok && deliver(store, statement, sink, error);
    sqlite3_finalize(statement);
    sqlite3_set_authorizer(store->db, NULL, NULL);
    return ok;
}

void table_start(Table *table, const char *const *names, size_t count) {
    table->width = count;
    table->names = pool_array(&table->pool, count, sizeof *table->names);
    for (size_t i = 0; i < count; i++)
        table->names[i] = pool_text(&table->pool, names[i]);
}

void table_add(Table *table, const Cell *cells) {
    for (size_t i = 0; i < table->width; i++) {
        const Cell copy = cells[i].type == CELL_TEXT
                              ? cell_text(pool_text(&table->pool, cells[i].text))
                              : cells[i];
        LIST_PUSH(table->cells, copy);
    }
    table->rows++;
}

static void keep_names(void *table, const char *const *names, size_t count) {
    table_start(table, names, count);
}

static void keep_row(void *table, const Cell *cells, size_t count) {
    (void)count;
    table_add(table, cells);
}

RowSink table_sink(Table *table) {
    return (RowSink){keep_names, keep_row, table};
}

void table_release(Table *table) {
    free(table->cells.items);
    pool_release(&table->pool);
    *table = (Table){0};
}
