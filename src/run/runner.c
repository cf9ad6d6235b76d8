#include "run/runner.h"

#include "base/clock.h"
#include "base/text.h"
#include "run/result_cache.h"
#include "run/workers/worker_pool.h"
#include "system/interrupt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A finished run waits for one batch to be written, and then for its own. Both stay small enough
 * that a crash loses less than a second. */
#define BATCH_EVERY 0.2 /* seconds */

/* Seconds of planning in one read transaction. Workers and other writers wait that long at most. */
#define PLANNING_SLICE 0.02
enum { LARGEST_BATCH = 30000 /* rows */, MAX_COUNTED_TARGETS = 500000 };

/* An instance that the plan had made before. Its runs are entered when they have all been stored.
 */
typedef struct {
    HashText hash;
    size_t family;
    const char *parameters;
    int64_t sample;
} Repeat;

typedef struct {
    const Config *config;
    const RunOptions *options;
    RunTally *tally;
    ResultCache cache;
    WorkerPool *worker_pool;
    Plan plan;
    Map seen;        /* each instance's place among the distinct ones, which decides its shard */
    Map passed_over; /* with 1 for those that so far only families outside the selection have */
    LIST(Repeat) repeats;
    bool *heard_from;     /* by variant: one of its runs has come back */
    Map told;             /* the solvers that have been told of */
    CachedInstance *item; /* whose runs are being planned */
    size_t next_run;      /* of that item */

    size_t other_limits; /* stored runs that are reused, though their time limit was another */
    double other_limit;  /* that of one of them */
    bool reuses_program;
} Runner;

static size_t runs_each(const Runner *runner) {
    return runner->options->selection->variants.count * runner->config->trials;
}

/* Tells once of a first run that fails, which would otherwise show only after the whole grid had
 * failed, and once of output that was passed over. */
static void tell_of_program(Runner *runner, const Run *run) {
    const Variant *variant = &runner->config->variants.items[run->variant];
    const Outcome *outcome = &run->job.outcome;
    const Status status = outcome->info.status;
    const bool first = !runner->heard_from[run->variant],
               failed = status == STATUS_FAILED ||
                        (status == STATUS_TIMEOUT && variant->definition.persistent);
    runner->heard_from[run->variant] = !first || status != STATUS_NOT_APPLICABLE;
    if (!variant->definition.command ||
        !(status == STATUS_OK ? outcome->message != NULL : first && failed))
        return;
    const char *label = variant->labels.items[0];
    Hash key = hash_bytes(label, strcspn(label, "("));
    key.low += failed;
    if (map_find(&runner->told, key, NULL))
        return;
    if (failed)
        listener_tell(&runner->options->remarks,
                      "warning: the first run of '%s' on %s did not finish, and the rest go on: %s",
                      label, variant->record.objective, outcome->message);
    else
        listener_tell(&runner->options->remarks, "in a run of '%s', foadb %s", label,
                      outcome->message);
    map_put(&runner->told, key, 0);
}

static void on_done(Job *job, void *context) {
    Runner *runner = context;
    RunTally *tally = runner->tally;
    const Status status = job->outcome.info.status;
    if (status == STATUS_FAILED && !tally->by_status[status])
        text_copy_ends(tally->first_failure, sizeof tally->first_failure, job->outcome.message);
    tell_of_program(runner, (Run *)job);
    tally->by_status[status]++;
    tally->fresh++;
    cache_add(&runner->cache, (Run *)job);
}

static void on_dropped(Job *job) {
    run_drop((Run *)job);
}

/* A shard has the same instances whatever the filters, and so must see those that they leave out.
 */
static bool plan_instance(Runner *runner, Error *error) {
    const bool selected = selection_has_next(runner->options->selection, &runner->plan);
    if (!selected && runner->options->shards == 1) {
        runner->plan.index++;
        return true;
    }
    PlannedInstance planned_instance;
    uint64_t place = runner->seen.count, passed_over = 0;
    const bool ok = plan_next(&runner->plan, &planned_instance, error);
    const bool seen = ok && map_find(&runner->seen, planned_instance.hash, &place);
    const bool ours =
        ok && selected && place % runner->options->shards == runner->options->shard - 1;
    map_find(&runner->passed_over, planned_instance.hash, &passed_over);
    const bool repeated = seen && !passed_over;
    if (ok && !seen)
        map_put(&runner->seen, planned_instance.hash, place);
    if (ok && (selected ? passed_over : !seen))
        map_put(&runner->passed_over, planned_instance.hash, !selected);
    if (ours && !repeated) {
        runner->item = cache_make_item(&runner->cache, &planned_instance, place + 1);
        runner->next_run = 0;
        runner->tally->instances++;
        return true;
    }
    if (ours) {
        const Repeat repeat = {planned_instance.record.hash, planned_instance.family,
                               pool_text(&runner->cache.pool, planned_instance.parameters),
                               planned_instance.sample};
        LIST_PUSH(runner->repeats, repeat);
        runner->tally->planned -= size_min(runner->tally->planned, runs_each(runner));
    }
    instance_record_release(&planned_instance.record);
    return ok;
}

static Run *make_run(Runner *runner, CachedInstance *item, size_t index, KnownRun *known) {
    const size_t trials = runner->config->trials;
    return cache_make_run(&runner->cache, item,
                          runner->options->selection->variants.items[index / trials],
                          (int64_t)(index % trials) + 1, known);
}

/* A built-in solver that finished within both limits would give the same answer again. */
static bool limit_matters(const Run *run, const KnownRun *known) {
    const double limit = run->job.limits.seconds;
    return known->time_limit != limit && known->status != STATUS_NOT_APPLICABLE &&
           (run->job.definition->command || known->status == STATUS_TIMEOUT ||
            known->seconds > limit);
}

static void plan_run(Runner *runner) {
    KnownRun known = {0};
    Run *run = make_run(runner, runner->item, runner->next_run++, &known);
    if (run->stored && !status_is_final(known.status) && runner->options->retry)
        run->stored = 0;
    runner->tally->known += run->stored != 0;
    runner->tally->known_unfinished += run->stored && !status_is_final(known.status);
    if (run->stored && limit_matters(run, &known)) {
        runner->other_limits++;
        runner->other_limit = known.time_limit;
        runner->reuses_program = runner->reuses_program || run->job.definition->command;
    }
    runner->tally->fresh += runner->options->dry && !run->stored;
    if (runner->options->dry)
        run_drop(run);
    else if (run->stored)
        cache_add(&runner->cache, run);
    else
        worker_pool_submit(runner->worker_pool, &run->job);
    if (runner->next_run == runs_each(runner)) {
        item_drop(runner->item);
        runner->item = NULL;
    }
}

static bool is_planning(Runner *runner) {
    return runner->item || plan_has_next(&runner->plan);
}

static bool wants_plans(Runner *runner) {
    return is_planning(runner) && worker_pool_wants_jobs(runner->worker_pool) &&
           runner->cache.waiting_rows < LARGEST_BATCH;
}

/* One read transaction serves many look-ups, and is short enough for other writers to wait for. */
static bool plan_slice(Runner *runner, Error *error) {
    Store *store = runner->cache.reader;
    const double until = clock_now() + PLANNING_SLICE;
    bool ok = true;
    if (store)
        store_begin(store, STORE_READ);
    while (ok && wants_plans(runner) && clock_now() < until) {
        if (runner->item)
            plan_run(runner);
        else
            ok = plan_instance(runner, error);
    }
    Error later;
    return (!store || store_commit(store, ok ? error : &later)) && ok;
}

static bool enter_repeats(Runner *runner, Error *error) {
    ResultCache *cache = &runner->cache;
    for (size_t i = 0; i < runner->repeats.count; i++) {
        const Repeat *repeat = &runner->repeats.items[i];
        const PlannedInstance planned_instance = {.record.hash = repeat->hash,
                                                  .family = repeat->family,
                                                  .parameters = repeat->parameters,
                                                  .sample = repeat->sample};
        CachedInstance *item = cache_make_item(cache, &planned_instance, 0);
        for (size_t index = 0; index < runs_each(runner); index++) {
            KnownRun known;
            Run *run = make_run(runner, item, index, &known);
            if (run->stored)
                cache_add(cache, run);
            else
                run_drop(run);
        }
        item_drop(item);
        if (!interrupt_check(error) ||
            (cache->waiting_rows >= LARGEST_BATCH && !cache_flush(cache, error)))
            return false;
    }
    return cache_flush(cache, error);
}

static bool work(Runner *runner, Error *error) {
    const RunOptions *options = runner->options;
    ResultCache *cache = &runner->cache;
    double last_batch = clock_now();
    while (is_planning(runner) || worker_pool_load(runner->worker_pool)) {
        if (!interrupt_check(error) || (wants_plans(runner) && !plan_slice(runner, error)) ||
            !worker_pool_work(
                runner->worker_pool,
                wants_plans(runner) || !worker_pool_load(runner->worker_pool) ? 0 : BATCH_EVERY,
                error))
            return false;
        const bool due = !cache->busy && (clock_now() - last_batch >= BATCH_EVERY ||
                                          cache->waiting_rows >= LARGEST_BATCH / 8);
        if (!options->dry && (due || cache->waiting_rows >= LARGEST_BATCH)) {
            if (!cache_start_batch(cache, error))
                return false;
            last_batch = clock_now();
        }
        if (options->on_progress)
            options->on_progress(runner->tally, options->context);
    }
    return true;
}

/* What has finished is stored however the work ended. */
static bool finish(Runner *runner, bool worked, Error *error) {
    Error later;
    const bool flushed =
        cache_flush(&runner->cache, worked || error->kind == ERROR_INTERRUPTED ? error : &later);
    runner->tally->unstored = cache_unstored(&runner->cache);
    const bool whole =
        runner->options->shards == 1 && filters_are_empty(runner->options->selection->filters);
    return flushed && worked && enter_repeats(runner, error) &&
           (!whole || cache_complete(&runner->cache, error));
}

static void tell_of_other_limits(const Runner *runner) {
    if (runner->other_limits)
        listener_tell(&runner->options->remarks,
                      "warning: %zu stored run%s reused, though made under another time limit, "
                      "such as %s where the config has %s; %s",
                      runner->other_limits, runner->other_limits == 1 ? " is" : "s are",
                      duration_text(runner->other_limit).text,
                      duration_text(runner->config->limits.seconds).text,
                      runner->reuses_program ? "to get runs for each limit, put {time_limit} among "
                                               "a program's arguments, or make it anytime"
                                             : "to repeat them all, use another database");
}

bool experiment_run(const Config *config, const char *database, const RunOptions *options,
                    RunTally *tally, Error *error) {
    const Selection *selection = options->selection;
    const size_t instances =
        ((size_t)selection->instances + options->shards - options->shard) / options->shards;
    *tally = (RunTally){.planned = instances * selection->variants.count * config->trials};
    Runner runner = {
        .config = config, .options = options, .tally = tally, .plan = {.config = config}};
    bool ok = cache_open(&runner.cache, config, database, options, error);
    if (ok && !runner.cache.reader && selection->targets > MAX_COUNTED_TARGETS) {
        /* With nothing to compare with, a large grid is counted without being made. */
        tally->instances = instances;
        tally->fresh = tally->planned;
    } else if (ok) {
        runner.heard_from = pool_array(&runner.cache.pool, config->variants.count, sizeof(bool));
        runner.worker_pool = worker_pool_make(options->workers, on_done, &runner);
        ok = work(&runner, error);
        /* Persistent programs may take seconds to leave, and finished runs must not wait for that.
         */
        ok = ok && (options->dry || cache_start_batch(&runner.cache, error));
        worker_pool_release(runner.worker_pool, on_dropped);
        ok = options->dry ? ok : finish(&runner, ok, error);
        tell_of_other_limits(&runner);
    }
    if (ok)
        tally->planned = tally->known + tally->fresh;
    if (runner.item)
        item_drop(runner.item);
    cache_release(&runner.cache);
    plan_release(&runner.plan);
    map_release(&runner.told);
    map_release(&runner.seen);
    map_release(&runner.passed_over);
    free(runner.repeats.items);
    return ok;
}
