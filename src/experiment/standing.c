#include "experiment/standing.h"

#include <stdlib.h>

bool standing_open(Standing *standing, Store *store, int64_t experiment, Error *error) {
    *standing = (Standing){.store = store};
    PlanRecord *plan = &standing->plan;
    store_load_plan(store, experiment, plan);
    store_load_plan_lists(store, experiment, plan);
    for (size_t i = 0; i < plan->instances.count; i++) {
        const PlanInstance *at = &plan->instances.items[i];
        map_put(&standing->planned_instances,
                slot_key(at->family, at->parameters, at->sample, at->hash.text), 0);
    }
    store_load_configs(store, experiment, &standing->pool, &standing->configs);
    if (!store_ok(store, error))
        return false;
    if (standing->configs.count
            ? request_read(&standing->latest, standing->configs.items->text, error)
            : fail_runtime(error, "it has no config"))
        return true;
    error_prefix(error, "the experiment '%s': ", plan->experiment);
    error->kind = error->kind == ERROR_INTERRUPTED ? error->kind : ERROR_RUNTIME;
    return false;
}

void standing_release(Standing *standing) {
    plan_record_release(&standing->plan);
    map_release(&standing->planned_instances);
    free(standing->configs.items);
    request_release(&standing->latest);
    pool_release(&standing->pool);
}

/* A latest config of format 1 has no plan, so only its text can be gone by. */
bool standing_asks(Standing *standing, const StoredEntry *entry, Origin *origin) {
    if (!request_has_entry(&standing->latest, standing->store, entry, origin))
        return false;
    if (!standing->plan.latest)
        return true;
    return entry->planned &&
           (!origin->has_file ||
            map_find(&standing->planned_instances,
                     slot_key(entry->family, entry->parameters, entry->entry.sample, entry->hash),
                     NULL));
}

typedef struct {
    Standing standing;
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
    change.entry.current = standing_is_current(&settling->standing,
                                               standing_asks(&settling->standing, entry, &origin));
    if (change.entry.current != entry->entry.current)
        LIST_PUSH(settling->changes, change);
}

bool standing_settle(Store *store, int64_t experiment, Error *error) {
    Settling settling = {0};
    const bool ok = standing_open(&settling.standing, store, experiment, error);
    if (ok)
        store_visit_experiment(store, experiment, note_change, &settling);
    for (size_t i = 0; i < settling.changes.count; i++)
        store_mark_entry(store, settling.changes.items[i].run, settling.changes.items[i].entry);
    free(settling.changes.items);
    standing_release(&settling.standing);
    return ok && store_ok(store, error);
}
