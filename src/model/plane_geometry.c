/* In the plane the points serve as they are, so there is nothing to place. */
#include "model/feasibility.h"
#include "model/geometry.h"

#include <stdlib.h>

static bool is_solvable(const Scene *scene, const Objective *objective, Error *error) {
    Pair *pairs = memory_array(scene->n, sizeof *pairs);
    const bool found = find_finite_pairs(objective, scene->instance, pairs, error);
    free(pairs);
    return found;
}

static double value(const Objective *objective, const Scene *scene, size_t target, Pair pair) {
    return triple_value(objective, scene->instance, target, pair);
}

static double cost(const Objective *objective, const Scene *scene, const Pair *pairs) {
    Tally tally = {0};
    for (size_t k = 0; k < scene->n; k++)
        tally_add(&tally, objective, value(objective, scene, k, pairs[k]));
    return sum_value(tally.sum);
}

/* The one that is first in the instance comes first, so that equal assignments look equal. */
static uint32_t camera(const Scene *scene, Pair pair, size_t end) {
    (void)scene;
    return pair.camera[end ^ (pair.camera[0] > pair.camera[1])];
}

static bool measure(const Objective *objective, const Instance *instance, const Bearings *bearings,
                    size_t target, Pairing *pairing, Error *error) {
    (void)bearings;
    pairing->value =
        triple_value(objective, instance, target, pair_of(pairing->camera[0], pairing->camera[1]));
    return isfinite(pairing->value) || fail_runtime(error,
                                                    "target '%.80s' is in line with its cameras, "
                                                    "or on top of one, so its value is not finite",
                                                    points_name(&instance->targets, target));
}

const Geometry plane_geometry = {
    .is_solvable = is_solvable, .value = value, .cost = cost, .camera = camera, .measure = measure};
