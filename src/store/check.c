#include "store/check.h"

#include "base/build.h"
#include "store/edition.h"

#include <stdlib.h>
#include <string.h>

static size_t tell_rows(Store *store, sqlite3_stmt *row, const char *prefix,
                        const Listener *problems) {
    size_t count = 0;
    for (; sql_next(store, row); count++)
        listener_tell(problems, "%s%s", prefix, sql_peek(row, 0));
    return count;
}

/* What a user's own tables refer to is the user's affair. */
static size_t check_references(Store *store, const Listener *problems) {
    Pool pool = {0};
    Objects ours = {0};
    size_t count = 0;
    objects_of_foadb(store, (const char *)embedded_editions, &pool, &ours);
    for (size_t i = 0; i < ours.count; i++)
        if (strcmp(ours.items[i].type, "table") == 0)
            count += tell_rows(
                store, SQL_ROWS(store, "check/broken_references", cell_text(ours.items[i].name)),
                "the database is damaged: ", problems);
    free(ours.items);
    pool_release(&pool);
    return count;
}

/* The pragma reports up to 100 faults. Its table form takes no such number in every SQLite. */
size_t store_check(Store *store, const Listener *problems) {
    size_t count = tell_rows(store, sql_bind(store, "check/pages", NULL, 0),
                             "the database is damaged: ", problems);
    count += check_references(store, problems);
    return count + tell_rows(store, sql_bind(store, "checks", NULL, 0), "", problems);
}
