/* An assignment in the instance's own terms. */
#pragma once

#include "model/problem.h"

/* One for each target, in order. Cameras are indices into the instance, or both are
 * NO_CAMERA. */
typedef struct {
    uint32_t camera[2];
    double value;
} Pairing;

static inline bool pairing_is_tracked(const Pairing *pairing) {
    return !pair_is_none(pair_of(pairing->camera[0], pairing->camera[1]));
}

/* Whether they have the same two cameras, in either order. */
static inline bool pairings_share_cameras(const Pairing *a, const Pairing *b) {
    return (a->camera[0] == b->camera[0] && a->camera[1] == b->camera[1]) ||
           (a->camera[0] == b->camera[1] && a->camera[1] == b->camera[0]);
}

size_t count_tracked(const Pairing *pairings, size_t n);

/* Leaves the values unset. */
void pairings_from_pairs(const Objective *objective, const Problem *problem, const Pair *pairs,
                         Pairing *pairings);
