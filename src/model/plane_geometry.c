/* In the plane and in a table the points serve as they are, so there is nothing to place. */
#include "model/geometry.h"
#include "model/triple_cost.h"

static double value(const Objective *objective, const Problem *problem, size_t target, Pair pair) {
    return objective_sense(objective) * triple_cost(objective, problem, target, pair);
}

static double cost(const Objective *objective, const Problem *problem, const Pair *pairs) {
    CostAccumulator accumulator = {0};
    for (size_t k = 0; k < problem->n; k++)
        cost_add(&accumulator, objective, value(objective, problem, k, pairs[k]));
    return sum_value(accumulator.sum);
}

/* The one that is first in the instance comes first, so that equal assignments look equal. */
static uint32_t camera(const Problem *problem, Pair pair, size_t end) {
    (void)problem;
    return pair.camera[end ^ (pair.camera[0] > pair.camera[1])];
}

static bool measure(const Objective *objective, const Instance *instance,
                    const LineFrame *line_frame, size_t target, Pairing *pairing, Error *error) {
    (void)line_frame;
    const Pair pair = pair_of(pairing->camera[0], pairing->camera[1]);
    if (is_within_a_half(objective, instance, pair))
        return fail_runtime(error, "the cameras of target '%.80s' are from one half of the list",
                            points_name(&instance->targets, target));
    pairing->value = triple_measure(objective, instance, target, pair);
    if (isinf(pairing->value) && instance_is_table(instance))
        return fail_runtime(
            error, "the table does not allow target '%.60s' the cameras '%.60s' and '%.60s'",
            points_name(&instance->targets, target),
            points_name(&instance->cameras, pair.camera[0]),
            points_name(&instance->cameras, pair.camera[1]));
    return isfinite(pairing->value) || fail_runtime(error,
                                                    "target '%.80s' is in line with its cameras, "
                                                    "or on top of one, so its value is not finite",
                                                    points_name(&instance->targets, target));
}

const Geometry plane_geometry = {
    .value = value, .cost = cost, .camera = camera, .measure = measure};
