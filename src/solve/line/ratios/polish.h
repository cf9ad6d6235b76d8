/* Large-neighbourhood search for the sum of ratios. It keeps two of the three sets (left cameras,
 * right cameras, targets) joined, and reassigns the third by the Hungarian method. Large instances
 * are done in windows, and a pass takes O(n window^2).
 *
 * Unlike the search in the plane, it reassigns targets by a sort, and takes windows of neighbouring
 * ranks. That is how it reaches n = 1,000,000. */
#pragma once

#include "base/random.h"
#include "solve/line/pairs.h"

typedef struct {
    SolveContext *solve;
    Random random;
    size_t window;   /* the most targets in one assignment problem */
    double min_gain; /* of a pass, as a share of the total, for another to follow */
    size_t max_passes;
} Polish;

/* A target's ratio, capped so that sums of them are finite. */
static inline double capped_ratio(const LineProblem *problem, size_t target, Pair pair) {
    return real_min(problem->depth[target] / pair_baseline(problem, pair), 1e150);
}

/* Improves the pairs in place, and offers them. */
void polish_run(Polish *polish, Pair *pairs);
