#include "run/result_cache.h"

#include "run/current/current.h"
#include "run/environment.h"
#include "store/removal.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

static void add_config(ResultCache *cache) {
    const Config *config = cache->config;
    Store *store = cache->writer;
    for (size_t f = 0; f < config->families.count; f++)
        cache->families[f] =
            store_add_family(store, cache->experiment, config->families.items[f].name);
    for (size_t v = 0; v < config->variants.count && !interrupted(); v++) {
        const Variant *variant = &config->variants.items[v];
        cache->solvers[v] = store_add_solver(store, &variant->record);
        cache->labels[v] = pool_array(&cache->pool, variant->labels.count, sizeof(int64_t));
        for (size_t l = 0; l < variant->labels.count; l++)
            cache->labels[v][l] = store_add_label(store, cache->experiment, cache->solvers[v],
                                                  variant->labels.items[l]);
    }
}

/* Running the latest config again changes nothing. But a shard is made to be merged, and its plan
 * must then be later than whatever was run there in the meantime. */
static bool add_plan(ResultCache *cache, const PlanRecord *plan, Error *error) {
    bool known = false;
    const bool ok = current_rows_adopt(cache->writer, cache->experiment, cache->config->description,
                                       plan, &known, error);
    cache->digest = plan->digest;
    cache->renewed = !known || cache->options->sharded ||
                     store_find_outdated_hunt(cache->writer, cache->experiment);
    if (known && cache->renewed)
        store_renew_plan(cache->writer, cache->experiment);
    return ok && current_rows_update_finds(cache->writer, cache->experiment, error);
}

/* Waiting for our own batch is no news, and if that batch waits, it says so itself. */
static void hear_reader(void *context, const char *line) {
    const ResultCache *cache = context;
    if (!cache->busy)
        listener_tell(&cache->options->remarks, "%s", line);
}

bool cache_open(ResultCache *cache, const Config *config, const char *database,
                const RunOptions *options, Error *error) {
    const Listener listener = options->remarks;
    *cache = (ResultCache){.config = config, .options = options};
    cache->families = pool_array(&cache->pool, config->families.count, sizeof(int64_t));
    cache->solvers = pool_array(&cache->pool, config->variants.count, sizeof(int64_t));
    cache->labels = pool_array(&cache->pool, config->variants.count, sizeof(int64_t *));
    if (options->dry) {
        if (!store_open_if_any(database, listener, &cache->reader, error))
            return false;
        for (size_t v = 0; cache->reader && v < config->variants.count; v++)
            cache->solvers[v] = store_find_solver(cache->reader, &config->variants.items[v].record);
        return true;
    }
    PlanRecord plan;
    bool ok = plan_record(config, &plan, error);
    /* Both are for writing, since a reader could not roll back after another process is killed. */
    ok = ok && (cache->writer = store_open(database, STORE_WRITE, listener, error)) &&
         (cache->reader = store_open_again(cache->writer, (Listener){hear_reader, cache}, error));
    if (ok) {
        store_begin(cache->writer, STORE_WRITE);
        cache->experiment = store_claim_experiment(cache->writer, config->name, false, error);
        ok = cache->experiment && store_check_no_removal(cache->writer, error);
    }
    if (ok) {
        add_config(cache);
        ok = interrupt_check(error) && add_plan(cache, &plan, error) &&
             store_commit(cache->writer, error);
    }
    plan_record_release(&plan);
    return ok;
}

static void drop_all(Runs *runs) {
    for (size_t i = 0; i < runs->count; i++)
        run_drop(runs->items[i]);
    runs->count = 0;
}

void cache_release(ResultCache *cache) {
    drop_all(&cache->waiting);
    drop_all(&cache->writing);
    free(cache->waiting.items);
    free(cache->writing.items);
    store_close(cache->reader);
    store_close(cache->writer);
    pool_release(&cache->pool);
}

CachedInstance *cache_make_item(ResultCache *cache, const PlannedInstance *planned_instance,
                                uint64_t serial) {
    CachedInstance *item = memory_array(1, sizeof *item);
    *item = (CachedInstance){.planned_instance = *planned_instance,
                             .shared_instance = {&item->planned_instance.record.instance,
                                                 planned_instance->line_frame, serial},
                             .parameters = memory_text(planned_instance->parameters),
                             .references = 1};
    if (cache->reader)
        item->found_id = store_find_instance(cache->reader, planned_instance->record.hash.text);
    return item;
}

void item_drop(CachedInstance *item) {
    if (--item->references)
        return;
    instance_record_release(&item->planned_instance.record);
    free(item->parameters);
    free(item);
}

Run *cache_make_run(ResultCache *cache, CachedInstance *item, size_t variant, int64_t trial,
                    KnownRun *known) {
    const Config *config = cache->config;
    Run *run = memory_array(1, sizeof *run);
    *run = (Run){.job = {.shared_instance = &item->shared_instance,
                         .definition = &config->variants.items[variant].definition,
                         .limits = config->limits,
                         .trial = trial,
                         .threads = 1},
                 .item = item,
                 .variant = variant};
    item->references++;
    if (item->found_id)
        run->stored = store_find_run(
            cache->reader, (RunKey){item->found_id, cache->solvers[variant], trial}, known);
    return run;
}

void run_drop(Run *run) {
    outcome_release(&run->job.outcome);
    item_drop(run->item);
    free(run);
}

void cache_add(ResultCache *cache, Run *run) {
    LIST_PUSH(cache->waiting, run);
    cache->waiting_rows += 1 + run->item->planned_instance.record.instance.targets.count +
                           run->job.outcome.certificate.prices.count;
}

static void write_run(ResultCache *cache, const Run *run, int64_t parameters) {
    Store *store = cache->writer;
    CachedInstance *item = run->item;
    const InstanceRecord *record = &item->planned_instance.record;
    const Variant *variant = &cache->config->variants.items[run->variant];
    if (!item->written_id)
        item->written_id =
            item->found_id && !record->planted ? item->found_id : store_add_instance(store, record);
    int64_t id = run->stored;
    if (!id) {
        if (!cache->environment)
            cache->environment =
                environment_store(store, cache->config->limits, cache->options->workers);
        const RunKey key = {item->written_id, cache->solvers[run->variant], run->job.trial};
        id = store_add_run(store, key, &run->job.outcome, record->instance.targets.count,
                           &variant->record, cache->environment)
                 .id;
    }
    for (size_t l = 0; l < variant->labels.count; l++)
        store_add_entry(store, id,
                        (Entry){cache->families[item->planned_instance.family],
                                cache->labels[run->variant][l], parameters,
                                item->planned_instance.sample, true});
}

/* Another process may have run a later config of the experiment since this one began. */
static bool keep_current_rows(ResultCache *cache, Error *error) {
    if (!store_has_plan(cache->writer, cache->experiment, &cache->digest))
        return current_rows_update(cache->writer, cache->experiment, error);
    if (!cache->renewed && cache->environment) /* it has new runs */
        store_renew_plan(cache->writer, cache->experiment);
    cache->renewed = cache->renewed || cache->environment;
    return true;
}

/* The other thread finds a failure in `cache->failure`. */
static void *write_batch(void *context) {
    ResultCache *cache = context;
    Run *const *runs = cache->writing.items;
    int64_t parameters = 0;
    store_begin(cache->writer, STORE_WRITE);
    const bool intact = store_check_no_removal(cache->writer, &cache->failure);
    for (size_t i = 0; intact && i < cache->writing.count; i++) {
        if (!i || strcmp(runs[i]->item->parameters, runs[i - 1]->item->parameters) != 0)
            parameters = store_add_parameters(cache->writer, runs[i]->item->parameters);
        write_run(cache, runs[i], parameters);
    }
    if (!intact || !keep_current_rows(cache, &cache->failure) ||
        !store_commit(cache->writer, &cache->failure))
        store_roll_back(cache->writer); /* its lock would hold up the reader */
    cache->busy = false;
    return NULL;
}

bool cache_start_batch(ResultCache *cache, Error *error) {
    if (cache->threaded)
        pthread_join(cache->thread, NULL);
    cache->threaded = false;
    if (cache->failure.kind) {
        *error = cache->failure;
        return false;
    }
    Runs written = cache->writing;
    cache->writing = cache->waiting;
    cache->waiting_rows = 0;
    if (cache->writing.count) {
        cache->busy = true;
        cache->threaded = pthread_create(&cache->thread, NULL, write_batch, cache) == 0;
        if (!cache->threaded)
            write_batch(cache);
    }
    drop_all(&written);
    cache->waiting = written;
    return true;
}

bool cache_flush(ResultCache *cache, Error *error) {
    bool ok = true;
    for (int turn = 0; ok && turn < 2; turn++) /* the second only waits for the first */
        ok = cache_start_batch(cache, error);
    return ok;
}

bool cache_complete(ResultCache *cache, Error *error) {
    store_begin(cache->writer, STORE_WRITE);
    store_complete_plan(cache->writer, cache->experiment, &cache->digest);
    return store_check_no_removal(cache->writer, error) && store_commit(cache->writer, error);
}

size_t cache_unstored(const ResultCache *cache) {
    size_t count = 0;
    for (size_t i = 0; i < cache->waiting.count; i++)
        count += !cache->waiting.items[i]->stored;
    for (size_t i = 0; i < cache->writing.count; i++)
        count += !cache->writing.items[i]->stored;
    return count;
}
