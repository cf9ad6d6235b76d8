#include "check/assignment.h"

#include "model/geometry.h"

static bool claim_cameras(const Instance *instance, size_t target, const Pairing *pairing,
                          bool *used, Error *error) {
    for (size_t i = 0; i < 2; i++) {
        const uint32_t camera = pairing->camera[i];
        if (camera >= instance->cameras.count)
            return fail_runtime(error, "target '%.80s' does not have two cameras",
                                points_name(&instance->targets, target));
        if (used[camera])
            return fail_runtime(error, "camera '%.80s' is used twice",
                                points_name(&instance->cameras, camera));
        if (!camera_sees(instance, camera, target))
            return fail_runtime(error, "camera '%.80s' does not see target '%.80s'",
                                points_name(&instance->cameras, camera),
                                points_name(&instance->targets, target));
        used[camera] = true;
    }
    return true;
}

/* Turns the measure of a pair into its value. */
static bool find_value(const Instance *instance, const Objective *objective, size_t target,
                       Pairing *pairing, Error *error) {
    const double measure = pairing->value;
    pairing->value = objective_value(objective, target,
                                     pair_of(pairing->camera[0], pairing->camera[1]), measure);
    return isfinite(pairing->value) ||
           fail_runtime(error,
                        "the cameras of target '%.80s' give it the measure %s, which is above the "
                        "threshold, so it must have no pair",
                        points_name(&instance->targets, target), number_text(measure).text);
}

bool pairings_check(const Instance *instance, const LineFrame *line_frame,
                    const Objective *objective, Pairing *pairings, double *cost, Error *error) {
    bool *used = memory_array(instance->cameras.count, sizeof *used);
    CostAccumulator accumulator = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < instance->targets.count; k++) {
        Pairing *pairing = &pairings[k];
        pairing->value = untracked_value(objective, k);
        ok = (!pairing_is_tracked(pairing) && isfinite(pairing->value)) ||
             (claim_cameras(instance, k, pairing, used, error) &&
              geometries[objective->geometry]->measure(objective, instance, line_frame, k, pairing,
                                                       error) &&
              find_value(instance, objective, k, pairing, error));
        if (ok)
            cost_add(&accumulator, objective, pairing->value);
    }
    memory_free(used);
    *cost = sum_value(accumulator.sum);
    return ok;
}
