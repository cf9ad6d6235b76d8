#include "api/call.h"
#include "api/objects.h"

#include <string.h>

typedef struct {
    const Problem *problem;
    const foa_options *options;
    foa_result *result; /* NULL until it has all its arrays */
} Solving;

static void tell_progress(void *context) {
    foa_result *result = context;
    const foa_options *options = result->options;
    options->on_progress(result, options->progress_data);
    if (options->on_stop)
        solve_expired(&result->solve);
}

static bool run(void *context, Error *error) {
    Solving *solving = context;
    const foa_options *options = solving->options;
    Objective objective;
    if (!solver_accepts(options->solver, options->epsilon, options->settings, error) ||
        !options_objective(options, solving->problem, &objective, error))
        return false;
    foa_result *result = memory_array(1, sizeof *result);
    SolveContext *solve = &result->solve;
    result->options = options;
    result->objective = objective;
    strncat(result->objective_name, objective.name, sizeof result->objective_name - 1);
    result->n = solving->problem->n;
    result->pairings = memory_array(result->n, sizeof *result->pairings);
    *solve = context_make(solving->problem, &result->objective);
    solve->epsilon = options->epsilon;
    solve->settings = options->settings;
    solve->threads = options->threads;
    solve->uncounted = options->uncounted;
    solve->on_progress = options->on_progress ? tell_progress : NULL;
    solve->context = result;
    solving->result = result;
    result->started = clock_now();
    solve->deadline = options_deadline(options, result->started + options->seconds);
    solver_run(options->solver, solve, options->max_n);
    return true;
}

/* A solver's answer is whole at every allocation, so it can be kept. */
static void keep_result(void *context) {
    foa_result *result = ((Solving *)context)->result;
    if (!result)
        return;
    const void *kept[] = {result, result->pairings, result->solve.pairs,
                          result->solve.certificate.prices.items,
                          result->solve.certificate.branches.items};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        memory_untrack(kept[i]);
    result->solve.info.status = STATUS_MEMORY;
}

foa_code foa_solve(const foa_instance *instance, const foa_options *options, foa_result **result,
                   foa_error *error) {
    if (result)
        *result = NULL;
    if (!instance || !options || !result)
        return call_end(error, FOA_INVALID,
                        "the instance, the options or the place for the result is NULL");
    Solving solving = {instance->problem, options, NULL};
    const foa_code code = call_guarded(run, keep_result, &solving, error);
    foa_result *made = *result = solving.result;
    if (made) {
        made->seconds = clock_now() - made->started;
        result_pairings(made);
        made->options = NULL;
    }
    return code;
}

Pairing *result_pairings(const foa_result *result) {
    const SolveContext *solve = &result->solve;
    if (isnan(solve->info.cost))
        return NULL;
    if (result->options)
        pairings_from_pairs(solve->objective, solve->problem, solve->pairs, result->pairings);
    return result->pairings;
}

void foa_result_free(foa_result *result) {
    if (!result)
        return;
    context_release(&result->solve);
    memory_free(result->pairings);
    memory_free(result);
}

static const foa_status public_statuses[STATUSES] = {
    [STATUS_OPTIMAL] = FOA_STATUS_OPTIMAL,      [STATUS_OK] = FOA_STATUS_OK,
    [STATUS_TIMEOUT] = FOA_STATUS_TIMEOUT,      [STATUS_MEMORY] = FOA_STATUS_MEMORY,
    [STATUS_FAILED] = FOA_STATUS_FAILED,        [STATUS_NOT_APPLICABLE] = FOA_STATUS_NOT_APPLICABLE,
    [STATUS_INFEASIBLE] = FOA_STATUS_INFEASIBLE};

const char *foa_status_name(foa_status status) {
    for (size_t own = 0; own < STATUSES; own++)
        if (public_statuses[own] == status)
            return status_names[own];
    return status == FOA_STATUS_STOPPED   ? "stopped"
           : status == FOA_STATUS_RUNNING ? "running"
                                          : NULL;
}

foa_status foa_result_status(const foa_result *result) {
    const SolveContext *solve = &result->solve;
    if (result->options)
        return FOA_STATUS_RUNNING;
    return solve->info.status == STATUS_TIMEOUT && solve->deadline.stopped
               ? FOA_STATUS_STOPPED
               : public_statuses[solve->info.status];
}

const char *foa_result_message(const foa_result *result) {
    return result->solve.message;
}

double foa_result_seconds(const foa_result *result) {
    return result->options ? clock_now() - result->started : result->seconds;
}

double foa_result_cost(const foa_result *result) {
    return result->solve.info.cost;
}

double foa_result_bound(const foa_result *result) {
    return result->solve.info.bound;
}

double foa_result_certified_bound(const foa_result *result) {
    return result->solve.certificate.kind ? result->solve.certificate.bound : UNKNOWN;
}

double foa_result_guarantee(const foa_result *result) {
    const foa_status status = foa_result_status(result);
    return status == FOA_STATUS_OPTIMAL || status == FOA_STATUS_OK ? result->solve.info.guarantee
                                                                   : UNKNOWN;
}

void foa_result_pairs(const foa_result *result, int32_t *pairs) {
    const Pairing *pairings = result_pairings(result);
    for (size_t i = 0; i < 2 * result->n; i++)
        pairs[i] = pairings ? (int32_t)pairings[i / 2].camera[i % 2] : -1;
}
