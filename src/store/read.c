#include "store/read.h"

#include "base/text.h"
#include "model/table_instance.h"
#include "model/table_objective.h"
#include "store/packing.h"
#include "store/sight.h"
#include "store/sql.h"

#include <stdlib.h>
#include <string.h>

Status status_named(const char *name) {
    size_t status = 0;
    while (status < STATUSES && strcmp(status_names[status], name) != 0)
        status++;
    return (Status)status;
}

int64_t store_find_instance(Store *store, const char *hash) {
    return SQL_RUN(store, "read/find_instance", cell_text(hash));
}

int64_t store_find_solver(Store *store, const SolverRecord *solver) {
    return SQL_RUN(store, "read/find_solver", cell_text(solver->objective),
                   cell_text(solver->algorithm), cell_integer(solver->revision),
                   cell_text(solver->settings), cell_real(solver->epsilon));
}

int64_t store_find_run(Store *store, RunKey key, KnownRun *known) {
    int64_t id = 0;
    sqlite3_stmt *row = SQL_ROWS(store, "read/find_run", cell_integer(key.instance),
                                 cell_integer(key.solver), cell_integer(key.trial));
    while (sql_next(store, row)) {
        id = sqlite3_column_int64(row, 0);
        *known = (KnownRun){status_named(sql_peek(row, 1)), sql_real(row, 2), sql_real(row, 3)};
    }
    return id;
}

static void collect_ids(Store *store, sqlite3_stmt *row, Ids *ids) {
    while (sql_next(store, row))
        LIST_PUSH(*ids, sqlite3_column_int64(row, 0));
}

void store_list_instances(Store *store, Ids *ids) {
    collect_ids(store, sql_bind(store, "read/instance_ids", NULL, 0), ids);
}

void store_list_runs(Store *store, int64_t instance, Ids *ids) {
    collect_ids(store, SQL_ROWS(store, "read/run_ids", cell_integer(instance)), ids);
}

void store_list_family(Store *store, const char *experiment, const char *family, Pool *pool,
                       Members *members) {
    sqlite3_stmt *row =
        SQL_ROWS(store, "read/family_members", cell_text(experiment), cell_text(family));
    while (sql_next(store, row)) {
        const Member member = {sqlite3_column_int64(row, 0), sql_text(row, 1, pool),
                               sqlite3_column_int64(row, 2) != 0};
        LIST_PUSH(*members, member);
    }
}

bool store_find_instance_by_prefix(Store *store, const char *prefix, int64_t *id, Error *error) {
    Ids ids = {0};
    collect_ids(store, SQL_ROWS(store, "read/find_prefix", cell_text(prefix)), &ids);
    *id = ids.count ? ids.items[0] : 0;
    free(ids.items);
    if (!store_ok(store, error))
        return false;
    if (ids.count > 1)
        return fail_at(error, store->path, 0,
                       "'%.80s' is ambiguous: %zu instances have a hash that starts so", prefix,
                       ids.count);
    return *id || fail_at(error, store->path, 0, "no instance has a hash that starts with '%.80s'",
                          prefix);
}

int64_t store_find_experiment(Store *store, const char *name, Error *error) {
    const int64_t id = SQL_RUN(store, "read/find_experiment", cell_text(name));
    if (!store_ok(store, error) || id)
        return id;
    Pool pool = {0};
    Suggestion suggestion = {.word = name};
    for (sqlite3_stmt *row = sql_bind(store, "read/experiment_names", NULL, 0);
         sql_next(store, row);)
        suggestion_offer(&suggestion, pool_text(&pool, sql_peek(row, 0)));
    suggestion_report(&suggestion, "experiment", error);
    error_locate(error, store->path, 0);
    pool_release(&pool);
    return 0;
}

/* Anything out of range becomes an index that every check refuses. */
static uint32_t index_column(sqlite3_stmt *row, int column) {
    const int64_t value = sqlite3_column_int64(row, column);
    return value < 0 || value > UINT32_MAX ? UINT32_MAX : (uint32_t)value;
}

static uint32_t camera_column(sqlite3_stmt *row, int column) {
    const uint32_t index = index_column(row, column);
    return sqlite3_column_int64(row, column) == -1 ? NO_CAMERA
           : index < MAX_CAMERAS                   ? index
                                                   : MAX_CAMERAS;
}

static Pairing *load_pairs(Store *store, sqlite3_stmt *row, size_t n, const char **flaw) {
    LIST(Pairing) pairings = {0};
    bool in_order = true;
    while (sql_next(store, row)) {
        in_order = in_order && index_column(row, 0) == pairings.count;
        const Pairing pairing = {{camera_column(row, 1), camera_column(row, 2)}, sql_real(row, 3)};
        LIST_PUSH(pairings, pairing);
    }
    if (!pairings.count || (in_order && pairings.count == n))
        return pairings.items;
    *flaw = "its assignment does not have one row for each target";
    free(pairings.items);
    return NULL;
}

/* `negligible` is unknown for an instance with coordinates. Returns what is wrong, or NULL. */
static const char *load_costs(Store *store, int64_t id, double negligible, Instance *instance) {
    TableRows rows = {0};
    Error refused;
    bool whole = !sight_is_limited(&instance->sight) || isnan(negligible);
    sqlite3_stmt *row = SQL_ROWS(store, "read/costs", cell_integer(id));
    while (sql_next(store, row)) {
        const TableRow entry = {index_column(row, 0),
                                pair_of(index_column(row, 1), index_column(row, 2)), 0,
                                sql_real(row, 3)};
        whole = whole && entry.target < instance->targets.count && isfinite(entry.cost) &&
                entry.pair.camera[0] < entry.pair.camera[1] &&
                entry.pair.camera[1] < instance->cameras.count;
        LIST_PUSH(rows, entry);
    }
    whole = whole && (isnan(negligible) ? !rows.count
                                        : instance_set_table(instance, &rows, &refused) &&
                                              table_negligible(instance) == negligible);
    free(rows.items);
    return whole ? NULL : "its table of costs is malformed";
}

void store_load_instance(Store *store, int64_t id, StoredInstance *stored) {
    InstanceRecord *record = &stored->record;
    *stored = (StoredInstance){
        .record.instance = {.cameras.source = "its cameras", .targets.source = "its targets"}};
    double negligible = UNKNOWN;
    sqlite3_stmt *row = SQL_ROWS(store, "read/instance", cell_integer(id));
    while (sql_next(store, row)) {
        strncat(record->hash.text, sql_peek(row, 0), sizeof record->hash.text - 1);
        stored->n = sqlite3_column_int64(row, 1);
        stored->factorial_log10 = sql_real(row, 2);
        record->planted_optimum = sql_real(row, 3);
        negligible = sql_real(row, 4);
        if (sqlite3_column_bytes(row, 0) != (int)sizeof record->hash.text - 1)
            stored->flaw = "its hash does not have 32 digits";
    }
    row = SQL_ROWS(store, "read/points", cell_integer(id));
    while (sql_next(store, row)) {
        const bool camera = strcmp(sql_peek(row, 0), "camera") == 0;
        Points *points = camera ? &record->instance.cameras : &record->instance.targets;
        if ((!camera && strcmp(sql_peek(row, 0), "target") != 0) ||
            index_column(row, 1) != points->count || !*sql_peek(row, 2))
            stored->flaw = "some of its points are missing or malformed";
        points_add(points, *sql_peek(row, 0), sql_peek(row, 2), sql_real(row, 3), sql_real(row, 4),
                   0);
    }
    if (!stored->flaw)
        stored->flaw = store_load_sight(store, id, &record->instance);
    if (!stored->flaw)
        stored->flaw = load_costs(store, id, negligible, &record->instance);
    row = SQL_ROWS(store, "read/planted_pairs", cell_integer(id));
    record->planted = load_pairs(store, row, record->instance.targets.count, &stored->flaw);
    if (!record->planted != (bool)isnan(record->planted_optimum))
        stored->flaw = "it has only one of a planted optimum and a planted assignment";
}

static void load_certificate(Store *store, size_t n, StoredRun *run) {
    Certificate *certificate = &run->outcome.certificate;
    sqlite3_stmt *row = SQL_ROWS(store, "read/prices", cell_integer(run->id));
    while (sql_next(store, row)) {
        const DualValue price = {index_column(row, 0), index_column(row, 1), index_column(row, 2),
                                 sql_real(row, 3)};
        LIST_PUSH(certificate->prices, price);
    }
    row = SQL_ROWS(store, "read/branches", cell_integer(run->id));
    while (sql_next(store, row)) {
        const Branch branch = {index_column(row, 0), index_column(row, 1), index_column(row, 2),
                               index_column(row, 3), index_column(row, 4)};
        LIST_PUSH(certificate->branches, branch);
    }
    row = SQL_ROWS(store, "read/tree", cell_integer(run->id));
    while (sql_next(store, row)) {
        const void *packed = sqlite3_column_blob(row, 0);
        if (certificate->prices.count || certificate->branches.count ||
            !certificate_unpack(packed, (size_t)sqlite3_column_bytes(row, 0),
                                sqlite3_column_int64(row, 1), sqlite3_column_int64(row, 2), n,
                                certificate))
            run->flaw = "the tree of its certificate is damaged";
    }
}

/* Whether a number is NULL, or else finite and at least `least`. */
static bool is_possible(sqlite3_stmt *row, int column, double least) {
    const double value = sql_real(row, column);
    return isnan(value) || (value >= least && isfinite(value));
}

/* A table's costs may be below 0. `verify` works each of these out again. */
static bool is_signed(const char *column) {
    return strcmp(column, "cost") == 0 || strcmp(column, "bound") == 0 ||
           strcmp(column, "certified_bound") == 0;
}

/* Checks the columns from `first` on, and names the one that is wrong. */
static void check_ranges(sqlite3_stmt *row, int first, double least, const char *whose,
                         StoredRun *run) {
    for (int column = first; column < sqlite3_column_count(row); column++)
        if (!is_possible(row, column, least) &&
            !(is_signed(sqlite3_column_name(row, column)) && is_possible(row, column, -DBL_MAX)))
            run->flaw = pool_printf(&run->pool, "%s %s is %s, which is impossible", whose,
                                    sqlite3_column_name(row, column), sql_peek(row, column));
}

static void read_outcome(sqlite3_stmt *row, StoredRun *run) {
    Outcome *outcome = &run->outcome;
    outcome->message = *sql_peek(row, 1) ? memory_text(sql_peek(row, 1)) : NULL;
    for (size_t kind = 1; kind < COUNT_OF(certificate_names); kind++)
        if (strcmp(certificate_names[kind], sql_peek(row, 2)) == 0)
            outcome->certificate.kind = (CertificateKind)kind;
    outcome->reported =
        sqlite3_column_type(row, 3) == SQLITE_NULL ? NULL : memory_text(sql_peek(row, 3));
    run->solver_id = sqlite3_column_int64(row, 4);
    run->environment_id = sqlite3_column_int64(row, 5);
    outcome->info = (SolveInfo){.status = status_named(sql_peek(row, 0)),
                                .cost = sql_real(row, 6),
                                .bound = sql_real(row, 7),
                                .guarantee = sql_real(row, 8),
                                .candidates_bound_log10 = sql_real(row, 9),
                                .candidates = sql_count(row, 10),
                                .evaluated = sql_count(row, 11),
                                .guide_cost = sql_real(row, 12)};
    outcome->certificate.bound = sql_real(row, 13);
    outcome->wall_seconds = sql_real(row, 14);
    outcome->cpu_seconds = sql_real(row, 15);
    outcome->peak_bytes = sql_count(row, 16);
    outcome->finished_at = sql_real(row, 17);
    run->dissent = sqlite3_column_int64(row, 18);
    run->trial = sqlite3_column_int64(row, 19);
    if (outcome->info.status == STATUS_INFEASIBLE)
        outcome->certificate.bound = isnan(sql_real(row, 13)) ? UNBOUNDED : UNKNOWN;
    check_ranges(row, 6, 0, "its", run);
    check_ranges(row, 19, 1, "its", run);
    if (!outcome->certificate.kind && sqlite3_column_type(row, 2) != SQLITE_NULL)
        run->flaw = "its kind of certificate is not one of foadb's";
    if (outcome->info.status == STATUSES) {
        outcome->info.status = STATUS_FAILED;
        run->flaw = "its status is not one of foadb's";
    }
}

static const char *required_text(sqlite3_stmt *row, int column, Pool *pool) {
    return pool_text(pool, sql_peek(row, column));
}

static void read_environment(sqlite3_stmt *row, StoredRun *run) {
    Pool *pool = &run->pool;
    run->environment = (Environment){required_text(row, 0, pool),
                                     required_text(row, 1, pool),
                                     required_text(row, 2, pool),
                                     required_text(row, 3, pool),
                                     {sql_real(row, 4), sql_count(row, 5)},
                                     sql_count(row, 6),
                                     sql_count(row, 7)};
    check_ranges(row, 4, 0, "its environment's", run);
    check_ranges(row, 6, 1, "its environment's", run);
    if ((run->environment.workers < 0) != (run->environment.cores < 0))
        run->flaw = run->flaw ? run->flaw : "its environment has only one of workers and cores";
}

void store_load_run(Store *store, int64_t id, size_t n, StoredRun *run) {
    *run = (StoredRun){
        .id = id,
        .outcome = outcome_empty(STATUS_FAILED),
        .solver = {.objective = "", .algorithm = "", .settings = "", .epsilon = UNKNOWN}};
    Pool *pool = &run->pool;
    sqlite3_stmt *row = SQL_ROWS(store, "read/run", cell_integer(id));
    while (sql_next(store, row))
        read_outcome(row, run);
    row = SQL_ROWS(store, "read/solver", cell_integer(run->solver_id));
    while (sql_next(store, row)) {
        run->solver = (SolverRecord){required_text(row, 0, pool), sqlite3_column_int64(row, 1) != 0,
                                     required_text(row, 2, pool), sqlite3_column_int64(row, 3),
                                     required_text(row, 4, pool), sql_real(row, 5),
                                     sql_text(row, 6, pool),      sql_real(row, 8)};
        run->tag = required_text(row, 7, pool);
    }
    row = SQL_ROWS(store, "read/environment", cell_integer(run->environment_id));
    while (sql_next(store, row))
        read_environment(row, run);
    if (!run->tag || !run->environment.host)
        run->flaw = "its solver or its environment is missing";
    row = SQL_ROWS(store, "read/pairs", cell_integer(id));
    run->outcome.pairings = load_pairs(store, row, n, &run->flaw);
    load_certificate(store, n, run);
    for (row = SQL_ROWS(store, "read/improvements", cell_integer(id)); sql_next(store, row);)
        LIST_PUSH(run->outcome.trace,
                  ((Improvement){sql_real(row, 0), sql_real(row, 1), sql_real(row, 2)}));
}

void stored_run_release(StoredRun *run) {
    outcome_release(&run->outcome);
    pool_release(&run->pool);
}

size_t store_split_json(Store *store, const char *json, Pool *pool, JsonMember **members) {
    LIST(JsonMember) list = {0};
    sqlite3_stmt *row = SQL_ROWS(store, "read/json_members", cell_text(json));
    while (sql_next(store, row)) {
        const bool real = sqlite3_column_type(row, 1) == SQLITE_FLOAT;
        const JsonMember member = {required_text(row, 0, pool),
                                   real ? pool_text(pool, number_text(sql_real(row, 1)).text)
                                        : required_text(row, 1, pool)};
        LIST_PUSH(list, member);
    }
    *members = pool_copy(pool, list.items, list.count, sizeof *list.items);
    free(list.items);
    return list.count;
}
