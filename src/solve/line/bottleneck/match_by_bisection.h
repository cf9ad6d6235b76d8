/* The matching of fixed pairs to targets whose smallest angle is largest, at large n. It bisects
 * the threshold. At each, phases of depth-first searches for augmenting paths (Pothen and Fan)
 * extend what the last harder threshold left. A tree over the pairs finds one that a target
 * accepts, so a phase takes about O(n log n), and there are a few hundred in all. */
#pragma once

#include "solve/line/pairs.h"

/* As LineMethod's `match`. */
void match_by_bisection(SolveContext *solve, Pair *pairs);
