#include "verify/audit.h"

#include "store/check.h"
#include "store/removal.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

static void audit_removals(Audit *audit) {
    Pool pool = {0};
    Removals removals = {0};
    Ids runs = {0};
    store_load_removals(audit->store, &pool, &removals);
    for (size_t i = 0; i < removals.count; i++)
        if (strcmp(removal_digest(&removals.items[i]).text, removals.items[i].digest) != 0)
            audit_tell(audit, "the removal %.12s: its record does not have its digest",
                       removals.items[i].digest);
    tell_of_removals(audit->store, &audit->options->news);
    store_list_inherited_limits(audit->store, &runs);
    for (size_t i = 0; i < runs.count; i++)
        map_put(&audit->within_limits, hash_bytes(&runs.items[i], sizeof(int64_t)), 0);
    free(runs.items);
    free(removals.items);
    pool_release(&pool);
}

bool verify_store(Store *store, const VerifyOptions *options, Verdict *verdict, Error *error) {
    *verdict = (Verdict){0};
    Audit audit = {.store = store, .options = options, .verdict = verdict};
    Ids experiments = {0};
    store_begin(store, STORE_READ);
    verdict->differences = store_check(store, &options->differences);
    store_list_experiments(store, &experiments);
    for (size_t i = 0; i < experiments.count && !interrupted(); i++)
        audit_experiment(&audit, experiments.items[i]);
    audit_removals(&audit);
    audit_instances(&audit);
    free(experiments.items);
    map_release(&audit.within_limits);
    return store_commit(store, error) && interrupt_check(error);
}

void verdict_release(Verdict *verdict) {
    free(verdict->coverage.items);
    free(verdict->searched.items);
    free(verdict->counted.items);
    free(verdict->inherited.items);
    free(verdict->later.items);
    pool_release(&verdict->pool);
}
