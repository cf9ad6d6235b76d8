#include "store/migrate.h"

#include "base/text.h"
#include "store/digest.h"
#include "store/plans.h"

#include <stdlib.h>
#include <string.h>

/* Dropping an object drops the indexes and triggers on it. */
static const char *attachments_of(Store *store, const char *name, Pool *pool) {
    Buffer script = {0};
    sqlite3_stmt *row = SQL_ROWS(store, "migrate/attachments", cell_text(name));
    while (sql_next(store, row))
        buffer_printf(&script, "%s\n;", sql_peek(row, 0));
    return buffer_finish(&script, pool);
}

/* A new column gets its default from a subquery. SQLite 3.37.0 refuses a constant whole number for
 * a REAL column of a STRICT table in each row after the first. */
static void restore_rows(Store *store, const char *table) {
    Buffer columns = {0}, values = {0};
    sqlite3_stmt *row = SQL_ROWS(store, "migrate/columns", cell_text(table));
    while (sql_next(store, row)) {
        buffer_add_listed(&columns, sql_peek(row, 0));
        buffer_add_listed(&values, sql_peek(row, 1));
    }
    sql_formatted(store,
                  "INSERT INTO main.\"%w\" (%s) SELECT %s FROM temp.migrating; "
                  "DROP TABLE temp.migrating",
                  table, buffer_text(&columns), buffer_text(&values));
    buffer_release(&columns);
    buffer_release(&values);
}

/* The rows wait in a temporary table. A rename would rewrite the user's views, or stop at one that
 * is broken. */
static void remake(Store *store, const Object *object, Pool *pool) {
    const char *name = object->name, *attachments = attachments_of(store, name, pool);
    const bool table = strcmp(object->type, "table") == 0;
    if (table)
        sql_formatted(store, "CREATE TEMP TABLE migrating AS SELECT * FROM main.\"%w\"", name);
    sql_formatted(store, "DROP %s main.\"%w\"", object->type, name);
    sql_script(store, object->sql);
    if (table)
        restore_rows(store, name);
    sql_script(store, attachments);
}

/* A view that does not work would stop a rename. Returns the script that makes them again. */
static const char *drop_broken_views(Store *store, Pool *pool) {
    Objects present = {0};
    Buffer script = {0};
    objects_of_file(store, pool, &present);
    for (size_t i = 0; i < present.count; i++) {
        const Object *view = &present.items[i];
        char *probe = sqlite3_mprintf("SELECT * FROM main.\"%w\" LIMIT 0", view->name);
        if (strcmp(view->type, "view") == 0 &&
            sqlite3_exec(store->db, probe, NULL, NULL, NULL) == SQLITE_ERROR) {
            buffer_printf(&script, "%s\n;%s", view->sql, attachments_of(store, view->name, pool));
            sql_formatted(store, "DROP VIEW main.\"%w\"", view->name);
        }
        sqlite3_free(probe);
    }
    free(present.items);
    return buffer_finish(&script, pool);
}

static void move_aside(Store *store, const Object *own, const Objects *present, Pool *pool) {
    const char *name = pool_printf(pool, "%s_mine", own->name);
    while (objects_find(present, name))
        name = pool_printf(pool, "%s_", name);
    if (strcmp(own->type, "table") == 0) {
        const char *broken = drop_broken_views(store, pool);
        sql_formatted(store, "ALTER TABLE main.\"%w\" RENAME TO \"%w\"; %s", own->name, name,
                      broken);
    } else {
        /* SQLite stores the definition as CREATE, its kind, and then the name. */
        const char *kind = strcasestr(own->sql, own->type),
                   *at = strcasestr(kind + strlen(own->type), own->name);
        sql_formatted(store, "DROP %s main.\"%w\"; %.*s%s%s", own->type, own->name,
                      (int)(at - own->sql), own->sql, name, at + strlen(own->name));
    }
    listener_tell(&store->listener, "%s: your %s '%s' is %s '%s', since foadb needs that name",
                  store->path, own->type, own->name, store->mode == STORE_READ ? "read as" : "now",
                  name);
}

/* Format 1 stored the names of files and folders as their bytes. Binding a text mends it. */
static void mend_texts(Store *store, const char *select, const char *update, Pool *pool) {
    for (sqlite3_stmt *row = sql_bind(store, select, NULL, 0); sql_next(store, row);)
        if (!text_is_utf8(sql_peek(row, 1)))
            SQL_RUN(store, update, cell_text(sql_text(row, 1, pool)),
                    cell_integer(sqlite3_column_int64(row, 0)));
}

static void add_digests(Store *store) {
    Ids experiments = {0};
    store_list_experiments(store, &experiments);
    for (size_t i = 0; i < experiments.count; i++)
        store_renew_digest(store, experiments.items[i]);
    free(experiments.items);
}

void migrate(Store *store, const Objects *edition, const char *schema) {
    Pool pool = {0};
    Objects wanted = {0}, present = {0};
    objects_of_schema(store, schema, &pool, &wanted);
    objects_of_file(store, &pool, &present);
    store->digests_are_new = !SQL_RUN(store, "migrate/has_column", cell_text("digest"));
    /* First, while every view still fits its tables, since a rename reads them all. */
    for (size_t i = 0; i < wanted.count; i++) {
        const Object *own = objects_find(&present, wanted.items[i].name);
        if (own && !objects_find(edition, own->name))
            move_aside(store, own, &present, &pool);
    }
    for (const Object *old = edition->items; old < edition->items + edition->count; old++)
        if (!objects_find(&wanted, old->name))
            sql_formatted(store, "DROP %s main.\"%w\"", old->type, old->name);
    for (size_t i = 0; i < wanted.count; i++) {
        const Object *object = &wanted.items[i], *old = objects_find(edition, object->name);
        if (!old)
            sql_script(store, object->sql);
        else if (strcmp(old->fingerprint.text, object->fingerprint.text) != 0)
            remake(store, object, &pool);
    }
    mend_texts(store, "migrate/names", "migrate/set_name", &pool);
    mend_texts(store, "migrate/folders", "migrate/set_folder", &pool);
    mend_texts(store, "migrate/messages", "migrate/set_message", &pool);
    if (store->digests_are_new)
        add_digests(store);
    free(wanted.items);
    free(present.items);
    pool_release(&pool);
}
