#include "store/format.h"

#include "base/buffer.h"
#include "base/build.h"

#include <ctype.h>
#include <string.h>

/* To change the format: edit schema/, append the SQL that makes the same change to a stored
 * database, raise STORE_FORMAT, and add a sample of the new format to tests/formats. */
static const char *const migrations[] = {NULL};

_Static_assert(COUNT_OF(migrations) == STORE_FORMAT, "each format after the first has a migration");

Format format_current(void) {
    return (Format){(const char *)embedded_schema, migrations};
}

static int64_t number_of(const Format *format) {
    int64_t number = 1;
    while (format->migrations[number - 1])
        number++;
    return number;
}

static int64_t read_number(Store *store, const char *sql) {
    return sql_finish(store, sql_bind(store, sql, NULL, 0));
}

/* Returns the file's format, or 0 for an empty file. */
static int64_t stored_format(Store *store, const Format *format) {
    const bool empty = !read_number(store, "SELECT count(*) FROM sqlite_schema");
    const int64_t id = read_number(store, "PRAGMA application_id"),
                  number = read_number(store, "PRAGMA user_version");
    if (store->error.kind || (empty && !id && !number && store->mode == STORE_WRITE))
        return 0;
    if (id != APPLICATION_ID || number < 1)
        error_set(&store->error, ERROR_INPUT, "%s: this is not a foadb database", store->path);
    else if (number > number_of(format))
        error_set(&store->error, ERROR_INPUT,
                  "%s: it has format version %lld, and this foadb (%s) reads up to format version "
                  "%lld; use a newer foadb",
                  store->path, (long long)number, FOADB_VERSION, (long long)number_of(format));
    return number;
}

static void upgrade(Store *store, const Format *format) {
    sql_script(store,
               "PRAGMA page_size = 8192; BEGIN IMMEDIATE"); /* only a new file takes a size */
    const int64_t from =
        stored_format(store, format); /* again: another process may have been first */
    if (from == 0)
        sql_script(store, format->schema);
    for (int64_t step = from; step > 0 && step < number_of(format); step++)
        sql_script(store, format->migrations[step - 1]);
    Buffer marks = {0};
    buffer_printf(&marks, "PRAGMA application_id = %d; PRAGMA user_version = %lld; COMMIT",
                  APPLICATION_ID, (long long)number_of(format));
    sql_script(store, marks.data);
    buffer_release(&marks);
}

void format_take_copy(Store *store) {
    sqlite3 *copy = NULL;
    sqlite3_open_v2("", &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);
    sqlite3_backup *backup = sqlite3_backup_init(copy, "main", store->db, "main");
    sqlite3_backup_step(backup, -1);
    const bool copied = backup && sqlite3_backup_finish(backup) == SQLITE_OK;
    for (; store->prepared.count; store->prepared.count--)
        sqlite3_finalize(store->prepared.items[store->prepared.count - 1].statement);
    sqlite3_close(store->db);
    store->db = copy;
    if (!copied)
        sql_fail(store);
    sql_script(store, "PRAGMA trusted_schema = OFF");
}

/* Skips spaces, comments, and the quotes that ALTER TABLE puts around names. */
static const char *skip_blank(const char *sql) {
    for (;;) {
        if (sql[0] == '-' && sql[1] == '-')
            sql += strcspn(sql, "\n");
        else if (isspace((unsigned char)*sql) || *sql == '"')
            sql++;
        else
            return sql;
    }
}

static bool same_definition(const char *a, const char *b) {
    for (bool quoted = false;; a++, b++) {
        a = quoted ? a : skip_blank(a);
        b = quoted ? b : skip_blank(b);
        if (*a != *b || !*a)
            return *a == *b;
        quoted ^= *a == '\'';
    }
}

/* A changed view could lie, and a trigger could change what is written. Users' own tables, views
 * and indexes are welcome. */
static void compare_schema(Store *store, const Format *format) {
    sqlite3 *model = NULL;
    sqlite3_stmt *wanted = NULL;
    if (sqlite3_open(":memory:", &model) != SQLITE_OK ||
        sqlite3_exec(model, format->schema, NULL, NULL, NULL) != SQLITE_OK ||
        sqlite3_prepare_v2(model, "SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL",
                           -1, &wanted, NULL) != SQLITE_OK)
        error_set(&store->error, ERROR_RUNTIME, "SQLite %s cannot make foadb's tables: %s",
                  sqlite3_libversion(), sqlite3_errmsg(model));
    while (!store->error.kind && sqlite3_step(wanted) == SQLITE_ROW) {
        const char *name = sql_peek(wanted, 1);
        bool same = false;
        for (sqlite3_stmt *found =
                 SQL_ROWS(store, "SELECT sql FROM sqlite_schema WHERE name = ?", cell_text(name));
             sql_next(store, found);)
            same = same_definition(sql_peek(found, 0), sql_peek(wanted, 2));
        if (!same && !store->error.kind)
            error_set(&store->error, ERROR_RUNTIME,
                      "%s: the database is damaged: its %s '%s' is missing, or is not the one that "
                      "foadb makes",
                      store->path, sql_peek(wanted, 0), name);
    }
    sqlite3_finalize(wanted);
    sqlite3_close(model);
}

void format_adopt(Store *store, const Format *format) {
    sql_script(store, "BEGIN");
    const int64_t number = stored_format(store, format);
    if (number == number_of(format))
        compare_schema(store, format);
    sql_script(store, "COMMIT");
    if (store->error.kind || number == number_of(format))
        return;
    if (store->mode == STORE_READ)
        format_take_copy(store);
    upgrade(store, format);
    if (number)
        compare_schema(store, format);
}
