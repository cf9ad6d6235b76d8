/* Whether each name and row of an experiment is one that its stored configs ask for. */
#include "store/digest.h"
#include "system/interrupt.h"
#include "verify/audit.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Audit *audit;
    const char *name;
    CurrentRows current_rows;
    LIST(ConfigIndex) earlier; /* the configs after the first, as far as they can be read */
    Map made;                  /* the instances of families that have been made again */
    CoverageCounter counter;
} ExperimentCheck;

static size_t config_index_count(const ExperimentCheck *check) {
    return check->earlier.count + 1;
}

static ConfigIndex *config_index_at(ExperimentCheck *check, size_t index) {
    return index ? &check->earlier.items[index - 1] : &check->current_rows.latest;
}

static bool same_text(const char *a, const char *b) {
    return strcmp(a ? a : "", b ? b : "") == 0;
}

/* A config with no `name` gave the experiment that of its file, which is not stored. */
static void check_config(const ExperimentCheck *check, const StoredConfig *stored,
                         const Config *config) {
    const Audit *audit = check->audit;
    const size_t length = strlen(config->name);
    if (config->named &&
        (strncmp(check->name, config->name, length) != 0 ||
         !same_text(check->name + length, check->current_rows.plan.hunted ? HUNT_SUFFIX : "")))
        audit_tell(audit, "config %lld: it is stored for the experiment '%s', but names '%s'",
                   (long long)stored->id, check->name, config->name);
    if (!same_text(config->description, stored->description))
        audit_tell(audit, "config %lld: its description is not the one in its text",
                   (long long)stored->id);
    audit->verdict->configs++;
}

static bool read_configs(ExperimentCheck *check) {
    const StoredConfigs *configs = &check->current_rows.configs;
    for (size_t i = 1; i < configs->count; i++) {
        Error error = {0};
        LIST_PUSH(check->earlier, (ConfigIndex){0});
        if (!config_index_read(config_index_at(check, i), configs->items[i].text, &error)) {
            audit_tell(check->audit, "config %lld: %s", (long long)configs->items[i].id,
                       error.text);
            return false;
        }
    }
    for (size_t i = 0; i < configs->count; i++)
        check_config(check, &configs->items[i], &config_index_at(check, i)->config);
    return true;
}

static void check_plan(ExperimentCheck *check) {
    const PlanRecord *plan = &check->current_rows.plan;
    for (size_t i = 0; plan->text && i < config_index_count(check); i++) {
        if (strcmp(check->current_rows.configs.items[i].text, plan->text) != 0)
            continue;
        const ConfigIndex *asked = config_index_at(check, i);
        bool same = plan->labels.count == asked->labels.count;
        for (size_t l = 0; l < plan->labels.count; l++)
            same = same && config_index_has_label(asked, &plan->labels.items[l]);
        if (!same)
            audit_tell(check->audit,
                       "the experiment '%s': its planned labels are not those of config %lld",
                       check->name, (long long)check->current_rows.configs.items[i].id);
    }
    if (plan->text && strcmp(plan_record_digest(plan).text, plan->digest.text) != 0)
        audit_tell(
            check->audit,
            "the experiment '%s': its name, its latest config, its planned labels and its "
            "rows of `plan_instances` and `plan_omissions` do not have the digest of its plan",
            check->name);
}

static void check_digest(const ExperimentCheck *check, int64_t experiment) {
    const Audit *audit = check->audit;
    const bool hunted = check->current_rows.plan.hunted;
    audit->verdict->unlisted_hunts += hunted && store_digests_are_new(audit->store);
    if (!store_digest_holds(audit->store, experiment))
        audit_tell(audit, "the experiment '%s' does not have its digest: %s", check->name,
                   hunted ? "a find is missing or changed, or it was renamed"
                          : "its plan is missing, its latest config is another, or it was renamed");
}

static bool is_configured(ExperimentCheck *check, const PlanLabel *label) {
    for (size_t i = 0; i < config_index_count(check); i++)
        if (config_index_has_label(config_index_at(check, i), label))
            return true;
    return false;
}

static bool has_family(ExperimentCheck *check, const char *name) {
    if (check->current_rows.plan.hunted)
        return strcmp(name, HUNT_FAMILY) == 0;
    for (size_t i = 0; i < config_index_count(check); i++)
        if (map_find(&config_index_at(check, i)->families, hash_string(name), NULL))
            return true;
    return false;
}

static void check_names(ExperimentCheck *check, int64_t experiment) {
    Pool pool = {0};
    StoredLabels labels = {0};
    Names families = {0};
    store_load_labels(check->audit->store, experiment, &pool, &labels);
    store_load_family_names(check->audit->store, experiment, &pool, &families);
    for (size_t l = 0; l < labels.count; l++) {
        const PlanLabel *label = &labels.items[l].label;
        if (!is_configured(check, label) &&
            !(check->current_rows.plan.hunted && label_is_plain(label)))
            audit_tell(check->audit,
                       "label %lld: no config of '%s' gives the name '%s' to %s on %s with these "
                       "settings and epsilon",
                       (long long)labels.items[l].id, check->name, label->name,
                       label->solver.algorithm, label->solver.objective);
    }
    for (size_t f = 0; f < families.count; f++)
        if (!has_family(check, families.items[f]))
            audit_tell(check->audit, "the family '%s': no config of '%s' has it", families.items[f],
                       check->name);
    free(labels.items);
    free(families.items);
    pool_release(&pool);
}

/* Points from a file are taken as they are stored, and the others are drawn again around them. */
static bool remake(Store *store, const StoredEntry *entry, const Origin *origin, Error *error) {
    StoredInstance stored = {0};
    InstanceRecord fresh = {0};
    const bool loaded = origin->has_file || origin->layout_grid[TARGETS_OF]->layout->plants;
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

static void check_points(ExperimentCheck *check, const StoredEntry *entry, const Origin *origin) {
    const Hash key = slot_key(entry->family, entry->parameters, entry->entry.sample, entry->hash);
    if (!origin->layout_grid[CAMERAS] || map_find(&check->made, key, NULL) ||
        (!origin->layout_grid[CAMERAS]->layout->draw &&
         !origin->layout_grid[TARGETS_OF]->layout->draw))
        return;
    Error error;
    map_put(&check->made, key, 0);
    check->audit->verdict->generated++;
    if (!remake(check->audit->store, entry, origin, &error))
        audit_tell(check->audit,
                   "run %lld: the seed and layouts of sample %lld of the family '%s', %s, do not "
                   "make its instance %s: %s",
                   (long long)entry->run, (long long)entry->entry.sample, entry->family,
                   entry->parameters, entry->hash, error.text);
}

/* A run that experiments share has the limits of the one that made it. */
static void note_limits(ExperimentCheck *check, const StoredEntry *entry) {
    for (size_t i = 0; i < config_index_count(check); i++) {
        const Limits asked = config_index_at(check, i)->config.limits;
        if (asked.seconds == entry->limits.seconds && asked.bytes == entry->limits.bytes)
            map_put(&check->audit->within_limits, hash_bytes(&entry->run, sizeof entry->run), 0);
    }
}

static void check_entry(void *context, const StoredEntry *entry) {
    ExperimentCheck *check = context;
    const Audit *audit = check->audit;
    Origin origin = {0};
    const bool latest = current_rows_asks(&check->current_rows, entry, &origin);
    bool asked = latest;
    audit->verdict->entries++;
    note_limits(check, entry);
    if (latest)
        counter_add(&check->counter, &check->current_rows, entry, &origin);
    for (size_t i = 0; !asked && i < config_index_count(check); i++)
        asked = config_index_has_entry(config_index_at(check, i), audit->store, entry, &origin);
    if (!asked)
        audit_tell(audit,
                   "run %lld: no config of '%s' asks for trial %lld of '%s' on %s for sample %lld "
                   "of the family '%s', %s",
                   (long long)entry->run, check->name, (long long)entry->trial, entry->label.name,
                   entry->label.solver.objective, (long long)entry->entry.sample, entry->family,
                   entry->parameters);
    else if (entry->entry.current != row_is_current(&check->current_rows, latest))
        audit_tell(audit,
                   "run %lld: in the family '%s' of '%s' its `current` is %d, but should be %d",
                   (long long)entry->run, entry->family, check->name, entry->entry.current,
                   !entry->entry.current);
    if (asked && !interrupted())
        check_points(check, entry, &origin);
}

static void check_found_entry(void *context, const StoredEntry *entry) {
    ExperimentCheck *check = context;
    bool current = false;
    check->audit->verdict->entries++;
    note_limits(check, entry);
    if (!current_rows_has_found(&check->current_rows, entry, &current))
        audit_tell(check->audit, "run %lld: no find of '%s' has it under the label '%s', %s",
                   (long long)entry->run, check->name, entry->label.name, entry->parameters);
    else if (entry->entry.current != current)
        audit_tell(check->audit, "run %lld: in '%s' its `current` is %d, but should be %d",
                   (long long)entry->run, check->name, entry->entry.current, current);
}

/* schema/checks.sql sees that each find has its two entries. */
static void check_finds(ExperimentCheck *check, int64_t experiment) {
    const StoredFinds *finds = &check->current_rows.finds;
    for (size_t i = 0; i < finds->count; i++) {
        const StoredFind *find = &finds->items[i];
        Pool pool = {0};
        const char *parameters = find_parameters(&find->record, &pool);
        if (strcmp(parameters, find->parameters) != 0 || find->record.seed < 0 ||
            find->record.evaluations < 0 || !is_configured(check, &find->record.labels[HUNTED]))
            audit_tell(check->audit,
                       "the find %.12s of '%s': no hunt stores %s with the parameters %s",
                       find->hash, check->name, parameters, find->parameters);
        pool_release(&pool);
    }
    check->audit->verdict->finds += finds->count;
    store_visit_experiment(check->audit->store, experiment, check_found_entry, check);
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

static void check_entries(ExperimentCheck *check, int64_t experiment) {
    Verdict *verdict = check->audit->verdict;
    check->counter = (CoverageCounter){.on_missing = tell_of_missing_row, .context = check->audit};
    store_visit_experiment(check->audit->store, experiment, check_entry, check);
    const Coverage coverage = counter_finish(&check->counter, &check->current_rows, &verdict->pool);
    LIST_PUSH(verdict->coverage, coverage);
}

void audit_experiment(Audit *audit, int64_t experiment) {
    ExperimentCheck check = {.audit = audit};
    Error error;
    const bool opened = current_rows_open(&check.current_rows, audit->store, experiment, &error);
    check.name = check.current_rows.plan.experiment;
    if (!opened)
        audit_tell(audit, "%s", error.text);
    if (opened && read_configs(&check)) {
        check_plan(&check);
        check_digest(&check, experiment);
        check_names(&check, experiment);
        (check.current_rows.plan.hunted ? check_finds : check_entries)(&check, experiment);
    } else {
        audit->limits_unknown = true;
    }
    for (size_t i = 0; i < check.earlier.count; i++)
        config_index_release(&check.earlier.items[i]);
    free(check.earlier.items);
    map_release(&check.made);
    current_rows_release(&check.current_rows);
}
