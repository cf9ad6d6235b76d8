#include "check/line/planted.h"

#include "check/line/ratio_bound.h"

const Objective *planted_objective(void) {
    Error unused;
    return objective_find("sum-ratios", &unused);
}

double planted_bound(const Problem *problem) {
    return problem->refusal[ON_LINE] ? UNKNOWN
                                     : pooling_optimum(planted_objective(), &problem->line);
}

double planted_optimum(const Problem *problem, const Pair *planted) {
    const double bound = planted_bound(problem),
                 cost = isnan(bound) ? UNKNOWN
                                     : assignment_cost(planted_objective(), problem, planted);
    return numbers_agree(cost, bound, 1e-9) ? cost : UNKNOWN;
}
