/* An assignment in the instance's own terms. */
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
