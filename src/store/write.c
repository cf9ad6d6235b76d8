#include "store/write.h"

#include "model/table_objective.h"
#include "store/packing.h"
#include "store/read.h"
#include "store/sight.h"
#include "store/sql.h"

int64_t store_add_experiment(Store *store, const char *name) {
    return sql_intern(store, "read/find_experiment", "write/add_experiment",
                      SQL_CELLS(cell_text(name)));
}

void store_add_config(Store *store, int64_t experiment, const char *description, const char *text,
                      double used_at) {
    SQL_RUN(store, "write/add_config", cell_integer(experiment), cell_text(description),
            cell_text(text), cell_real(used_at));
}

int64_t store_add_family(Store *store, int64_t experiment, const char *name) {
    return sql_intern(store, "write/find_family", "write/add_family",
                      SQL_CELLS(cell_integer(experiment), cell_text(name)));
}

int64_t store_add_parameters(Store *store, const char *json) {
    return sql_intern(store, "write/find_parameters", "write/add_parameters",
                      SQL_CELLS(cell_text(json)));
}

HashText solver_tag(const SolverRecord *solver) {
    Buffer identity = {0};
    buffer_printf(&identity, "%s %lld %s", solver->algorithm, (long long)solver->revision,
                  solver->settings);
    HashText tag = hash_text(hash_string(identity.data));
    buffer_release(&identity);
    tag.text[6] = '\0';
    return tag;
}

int64_t store_add_solver(Store *store, const SolverRecord *solver) {
    const int64_t id = store_find_solver(store, solver);
    if (id)
        return id;
    const HashText tag = solver_tag(solver);
    SQL_RUN(store, "write/add_solver", cell_text(solver->objective), cell_integer(solver->maximise),
            cell_text(solver->algorithm), cell_integer(solver->revision),
            cell_text(solver->settings), cell_real(solver->epsilon), cell_text(tag.text),
            cell_text(solver->folder), cell_real(solver->negligible));
    return sqlite3_last_insert_rowid(store->db);
}

int64_t store_add_label(Store *store, int64_t experiment, int64_t solver, const char *name) {
    return sql_intern(store, "write/find_label", "write/add_label",
                      SQL_CELLS(cell_integer(experiment), cell_integer(solver), cell_text(name)));
}

int64_t store_add_environment(Store *store, const Environment *e) {
    return sql_intern(store, "write/find_environment", "write/add_environment",
                      SQL_CELLS(cell_text(e->host), cell_text(e->machine), cell_text(e->version),
                                cell_text(e->build), cell_real(e->limits.seconds),
                                cell_count(e->limits.bytes), cell_count(e->workers),
                                cell_count(e->cores)));
}

static void add_points(Store *store, int64_t id, const Instance *instance) {
    Bulk bulk;
    bulk_start(&bulk, store, "instance_points");
    for (int kind = 0; kind < 2; kind++) {
        const Points *points = kind ? &instance->targets : &instance->cameras;
        for (size_t i = 0; i < points->count; i++)
            bulk_add(&bulk,
                     SQL_CELLS(cell_integer(id), cell_text(kind ? "target" : "camera"),
                               cell_size(i), cell_text(points_name(points, i)),
                               cell_real(points->items[i].x), cell_real(points->items[i].y)));
    }
    bulk_finish(&bulk);
}

static void add_costs(Store *store, int64_t id, const Instance *instance) {
    const CostTable *table = &instance->table;
    Bulk bulk;
    bulk_start(&bulk, store, "instance_costs");
    for (size_t k = 0; k < instance->targets.count; k++)
        for (const TableEntry *entry = table->entries + table->first[k];
             entry < table->entries + table->first[k + 1]; entry++)
            bulk_add(&bulk,
                     SQL_CELLS(cell_integer(id), cell_size(k), cell_size(entry->pair.camera[0]),
                               cell_size(entry->pair.camera[1]), cell_real(entry->cost)));
    bulk_finish(&bulk);
}

static void add_pairs(Store *store, const char *table, int64_t owner, const Pairing *pairings,
                      size_t n) {
    Bulk bulk;
    bulk_start(&bulk, store, table);
    for (size_t k = 0; pairings && k < n; k++)
        bulk_add(&bulk, SQL_CELLS(cell_integer(owner), cell_size(k),
                                  cell_integer((int32_t)pairings[k].camera[0]),
                                  cell_integer((int32_t)pairings[k].camera[1]),
                                  cell_real(pairings[k].value)));
    bulk_finish(&bulk);
}

int64_t store_add_instance(Store *store, const InstanceRecord *record) {
    const size_t n = record->instance.targets.count;
    const bool table = instance_is_table(&record->instance);
    SQL_RUN(store, "write/add_instance", cell_text(record->hash.text), cell_size(n),
            cell_real(factorial_log10(n)),
            cell_real(table ? table_negligible(&record->instance) : UNKNOWN));
    const bool fresh = sqlite3_changes(store->db) > 0;
    const int64_t id = fresh ? sqlite3_last_insert_rowid(store->db)
                             : store_find_instance(store, record->hash.text);
    if (fresh) {
        add_points(store, id, &record->instance);
        (table ? add_costs : store_add_sight)(store, id, &record->instance);
    }
    /* The same points may have come from a file first, with no optimum known. */
    if (record->planted) {
        SQL_RUN(store, "write/set_planted", cell_real(record->planted_optimum), cell_integer(id));
        if (sqlite3_changes(store->db))
            add_pairs(store, "planted_pairs", id, record->planted, n);
    }
    return id;
}

static void add_certificate(Store *store, int64_t run, const Certificate *certificate, size_t n) {
    if (certificate->branches.count) {
        Buffer packed = {0};
        certificate_pack(certificate, n, &packed);
        SQL_RUN(store, "write/add_tree", cell_integer(run), cell_size(certificate->prices.count),
                cell_size(certificate->branches.count), cell_blob(packed.data, packed.length));
        buffer_release(&packed);
        return;
    }
    Bulk bulk;
    bulk_start(&bulk, store, "certificate_prices");
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &certificate->prices.items[i];
        bulk_add(&bulk,
                 SQL_CELLS(cell_integer(run), cell_integer(row->node), cell_integer(row->side),
                           cell_integer(row->rank), cell_real(row->price)));
    }
    bulk_finish(&bulk);
}

static void add_trace(Store *store, int64_t run, const Trace *trace) {
    Bulk bulk;
    bulk_start(&bulk, store, "run_improvements");
    for (size_t i = 0; i < trace->count; i++)
        bulk_add(&bulk,
                 SQL_CELLS(cell_integer(run), cell_real(trace->items[i].seconds),
                           cell_real(trace->items[i].cost), cell_real(trace->items[i].bound)));
    bulk_finish(&bulk);
}

static void remove_run(Store *store, int64_t run) {
    static const char *const deletions[] = {"write/delete_pairs",  "write/delete_improvements",
                                            "write/delete_prices", "write/delete_branches",
                                            "write/delete_tree",   "write/delete_run"};
    for (size_t i = 0; i < COUNT_OF(deletions); i++)
        SQL_RUN(store, deletions[i], cell_integer(run));
}

static bool supersedes(const Outcome *fresh, const SolveInfo *stored, double stored_at,
                       bool maximise) {
    if (status_is_final(stored->status) || status_is_final(fresh->info.status))
        return !status_is_final(stored->status);
    const Objective sense = {.maximise = maximise};
    if (objective_better(&sense, stored->cost, fresh->info.cost))
        return false;
    return objective_better(&sense, fresh->info.cost, stored->cost) ||
           fresh->finished_at > stored_at;
}

/* Compares with the stored runs of the same key, and sets the number for a new dissent. */
static RunReceipt judge(Store *store, RunKey key, const Outcome *outcome,
                        const SolverRecord *solver, int64_t *dissent) {
    RunReceipt receipt = {.fate = RUN_ADDED};
    sqlite3_stmt *row = SQL_ROWS(store, "write/runs_of_key", cell_integer(key.instance),
                                 cell_integer(key.solver), cell_integer(key.trial));
    while (sql_next(store, row)) {
        const int64_t id = sqlite3_column_int64(row, 0);
        const SolveInfo stored = {.status = status_named(sql_peek(row, 1)),
                                  .cost = sql_real(row, 2),
                                  .candidates = sql_count(row, 3)};
        const bool both_final =
            status_is_final(stored.status) && status_is_final(outcome->info.status);
        /* Of two that both depend on the clock the earlier stays, as the better would flatter. */
        const bool old_timed = depends_on_clock(solver, stored.status, sql_real(row, 6)),
                   new_timed =
                       depends_on_clock(solver, outcome->info.status, outcome->wall_seconds);
        if (both_final && (old_timed || new_timed)) {
            const bool replaces =
                old_timed && (!new_timed || outcome->finished_at < sql_real(row, 4));
            receipt.id = id;
            receipt.fate = replaces ? RUN_REPLACED : RUN_KNOWN;
            *dissent = sqlite3_column_int64(row, 5);
        } else if (both_final && !info_agrees(solver, &stored, &outcome->info, NULL)) {
            receipt.rival = id;
            receipt.rival_figures = stored;
            *dissent = sqlite3_column_int64(row, 5) + 1;
        } else if (!receipt.id) {
            receipt.id = id;
            receipt.fate = supersedes(outcome, &stored, sql_real(row, 4), solver->maximise)
                               ? RUN_REPLACED
                               : RUN_KNOWN;
        }
    }
    if (!receipt.id && receipt.rival)
        receipt.fate = RUN_DISSENTED;
    return receipt;
}

/* Returns the run's id, or 0 if the key is taken. An `id` of -1 asks for a new one. */
static int64_t insert_run(Store *store, int64_t id, RunKey key, int64_t dissent,
                          const Outcome *outcome, int64_t environment) {
    const SolveInfo *f = &outcome->info;
    const Certificate *certificate = &outcome->certificate;
    SQL_RUN(
        store, "write/add_run", cell_count(id), cell_integer(key.instance),
        cell_integer(key.solver), cell_integer(key.trial), cell_integer(dissent),
        cell_text(status_names[f->status]), cell_text(outcome->message), cell_real(f->cost),
        cell_real(f->bound), cell_text(certificate_names[certificate->kind]),
        cell_real(certificate->kind && f->status != STATUS_INFEASIBLE ? certificate->bound
                                                                      : UNKNOWN),
        cell_real(f->guarantee), cell_count(f->candidates), cell_real(f->candidates_bound_log10),
        cell_count(f->evaluated), cell_real(outcome->wall_seconds), cell_real(outcome->cpu_seconds),
        cell_count(outcome->peak_bytes), cell_integer(environment), cell_real(outcome->finished_at),
        cell_real(f->guide_cost), cell_text(outcome->reported));
    return sqlite3_changes(store->db) ? sqlite3_last_insert_rowid(store->db) : 0;
}

RunReceipt store_add_run(Store *store, RunKey key, const Outcome *outcome, size_t n,
                         const SolverRecord *solver, int64_t environment) {
    RunReceipt receipt = {.id = insert_run(store, -1, key, 0, outcome, environment),
                          .fate = RUN_ADDED};
    if (!receipt.id) {
        int64_t dissent = 0;
        receipt = judge(store, key, outcome, solver, &dissent);
        if (receipt.fate == RUN_KNOWN)
            return receipt;
        if (receipt.fate == RUN_REPLACED)
            remove_run(store, receipt.id);
        receipt.id =
            insert_run(store, receipt.id ? receipt.id : -1, key, dissent, outcome, environment);
    }
    add_pairs(store, "run_pairs", receipt.id, outcome->pairings, n);
    add_trace(store, receipt.id, &outcome->trace);
    add_certificate(store, receipt.id, &outcome->certificate, n);
    return receipt;
}

void store_add_entry(Store *store, int64_t run, Entry entry) {
    SQL_RUN(store, "write/add_entry", cell_integer(run), cell_integer(entry.family),
            cell_integer(entry.label), cell_integer(entry.parameters), cell_integer(entry.sample),
            cell_integer(entry.current));
}
