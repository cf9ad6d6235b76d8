/* The general problem, of which every objective is a case. A triple is a target with two cameras,
 * or with none. Its cost is its value times the objective's sense, so it is always minimised, and
 * it is infinite if the triple is not allowed. */
#pragma once

#include "model/problem.h"
#include "model/triple_geometry.h"

/* Whether a pair's cost is its measure in the plane. That is the inner loop of most solves, so the
 * two functions below go straight to it, and leave the rest to their twins. */
static inline bool cost_is_plain(const Objective *objective) {
    return objective->geometry == IN_PLANE && !objective->maximise && !objective->previous &&
           !objective->halves;
}

double any_rays_cost(const Objective *objective, const Problem *problem, const Ray *a,
                     const Ray *b);
double any_triple_cost(const Objective *objective, const Problem *problem, size_t target,
                       Pair pair);

/* For two rays from one target, to cameras that see it. */
static inline double rays_cost(const Objective *objective, const Problem *problem, const Ray *a,
                               const Ray *b) {
    return cost_is_plain(objective) ? rays_measure(objective, a, b)
                                    : any_rays_cost(objective, problem, a, b);
}

/* For any two cameras, or NO_PAIR. */
static inline double triple_cost(const Objective *objective, const Problem *problem, size_t target,
                                 Pair pair) {
    return cost_is_plain(objective) && !pair_is_none(pair) &&
                   !sight_is_limited(&problem->instance->sight)
               ? triple_measure(objective, problem->instance, target, pair)
               : any_triple_cost(objective, problem, target, pair);
}

static inline double untracked_cost(const Objective *objective, size_t target) {
    return objective_sense(objective) * untracked_value(objective, target);
}

/* Whether an assignment may leave a camera without a target. */
static inline bool cameras_may_idle(const Objective *objective, const Problem *problem) {
    return objective->optional || problem->instance->cameras.count > 2 * problem->n;
}

/* No more than the true cost, whatever the rounding. Bounds are worked out from this. */
static inline double cost_lowered(double cost) {
    return cost * (cost < 0 ? 1 + VALUE_ERROR : 1 - VALUE_ERROR);
}
