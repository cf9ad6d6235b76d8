/* Makes finds fit for a paper: lengths of a narrower range, and numbers of fewer digits. */
#pragma once

#include "base/random.h"
#include "hunt/evaluator.h"

#define KEPT_SHARE 0.99        /* of a gap, at the least */
#define SIMPLIFYING_SHARE 0.25 /* the most of a search's time that is kept back for it */

/* How many it takes at most, when nothing cuts it short. */
static inline double simplifying_evaluations(size_t n) {
    return 10000 * (double)size_min(n, 10);
}

/* Simplifies CANDIDATE_SIMPLEST while it keeps its gap, and the scene of each failure while it
 * fails in the same way. It takes what is left of the budget, and a few evaluations even if that is
 * nothing. */
void simplify_finds(Evaluator *evaluator, Random random);
