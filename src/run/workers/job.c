#include "run/workers/job.h"

#include "base/clock.h"
#include "check/assignment.h"

#include <stdlib.h>
#include <string.h>

void job_encode(const Job *job, uint64_t number, bool with_instance, Buffer *out) {
    const RunDefinition *definition = job->definition;
    const Points *points[2] = {&job->shared_instance->instance->cameras,
                               &job->shared_instance->instance->targets};
    JobHeader header = {.number = number,
                        .solver = (size_t)(definition->solver - solvers),
                        .epsilon = definition->epsilon,
                        .max_n = definition->max_n,
                        .threads = job->threads,
                        .limits = job->limits,
                        .trial = job->trial,
                        .persistent = definition->persistent,
                        .anytime = definition->anytime};
    const Sight *sight = &job->shared_instance->instance->sight;
    header.limited_sight = with_instance && sight_is_limited(sight);
    const CostTable *table = &job->shared_instance->instance->table;
    header.table = with_instance && table->first;
    strncat(header.objective, definition->objective->name, sizeof header.objective - 1);
    for (size_t k = 0; k < MAX_SETTINGS; k++) {
        header.settings[k] = definition->settings[k];
        header.settings[k].text = NULL;
    }
    for (size_t i = 0; with_instance && i < 2; i++) {
        header.points[i] = points[i]->count;
        header.name_bytes[i] = points[i]->names.length;
    }
    Buffer command = {0};
    if (definition->command) {
        const char *parameters = definition->parameters ? definition->parameters : "{}";
        buffer_append(&command, definition->folder, strlen(definition->folder) + 1);
        buffer_append(&command, parameters, strlen(parameters) + 1);
    }
    for (size_t i = 0; definition->command && definition->command[i]; i++)
        buffer_append(&command, definition->command[i], strlen(definition->command[i]) + 1);
    header.command_bytes = command.length;
    buffer_append(out, &header, sizeof header);
    for (size_t i = 0; with_instance && i < 2; i++) {
        buffer_append(out, points[i]->items, points[i]->count * sizeof(Point));
        buffer_append(out, points[i]->names.data, points[i]->names.length);
    }
    if (header.limited_sight) {
        buffer_append(out, sight->first, (points[1]->count + 1) * sizeof *sight->first);
        buffer_append(out, sight->cameras, sight->first[points[1]->count] * sizeof *sight->cameras);
    }
    if (header.table) {
        buffer_append(out, table->first, (points[1]->count + 1) * sizeof *table->first);
        buffer_append(out, table->entries, table->first[points[1]->count] * sizeof *table->entries);
    }
    buffer_append(out, command.data, command.length);
    buffer_release(&command);
}

static void *take(const char **bytes, size_t count, size_t size) {
    void *items = count ? memory_copy(*bytes, count, size) : NULL;
    *bytes += count * size;
    return items;
}

static char *take_text(const char **bytes, size_t length) {
    char *text = length ? memcpy(memory_array(length + 1, 1), *bytes, length) : NULL;
    *bytes += length;
    return text;
}

void job_decode(Job *job, const AnswerHeader *header, const char *bytes) {
    Outcome *outcome = &job->outcome;
    outcome_release(outcome);
    *outcome =
        (Outcome){.info = header->info,
                  .certificate = {.kind = header->certificate, .bound = header->certified_bound},
                  .wall_seconds = header->wall_seconds,
                  .cpu_seconds = header->cpu_seconds,
                  .peak_bytes = header->peak_bytes};
    bytes += sizeof *header;
    outcome->message = take_text(&bytes, header->message_bytes);
    outcome->reported = take_text(&bytes, header->reported_bytes);
    outcome->pairings = take(&bytes, header->pairings, sizeof(Pairing));
    Certificate *certificate = &outcome->certificate;
    certificate->prices.items =
        take(&bytes, certificate->prices.count = header->prices, sizeof(DualValue));
    certificate->branches.items =
        take(&bytes, certificate->branches.count = header->branches, sizeof(Branch));
    outcome->trace.count = outcome->trace.capacity = header->improvements;
    outcome->trace.items = take(&bytes, header->improvements, sizeof(Improvement));
}

static bool check_claims(Job *job, Error *error) {
    Outcome *outcome = &job->outcome;
    SolveInfo *info = &outcome->info;
    const Objective *objective = job->definition->objective;
    const double claimed = info->cost;
    if (!outcome->pairings)
        return (info->status != STATUS_OK && info->status != STATUS_OPTIMAL) ||
               fail_runtime(error, "it gave no assignment");
    if (!pairings_check(job->shared_instance->instance, &job->shared_instance->line_frame,
                        objective, outcome->pairings, &info->cost, error))
        return false;
    if (!isnan(claimed) && !numbers_agree(claimed, info->cost, 1e-12))
        return fail_runtime(error, "it claimed the cost %s, but its assignment costs %s",
                            number_text(claimed).text, number_text(info->cost).text);
    return isnan(info->bound) || !objective_better(objective, info->cost, info->bound) ||
           fail_runtime(error, "its assignment, of cost %s, beats its bound %s",
                        number_text(info->cost).text, number_text(info->bound).text);
}

/* What a built-in solver promises and counts holds only once it has come to its own end. */
static void accept_at_limit(Job *job) {
    Outcome *outcome = &job->outcome;
    outcome->info.status = STATUS_OK;
    if (job->definition->command)
        return;
    outcome->info.guarantee = UNKNOWN;
    outcome->info.candidates = -1;
    free(outcome->message);
    outcome->message = NULL;
}

static void name_limit(Job *job) {
    Outcome *outcome = &job->outcome;
    const Status status = outcome->info.status;
    const bool killed = outcome->message && strcmp(outcome->message, killed_for_memory) == 0;
    Buffer text = {0};
    if (status == STATUS_TIMEOUT)
        buffer_printf(&text, "reached the time limit of %s",
                      duration_text(job->limits.seconds).text);
    else if (!killed && job->limits.bytes >= 0)
        buffer_printf(&text, "reached the memory limit of %.0f MB",
                      (double)job->limits.bytes / 0x1p20);
    else
        buffer_add(&text, killed ? killed_for_memory : "ran out of memory");
    if (outcome->pairings)
        buffer_add(&text, "; the best assignment so far is kept");
    if (job->definition->command && outcome->message && !killed)
        buffer_printf(&text, "; %s", outcome->message);
    outcome_conclude(outcome, status, "%s", text.data);
    buffer_release(&text);
}

void job_settle(Job *job) {
    Outcome *outcome = &job->outcome;
    Error error;
    if (!check_claims(job, &error)) {
        free(outcome->pairings);
        outcome->pairings = NULL;
        certificate_release(&outcome->certificate);
        outcome->info.cost = outcome->info.bound = UNKNOWN;
        outcome_conclude(outcome, STATUS_FAILED, "the solver's answer failed its check: %s",
                         error.text);
    }
    trace_finish(&outcome->trace, job->definition->objective,
                 (Improvement){outcome->wall_seconds, outcome->info.cost, outcome->info.bound});
    if (outcome->info.status == STATUS_TIMEOUT && job->definition->anytime && outcome->pairings)
        accept_at_limit(job);
    else if (outcome->info.status == STATUS_TIMEOUT || outcome->info.status == STATUS_MEMORY)
        name_limit(job);
    else if (outcome->info.status == STATUS_FAILED)
        outcome->info.guarantee = UNKNOWN;
    outcome->finished_at = clock_epoch();
}
