/* What the solvers of a bottleneck do differently for angles and for ratios. */
#pragma once

#include "solve/context.h"
#include "solve/line/bottleneck/min_distance.h"

typedef struct {
    /* The cotangent of a threshold on angles, or the inverse of one on ratios. */
    double (*factor)(double threshold);
    /* `foot` is the target's distance from M towards the side in question, and may be negative. */
    MinDistance (*min_distance)(double factor, double foot, double depth);
    /* A bound that takes O(n). The caller releases it. */
    Certificate (*first_bound)(const Objective *objective, const LineProblem *problem);
    /* Gives the pairs to the targets in the best order, where a sort does that. May be NULL. */
    void (*rematch)(SolveContext *solve, Pair *pairs);
} BottleneckMeasure;

const BottleneckMeasure *bottleneck_measure(const Objective *objective);
