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
        used[camera] = true;
    }
    return true;
}

bool pairings_check(const Instance *instance, const LineFrame *line_frame,
                    const Objective *objective, Pairing *pairings, double *cost, Error *error) {
    bool *used = memory_array(instance->cameras.count, sizeof *used);
    CostAccumulator accumulator = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < instance->targets.count; k++) {
        ok = claim_cameras(instance, k, &pairings[k], used, error) &&
             geometries[objective->geometry]->measure(objective, instance, line_frame, k,
                                                      &pairings[k], error);
        if (ok)
            cost_add(&accumulator, objective, pairings[k].value);
    }

    memory_free(used);
    *cost = sum_value(accumulator.sum);
    return ok;
}
