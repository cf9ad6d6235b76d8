#include "verify/reproduce.h"

#include "run/workers/worker_pool.h"
#include "store/scope.h"
#include "system/interrupt.h"
#include "verify/program_copy.h"
#include "verify/verify.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    StoredInstance stored;
    SharedInstance shared_instance;
    size_t references;
} Shared;

typedef struct {
    Job job;
    Shared *shared;
    StoredRun run;
    RunDefinition definition;
} Rerun;

typedef struct {
    Store *store;
    const ReproduceOptions *options;
    Reproduction *result;
    WorkerPool *worker_pool;
    Names folders; /* that the programs start in */
    Map placed;    /* each solver's place among those, and the lines that were said of them */
    Map chosen;    /* the runs and instances that pass the filters, if there are any */
    Pool pool;
} Replay;

static void shared_drop(Shared *shared) {
    if (--shared->references)
        return;
    instance_record_release(&shared->stored.record);
    free(shared);
}

static void rerun_drop(Job *job) {
    Rerun *rerun = (Rerun *)job;
    outcome_release(&job->outcome);
    stored_run_release(&rerun->run);
    shared_drop(rerun->shared);
    free(rerun);
}

static void tell(const Listener *listener, const Rerun *rerun, const char *text, const char *more) {
    const StoredRun *run = &rerun->run;
    listener_tell(listener, "run %lld (%s, %s, instance %.12s): %s%s", (long long)run->id,
                  run->solver.algorithm, run->solver.objective,
                  rerun->shared->stored.record.hash.text, text, more);
}

static bool is_at_limit(const SolverRecord *solver, const Outcome *outcome) {
    const Status status = outcome->info.status;
    return status == STATUS_TIMEOUT || status == STATUS_MEMORY ||
           (status == STATUS_OK && reaches_limit(outcome->wall_seconds, anytime_limit(solver)));
}

/* Adds to the differences so far, and returns whether there are none. */
static bool work_agrees(const SolveInfo *stored, const SolveInfo *fresh, Buffer *difference) {
    if (stored->evaluated != fresh->evaluated)
        buffer_printf(difference, "%sevaluated %lld against %lld", difference->length ? "; " : "",
                      (long long)stored->evaluated, (long long)fresh->evaluated);
    if (!isnan(stored->guide_cost) &&
        !numbers_agree(stored->guide_cost, fresh->guide_cost, OPTIMAL_GAP))
        buffer_printf(difference, "%sguide_cost %s against %s", difference->length ? "; " : "",
                      number_text(stored->guide_cost).text, number_text(fresh->guide_cost).text);
    return !difference->length;
}

/* The solvers that wrote format 1 gave up on some scenes that these prove. */
static bool is_mended(const StoredRun *run, const Outcome *fresh) {
    return is_of_format_1(&run->environment) && run->outcome.info.status == STATUS_FAILED &&
           run->outcome.message && strstr(run->outcome.message, "double precision") &&
           status_is_final(fresh->info.status);
}

static void on_done(Job *job, void *context) {
    const Replay *replay = context;
    const Rerun *rerun = (Rerun *)job;
    const Outcome *stored = &rerun->run.outcome, *fresh = &job->outcome;
    Reproduction *result = replay->result;
    Buffer difference = {0};
    info_agrees(&rerun->run.solver, &stored->info, &fresh->info, &difference);
    const SolverRecord *solver = &rerun->run.solver;
    if (is_at_limit(solver, fresh)) {
        tell(&replay->options->remarks, rerun, "this time it ",
             fresh->info.status == STATUS_OK ? "used its whole time" : fresh->message);
        result->fresh_at_limit++;
    } else if (difference.length && fresh->info.status == STATUS_OK &&
               depends_on_clock(solver, stored->info.status, stored->wall_seconds)) {
        tell(&replay->options->remarks, rerun,
             "it is anytime, and so may differ: ", difference.data);
        result->fresh_at_limit++;
    } else if (is_mended(&rerun->run, fresh)) {
        tell(&replay->options->remarks, rerun, "it failed then, and finishes now; ",
             "run --retry stores that");
        result->other_revision++;
    } else if (work_agrees(&stored->info, &fresh->info, &difference)) {
        result->same++;
        result->stored_seconds += isnan(stored->wall_seconds) ? 0 : stored->wall_seconds;
        result->fresh_seconds += isnan(fresh->wall_seconds) ? 0 : fresh->wall_seconds;
    } else {
        if (fresh->message)
            buffer_printf(&difference, " (%s)", fresh->message);
        tell(&replay->options->differences, rerun,
             "stored against fresh: ", buffer_text(&difference));
        result->differences++;
    }
    buffer_release(&difference);
    rerun_drop(job);
}

static void place_command(Replay *replay, Rerun *rerun) {
    const Hash key = hash_bytes(&rerun->run.solver_id, sizeof rerun->run.solver_id);
    uint64_t place = replay->folders.count;
    if (!map_find(&replay->placed, key, &place)) {
        const ProgramCopy copy =
            program_copy_find(&rerun->definition, store_path(replay->store), &replay->pool);
        const char *line = pool_printf(
            &replay->pool,
            copy.matches ? "Starting %s in %s, as it was when the runs were made."
                         : "Starting %s in %s, though no copy matches: these files, or what runs "
                           "them, have changed since the runs were made.",
            copy.files, copy.folder);
        if (!map_find(&replay->placed, hash_string(line), NULL))
            listener_tell(&replay->options->remarks, "%s", line);
        map_put(&replay->placed, hash_string(line), 0);
        map_put(&replay->placed, key, place);
        LIST_PUSH(replay->folders, pool_text(&replay->pool, copy.folder));
    }
    rerun->definition.folder = replay->folders.items[place];
}

static bool should_run(Replay *replay, Rerun *rerun) {
    StoredRun *run = &rerun->run;
    Reproduction *result = replay->result;
    Error error;
    if (run->flaw || !definition_from_record(replay->store, &run->solver, &run->pool,
                                             &rerun->definition, &error)) {
        tell(&replay->options->differences, rerun,
             "it cannot be run: ", run->flaw ? run->flaw : error.text);
        result->differences++;
    } else if (rerun->definition.command && !replay->options->allow_commands) {
        result->commands_skipped++;
    } else if (is_at_limit(&run->solver, &run->outcome)) {
        result->stored_at_limit++;
    } else if (run->solver.revision != definition_revision(&rerun->definition)) {
        result->other_revision++;
    } else {
        if (rerun->definition.command)
            place_command(replay, rerun);
        return true;
    }
    return false;
}

static bool replay_run(Replay *replay, Shared *shared, int64_t id, Error *error) {
    while (!worker_pool_wants_jobs(replay->worker_pool))
        if (!interrupt_check(error) || !worker_pool_work(replay->worker_pool, 1, error))
            return false;
    Rerun *rerun = memory_array(1, sizeof *rerun);
    rerun->shared = shared;
    shared->references++;
    store_load_run(replay->store, id, shared->stored.record.instance.targets.count, &rerun->run);
    rerun->job = (Job){.shared_instance = &shared->shared_instance,
                       .definition = &rerun->definition,
                       .limits = rerun->run.environment.limits,
                       .trial = rerun->run.trial,
                       .threads = 1};
    if (store_ok(replay->store, error) && should_run(replay, rerun))
        worker_pool_submit(replay->worker_pool, &rerun->job);
    else
        rerun_drop(&rerun->job);
    return store_ok(replay->store, error) && interrupt_check(error);
}

static Hash chosen_key(int64_t instance, int64_t run) {
    return hash_bytes((const int64_t[]){instance, run}, 2 * sizeof(int64_t));
}

/* A run of 0 stands for any of the instance's. */
static bool is_chosen(const Replay *replay, int64_t instance, int64_t run) {
    return filters_are_empty(&replay->options->filters) ||
           map_find(&replay->chosen, chosen_key(instance, run), NULL);
}

static bool choose(Replay *replay, Error *error) {
    const Filters *filters = &replay->options->filters;
    Ids runs = {0}, instances = {0};
    if (filters_are_empty(filters))
        return true;
    const bool ok = store_list_chosen(replay->store, filters, &runs, &instances, error);
    for (size_t i = 0; i < runs.count; i++) {
        map_put(&replay->chosen, chosen_key(instances.items[i], runs.items[i]), 0);
        map_put(&replay->chosen, chosen_key(instances.items[i], 0), 0);
    }
    free(runs.items);
    free(instances.items);
    return ok;
}

static bool replay_instance(Replay *replay, int64_t id, uint64_t serial, Error *error) {
    Shared *shared = memory_array(1, sizeof *shared);
    Problem problem;
    Ids runs = {0};
    Error difference;
    if (stored_instance_open(replay->store, id, &shared->stored, &problem, &difference)) {
        store_list_runs(replay->store, id, &runs);
    } else if (store_ok(replay->store, error)) {
        listener_tell(&replay->options->differences, "%s", difference.text);
        replay->result->differences++;
    }
    shared->shared_instance =
        (SharedInstance){&shared->stored.record.instance, problem.line_frame, serial};
    shared->references = 1;
    problem_release(&problem);
    bool ok = store_ok(replay->store, error);
    for (size_t i = 0; ok && i < runs.count; i++)
        ok = !is_chosen(replay, id, runs.items[i]) ||
             replay_run(replay, shared, runs.items[i], error);
    free(runs.items);
    shared_drop(shared);
    return ok;
}

bool reproduce_store(Store *store, const ReproduceOptions *options, Reproduction *result,
                     Error *error) {
    *result = (Reproduction){0};
    Replay replay = {.store = store, .options = options, .result = result};
    replay.worker_pool = worker_pool_make(options->workers, on_done, &replay);
    Ids instances = {0};
    store_list_instances(store, &instances);
    bool ok = store_ok(store, error) && choose(&replay, error);
    for (size_t i = 0; ok && i < instances.count; i++)
        ok = !is_chosen(&replay, instances.items[i], 0) ||
             replay_instance(&replay, instances.items[i], i + 1, error);
    while (ok && worker_pool_load(replay.worker_pool))
        ok = interrupt_check(error) && worker_pool_work(replay.worker_pool, 1, error);
    worker_pool_release(replay.worker_pool, rerun_drop);
    free(instances.items);
    free(replay.folders.items);
    map_release(&replay.placed);
    map_release(&replay.chosen);
    pool_release(&replay.pool);
    return ok;
}
