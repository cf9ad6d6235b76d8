/* How the objectives of a geometry are solved. `exact`, `certified` and `local-search` are these.
 */
#pragma once

#include "solve/context.h"

typedef struct {
    /* Offers an assignment quickly. */
    void (*start)(SolveContext *solve);
    /* From there, re-solves every few targets exactly until none improves. */
    void (*improve)(SolveContext *solve, size_t neighbourhood);
    /* The gap that those two keep to, or unknown. NULL if they never promise one. */
    double (*promise)(const SolveContext *solve);
    /* Offers assignments and bounds until they are within the gap, or time is up. */
    void (*prove)(SolveContext *solve, SolveOptions options);
} Method;

const Method *method_for(const SolveContext *solve);

/* Whether `prove` may need a tree search. */
bool method_searches(const Objective *objective, const Problem *problem);
