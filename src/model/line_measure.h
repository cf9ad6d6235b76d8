/* What the line's objectives measure of a target: its angle, or its depth over its baseline. */
#pragma once

#include "model/line_problem.h"
#include "model/objective.h"

typedef struct LineMeasure {
    /* Of the target at x and that depth, with cameras at the positions a and b. */
    double (*value)(double x, double depth, double a, double b);
    bool by_depth; /* x does not matter, so the shortest baseline serves the shallowest target */
    bool thales;   /* approximations promise something only under the Thales condition */
} LineMeasure;

extern const LineMeasure angle_measure, ratio_measure;

/* The angle at a target between two positions of the line. As atan2(cross, dot) it keeps small
 * angles, which a difference of two arctangents would lose. */
static inline double tracking_angle(double x, double depth, double a, double b) {
    return atan2(depth * fabs(b - a), depth * depth + (a - x) * (b - x));
}

static inline double pair_value(const Objective *objective, const LineProblem *problem,
                                size_t target, Pair pair) {
    return objective->measure.on_line->value(problem->x[target], problem->depth[target],
                                             problem->position[LEFT][pair.rank[LEFT]],
                                             problem->position[RIGHT][pair.rank[RIGHT]]);
}

double line_cost(const Objective *objective, const LineProblem *problem, const Pair *pairs);
