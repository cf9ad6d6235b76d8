#include "check/line/planted.h"

#include "check/line/line_check.h"

const Objective *planted_objective(void) {
    Error unused;
    return objective_find("sum-ratios", &unused);
}

double planted_bound(const Scene *scene) {
    return scene->refusal[ON_LINE] ? UNKNOWN : pooling_bound(planted_objective(), &scene->line);
}

double planted_optimum(const Scene *scene, const Pair *planted) {
    const double bound = planted_bound(scene),
                 cost =
                     isnan(bound) ? UNKNOWN : assignment_cost(planted_objective(), scene, planted);
    return numbers_agree(cost, bound, 1e-9) ? cost : UNKNOWN;
}
