#include "store/format.h"

#include "base/build.h"
#include "store/connection.h"
#include "store/migrate.h"

#include <stdlib.h>

Format format_current(void) {
    return (Format){STORE_FORMAT, (const char *)embedded_schema, (const char *)embedded_editions};
}

static int64_t read_number(Store *store, const char *name) {
    return sql_finish(store, sql_bind(store, name, NULL, 0));
}

/* Inside a transaction. Returns whether the file has the present schema. If not, `edition` is the
 * one that it has, and is empty for an empty file. A file that was restored from a dump has 0 for
 * its id and its number, so only its definitions say which format it has. */
static bool is_current(Store *store, const Format *format, Pool *pool, Objects *edition) {
    const bool empty = !read_number(store, "format/count_objects");
    const int64_t id = read_number(store, "format/application_id"),
                  number = read_number(store, "format/number");
    edition->count = 0;
    if (store->error.kind || (empty && !id && !number && store->mode == STORE_WRITE))
        return false;
    if ((id && id != APPLICATION_ID) || number < 0 || empty)
        error_set(&store->error, ERROR_INPUT, "%s: this is not a foadb database", store->path);
    else if (number > format->number)
        error_set(&store->error, ERROR_INPUT,
                  "%s: it has format version %lld, and this foadb (%s) reads up to format version "
                  "%lld; use a newer foadb",
                  store->path, (long long)number, FOADB_VERSION, (long long)format->number);
    return !store->error.kind && edition_find(store, format->editions, number, pool, edition) &&
           ((id && number) || store->mode == STORE_READ);
}

static void upgrade(Store *store, const Format *format, Pool *pool, Objects *edition) {
    /* Only a new file takes a size. Another process may have been first, so look again. */
    sql_script(store, "PRAGMA page_size = 8192; BEGIN IMMEDIATE");
    const bool outdated = !is_current(store, format, pool, edition) && !store->error.kind;
    if (outdated && edition->count)
        migrate(store, edition, format->schema);
    else if (outdated)
        sql_script(store, format->schema);
    sql_script(store,
               pool_printf(pool, "PRAGMA application_id = %d; PRAGMA user_version = %lld; COMMIT",
                           APPLICATION_ID, (long long)format->number));
}

void format_adopt(Store *store, const Format *format) {
    Pool pool = {0};
    Objects edition = {0};
    sql_script(store, "BEGIN");
    const bool current = is_current(store, format, &pool, &edition);
    sql_script(store, "COMMIT");
    if (!current && !store->error.kind) {
        if (store->mode == STORE_READ)
            connection_take_copy(store);
        upgrade(store, format, &pool, &edition);
    }
    free(edition.items);
    pool_release(&pool);
}
