/* Assignments on a line that a sort gives, in O(n log n). */
#pragma once

#include "model/line_measure.h"
#include "solve/context.h"

/* Lemma 1: the shortest baseline serves the shallowest target. Best for both ratio objectives. */
void match_by_depth(SolveContext *solve, Pair *pairs);

/* Camera i with camera n + i, matched by depth. Its baselines are positive in every scene. */
void shifted_pairs(SolveContext *solve, Pair *pairs);

/* Gives each target, on each side, the rank of its key among the keys of that side. */
void pairs_from_keys(size_t n, double *const key[SIDES], Pair *pairs);
