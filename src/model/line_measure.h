/* What the line's objectives measure of a target: its angle, or its depth over its baseline. */
#pragma once

#include "model/line_problem.h"
#include "model/objective.h"

/* The solvers keep tables of what they do for each measure, by this index. */
typedef enum { MEASURE_ANGLE, MEASURE_RATIO, LINE_MEASURES } LineMeasureId;

typedef struct LineMeasure {
    LineMeasureId id;
    /* Of the target at x and that depth, with cameras at the positions a and b. */
    double (*value)(double x, double depth, double a, double b);
    /* The condition under which the approximations promise anything, or NULL if they always do. */
    bool (*condition)(const LineProblem *problem);
    bool depends_on_x;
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

/* The same from the original points, which it projects on the line. */
static inline double points_measure(const Objective *objective, const Line *line,
                                    const Point *target, const Point *a, const Point *b) {
    return objective->measure.on_line->value(line_position(line, target),
                                             fabs(line_offset(line, target)),
                                             line_position(line, a), line_position(line, b));
}

double line_cost(const Objective *objective, const LineProblem *problem, const Pair *pairs);

/* Whether the problem meets the Thales condition, or the objective has no need of it. */
bool meets_thales(const Objective *objective, const LineProblem *problem);
