/* How each objective of the line is solved. A new one needs a row in method.c. */

#pragma once

#include "solve/line/column.h"
#include "solve/method.h"

typedef struct {
    /* Reorders the pairs so that pair k serves target k, as well as possible. If time runs out they
     * are still some order of the same pairs. */
    void (*match)(SolveContext *solve, Pair *pairs);
    /* Offers assignments and bounds until they meet the goal, or time is up. */
    void (*prove)(SolveContext *solve, SolveOptions options);
    bool polynomial; /* `prove` needs no search, and is quick at any n */
} LineMethod;

const LineMethod *line_method_for(const Objective *objective);

extern const Method line_method;

/* Lemma 1: the shortest baseline serves the shallowest target. Best for both ratio objectives. */
void match_by_depth(SolveContext *solve, Pair *pairs);

/* Camera i with camera n + i, matched by depth. Its baselines are positive in every scene. */
void shifted_pairs(SolveContext *solve, Pair *pairs);

/* Gives each target, on each side, the rank of its key among the keys of that side. */
void pairs_from_keys(size_t n, double *const key[SIDES], Pair *pairs);
