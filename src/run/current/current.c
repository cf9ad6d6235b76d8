#include "run/current/current.h"

#include "store/digest.h"

#include <stdlib.h>
#include <string.h>

bool label_is_plain(const PlanLabel *label) {
    Error unknown;
    const Solver *solver = solver_find(label->solver.algorithm, &unknown);
    Pool pool = {0};
    const Objective *objective = objective_parse(label->solver.objective, &pool, &unknown);
    if (!solver || !solver->run || !objective || strcmp(label->name, solver->name) != 0) {
        pool_release(&pool);
        return false;
    }
    RunDefinition definition = definition_make(solver, objective);
    definition.epsilon = solver->takes_epsilon ? label->solver.epsilon : UNKNOWN;
    const Hash plain = label_key(&(PlanLabel){solver->name, definition_record(&definition, &pool)}),
               given = label_key(label);
    pool_release(&pool);
    return plain.high == given.high && plain.low == given.low;
}

static void index_finds(CurrentRows *current_rows) {
    for (size_t i = 0; i < current_rows->finds.count; i++) {
        const StoredFind *find = &current_rows->finds.items[i];
        const bool current =
            find->planned[HUNTED] &&
            (find->planned[AGAINST] || label_is_plain(&find->record.labels[AGAINST]));
        for (size_t role = 0; role < FIND_ROLES; role++) {
            const Hash key =
                slot_key(HUNT_FAMILY, find->parameters, find->label_ids[role], find->hash);
            if (current || !map_find(&current_rows->found, key, NULL))
                map_put(&current_rows->found, key, 2 * (uint64_t)find->record.trials + current);
        }
    }
}

bool current_rows_has_found(const CurrentRows *current_rows, const StoredEntry *entry,
                            bool *current) {
    uint64_t stands = 0;
    const bool found =
        entry->entry.sample == 1 &&
        map_find(&current_rows->found,
                 slot_key(entry->family, entry->parameters, entry->entry.label, entry->hash),
                 &stands);
    *current = stands % 2;
    return found && entry->trial >= 1 && (uint64_t)entry->trial <= stands / 2;
}

bool current_rows_open(CurrentRows *current_rows, Store *store, int64_t experiment, Error *error) {
    *current_rows = (CurrentRows){.store = store};
    PlanRecord *plan = &current_rows->plan;
    store_load_plan(store, experiment, plan);
    store_load_plan_lists(store, experiment, plan);
    for (size_t i = 0; i < plan->instances.count; i++) {
        const PlanInstance *at = &plan->instances.items[i];
        map_put(&current_rows->planned_instances,
                slot_key(at->family, at->parameters, at->sample, at->hash.text), 0);
    }
    store_load_finds(store, experiment, &current_rows->pool, &current_rows->finds);
    index_finds(current_rows);
    store_load_configs(store, experiment, &current_rows->pool, &current_rows->configs);
    if (!store_ok(store, error))
        return false;
    if (current_rows->configs.count
            ? config_index_read(&current_rows->latest, current_rows->configs.items->text, error)
            : fail_runtime(error, "it has no config"))
        return true;
    error_prefix(error, "the experiment '%s': ", plan->experiment);
    error->kind = error->kind == ERROR_INTERRUPTED ? error->kind : ERROR_RUNTIME;
    return false;
}

void current_rows_release(CurrentRows *current_rows) {
    plan_record_release(&current_rows->plan);
    map_release(&current_rows->planned_instances);
    free(current_rows->configs.items);
    free(current_rows->finds.items);
    map_release(&current_rows->found);
    config_index_release(&current_rows->latest);
    pool_release(&current_rows->pool);
}

/* A latest config of format 1 has no plan, so only its text can be gone by. */
bool current_rows_asks(CurrentRows *current_rows, const StoredEntry *entry, Origin *origin) {
    bool current = false;
    if (current_rows->plan.hunted)
        return current_rows_has_found(current_rows, entry, &current) && current;
    if (!config_index_has_entry(&current_rows->latest, current_rows->store, entry, origin))
        return false;
    if (!current_rows->plan.latest)
        return true;
    return entry->planned &&
           (!origin->has_file ||
            map_find(&current_rows->planned_instances,
                     slot_key(entry->family, entry->parameters, entry->entry.sample, entry->hash),
                     NULL));
}

typedef struct {
    CurrentRows current_rows;
    LIST(struct Change {
        int64_t run;
        Entry entry;
    })
    changes;
} Settling;

static void note_change(void *context, const StoredEntry *entry) {
    Settling *settling = context;
    Origin origin;
    struct Change change = {entry->run, entry->entry};
    change.entry.current = row_is_current(
        &settling->current_rows, current_rows_asks(&settling->current_rows, entry, &origin));
    if (change.entry.current != entry->entry.current)
        LIST_PUSH(settling->changes, change);
}

bool current_rows_update(Store *store, int64_t experiment, Error *error) {
    Settling settling = {0};
    const bool ok = current_rows_open(&settling.current_rows, store, experiment, error);
    if (ok)
        store_visit_experiment(store, experiment, note_change, &settling);
    for (size_t i = 0; i < settling.changes.count; i++)
        store_mark_entry(store, settling.changes.items[i].run, settling.changes.items[i].entry);
    free(settling.changes.items);
    current_rows_release(&settling.current_rows);
    return ok && store_ok(store, error);
}

bool current_rows_adopt(Store *store, int64_t experiment, const char *description,
                        const PlanRecord *plan, bool *known, Error *error) {
    *known = store_has_plan(store, experiment, &plan->digest);
    if (*known)
        return true;
    store_add_config(store, experiment, description, plan->text, 0);
    store_put_plan(store, experiment, plan);
    store_renew_plan(store, experiment);
    if (!plan->hunted)
        store_renew_digest(store, experiment);
    return current_rows_update(store, experiment, error);
}

bool current_rows_update_finds(Store *store, int64_t experiment, Error *error) {
    const int64_t hunt = store_find_outdated_hunt(store, experiment);
    if (!hunt)
        return true;
    PlanRecord plan, hunted;
    StoredConfigs configs = {0};
    store_load_plan(store, experiment, &plan);
    store_load_plan(store, hunt, &hunted);
    store_load_configs(store, experiment, &plan.pool, &configs);
    const bool later = plan.latest && plan.planned_at > hunted.planned_at;
    if (later) {
        store_load_plan_lists(store, experiment, &plan);
        plan.instances.count = plan.omissions.count = 0;
        plan.experiment = hunted.experiment;
        plan.completed = false;
        plan.digest = plan_record_digest(&plan);
        store_add_config(store, hunt, configs.items->description, plan.text, plan.planned_at);
        store_put_plan(store, hunt, &plan);
    }
    free(configs.items);
    plan_record_release(&plan);
    plan_record_release(&hunted);
    return !later || current_rows_update(store, hunt, error);
}
