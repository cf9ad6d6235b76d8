/* The options that go by target: the value of going untracked, and the last frame's pairs. */
#include "api/call.h"
#include "api/objects.h"
#include "model/table_objective.h"

#define LARGEST_VALUE 1e100

typedef struct {
    foa_options *options;
    const double *values;
    const int32_t *pairs;
    size_t count;
    double switch_cost;
} Given;

static bool set_untracked(void *context, Error *error) {
    const Given *given = context;
    foa_options *options = given->options;
    if (given->values && !objective_takes(options->objective, SETTING_UNTRACKED, error))
        return false;
    for (size_t k = 0; given->values && k < given->count; k++)
        if (!(given->values[k] >= 0 &&
              (given->values[k] <= LARGEST_VALUE || isinf(given->values[k]))))
            return fail_input(
                error, "untracked must be from 0 to 1e100, or infinite, and for t%zu it is %g",
                k + 1, given->values[k]);
    double *copy = given->values ? memory_copy(given->values, given->count, sizeof *copy) : NULL;
    memory_free(options->untracked);
    options->untracked = copy;
    options->untracked_count = given->count;
    return true;
}

static bool check_previous(const Given *given, Error *error) {
    if (!(given->switch_cost >= 0 && given->switch_cost <= LARGEST_VALUE))
        return fail_input(error, "the cost of switching must be from 0 to 1e100, not %g",
                          given->switch_cost);
    if (given->switch_cost > 0 && given->options->objective->bottleneck)
        return fail_input(error, "a cost for switching goes with a sum, and %s is a bottleneck",
                          given->options->objective->name);
    for (size_t i = 0; i < 2 * given->count; i++)
        if (given->pairs[i] < -1)
            return fail_input(error, "a previous camera of t%zu is %d, and must be an index or -1",
                              i / 2 + 1, given->pairs[i]);
    return true;
}

static bool set_previous(void *context, Error *error) {
    const Given *given = context;
    foa_options *options = given->options;
    if (given->pairs && !check_previous(given, error))
        return false;
    Pair *copy = given->pairs ? memory_copy(given->pairs, given->count, sizeof *copy) : NULL;
    memory_free(options->previous);
    options->previous = copy;
    options->previous_count = given->count;
    options->switch_cost = copy ? given->switch_cost : 0;
    return true;
}

static foa_code set_given(bool (*set)(void *, Error *), Given given, foa_error *error) {
    if (!given.options)
        return call_end(error, FOA_INVALID, "the options are NULL");
    if (given.count > MAX_TARGETS)
        return call_end(error, FOA_INVALID, "there are %zu targets, and the limit is %d",
                        given.count, MAX_TARGETS);
    return call_guarded(set, NULL, &given, error);
}

foa_code foa_options_set_untracked(foa_options *options, const double *values, size_t count,
                                   foa_error *error) {
    return set_given(set_untracked, (Given){options, values, .count = count}, error);
}

foa_code foa_options_set_previous(foa_options *options, const int32_t *pairs, size_t count,
                                  double switch_cost, foa_error *error) {
    return set_given(set_previous, (Given){options, NULL, pairs, count, switch_cost}, error);
}

static bool check_cameras(const Pair *previous, const Problem *problem, Error *error) {
    const size_t m = problem->instance->cameras.count;
    bool *used = memory_array(m, sizeof *used), ok = true;
    for (size_t i = 0; ok && i < 2 * problem->n; i++) {
        const size_t camera = previous[i / 2].camera[i % 2];
        if (camera == NO_CAMERA)
            continue;
        ok = (camera < m ||
              fail_input(error,
                         "a previous camera of t%zu has the index %zu, but there are %zu cameras",
                         i / 2 + 1, camera, m)) &&
             (!used[camera] || fail_input(error, "the previous pairs use c%zu twice", camera + 1));
        if (ok)
            used[camera] = true;
    }
    memory_free(used);
    return ok;
}

bool options_objective(const foa_options *options, const Problem *problem, Objective *objective,
                       Error *error) {
    *objective = *options->objective;
    objective->optional = objective->optional || options->untracked;
    objective->untracked_each = options->untracked;
    objective->previous = options->previous;
    objective->switch_cost = options->switch_cost;
    /* The cost of switching can cancel a maximised sum, and nothing is a share of 0. */
    if (objective->maximise && objective->switch_cost > 0)
        objective->negligible = 1e-9 * real_min(1, objective->switch_cost);
    if (options->untracked && options->untracked_count != problem->n)
        return fail_input(error, "there are %zu values of untracked, and %zu targets",
                          options->untracked_count, problem->n);
    if (options->previous && options->previous_count != problem->n)
        return fail_input(error, "there are %zu previous pairs, and %zu targets",
                          options->previous_count, problem->n);
    *objective = table_objective(objective, problem->instance);
    return !options->previous || check_cameras(options->previous, problem, error);
}
