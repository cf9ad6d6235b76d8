#include "verify/audit.h"

#include "store/check.h"
#include "store/removal.h"
#include "system/interrupt.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void audit_tell(const Audit *audit, const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    Error unread; /* a check that was cut short has found nothing */
    if (interrupted() || !store_ok(audit->store, &unread))
        return;
    listener_tell(&audit->options->differences, "%s", line);
    audit->verdict->differences++;
}

bool same_number(const char *what, double stored, double found, Error *error) {
    return numbers_agree(stored, found, SAME) ||
           fail_runtime(error, "its %s is stored as %s, but is %s", what,
                        isnan(stored) ? "NULL" : number_text(stored).text,
                        isnan(found) ? "unknown" : number_text(found).text);
}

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
