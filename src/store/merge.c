#include "store/merge.h"

#include "store/digest.h"
#include "store/finds.h"
#include "store/removal.h"
#include "store/sql.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Store *out, *in;
    const Listener *disagreements;
    MergeTally *tally;
    Ids *unsettled;
    Ids *whole; /* the experiments of `out` whose digests held in both */
} Merge;

static bool is_later(const PlanRecord *a, const PlanRecord *b) {
    return a->text &&
           (!b->text || a->planned_at > b->planned_at ||
            (a->planned_at == b->planned_at && strcmp(a->digest.text, b->digest.text) > 0));
}

/* The later plan wins, so the order of inputs does not matter. */
static bool merge_experiment(const Merge *merge, int64_t id_in, Error *error) {
    PlanRecord theirs, ours;
    store_load_plan(merge->in, id_in, &theirs);
    const int64_t id = store_claim_experiment(merge->out, theirs.experiment, theirs.hunted, error);
    if (!id) {
        plan_record_release(&theirs);
        return false;
    }
    if (!store_digest_holds(merge->in, id_in))
        SQL_RUN(merge->out, "merge/spoil_digest", cell_integer(id));
    else if (store_digest_holds(merge->out, id))
        LIST_PUSH(*merge->whole, id);
    store_load_plan(merge->out, id, &ours);
    sqlite3_stmt *row = SQL_ROWS(merge->in, "merge/configs", cell_integer(id_in));
    while (sql_next(merge->in, row))
        store_add_config(merge->out, id, *sql_peek(row, 0) ? sql_peek(row, 0) : NULL,
                         sql_peek(row, 1), sql_real(row, 2));
    const bool same = strcmp(theirs.digest.text, ours.digest.text) == 0;
    theirs.completed = theirs.completed || (same && ours.completed);
    if (is_later(&theirs, &ours)) {
        store_load_plan_lists(merge->in, id_in, &theirs);
        store_put_plan(merge->out, id, &theirs);
    } else if (theirs.completed) {
        store_complete_plan(merge->out, id, &theirs.digest);
    }
    if (!same || theirs.hunted || (ours.text && !(ours.latest && theirs.latest)))
        LIST_PUSH(*merge->unsettled, id);
    plan_record_release(&theirs);
    plan_record_release(&ours);
    return true;
}

/* Their instances and entries are there already. */
static void merge_finds(const Merge *merge, int64_t id_in) {
    PlanRecord plan;
    StoredFinds finds = {0};
    store_load_plan(merge->in, id_in, &plan);
    store_load_finds(merge->in, id_in, &plan.pool, &finds);
    for (size_t i = 0; i < finds.count; i++) {
        Entry entries[FIND_ROLES];
        store_add_find(merge->out, store_add_experiment(merge->out, plan.experiment),
                       store_find_instance(merge->out, finds.items[i].hash), &finds.items[i].record,
                       entries);
    }
    free(finds.items);
    plan_record_release(&plan);
}

static void merge_entries(const Merge *merge, int64_t run_in, int64_t run_out, int64_t solver) {
    Store *out = merge->out;
    sqlite3_stmt *row = SQL_ROWS(merge->in, "merge/entries", cell_integer(run_in));
    while (sql_next(merge->in, row)) {
        const int64_t experiment = store_add_experiment(out, sql_peek(row, 0));
        Entry entry = {.sample = sqlite3_column_int64(row, 4),
                       .current = sqlite3_column_int64(row, 5) != 0};
        entry.family = store_add_family(out, experiment, sql_peek(row, 1));
        entry.label = store_add_label(out, experiment, solver, sql_peek(row, 2));
        entry.parameters = store_add_parameters(out, sql_peek(row, 3));
        store_add_entry(out, run_out, entry);
    }
}

static void merge_run(const Merge *merge, const StoredRun *run, const InstanceRecord *record,
                      int64_t instance) {
    const RunKey key = {instance, store_add_solver(merge->out, &run->solver), run->trial};
    const int64_t environment = store_add_environment(merge->out, &run->environment);
    const RunReceipt receipt = store_add_run(
        merge->out, key, &run->outcome, record->instance.targets.count, &run->solver, environment);
    merge_entries(merge, run->id, receipt.id, key.solver);
    merge->tally->added += receipt.fate == RUN_ADDED || receipt.fate == RUN_DISSENTED;
    merge->tally->replaced += receipt.fate == RUN_REPLACED;
    merge->tally->known += receipt.fate == RUN_KNOWN;
    if (!receipt.rival)
        return;
    Buffer difference = {0};
    info_agrees(&run->solver, &run->outcome.info, &receipt.rival_figures, &difference);
    listener_tell(
        merge->disagreements,
        "runs %lld (from %s) and %lld disagree, and both are kept: %s on %s of instance %.12s, %s",
        (long long)receipt.id, merge->in->path, (long long)receipt.rival, run->solver.algorithm,
        run->solver.objective, record->hash.text, buffer_text(&difference));
    buffer_release(&difference);
    merge->tally->disagreements++;
}

static bool merge_instance(const Merge *merge, int64_t id, Error *error) {
    StoredInstance stored;
    store_load_instance(merge->in, id, &stored);
    const InstanceRecord *record = &stored.record;
    /* Runs are joined by the hash, so one that lies would put them on the wrong points. */
    if (!stored.flaw &&
        strcmp(hash_text(instance_hash(&record->instance)).text, record->hash.text) != 0)
        stored.flaw = "its points do not have its hash";
    bool ok = store_ok(merge->in, error) &&
              (!stored.flaw || fail_runtime(error, "%s: instance %s is damaged: %s",
                                            merge->in->path, record->hash.text, stored.flaw));
    const int64_t instance = ok ? store_add_instance(merge->out, record) : 0;
    Ids runs = {0};
    store_list_runs(merge->in, id, &runs);
    for (size_t i = 0; ok && i < runs.count; i++) {
        StoredRun run;
        store_load_run(merge->in, runs.items[i], record->instance.targets.count, &run);
        ok = store_ok(merge->in, error) && interrupt_check(error) &&
             (!run.flaw || fail_runtime(error, "%s: run %lld is damaged: %s", merge->in->path,
                                        (long long)run.id, run.flaw));
        if (ok)
            merge_run(merge, &run, record, instance);
        stored_run_release(&run);
    }
    free(runs.items);
    instance_record_release(&stored.record);
    return ok && store_ok(merge->out, error);
}

static void merge_removals(const Merge *merge) {
    Pool pool = {0};
    Removals removals = {0};
    store_load_removals(merge->in, &pool, &removals);
    for (size_t i = 0; i < removals.count; i++)
        store_add_removal(merge->out, &removals.items[i]);
    free(removals.items);
    pool_release(&pool);
}

bool store_merge(Store *out, Store *in, const Listener *disagreements, MergeTally *tally,
                 Ids *unsettled, Error *error) {
    Ids experiments = {0}, instances = {0}, whole = {0};
    const Merge merge = {out, in, disagreements, tally, unsettled, &whole};
    *tally = (MergeTally){0};
    store_begin(in, STORE_READ);
    store_list_experiments(in, &experiments);
    bool ok = true;
    for (size_t i = 0; ok && i < experiments.count; i++)
        ok = merge_experiment(&merge, experiments.items[i], error);
    store_list_instances(in, &instances);
    for (size_t i = 0; ok && i < instances.count; i++)
        ok = merge_instance(&merge, instances.items[i], error);
    for (size_t i = 0; ok && i < experiments.count; i++)
        merge_finds(&merge, experiments.items[i]);
    merge_removals(&merge);
    for (size_t i = 0; i < whole.count; i++)
        store_renew_digest(out, whole.items[i]);
    free(whole.items);
    free(experiments.items);
    free(instances.items);
    return ok && store_commit(in, error);
}
