#include "solve/line/bottleneck/measure.h"

#include "solve/line/pairs.h"
#include "solve/line/pooling.h"

static double cotangent(double threshold) {
    return 1 / tan(threshold);
}

static double inverse(double threshold) {
    return 1 / threshold;
}

static MinDistance distance_for_angle(double factor, double foot, double depth) {
    const double reach = depth * factor;
    return (MinDistance){depth * depth + foot * foot, reach - foot, reach + foot, 1};
}

static MinDistance distance_for_ratio(double factor, double foot, double depth) {
    (void)foot;
    return (MinDistance){depth * factor, 1, 1, 0};
}

/* No target can do better than with the two outermost cameras. That is a tree of one node with
 * prices of 0, in which the worst target has no column. */
static Certificate outermost_pair_bound(const Objective *objective, const LineProblem *problem) {
    const Pair outermost = pair_of(problem->n - 1, problem->n - 1);
    CostAccumulator worst = {0};
    for (size_t k = 0; k < problem->n; k++)
        cost_add(&worst, objective, pair_value(objective, problem, k, outermost));
    Certificate certificate = {
        .kind = CERTIFICATE_TREE,
        .bound = objective_improved(objective, sum_value(worst.sum), 10 * THRESHOLD_SLACK)};
    for (uint32_t side = 0; side < SIDES; side++)
        LIST_PUSH(certificate.prices, (DualValue){.side = side});
    return certificate;
}

const BottleneckMeasure *bottleneck_measure(const Objective *objective) {
    static const BottleneckMeasure measures[LINE_MEASURES] = {
        [MEASURE_ANGLE] = {cotangent, distance_for_angle, outermost_pair_bound, NULL},
        [MEASURE_RATIO] = {inverse, distance_for_ratio, pooling_certificate, match_by_depth}};
    return &measures[objective->measure.on_line->id];
}
