#include "check/check.h"
#include "api/call.h"
#include "api/objects.h"
#include "check/assignment.h"

#include <string.h>

typedef struct {
    const Problem *problem;
    const foa_options *options;
    const foa_result *result; /* or else `pairs` */
    const int32_t *pairs;
    double *cost, *values;
} Checking;

static bool evaluate(void *context, Error *error) {
    const Checking *checking = context;
    const Problem *problem = checking->problem;
    Objective objective;
    if (!options_objective(checking->options, problem, &objective, error) ||
        !problem_admits(problem, &objective, error)) {
        error->kind = ERROR_INPUT;
        return false;
    }
    Pairing *pairings = memory_array(problem->n, sizeof *pairings);
    for (size_t i = 0; i < 2 * problem->n; i++)
        pairings[i / 2].camera[i % 2] = (uint32_t)checking->pairs[i];
    double cost = 0;
    const bool ok =
        pairings_check(problem->instance, &problem->line_frame, &objective, pairings, &cost, error);
    for (size_t k = 0; ok && checking->values && k < problem->n; k++)
        checking->values[k] = pairings[k].value;
    if (ok)
        *checking->cost = cost;
    memory_free(pairings);
    return ok;
}

foa_code foa_evaluate(const foa_instance *instance, const foa_options *options,
                      const int32_t *pairs, double *cost, double *values, foa_error *error) {
    if (!instance || !options || !pairs || !cost)
        return call_end(error, FOA_INVALID,
                        "the instance, the options, the pairs or the place for the cost is NULL");
    return call_guarded(evaluate, NULL,
                        &(Checking){instance->problem, options, NULL, pairs, cost, values}, error);
}

static bool check_cost(const Checking *checking, Error *error) {
    const double claimed = foa_result_cost(checking->result);
    double cost = 0;
    int32_t *pairs = memory_array(2 * checking->problem->n, sizeof *pairs);
    foa_result_pairs(checking->result, pairs);
    const bool valid = evaluate(
        &(Checking){checking->problem, checking->options, NULL, pairs, &cost, NULL}, error);
    memory_free(pairs);
    return valid && (numbers_agree(claimed, cost, 1e-12) ||
                     fail_runtime(error, "it claims the cost %s, but its assignment costs %s",
                                  number_text(claimed).text, number_text(cost).text));
}

static bool check_result(void *context, Error *error) {
    const Checking *checking = context;
    const foa_result *result = checking->result;
    const Certificate *certificate = &result->solve.certificate;
    if (result->n != checking->problem->n ||
        strcmp(result->objective_name, checking->options->objective->name) != 0)
        return fail_input(error, "the result is one of %s with %zu targets", result->objective_name,
                          result->n);
    const bool infeasible = foa_result_status(result) == FOA_STATUS_INFEASIBLE;
    if (isnan(foa_result_cost(result)) && !infeasible)
        return fail_runtime(error, "the result has no assignment");
    Objective objective;
    if (!options_objective(checking->options, checking->problem, &objective, error) ||
        (infeasible && !problem_admits(checking->problem, &objective, error)) ||
        (!infeasible && !check_cost(checking, error)))
        return false;
    Deadline deadline = options_deadline(checking->options, UNBOUNDED);
    if ((!certificate->kind && !infeasible) ||
        certificate_check(certificate, &objective, checking->problem, &deadline, error))
        return true;
    if (deadline.stopped)
        error_set(error, ERROR_INTERRUPTED, "the check was stopped");
    return false;
}

foa_code foa_check(const foa_instance *instance, const foa_options *options,
                   const foa_result *result, foa_error *error) {
    if (!instance || !options || !result)
        return call_end(error, FOA_INVALID, "the instance, the options or the result is NULL");
    return call_guarded(check_result, NULL,
                        &(Checking){instance->problem, options, .result = result}, error);
}
