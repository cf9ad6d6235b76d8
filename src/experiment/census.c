/* Which of the rows that a latest config asks for are missing. */
#include "base/clock.h"
#include "experiment/verify/audit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 20 }; /* a shard lacks most of a grid that may have millions */

static Hash row_key(Hash slot, Hash label, int64_t trial) {
    const uint64_t words[] = {slot.high, slot.low, label.high, label.low, (uint64_t)trial};
    return hash_bytes(words, sizeof words);
}

void census_add(Census *census, const Standing *standing, const StoredEntry *entry,
                const Origin *origin) {
    const Hash slot = slot_key(entry->family, entry->parameters, entry->entry.sample,
                               origin->has_file ? entry->hash : NULL),
               row = row_key(slot, label_key(&entry->label), entry->trial);
    uint64_t finished = 0;
    map_find(&census->rows, row, &finished);
    map_put(&census->rows, row, finished || status_is_final(entry->status));
    /* Of several configs, an earlier one may have read a file that has changed since. */
    if (!origin->has_file || standing->plan.latest || standing->configs.count > 1 ||
        map_find(&census->slots, slot, NULL))
        return;
    PlanInstance instance = {pool_text(&census->pool, entry->family),
                             pool_text(&census->pool, entry->parameters),
                             entry->entry.sample,
                             {""}};
    snprintf(instance.hash.text, sizeof instance.hash.text, "%s", entry->hash);
    LIST_PUSH(census->from_files, instance);
    map_put(&census->slots, slot, 0);
}

typedef struct {
    const Census *census;
    const Audit *audit;
    const Standing *standing;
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
    Store *store = count->audit->store;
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
    Store *store = count->audit->store;
    KnownRun known;
    if (!count->standing->plan.completed || !count->standing->plan.latest)
        return 0;
    const RunKey key = {instance_of(store, slot), store_find_solver(store, &asked->label.solver),
                        trial};
    return store_find_run(store, key, &known);
}

static void note_missing(Count *count, Slot *slot, const struct Asked *asked, int64_t trial) {
    const int64_t hidden = hidden_run(count, slot, asked, trial);
    const SolverRecord *solver = &asked->label.solver;
    count->coverage.missing++;
    if (!hidden && (!count->audit->options->complete || count->coverage.missing > MOST_NAMED)) {
        count->audit->verdict->differences += count->audit->options->complete;
        return;
    }
    Buffer row = {0};
    buffer_printf(&row, "trial %lld of '%s' on %s", (long long)trial, asked->label.name,
                  solver->objective);
    if (!isnan(solver->epsilon))
        buffer_printf(&row, " at epsilon %s", number_text(solver->epsilon).text);
    buffer_printf(&row, " for sample %lld of the family '%s' of '%s', %s",
                  (long long)slot->at.sample, slot->at.family, count->coverage.experiment,
                  slot->at.parameters);
    if (hidden)
        audit_tell(count->audit, "run %lld: it is hidden from `results` as %s", (long long)hidden,
                   row.data);
    else
        audit_tell(count->audit, "missing: %s", row.data);
    buffer_release(&row);
}

static void count_slot(Count *count, Slot slot) {
    const Hash key = slot_key(slot.at.family, slot.at.parameters, slot.at.sample,
                              slot.origin ? NULL : slot.at.hash.text);
    const int64_t trials = (int64_t)count->standing->latest.config.trials;
    for (size_t l = 0; l < count->labels.count && !interrupted(); l++)
        for (int64_t trial = 1; trial <= trials; trial++) {
            const struct Asked *asked = &count->labels.items[l];
            uint64_t finished = 0;
            count->coverage.asked++;
            if (map_find(&count->census->rows, row_key(key, asked->key, trial), &finished))
                count->coverage.unfinished += !finished;
            else if (count->standing->plan.latest || !has_twin(count, &slot, asked, trial))
                note_missing(count, &slot, asked, trial);
        }
}

static void count_origin(void *context, const Origin *origin, const char *parameters) {
    for (size_t sample = 1; sample <= origin->samples && !interrupted(); sample++)
        count_slot(context, (Slot){.at = {origin->family->name, parameters, (int64_t)sample, {""}},
                                   .origin = origin});
}

/* The plan's labels have the revisions and the programs that the text does not give. */
static void list_labels(Count *count) {
    const PlanRecord *plan = &count->standing->plan;
    const Config *config = &count->standing->latest.config;
    for (size_t l = 0; plan->latest && l < plan->labels.count; l++)
        LIST_PUSH(count->labels,
                  ((struct Asked){plan->labels.items[l], label_key(&plan->labels.items[l])}));
    for (size_t v = 0; !plan->latest && v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        for (size_t l = 0; l < variant->labels.count; l++) {
            const PlanLabel label = {variant->labels.items[l], variant->record};
            LIST_PUSH(count->labels, ((struct Asked){label, label_key(&label)}));
        }
    }
}

static bool reads_files(const Config *config) {
    bool found = false;
    for (size_t f = 0; f < config->families.count; f++) {
        const Family *family = &config->families.items[f];
        found = found || family->source != FROM_LAYOUTS;
        for (Role role = CAMERAS; role < ROLES; role++)
            for (size_t i = 0; i < family->placements[role].count; i++)
                found = found || !family->placements[role].items[i].layout->draw;
    }
    return found;
}

void census_finish(Census *census, const Audit *audit, const Standing *standing) {
    const PlanRecord *plan = &standing->plan;
    Count count = {
        .census = census,
        .audit = audit,
        .standing = standing,
        .coverage = {.experiment = pool_text(&audit->verdict->pool, plan->experiment),
                     .files_unknown = !plan->latest && reads_files(&standing->latest.config)}};
    list_labels(&count);
    request_visit_generated(&standing->latest, count_origin, &count);
    for (size_t i = 0; plan->latest && i < plan->instances.count; i++)
        count_slot(&count, (Slot){.at = plan->instances.items[i]});
    for (size_t i = 0; i < census->from_files.count; i++)
        count_slot(&count, (Slot){.at = census->from_files.items[i]});
    LIST_PUSH(audit->verdict->coverage, count.coverage);
    free(count.labels.items);
    map_release(&census->rows);
    map_release(&census->slots);
    free(census->from_files.items);
    pool_release(&census->pool);
}
