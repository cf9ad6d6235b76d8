#include "run/result_cache.h"

#include "base/clock.h"
#include "run/current/current.h"
#include "run/environment.h"
#include "store/removal.h"

#include <stdlib.h>
#include <string.h>

static void add_config(Ledger *ledger) {
    const Config *config = ledger->config;
    Store *store = ledger->writer;
    for (size_t f = 0; f < config->families.count; f++)
        ledger->families[f] =
            store_add_family(store, ledger->experiment, config->families.items[f].name);
    for (size_t v = 0; v < config->variants.count && !interrupted(); v++) {
        const Variant *variant = &config->variants.items[v];
        ledger->solvers[v] = store_add_solver(store, &variant->record);
        ledger->labels[v] = pool_array(&ledger->pool, variant->labels.count, sizeof(int64_t));
        for (size_t l = 0; l < variant->labels.count; l++)
            ledger->labels[v][l] = store_add_label(store, ledger->experiment, ledger->solvers[v],
                                                   variant->labels.items[l]);
    }
}

/* Running the latest config again changes nothing. But a shard is made to be merged, and its plan
 * must then be later than whatever was run there in the meantime. */
static bool add_plan(Ledger *ledger, const PlanRecord *plan, Error *error) {
    bool known = false;
    const bool ok = standing_adopt(ledger->writer, ledger->experiment, ledger->config->description,
                                   plan, &known, error);
    ledger->digest = plan->digest;
    ledger->renewed = !known || ledger->options->sharded ||
                      store_find_outdated_hunt(ledger->writer, ledger->experiment);
    if (known && ledger->renewed)
        store_renew_plan(ledger->writer, ledger->experiment);
    return ok && standing_update_finds(ledger->writer, ledger->experiment, error);
}

/* Waiting for our own batch is no news, and if that batch waits, it says so itself. */
static void hear_reader(void *context, const char *line) {
    const Ledger *ledger = context;
    if (!ledger->busy)
        listener_tell(&ledger->options->remarks, "%s", line);
}

bool ledger_open(Ledger *ledger, const Config *config, const char *database,
                 const RunOptions *options, Error *error) {
    const Listener listener = options->remarks;
    *ledger = (Ledger){.config = config, .options = options};
    ledger->families = pool_array(&ledger->pool, config->families.count, sizeof(int64_t));
    ledger->solvers = pool_array(&ledger->pool, config->variants.count, sizeof(int64_t));
    ledger->labels = pool_array(&ledger->pool, config->variants.count, sizeof(int64_t *));
    if (options->dry) {
        if (!store_open_if_any(database, listener, &ledger->reader, error))
            return false;
        for (size_t v = 0; ledger->reader && v < config->variants.count; v++)
            ledger->solvers[v] =
                store_find_solver(ledger->reader, &config->variants.items[v].record);
        return true;
    }
    PlanRecord plan;
    bool ok = plan_record(config, &plan, error);
    /* Both are for writing, since a reader could not roll back after another process is killed. */
    ok =
        ok && (ledger->writer = store_open(database, STORE_WRITE, listener, error)) &&
        (ledger->reader = store_open_again(ledger->writer, (Listener){hear_reader, ledger}, error));
    if (ok) {
        store_begin(ledger->writer, STORE_WRITE);
        ledger->experiment = store_claim_experiment(ledger->writer, config->name, false, error);
        ok = ledger->experiment && store_check_no_removal(ledger->writer, error);
    }
    if (ok) {
        add_config(ledger);
        ok = interrupt_check(error) && add_plan(ledger, &plan, error) &&
             store_commit(ledger->writer, error);
    }
    plan_record_release(&plan);
    return ok;
}

static void drop_all(Runs *runs) {
    for (size_t i = 0; i < runs->count; i++)
        run_drop(runs->items[i]);
    runs->count = 0;
}

void ledger_release(Ledger *ledger) {
    drop_all(&ledger->waiting);
    drop_all(&ledger->writing);
    free(ledger->waiting.items);
    free(ledger->writing.items);
    store_close(ledger->reader);
    store_close(ledger->writer);
    pool_release(&ledger->pool);
}

Item *ledger_make_item(Ledger *ledger, const Draft *draft, uint64_t serial) {
    Item *item = memory_array(1, sizeof *item);
    *item = (Item){.draft = *draft,
                   .subject = {&item->draft.record.instance, draft->line_frame, serial},
                   .parameters = memory_text(draft->parameters),
                   .references = 1};
    if (ledger->reader)
        item->found_id = store_find_instance(ledger->reader, draft->record.hash.text);
    return item;
}

void item_drop(Item *item) {
    if (--item->references)
        return;
    instance_record_release(&item->draft.record);
    free(item->parameters);
    free(item);
}

Run *ledger_make_run(Ledger *ledger, Item *item, size_t variant, int64_t trial, KnownRun *known) {
    const Config *config = ledger->config;
    Run *run = memory_array(1, sizeof *run);
    *run = (Run){.job = {.subject = &item->subject,
                         .recipe = &config->variants.items[variant].recipe,
                         .limits = config->limits,
                         .trial = trial,
                         .threads = 1},
                 .item = item,
                 .variant = variant};
    item->references++;
    if (item->found_id)
        run->stored = store_find_run(
            ledger->reader, (RunKey){item->found_id, ledger->solvers[variant], trial}, known);
    return run;
}

void run_drop(Run *run) {
    outcome_release(&run->job.outcome);
    item_drop(run->item);
    free(run);
}

void ledger_add(Ledger *ledger, Run *run) {
    LIST_PUSH(ledger->waiting, run);
    ledger->waiting_rows += 1 + run->item->draft.record.instance.targets.count +
                            run->job.outcome.certificate.prices.count;
}

static void write_run(Ledger *ledger, const Run *run, int64_t parameters) {
    Store *store = ledger->writer;
    Item *item = run->item;
    const InstanceRecord *record = &item->draft.record;
    const Variant *variant = &ledger->config->variants.items[run->variant];
    if (!item->written_id)
        item->written_id =
            item->found_id && !record->planted ? item->found_id : store_add_instance(store, record);
    int64_t id = run->stored;
    if (!id) {
        if (!ledger->environment)
            ledger->environment =
                environment_store(store, ledger->config->limits, ledger->options->workers);
        const RunKey key = {item->written_id, ledger->solvers[run->variant], run->job.trial};
        id = store_add_run(store, key, &run->job.outcome, record->instance.targets.count,
                           &variant->record, ledger->environment)
                 .id;
    }
    for (size_t l = 0; l < variant->labels.count; l++)
        store_add_entry(store, id,
                        (Entry){ledger->families[item->draft.family],
                                ledger->labels[run->variant][l], parameters, item->draft.sample,
                                true});
}

/* Another process may have run a later config of the experiment since this one began. */
static bool keep_standing(Ledger *ledger, Error *error) {
    if (!store_has_plan(ledger->writer, ledger->experiment, &ledger->digest))
        return standing_settle(ledger->writer, ledger->experiment, error);
    if (!ledger->renewed && ledger->environment) /* it has new runs */
        store_renew_plan(ledger->writer, ledger->experiment);
    ledger->renewed = ledger->renewed || ledger->environment;
    return true;
}

/* The other thread finds a failure in `ledger->failure`. */
static void *write_batch(void *context) {
    Ledger *ledger = context;
    Run *const *runs = ledger->writing.items;
    int64_t parameters = 0;
    store_begin(ledger->writer, STORE_WRITE);
    const bool intact = store_check_no_removal(ledger->writer, &ledger->failure);
    for (size_t i = 0; intact && i < ledger->writing.count; i++) {
        if (!i || strcmp(runs[i]->item->parameters, runs[i - 1]->item->parameters) != 0)
            parameters = store_add_parameters(ledger->writer, runs[i]->item->parameters);
        write_run(ledger, runs[i], parameters);
    }
    if (!intact || !keep_standing(ledger, &ledger->failure) ||
        !store_commit(ledger->writer, &ledger->failure))
        store_roll_back(ledger->writer); /* its lock would hold up the reader */
    ledger->busy = false;
    return NULL;
}

bool ledger_start_batch(Ledger *ledger, Error *error) {
    if (ledger->threaded)
        pthread_join(ledger->thread, NULL);
    ledger->threaded = false;
    if (ledger->failure.kind) {
        *error = ledger->failure;
        return false;
    }
    Runs written = ledger->writing;
    ledger->writing = ledger->waiting;
    ledger->waiting_rows = 0;
    if (ledger->writing.count) {
        ledger->busy = true;
        ledger->threaded = pthread_create(&ledger->thread, NULL, write_batch, ledger) == 0;
        if (!ledger->threaded)
            write_batch(ledger);
    }
    drop_all(&written);
    ledger->waiting = written;
    return true;
}

bool ledger_flush(Ledger *ledger, Error *error) {
    bool ok = true;
    for (int turn = 0; ok && turn < 2; turn++) /* the second only waits for the first */
        ok = ledger_start_batch(ledger, error);
    return ok;
}

bool ledger_complete(Ledger *ledger, Error *error) {
    store_begin(ledger->writer, STORE_WRITE);
    store_complete_plan(ledger->writer, ledger->experiment, &ledger->digest);
    return store_check_no_removal(ledger->writer, error) && store_commit(ledger->writer, error);
}

size_t ledger_unstored(const Ledger *ledger) {
    size_t count = 0;
    for (size_t i = 0; i < ledger->waiting.count; i++)
        count += !ledger->waiting.items[i]->stored;
    for (size_t i = 0; i < ledger->writing.count; i++)
        count += !ledger->writing.items[i]->stored;
    return count;
}
