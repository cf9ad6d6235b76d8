/* An assignment in the instance's own terms, and the check that every one passes before it is
 * stored or printed. The check starts from the original points and knows nothing of ranks. */
#pragma once

#include "model/problem.h"

/* One for each target, in order. Cameras are indices into the instance. */
typedef struct {
    uint32_t camera[2];
    double value;
} Pairing;

/* Leaves the values unset. */
void pairings_from_pairs(const Objective *objective, const Problem *problem, const Pair *pairs,
                         Pairing *pairings);

/* Checks that every target has two cameras and no camera has two targets. Sets each value, and
 * the cost. */
bool pairings_check(const Instance *instance, const LineFrame *line_frame,
                    const Objective *objective, Pairing *pairings, double *cost, Error *error);
