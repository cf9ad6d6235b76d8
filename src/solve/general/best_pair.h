/* The best two of some cameras for one target. */
#pragma once

#include "solve/general/triple.h"

/* A move must gain more than rounding could, so that a search ends on ties, and so that of two
 * equal moves it takes the first in any coordinates. */
static inline double clearly_below(const Objective *objective, double cost) {
    return cost * (1 - copysign(1e-11, cost)) - 1e-5 * objective->negligible;
}

typedef struct {
    SolveContext *solve;
    Ray *rays;
    double *keys;
    uint32_t *near, *order;
    uint32_t *place; /* for a table: by camera, its place in the list from 1, or else 0 */
} PairSearch;

/* With room for lists of up to that many cameras. */
PairSearch pair_search_make(SolveContext *solve, Pool *pool, size_t most);

/* If two of the cameras see the target and cost clearly less than `*cost`, it lowers that to the
 * best, and sets `best` to their places in the list, ascending. Of equal pairs it takes the one
 * whose second place is last, and then whose first is first. Where pairs are only counted, it goes
 * by their measure. It takes about count x log(count) steps. For an irregular objective it
 * takes their square, and ends early if time is up. On a table it reads the target's entries. */
void pair_search_run(const PairSearch *search, size_t target, const uint32_t *cameras, size_t count,
                     double *cost, Pair *best);
