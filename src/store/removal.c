#include "store/removal.h"

#include "base/clock.h"
#include "store/digest.h"
#include "store/scope.h"
#include "store/sql.h"
#include "store/statements.h"
#include "system/interrupt.h"

#include <stdlib.h>

enum { MAX_TOLD = 10 };

static const char *text_at(sqlite3_stmt *row, int column, Pool *pool) {
    return pool_text(pool, sql_peek(row, column));
}

/* From the columns rows, runs, experiments and limits, which come first. */
static Removal read_counts(sqlite3_stmt *row, Pool *pool) {
    return (Removal){.rows = sqlite3_column_int64(row, 0),
                     .runs = sqlite3_column_int64(row, 1),
                     .experiments = text_at(row, 2, pool),
                     .limits = text_at(row, 3, pool)};
}

void store_load_removals(Store *store, Pool *pool, Removals *removals) {
    sqlite3_stmt *row = sql_bind(store, "removal/load", NULL, 0);
    while (sql_next(store, row)) {
        Removal removal = read_counts(row, pool);
        removal.removed_at = sql_real(row, 4);
        removal.options = text_at(row, 5, pool);
        removal.digest = text_at(row, 6, pool);
        LIST_PUSH(*removals, removal);
    }
}

void store_add_removal(Store *store, const Removal *removal) {
    SQL_RUN(store, "removal/add", cell_text(removal->digest), cell_real(removal->removed_at),
            cell_text(removal->options), cell_text(removal->experiments),
            cell_integer(removal->rows), cell_integer(removal->runs), cell_text(removal->limits));
}

bool store_check_no_removal(Store *store, Error *error) {
    const int64_t epoch = sql_finish(store, sql_bind(store, "removal/count_all", NULL, 0));
    store->epoch = store->epoch ? store->epoch : epoch;
    return store_ok(store, error) &&
           (store->epoch == epoch || fail_runtime(error,
                                                  "%s: rows were removed while this command ran, "
                                                  "so it has stopped; run it again to go on",
                                                  store->path));
}

void store_list_inherited_limits(Store *store, Ids *runs) {
    sqlite3_stmt *row = sql_bind(store, "removal/inherited_limits", NULL, 0);
    while (sql_next(store, row))
        LIST_PUSH(*runs, sqlite3_column_int64(row, 0));
}

HashText removal_digest(const Removal *removal) {
    Buffer key = {0};
    buffer_printf(&key, "%s %lld %lld %s%c%s%c%s", number_text(removal->removed_at).text,
                  (long long)removal->rows, (long long)removal->runs, removal->options, 0,
                  removal->experiments, 0, removal->limits);
    const HashText digest = hash_text(hash_bytes(key.data, key.length));
    buffer_release(&key);
    return digest;
}

void tell_of_removals(Store *store, const Listener *listener) {
    Pool pool = {0};
    Removals removals = {0};
    store_load_removals(store, &pool, &removals);
    const size_t first = removals.count - size_min(removals.count, MAX_TOLD);
    if (first)
        listener_tell(listener,
                      "Removed earlier: rows in %zu more steps, which the table `removals` lists.",
                      first);
    for (size_t i = first; i < removals.count; i++) {
        const Removal *removal = &removals.items[i];
        listener_tell(listener, "Removed on %s: %lld row%s of %s, by foadb remove %s",
                      date_text(removal->removed_at).text, (long long)removal->rows,
                      removal->rows == 1 ? "" : "s", removal->experiments, removal->options);
    }
    free(removals.items);
    pool_release(&pool);
}

static void choose(Store *store, const RemovalOrder *order) {
    Filters within = *order->filters;
    within.names[BY_EXPERIMENT].count = 0;
    sql_script(store, statement_named("removal/start"));
    if (order->stale)
        sql_script(store, statement_named("removal/spare_current"));
    else if (filters_are_empty(&within))
        sql_script(store, statement_named("removal/wipe_chosen"));
    sql_script(store, statement_named("removal/choose"));
}

static void count(Store *store, const RemovalOrder *order, RemovalTally *tally) {
    int64_t *const counts[] = {&tally->current, &tally->shared, &tally->wiped, &tally->references,
                               &tally->ungraded};
    sqlite3_stmt *row = SQL_ROWS(store, "removal/count", cell_integer(order->stale));
    while (sql_next(store, row)) {
        tally->record = read_counts(row, &tally->pool);
        for (size_t i = 0; i < COUNT_OF(counts); i++)
            *counts[i] = sqlite3_column_int64(row, 4 + (int)i);
    }
}

static void apply(Store *store) {
    Ids experiments = {0};
    size_t whole = 0;
    store_list_experiments(store, &experiments);
    for (size_t i = 0; i < experiments.count; i++)
        if (store_digest_holds(store, experiments.items[i]))
            experiments.items[whole++] = experiments.items[i];
    sql_script(store, statement_named("removal/apply"));
    for (size_t i = 0; i < whole; i++)
        store_renew_digest(store, experiments.items[i]);
    free(experiments.items);
}

bool store_remove(Store *store, const RemovalOrder *order, RemovalTally *tally, Error *error) {
    sql_script(store, "PRAGMA query_only = OFF");
    store_begin(store, order->dry ? STORE_READ : STORE_WRITE);
    if (!scope_choose(store, order->filters, error))
        return false;
    choose(store, order);
    count(store, order, tally);
    Removal *record = &tally->record;
    if (!store_ok(store, error) || order->dry || !(record->rows || tally->wiped))
        return store_ok(store, error);
    record->removed_at = clock_epoch();
    record->options = order->options;
    record->digest = pool_text(&tally->pool, removal_digest(record).text);
    apply(store);
    store_add_removal(store, record);
    return interrupt_check(error) && store_commit(store, error);
}
