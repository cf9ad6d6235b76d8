#include "store/records.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

double anytime_limit(const SolverRecord *solver) {
    static const char start[] = "{" ANYTIME_SETTINGS;
    return strncmp(solver->settings, start, strlen(start)) == 0
               ? strtod(solver->settings + strlen(start), NULL)
               : UNKNOWN;
}

bool depends_on_clock(const SolverRecord *solver, Status status, double seconds) {
    const double limit = anytime_limit(solver);
    return status == STATUS_OK && !isnan(limit) &&
           (strcmp(solver->algorithm, "command") == 0 || reaches_limit(seconds, limit));
}

Outcome outcome_empty(Status status) {
    return (Outcome){.info = info_unknown(status),
                     .wall_seconds = UNKNOWN,
                     .cpu_seconds = UNKNOWN,
                     .peak_bytes = -1};
}

void outcome_release(Outcome *outcome) {
    free(outcome->message);
    free(outcome->reported);
    free(outcome->pairings);
    free(outcome->trace.items);
    certificate_release(&outcome->certificate);
    *outcome = outcome_empty(STATUS_FAILED);
}

void outcome_conclude(Outcome *outcome, Status status, const char *format, ...) {
    char message[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    free(outcome->message);
    outcome->message = memory_text(message);
    outcome->info.status = status;
    outcome->info.guarantee = UNKNOWN;
    outcome->info.candidates = -1;
}

bool info_agrees(const SolverRecord *solver, const SolveInfo *a, const SolveInfo *b,
                 Buffer *difference) {
    const bool status = a->status == b->status,
               cost = numbers_agree(a->cost, b->cost, OPTIMAL_GAP) ||
                      fabs(a->cost - b->cost) <= solver->negligible;
    const bool count = a->candidates == b->candidates;
    if (difference && !status)
        buffer_printf(difference, "status %s against %s", status_names[a->status],
                      status_names[b->status]);
    if (difference && !cost)
        buffer_printf(difference, "%scost %s against %s", status ? "" : "; ",
                      isnan(a->cost) ? "none" : number_text(a->cost).text,
                      isnan(b->cost) ? "none" : number_text(b->cost).text);
    if (difference && !count)
        buffer_printf(difference, "%scandidates %lld against %lld", status && cost ? "" : "; ",
                      (long long)a->candidates, (long long)b->candidates);
    return status && cost && count;
}

void instance_record_release(InstanceRecord *record) {
    instance_release(&record->instance);
    free(record->planted);
    record->planted = NULL;
}

double factorial_log10(size_t n) {
    return lgamma((double)n + 1) / M_LN10;
}
