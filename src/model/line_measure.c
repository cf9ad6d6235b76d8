#include "model/line_measure.h"

static double aspect_ratio(double x, double depth, double a, double b) {
    (void)x;
    return depth / fabs(b - a);
}

const LineMeasure angle_measure = {.value = tracking_angle, .thales = true},
                  ratio_measure = {.value = aspect_ratio, .by_depth = true};

double line_cost(const Objective *objective, const LineProblem *problem, const Pair *pairs) {
    CostAccumulator tally = {0};
    for (size_t k = 0; k < problem->n; k++)
        cost_add(&tally, objective, pair_value(objective, problem, k, pairs[k]));
    return sum_value(tally.sum);
}
