#include "store/scope.h"

#include "store/edition.h"
#include "store/finds.h"
#include "store/format.h"

#include <stdlib.h>
#include <string.h>

/* A temporary object hides the stored one of its name, but only from queries and from other
 * temporary views. So these two are narrowed, and then every view is made again on top of them.
 * Without the old labels, a name that has one current meaning needs no tag. */
static const char only_current[] =
    "CREATE TEMP VIEW entries AS SELECT * FROM main.entries WHERE current;"
    "CREATE TEMP TABLE labels AS SELECT * FROM main.labels WHERE id IN (SELECT label FROM entries)";

static void copy_view(Store *store, const Object *view, const char *experiment) {
    const bool filtered =
        experiment &&
        SQL_RUN(store, "SELECT 1 FROM pragma_table_info(?, 'main') WHERE name = 'experiment'",
                cell_text(view->name));
    /* Finds are asked for by the name of the config, as well as by that of their own experiment. */
    const bool of_finds =
        strcmp(view->name, "worst") == 0 || strcmp(view->name, "graded_finds") == 0;
    const char *body = strstr(view->sql, " AS") + strlen(" AS");
    sql_formatted(
        store,
        filtered
            ? "CREATE TEMP VIEW \"%w\" AS SELECT * FROM (%s) WHERE experiment IN (%Q, %Q || %Q)"
            : "CREATE TEMP VIEW \"%w\" AS %s",
        view->name, body, experiment, experiment, of_finds ? HUNT_SUFFIX : "");
}

bool store_narrow(Store *store, Scope scope, int64_t *stale, Error *error) {
    if (scope.experiment && !store_find_experiment(store, scope.experiment, error))
        return false;
    *stale = SQL_RUN(store,
                     "SELECT count(*) FROM entries e CROSS JOIN families f ON f.id = e.family "
                     "CROSS JOIN experiment_names x ON x.id = f.experiment "
                     "WHERE NOT e.current AND x.name = ifnull(?, x.name)",
                     cell_text(scope.experiment));
    if (!scope.experiment && !scope.current)
        return store_ok(store, error);
    Pool pool = {0};
    Objects objects = {0};
    objects_of_schema(store, format_current().schema, &pool, &objects);
    sql_script(store, "PRAGMA query_only = OFF");
    if (scope.current)
        sql_script(store, only_current);
    for (size_t i = 0; i < objects.count; i++)
        if (strcmp(objects.items[i].type, "view") == 0)
            copy_view(store, &objects.items[i], scope.experiment);
    sql_script(store, "PRAGMA query_only = ON");
    free(objects.items);
    pool_release(&pool);
    return store_ok(store, error);
}
