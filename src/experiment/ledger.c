#include "experiment/ledger.h"

#include "base/build.h"
#include "base/clock.h"
#include "base/process.h"

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

static const char *processor_name(Pool *pool) {
    Lines lines;
    Error error;
    char *line = NULL;
    const char *name = "an unknown processor";
    if (lines_open(&lines, "/proc/cpuinfo", "", &error))
        while (lines_next(&lines, &line, &error) && line && *line)
            if (strncmp(line, "model name", 10) == 0 && strstr(line, ": "))
                name = pool_text(pool, strstr(line, ": ") + 2);
    lines_close(&lines);
    return name;
}

static int64_t add_environment(Ledger *ledger) {
    struct utsname system = {0};
    uname(&system);
    const char *machine =
        pool_printf(&ledger->pool, "%s, %zu cores, %s %s %s", processor_name(&ledger->pool),
                    process_cores(), system.sysname, system.release, system.machine);
    const Environment environment = {system.nodename, machine, FOADB_VERSION, build_description,
                                     ledger->config->limits};
    return store_add_environment(ledger->store, &environment);
}

static void add_config(Ledger *ledger) {
    const Config *config = ledger->config;
    Store *store = ledger->store;
    ledger->experiment = store_add_experiment(store, config->name);
    store_add_config(store, ledger->experiment, config->description, config->text, clock_epoch());
    for (size_t f = 0; f < config->families.count; f++)
        ledger->families[f] =
            store_add_family(store, ledger->experiment, config->families.items[f].name);
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        ledger->solvers[v] = store_add_solver(store, &variant->record);
        ledger->labels[v] = pool_array(&ledger->pool, variant->labels.count, sizeof(int64_t));
        for (size_t l = 0; l < variant->labels.count; l++)
            ledger->labels[v][l] = store_add_label(store, ledger->experiment, ledger->solvers[v],
                                                   variant->labels.items[l]);
    }
}

bool ledger_open(Ledger *ledger, const Config *config, Store *store, StoreMode mode, Error *error) {
    *ledger = (Ledger){.config = config, .store = store};
    ledger->families = pool_array(&ledger->pool, config->families.count, sizeof(int64_t));
    ledger->solvers = pool_array(&ledger->pool, config->variants.count, sizeof(int64_t));
    ledger->labels = pool_array(&ledger->pool, config->variants.count, sizeof(int64_t *));
    if (!store)
        return true;
    store_begin(store, mode);
    if (mode == STORE_WRITE)
        add_config(ledger);
    for (size_t v = 0; mode == STORE_READ && v < config->variants.count; v++)
        ledger->solvers[v] = store_find_solver(store, &config->variants.items[v].record);
    return store_commit(store, error);
}

void ledger_release(Ledger *ledger) {
    for (size_t i = 0; i < ledger->waiting.count; i++)
        run_drop(ledger->waiting.items[i]);
    free(ledger->waiting.items);
    pool_release(&ledger->pool);
}

Item *ledger_make_item(Ledger *ledger, const Draft *draft, uint64_t serial) {
    Item *item = memory_array(1, sizeof *item);
    *item = (Item){.draft = *draft,
                   .subject = {&item->draft.record.instance, draft->line, serial},
                   .parameters = memory_text(draft->parameters),
                   .references = 1};
    if (ledger->store)
        item->id = store_find_instance(ledger->store, draft->record.hash.text);

    return item;
}

void item_drop(Item *item) {
    if (--item->references)
        return;

    instance_record_release(&item->draft.record);
    free(item->parameters);
    free(item);
}

Run *ledger_make_run(Ledger *ledger, Item *item, size_t variant, int64_t trial, Status *status) {
    const Config *config = ledger->config;
    Run *run = memory_array(1, sizeof *run);
    *run = (Run){.job = {.subject = &item->subject,
                         .recipe = &config->variants.items[variant].recipe,
                         .limits = config->limits,
                         .threads = 1},
                 .item = item,
                 .variant = variant,
                 .trial = trial};
    item->references++;
    if (item->id)
        run->stored = store_find_run(ledger->store,
                                     (RunKey){item->id, ledger->solvers[variant], trial}, status);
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
    Item *item = run->item;
    const Variant *variant = &ledger->config->variants.items[run->variant];
    if (!item->id || (item->draft.record.planted && !item->planting_stored))
        item->id = store_add_instance(ledger->store, &item->draft.record);
    item->planting_stored = true;
    int64_t id = run->stored;
    if (!id) {
        ledger->environment = ledger->environment ? ledger->environment : add_environment(ledger);
        const RunKey key = {item->id, ledger->solvers[run->variant], run->trial};
        id = store_add_run(ledger->store, key, &run->job.outcome,
                           item->draft.record.instance.targets.count, variant->record.maximise,
                           ledger->environment)
                 .id;
    }
    for (size_t l = 0; l < variant->labels.count; l++)
        store_add_entry(ledger->store, id,
                        (Entry){ledger->families[item->draft.family],
                                ledger->labels[run->variant][l], parameters, item->draft.sample});
}

bool ledger_flush(Ledger *ledger, Error *error) {
    if (!ledger->waiting.count)
        return store_ok(ledger->store, error);
    store_begin(ledger->store, STORE_WRITE);
    int64_t parameters = 0;
    for (size_t i = 0; i < ledger->waiting.count; i++) {
        const Run *run = ledger->waiting.items[i];
        if (!i ||
            strcmp(run->item->parameters, ledger->waiting.items[i - 1]->item->parameters) != 0)
            parameters = store_add_parameters(ledger->store, run->item->parameters);
        write_run(ledger, run, parameters);
    }
    if (!store_commit(ledger->store, error))
        return false;
    for (size_t i = 0; i < ledger->waiting.count; i++)
        run_drop(ledger->waiting.items[i]);
    ledger->waiting.count = ledger->waiting_rows = 0;
    return true;
}
