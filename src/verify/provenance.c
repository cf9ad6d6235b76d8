/* Whether each name and row of an experiment is one that its stored configs ask for. */
#include "base/clock.h"
#include "store/digest.h"
#include "verify/audit.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Audit *audit;
    const char *name;
    Standing standing;
    LIST(Request) earlier; /* the configs after the first, as far as they can be read */
    Map made;              /* the instances of families that have been made again */
    Census census;
} Inquiry;

static size_t request_count(const Inquiry *inquiry) {
    return inquiry->earlier.count + 1;
}

static Request *request_at(Inquiry *inquiry, size_t index) {
    return index ? &inquiry->earlier.items[index - 1] : &inquiry->standing.latest;
}

static bool same_text(const char *a, const char *b) {
    return strcmp(a ? a : "", b ? b : "") == 0;
}

/* A config with no `name` gave the experiment that of its file, which is not stored. */
static void check_config(const Inquiry *inquiry, const StoredConfig *stored, const Config *config) {
    const Audit *audit = inquiry->audit;
    const size_t length = strlen(config->name);
    if (config->named &&
        (strncmp(inquiry->name, config->name, length) != 0 ||
         !same_text(inquiry->name + length, inquiry->standing.plan.hunted ? HUNT_SUFFIX : "")))
        audit_tell(audit, "config %lld: it is stored for the experiment '%s', but names '%s'",
                   (long long)stored->id, inquiry->name, config->name);
    if (!same_text(config->description, stored->description))
        audit_tell(audit, "config %lld: its description is not the one in its text",
                   (long long)stored->id);
    audit->verdict->configs++;
}

static bool read_configs(Inquiry *inquiry) {
    const StoredConfigs *configs = &inquiry->standing.configs;
    for (size_t i = 1; i < configs->count; i++) {
        Error error = {0};
        LIST_PUSH(inquiry->earlier, (Request){0});
        if (!request_read(request_at(inquiry, i), configs->items[i].text, &error)) {
            audit_tell(inquiry->audit, "config %lld: %s", (long long)configs->items[i].id,
                       error.text);
            return false;
        }
    }
    for (size_t i = 0; i < configs->count; i++)
        check_config(inquiry, &configs->items[i], &request_at(inquiry, i)->config);
    return true;
}

static void check_plan(Inquiry *inquiry) {
    const PlanRecord *plan = &inquiry->standing.plan;
    for (size_t i = 0; plan->text && i < request_count(inquiry); i++) {
        if (strcmp(inquiry->standing.configs.items[i].text, plan->text) != 0)
            continue;
        const Request *asked = request_at(inquiry, i);
        bool same = plan->labels.count == asked->labels.count;
        for (size_t l = 0; l < plan->labels.count; l++)
            same = same && request_has_label(asked, &plan->labels.items[l]);
        if (!same)
            audit_tell(inquiry->audit,
                       "the experiment '%s': its planned labels are not those of config %lld",
                       inquiry->name, (long long)inquiry->standing.configs.items[i].id);
    }
    if (plan->text && strcmp(plan_record_digest(plan).text, plan->digest.text) != 0)
        audit_tell(
            inquiry->audit,
            "the experiment '%s': its name, its latest config, its planned labels and its "
            "rows of `plan_instances` and `plan_omissions` do not have the digest of its plan",
            inquiry->name);
}

static void check_digest(const Inquiry *inquiry, int64_t experiment) {
    const Audit *audit = inquiry->audit;
    const bool hunted = inquiry->standing.plan.hunted;
    audit->verdict->unlisted_hunts += hunted && store_digests_are_new(audit->store);
    if (!store_digest_holds(audit->store, experiment))
        audit_tell(audit, "the experiment '%s' does not have its digest: %s", inquiry->name,
                   hunted ? "a find is missing or changed, or it was renamed"
                          : "its plan is missing, its latest config is another, or it was renamed");
}

static bool is_configured(Inquiry *inquiry, const PlanLabel *label) {
    for (size_t i = 0; i < request_count(inquiry); i++)
        if (request_has_label(request_at(inquiry, i), label))
            return true;
    return false;
}

static bool has_family(Inquiry *inquiry, const char *name) {
    if (inquiry->standing.plan.hunted)
        return strcmp(name, HUNT_FAMILY) == 0;
    for (size_t i = 0; i < request_count(inquiry); i++)
        if (map_find(&request_at(inquiry, i)->families, hash_string(name), NULL))
            return true;
    return false;
}

static void check_names(Inquiry *inquiry, int64_t experiment) {
    Pool pool = {0};
    StoredLabels labels = {0};
    Names families = {0};
    store_load_labels(inquiry->audit->store, experiment, &pool, &labels);
    store_load_family_names(inquiry->audit->store, experiment, &pool, &families);
    for (size_t l = 0; l < labels.count; l++) {
        const PlanLabel *label = &labels.items[l].label;
        if (!is_configured(inquiry, label) &&
            !(inquiry->standing.plan.hunted && label_is_plain(label)))
            audit_tell(inquiry->audit,
                       "label %lld: no config of '%s' gives the name '%s' to %s on %s with these "
                       "settings and epsilon",
                       (long long)labels.items[l].id, inquiry->name, label->name,
                       label->solver.algorithm, label->solver.objective);
    }
    for (size_t f = 0; f < families.count; f++)
        if (!has_family(inquiry, families.items[f]))
            audit_tell(inquiry->audit, "the family '%s': no config of '%s' has it",
                       families.items[f], inquiry->name);
    free(labels.items);
    free(families.items);
    pool_release(&pool);
}

/* Points from a file are taken as they are stored, and the others are drawn again around them. */
static bool remake(Store *store, const StoredEntry *entry, const Origin *origin, Error *error) {
    StoredInstance stored = {0};
    InstanceRecord fresh = {0};
    const bool loaded = origin->has_file || origin->placement[TARGETS_OF]->layout->plants;
    if (loaded)
        store_load_instance(store, store_find_instance(store, entry->hash), &stored);
    const bool ok =
        origin_make(origin, entry->entry.sample, &stored.record.instance, &fresh, error) &&
        (strcmp(fresh.hash.text, entry->hash) == 0 ||
         fail_runtime(error, "they make %.12s", fresh.hash.text)) &&
        (!fresh.planted || stored.record.planted ||
         fail_runtime(error, "they plant an optimum, which it does not have"));
    instance_record_release(&stored.record);
    instance_record_release(&fresh);
    return ok;
}

static void check_points(Inquiry *inquiry, const StoredEntry *entry, const Origin *origin) {
    const Hash key = slot_key(entry->family, entry->parameters, entry->entry.sample, entry->hash);
    if (!origin->placement[CAMERAS] || map_find(&inquiry->made, key, NULL) ||
        (!origin->placement[CAMERAS]->layout->draw && !origin->placement[TARGETS_OF]->layout->draw))
        return;
    Error error;
    map_put(&inquiry->made, key, 0);
    inquiry->audit->verdict->generated++;
    if (!remake(inquiry->audit->store, entry, origin, &error))
        audit_tell(inquiry->audit,
                   "run %lld: the seed and layouts of sample %lld of the family '%s', %s, do not "
                   "make its instance %s: %s",
                   (long long)entry->run, (long long)entry->entry.sample, entry->family,
                   entry->parameters, entry->hash, error.text);
}

/* A run that experiments share has the limits of the one that made it. */
static void note_limits(Inquiry *inquiry, const StoredEntry *entry) {
    for (size_t i = 0; i < request_count(inquiry); i++) {
        const Limits asked = request_at(inquiry, i)->config.limits;
        if (asked.seconds == entry->limits.seconds && asked.bytes == entry->limits.bytes)
            map_put(&inquiry->audit->within_limits, hash_bytes(&entry->run, sizeof entry->run), 0);
    }
}

static void check_entry(void *context, const StoredEntry *entry) {
    Inquiry *inquiry = context;
    const Audit *audit = inquiry->audit;
    Origin origin = {0};
    const bool latest = standing_asks(&inquiry->standing, entry, &origin);
    bool asked = latest;
    audit->verdict->entries++;
    note_limits(inquiry, entry);
    if (latest)
        census_add(&inquiry->census, &inquiry->standing, entry, &origin);
    for (size_t i = 0; !asked && i < request_count(inquiry); i++)
        asked = request_has_entry(request_at(inquiry, i), audit->store, entry, &origin);
    if (!asked)
        audit_tell(audit,
                   "run %lld: no config of '%s' asks for trial %lld of '%s' on %s for sample %lld "
                   "of the family '%s', %s",
                   (long long)entry->run, inquiry->name, (long long)entry->trial, entry->label.name,
                   entry->label.solver.objective, (long long)entry->entry.sample, entry->family,
                   entry->parameters);
    else if (entry->entry.current != standing_is_current(&inquiry->standing, latest))
        audit_tell(audit,
                   "run %lld: in the family '%s' of '%s' its `current` is %d, but should be %d",
                   (long long)entry->run, entry->family, inquiry->name, entry->entry.current,
                   !entry->entry.current);
    if (asked && !interrupted())
        check_points(inquiry, entry, &origin);
}

static void check_found_entry(void *context, const StoredEntry *entry) {
    Inquiry *inquiry = context;
    bool current = false;
    inquiry->audit->verdict->entries++;
    note_limits(inquiry, entry);
    if (!standing_has_found(&inquiry->standing, entry, &current))
        audit_tell(inquiry->audit, "run %lld: no find of '%s' has it under the label '%s', %s",
                   (long long)entry->run, inquiry->name, entry->label.name, entry->parameters);
    else if (entry->entry.current != current)
        audit_tell(inquiry->audit, "run %lld: in '%s' its `current` is %d, but should be %d",
                   (long long)entry->run, inquiry->name, entry->entry.current, current);
}

/* schema/checks.sql sees that each find has its two entries. */
static void check_finds(Inquiry *inquiry, int64_t experiment) {
    const StoredFinds *finds = &inquiry->standing.finds;
    for (size_t i = 0; i < finds->count; i++) {
        const StoredFind *find = &finds->items[i];
        Pool pool = {0};
        const char *parameters = find_parameters(&find->record, &pool);
        if (strcmp(parameters, find->parameters) != 0 || find->record.seed < 0 ||
            find->record.evaluations < 0 || !is_configured(inquiry, &find->record.labels[HUNTED]))
            audit_tell(inquiry->audit,
                       "the find %.12s of '%s': no hunt stores %s with the parameters %s",
                       find->hash, inquiry->name, parameters, find->parameters);
        pool_release(&pool);
    }
    inquiry->audit->verdict->finds += finds->count;
    store_visit_experiment(inquiry->audit->store, experiment, check_found_entry, inquiry);
}

static void tell_of_missing_row(void *context, const MissingRow *missing) {
    enum { MAX_NAMED = 20 }; /* a shard lacks most of a grid that may have millions */
    const Audit *audit = context;
    const SolverRecord *solver = &missing->label->solver;
    if (!missing->hidden && (!audit->options->complete || missing->so_far->missing > MAX_NAMED)) {
        audit->verdict->differences += audit->options->complete;
        return;
    }
    Buffer row = {0};
    buffer_printf(&row, "trial %lld of '%s' on %s", (long long)missing->trial, missing->label->name,
                  solver->objective);
    if (!isnan(solver->epsilon))
        buffer_printf(&row, " at epsilon %s", number_text(solver->epsilon).text);
    buffer_printf(&row, " for sample %lld of the family '%s' of '%s', %s",
                  (long long)missing->at->sample, missing->at->family, missing->so_far->experiment,
                  missing->at->parameters);
    if (missing->hidden)
        audit_tell(audit, "run %lld: it is hidden from `results` as %s", (long long)missing->hidden,
                   row.data);
    else
        audit_tell(audit, "missing: %s", row.data);
    buffer_release(&row);
}

static void check_entries(Inquiry *inquiry, int64_t experiment) {
    Verdict *verdict = inquiry->audit->verdict;
    inquiry->census = (Census){.on_missing = tell_of_missing_row, .context = inquiry->audit};
    store_visit_experiment(inquiry->audit->store, experiment, check_entry, inquiry);
    const Coverage coverage = census_finish(&inquiry->census, &inquiry->standing, &verdict->pool);
    LIST_PUSH(verdict->coverage, coverage);
}

void audit_experiment(Audit *audit, int64_t experiment) {
    Inquiry inquiry = {.audit = audit};
    Error error;
    const bool opened = standing_open(&inquiry.standing, audit->store, experiment, &error);
    inquiry.name = inquiry.standing.plan.experiment;
    if (!opened)
        audit_tell(audit, "%s", error.text);
    if (opened && read_configs(&inquiry)) {
        check_plan(&inquiry);
        check_digest(&inquiry, experiment);
        check_names(&inquiry, experiment);
        (inquiry.standing.plan.hunted ? check_finds : check_entries)(&inquiry, experiment);
    } else {
        audit->limits_unknown = true;
    }
    for (size_t i = 0; i < inquiry.earlier.count; i++)
        request_release(&inquiry.earlier.items[i]);
    free(inquiry.earlier.items);
    map_release(&inquiry.made);
    standing_release(&inquiry.standing);
}
