#include "store/edition.h"

#include "store/statements.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FINGERPRINT_DIGITS = 24 };

/* Leaves out spaces, comments, and the quotes that ALTER TABLE puts around names. */
static HashText fingerprint_of(const char *sql) {
    Buffer bare = {0};
    for (bool quoted = false; *sql; sql++) {
        quoted ^= *sql == '\'';
        if (!quoted && sql[0] == '-' && sql[1] == '-')
            sql += strcspn(sql, "\n") - 1;
        else if (quoted || !(isspace((unsigned char)*sql) || *sql == '"'))
            buffer_add_char(&bare, *sql);
    }
    HashText fingerprint = hash_text(hash_string(buffer_text(&bare)));
    fingerprint.text[FINGERPRINT_DIGITS] = '\0';
    buffer_release(&bare);
    return fingerprint;
}

static void add_object(sqlite3_stmt *row, Pool *pool, Objects *objects) {
    const Object object = {pool_text(pool, sql_peek(row, 0)), pool_text(pool, sql_peek(row, 1)),
                           pool_text(pool, sql_peek(row, 2)), fingerprint_of(sql_peek(row, 2))};
    LIST_PUSH(*objects, object);
}

void objects_of_file(Store *store, Pool *pool, Objects *objects) {
    for (sqlite3_stmt *row = sql_bind(store, "edition/objects", NULL, 0); sql_next(store, row);)
        add_object(row, pool, objects);
}

void objects_of_schema(Store *store, const char *schema, Pool *pool, Objects *objects) {
    sqlite3 *model = NULL;
    sqlite3_stmt *row = NULL;
    if (sqlite3_open(":memory:", &model) != SQLITE_OK ||
        sqlite3_exec(model, schema, NULL, NULL, NULL) != SQLITE_OK ||
        sqlite3_prepare_v2(model, statement_named("edition/objects"), -1, &row, NULL) != SQLITE_OK)
        error_set(&store->error, ERROR_RUNTIME, "SQLite %s cannot make foadb's tables: %s",
                  sqlite3_libversion(), sqlite3_errmsg(model));
    while (!store->error.kind && sqlite3_step(row) == SQLITE_ROW)
        add_object(row, pool, objects);
    sqlite3_finalize(row);
    sqlite3_close(model);
}

const Object *objects_find(const Objects *objects, const char *name) {
    for (size_t i = 0; i < objects->count; i++)
        if (strcasecmp(objects->items[i].name, name) == 0)
            return &objects->items[i];
    return NULL;
}

/* Reads the lines of one edition, which `text` starts with, and returns its format. */
static int64_t read_edition(char **text, Objects *edition) {
    const int64_t format = strtoll(strsep(text, "\n") + strlen("format "), NULL, 10);
    edition->count = 0;
    for (char *line; (line = strsep(text, "\n")) && *line;) {
        Object object = {.type = strsep(&line, " ")};
        object.name = strsep(&line, " ");
        strncat(object.fingerprint.text, line ? line : "", FINGERPRINT_DIGITS);
        LIST_PUSH(*edition, object);
    }
    return format;
}

void objects_of_foadb(Store *store, const char *editions, Pool *pool, Objects *objects) {
    Objects present = {0}, newest = {0};
    objects_of_file(store, pool, &present);
    for (char *text = pool_text(pool, strstr(editions, "\nformat ") + 1); text && *text;)
        read_edition(&text, &newest);
    for (size_t i = 0; i < newest.count; i++) {
        const Object *found = objects_find(&present, newest.items[i].name);
        if (found)
            LIST_PUSH(*objects, *found);
    }
    free(present.items);
    free(newest.items);
}

/* Returns how many of the edition's objects the file lacks or has changed, and sets the first. */
static size_t count_altered(const Objects *edition, const Objects *present, Object *first) {
    size_t count = 0;
    for (const Object *at = edition->items; at < edition->items + edition->count; at++) {
        const Object *found = objects_find(present, at->name);
        if ((!found || strcmp(found->fingerprint.text, at->fingerprint.text) != 0) && !count++)
            *first = *at;
    }
    return count;
}

/* A changed view could lie. Users' own tables, views and indexes are welcome. A later edition may
 * only add objects to an earlier one, so the last that fits is taken. */
bool edition_find(Store *store, const char *editions, int64_t format, Pool *pool,
                  Objects *edition) {
    Objects present = {0}, tried = {0};
    Object altered = {.type = "table", .name = "runs"}, first = altered;
    size_t fewest = SIZE_MAX;
    bool newest = false;
    objects_of_file(store, pool, &present);
    for (char *text = pool_text(pool, strstr(editions, "\nformat ") + 1); text && *text;) {
        const bool possible = read_edition(&text, &tried) == format || !format;
        const size_t faults = possible ? count_altered(&tried, &present, &first) : SIZE_MAX;
        if (possible && faults <= fewest) {
            fewest = faults;
            altered = first;
        }
        if ((newest = !faults)) {
            const Objects earlier = *edition;
            *edition = tried;
            tried = earlier;
        }
    }
    if (!edition->count && !store->error.kind)
        error_set(&store->error, ERROR_RUNTIME,
                  "%s: the database is damaged%s: its %s '%s' is missing, or is not the one that "
                  "foadb makes",
                  store->path, format ? "" : ", or is a dump from a newer foadb", altered.type,
                  altered.name);
    free(present.items);
    free(tried.items);
    return newest;
}

void edition_write(const Objects *objects, int64_t format, Buffer *out) {
    buffer_printf(out, "\nformat %lld\n", (long long)format);
    for (const Object *at = objects->items; at < objects->items + objects->count; at++)
        buffer_printf(out, "%s %s %s\n", at->type, at->name, at->fingerprint.text);
}
