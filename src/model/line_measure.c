#include "model/line_measure.h"

static double aspect_ratio(double x, double depth, double a, double b) {
    (void)x;
    return depth / fabs(b - a);
}

const LineMeasure angle_measure = {MEASURE_ANGLE, tracking_angle, targets_outside_thales, true},
                  ratio_measure = {MEASURE_RATIO, aspect_ratio, NULL, false};

double line_cost(const Objective *objective, const LineProblem *problem, const Pair *pairs) {
    CostAccumulator accumulator = {0};
    for (size_t k = 0; k < problem->n; k++)
        cost_add(&accumulator, objective, pair_value(objective, problem, k, pairs[k]));
    return sum_value(accumulator.sum);
}

bool meets_thales(const Objective *objective, const LineProblem *problem) {
    return objective->geometry != ON_LINE || !objective->measure.on_line->condition ||
           objective->measure.on_line->condition(problem);
}
