#include "experiment/verify/audit.h"

#include "base/clock.h"
#include "store/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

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

bool verify_store(Store *store, const VerifyOptions *options, Verdict *verdict, Error *error) {
    *verdict = (Verdict){0};
    Audit audit = {.store = store, .options = options, .verdict = verdict};
    Ids experiments = {0};
    store_begin(store, STORE_READ);
    verdict->differences = store_check(store, &options->differences);
    store_list_experiments(store, &experiments);
    for (size_t i = 0; i < experiments.count && !interrupted(); i++)
        audit_experiment(&audit, experiments.items[i]);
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
