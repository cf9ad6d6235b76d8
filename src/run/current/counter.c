#include "run/current/counter.h"

#include "store/write.h"
#include "system/interrupt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Hash row_key(Hash slot, Hash label, int64_t trial) {
    const uint64_t words[] = {slot.high, slot.low, label.high, label.low, (uint64_t)trial};
    return hash_bytes(words, sizeof words);
}

void counter_add(CoverageCounter *counter, const CurrentRows *current_rows,
                 const StoredEntry *entry, const Origin *origin) {
    const Hash slot = slot_key(entry->family, entry->parameters, entry->entry.sample,
                               origin->has_file ? entry->hash : NULL),
               row = row_key(slot, label_key(&entry->label), entry->trial);
    uint64_t finished = 0;
    map_find(&counter->rows, row, &finished);
    map_put(&counter->rows, row, finished || status_is_final(entry->status));
    /* Of several configs, an earlier one may have read a file that has changed since. */
    if (!origin->has_file || current_rows->plan.latest || current_rows->configs.count > 1 ||
        map_find(&counter->slots, slot, NULL))
        return;
    PlanInstance instance = {pool_text(&counter->pool, entry->family),
                             pool_text(&counter->pool, entry->parameters),
                             entry->entry.sample,
                             {""}};
    snprintf(instance.hash.text, sizeof instance.hash.text, "%s", entry->hash);
    LIST_PUSH(counter->from_files, instance);
    map_put(&counter->slots, slot, 0);
}

typedef struct {
    const CoverageCounter *counter;
    const CurrentRows *current_rows;
    LIST(struct Asked {
        PlanLabel label;
        Hash key;
    })
    labels;
    Coverage coverage;
} Count;

/* An instance of a family. A generated one gets its hash only if a row of it is missing. */
typedef struct {
    PlanInstance at;
    const Origin *origin; /* NULL for one from a file */
    bool looked_up;
    int64_t id;
} Slot;

static int64_t instance_of(Store *store, Slot *slot) {
    if (!slot->looked_up && slot->origin) {
        InstanceRecord record;
        Error error;
        if (origin_make(slot->origin, slot->at.sample, NULL, &record, &error))
            slot->at.hash = record.hash;
        instance_record_release(&record);
    }
    if (!slot->looked_up)
        slot->id = store_find_instance(store, slot->at.hash.text);
    slot->looked_up = true;
    return slot->id;
}

/* A row that is looked for among the entries of an instance. */
typedef struct {
    const PlanInstance *at;
    Hash label;
    int64_t trial;
    bool found, finished;
} Twin;

static void note_twin(void *context, const StoredEntry *entry) {
    Twin *twin = context;
    const Hash label = label_key(&entry->label);
    if (label.high == twin->label.high && label.low == twin->label.low &&
        entry->trial == twin->trial && strcmp(entry->family, twin->at->family) == 0) {
        twin->found = true;
        twin->finished = twin->finished || status_is_final(entry->status);
    }
}

/* Format 1 had one row for all the equal instances of a family. */
static bool has_twin(Count *count, Slot *slot, const struct Asked *asked, int64_t trial) {
    Store *store = count->current_rows->store;
    Twin twin = {&slot->at, asked->key, trial, false, false};
    Ids runs = {0};
    store_list_runs(store, instance_of(store, slot), &runs);
    for (size_t i = 0; i < runs.count; i++)
        store_visit_run(store, runs.items[i], note_twin, &twin);
    free(runs.items);
    count->coverage.unfinished += twin.found && !twin.finished;
    return twin.found;
}

/* Until a plan is completed, a run that it shares may be stored and not yet entered. */
static int64_t hidden_run(const Count *count, Slot *slot, const struct Asked *asked,
                          int64_t trial) {
    Store *store = count->current_rows->store;
    KnownRun known;
    if (!count->current_rows->plan.completed || !count->current_rows->plan.latest)
        return 0;
    const RunKey key = {instance_of(store, slot), store_find_solver(store, &asked->label.solver),
                        trial};
    return store_find_run(store, key, &known);
}

static void note_missing(Count *count, Slot *slot, const struct Asked *asked, int64_t trial) {
    const CoverageCounter *counter = count->counter;
    count->coverage.missing++;
    if (counter->on_missing)
        counter->on_missing(counter->context,
                            &(MissingRow){&count->coverage, &slot->at, &asked->label, trial,
                                          hidden_run(count, slot, asked, trial)});
}

/* Parameters always start with n. */
static bool passes(const Filters *filters, const PlanInstance *at) {
    const char *colon = strchr(at->parameters, ':');
    return !filters || (filters_pass(filters, BY_FAMILY, at->family) &&
                        filters_pass_size(filters, colon ? strtoull(colon + 1, NULL, 10) : 0));
}

static void count_slot(Count *count, Slot slot) {
    if (!passes(count->counter->filters, &slot.at))
        return;
    const Hash key = slot_key(slot.at.family, slot.at.parameters, slot.at.sample,
                              slot.origin ? NULL : slot.at.hash.text);
    const int64_t trials = (int64_t)count->current_rows->latest.config.trials;
    for (size_t l = 0; l < count->labels.count && !interrupted(); l++)
        for (int64_t trial = 1; trial <= trials; trial++) {
            const struct Asked *asked = &count->labels.items[l];
            uint64_t finished = 0;
            count->coverage.asked++;
            if (map_find(&count->counter->rows, row_key(key, asked->key, trial), &finished))
                count->coverage.unfinished += !finished;
            else if (count->current_rows->plan.latest || !has_twin(count, &slot, asked, trial))
                note_missing(count, &slot, asked, trial);
        }
}

static void count_origin(void *context, const Origin *origin, const char *parameters) {
    for (size_t sample = 1; sample <= origin->samples && !interrupted(); sample++)
        count_slot(context, (Slot){.at = {origin->family->name, parameters, (int64_t)sample, {""}},
                                   .origin = origin});
}

static void add_label(Count *count, PlanLabel label) {
    const Filters *filters = count->counter->filters;
    Buffer tagged = {0};
    buffer_printf(&tagged, "%s@%s", label.name, solver_tag(&label.solver).text);
    if (!filters || (filters_pass(filters, BY_OBJECTIVE, label.solver.objective) &&
                     filters_pass(filters, BY_SOLVER, tagged.data)))
        LIST_PUSH(count->labels, ((struct Asked){label, label_key(&label)}));
    buffer_release(&tagged);
}

/* The plan's labels have the revisions and the programs that the text does not give. */
static void list_labels(Count *count) {
    const PlanRecord *plan = &count->current_rows->plan;
    const Config *config = &count->current_rows->latest.config;
    for (size_t l = 0; plan->latest && l < plan->labels.count; l++)
        add_label(count, plan->labels.items[l]);
    for (size_t v = 0; !plan->latest && v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        for (size_t l = 0; l < variant->labels.count; l++)
            add_label(count, (PlanLabel){variant->labels.items[l], variant->record});
    }
}

static bool reads_files(const Config *config) {
    bool found = false;
    for (size_t f = 0; f < config->families.count; f++) {
        const Family *family = &config->families.items[f];
        found = found || family->source != FROM_LAYOUTS;
        for (Role role = CAMERAS; role < ROLES; role++)
            for (size_t i = 0; i < family->layout_grids[role].count; i++)
                found = found || !family->layout_grids[role].items[i].layout->draw;
    }
    return found;
}

Coverage counter_finish(CoverageCounter *counter, const CurrentRows *current_rows, Pool *pool) {
    const PlanRecord *plan = &current_rows->plan;
    Count count = {
        .counter = counter,
        .current_rows = current_rows,
        .coverage = {.experiment = pool_text(pool, plan->experiment),
                     .files_unknown = !plan->latest && reads_files(&current_rows->latest.config)}};
    const Config *config = &current_rows->latest.config;
    SolverTitles *titles = &count.coverage.titles;
    count.coverage.time_limit = config->limits.seconds;
    titles->items = pool_array(pool, config->titles.count, sizeof *titles->items);
    for (; titles->count < config->titles.count; titles->count++) {
        const SolverTitle *title = &config->titles.items[titles->count];
        titles->items[titles->count] =
            (SolverTitle){pool_text(pool, title->name), pool_text(pool, title->title)};
    }
    list_labels(&count);
    config_index_visit_generated(&current_rows->latest, count_origin, &count);
    for (size_t i = 0; plan->latest && i < plan->instances.count; i++)
        count_slot(&count, (Slot){.at = plan->instances.items[i]});
    for (size_t i = 0; i < counter->from_files.count; i++)
        count_slot(&count, (Slot){.at = counter->from_files.items[i]});
    free(count.labels.items);
    map_release(&counter->rows);
    map_release(&counter->slots);
    free(counter->from_files.items);
    pool_release(&counter->pool);
    return count.coverage;
}

typedef struct {
    CurrentRows current_rows;
    CoverageCounter counter;
} Measurement;

static void note_entry(void *context, const StoredEntry *entry) {
    Measurement *measurement = context;
    Origin origin = {0};
    if (current_rows_asks(&measurement->current_rows, entry, &origin))
        counter_add(&measurement->counter, &measurement->current_rows, entry, &origin);
}

bool coverages_measure(Store *store, const Filters *filters, const Listener *remarks, Pool *pool,
                       Coverages *coverages, Error *error) {
    Ids experiments = {0};
    store_list_experiments(store, &experiments);
    for (size_t i = 0; i < experiments.count && !interrupted(); i++) {
        Measurement measurement = {.counter = {.filters = filters}};
        CurrentRows *current_rows = &measurement.current_rows;
        Error unread;
        const bool opened = current_rows_open(current_rows, store, experiments.items[i], &unread),
                   wanted = !current_rows->plan.hunted &&
                            filters_pass(filters, BY_EXPERIMENT, current_rows->plan.experiment);
        if (wanted && !opened)
            listener_tell(remarks, "warning: missing runs cannot be counted in %s", unread.text);
        if (wanted && opened) {
            store_visit_experiment(store, experiments.items[i], note_entry, &measurement);
            const Coverage coverage = counter_finish(&measurement.counter, current_rows, pool);
            if (coverage.asked)
                LIST_PUSH(*coverages, coverage);
        }
        current_rows_release(current_rows);
    }
    free(experiments.items);
    return interrupt_check(error) && store_ok(store, error);
}
