#include "store/scope.h"

#include "store/edition.h"
#include "store/finds.h"
#include "store/format.h"
#include "store/statements.h"

#include <stdlib.h>
#include <string.h>

/* The names of each kind that the filters let through go into temp.foadb_passed. */
static bool pass_names(Store *store, const Filters *filters, NameFilter by, Error *error) {
    Pool pool = {0};
    Names known = {0};
    sqlite3_stmt *row = SQL_ROWS(store, "scope/names", cell_integer(by));
    while (sql_next(store, row))
        LIST_PUSH(known, pool_text(&pool, sql_peek(row, 0)));
    for (size_t i = 0; i < known.count; i++)
        if (filters_pass(filters, by, known.items[i]))
            SQL_RUN(store, "scope/pass_name", cell_integer(by), cell_text(known.items[i]));
    bool ok = store_ok(store, error);
    if (ok && !(ok = filters_check(filters, by, &known, error)))
        error_locate(error, store->path, 0);
    free(known.items);
    pool_release(&pool);
    return ok;
}

static bool pass_sizes(Store *store, const Filters *filters, Error *error) {
    for (size_t i = 0; i < filters->sizes.count; i++) {
        const Cell n = cell_size(filters->sizes.items[i]);
        const int64_t nearest = SQL_RUN(store, "scope/nearest_size", n);
        if (!store_ok(store, error))
            return false;
        if (nearest != n.integer)
            return fail_at(error, store->path, 0,
                           nearest ? "no instance has n = %lld; the nearest is %lld"
                                   : "no instance has n = %lld; there are %lld instances",
                           (long long)n.integer, (long long)nearest);
        SQL_RUN(store, "scope/pass_size", cell_integer(NAME_FILTERS), n);
    }
    return true;
}

bool scope_choose(Store *store, const Filters *filters, Error *error) {
    sql_script(store, statement_named("scope/make_passed"));
    for (NameFilter by = 0; by < NAME_FILTERS; by++)
        if (!pass_names(store, filters, by, error))
            return false;
    if (!pass_sizes(store, filters, error))
        return false;
    sql_script(store, statement_named("scope/chosen"));
    return store_ok(store, error);
}

static bool has_column(Store *store, const Object *view, const char *column) {
    return SQL_RUN(store, "scope/has_column", cell_text(view->name), cell_text(column));
}

static void copy_view(Store *store, const Object *view, const Scope *scope) {
    const Filters *filters = &scope->filters;
    const bool of_finds = scope->with_finds || strcmp(view->name, "worst") == 0 ||
                          strcmp(view->name, "graded_finds") == 0;
    Buffer where = {0};
    if (filters->names[BY_EXPERIMENT].count && has_column(store, view, "experiment"))
        buffer_printf(&where, " AND experiment IN (SELECT name%s FROM foadb_chosen_experiments)",
                      of_finds ? " FROM foadb_chosen_experiments UNION SELECT name || '" HUNT_SUFFIX
                                 "'"
                               : "");
    if (filters->names[BY_FAMILY].count && strcmp(view->name, "skipped") == 0)
        buffer_add(&where, " AND family IN (SELECT name FROM foadb_chosen_families)");
    sql_formatted(store,
                  where.length ? "CREATE TEMP VIEW \"%w\" AS SELECT * FROM (%s) WHERE 1%s"
                               : "CREATE TEMP VIEW \"%w\" AS %s",
                  view->name, strstr(view->sql, "AS") + strlen("AS"), buffer_text(&where));
    buffer_release(&where);
}

/* A temporary object hides the stored one of its name, but only from queries and from other
 * temporary views. So the entries and labels are narrowed, and every view is made again on top of
 * them. Without the old labels, a name that has one current meaning needs no tag. */
static void hide_the_rest(Store *store, const Scope *scope) {
    Filters within = scope->filters;
    within.names[BY_EXPERIMENT].count = 0; /* a find's sampled gap is from another experiment */
    sql_formatted(store, "CREATE TEMP VIEW entries AS SELECT * FROM %s%s",
                  filters_are_empty(&within) ? "main.entries" : "foadb_chosen_anywhere",
                  scope->current ? " WHERE current" : "");
    if (scope->current)
        sql_script(store, statement_named("scope/current_labels"));
    Pool pool = {0};
    Objects objects = {0};
    objects_of_foadb(store, format_current().editions, &pool, &objects);
    for (size_t i = 0; i < objects.count; i++)
        if (strcmp(objects.items[i].type, "view") == 0)
            copy_view(store, &objects.items[i], scope);
    free(objects.items);
    pool_release(&pool);
}

bool store_narrow(Store *store, const Scope *scope, int64_t *stale, Error *error) {
    const bool filtered = !filters_are_empty(&scope->filters);
    sql_script(store, "PRAGMA query_only = OFF");
    const bool ok = !filtered || scope_choose(store, &scope->filters, error);
    const char *count = filtered ? "scope/count_chosen_stale" : "scope/count_stale";
    *stale = ok ? sql_finish(store, sql_bind(store, count, NULL, 0)) : 0;
    if (ok && (filtered || scope->current))
        hide_the_rest(store, scope);
    sql_script(store, "PRAGMA query_only = ON");
    return ok && store_ok(store, error);
}

bool store_list_chosen(Store *store, const Filters *filters, Ids *runs, Ids *instances,
                       Error *error) {
    sql_script(store, "PRAGMA query_only = OFF");
    const bool ok = scope_choose(store, filters, error);
    sql_script(store, "PRAGMA query_only = ON");
    for (sqlite3_stmt *row = ok ? sql_bind(store, "scope/chosen_runs", NULL, 0) : NULL;
         sql_next(store, row);) {
        LIST_PUSH(*runs, sqlite3_column_int64(row, 0));
        LIST_PUSH(*instances, sqlite3_column_int64(row, 1));
    }
    return ok && store_ok(store, error);
}
