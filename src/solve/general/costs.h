/* The cost of a column as the heuristics see it. For the three measures that divide by the sine, it
 * is a short formula that may be off in its last digits. No bound or stored cost comes of it. */
#pragma once

#include "solve/general/triple.h"

/* Below this sine, the short formula leaves a pair to the model, which knows what is in line. */
#define SMALL_SINE 1e-3

typedef enum { FORM_OTHER, FORM_INVERSE_SINE, FORM_UNCERTAINTY, FORM_ERROR } MeasureForm;

typedef struct {
    SolveContext *solve;
    const Point *cameras, *targets;
    MeasureForm form;
    double noise;
    /* Unknown for a sum. Else a pair costs 0 if its cost is at most this, and is barred if not.
     * Going without a pair then costs 1, so the problem is to serve as many targets as can be. */
    double limit;
} Costs;

/* A target's pair, and what that costs. */
typedef struct {
    Pair pair;
    double cost;
} PairColumn;

static inline Costs costs_make(SolveContext *solve) {
    const Objective *objective = solve->objective;
    const Instance *instance = solve->problem->instance;
    const bool plain = cost_is_plain(objective);
    return (Costs){solve,
                   instance->cameras.items,
                   instance->targets.items,
                   !plain                                          ? FORM_OTHER
                   : objective->measure.in_plane == inverse_sine   ? FORM_INVERSE_SINE
                   : objective->measure.in_plane == uncertainty    ? FORM_UNCERTAINTY
                   : objective->measure.in_plane == position_error ? FORM_ERROR
                                                                   : FORM_OTHER,
                   objective->noise,
                   UNKNOWN};
}

static inline bool costs_have_limit(const Costs *costs) {
    return !isnan(costs->limit);
}

/* Whether a camera may be left without a target, so that no price may be below 0. */
static inline bool costs_allow_idle(const Costs *costs) {
    return costs_have_limit(costs) || has_spare_cameras(costs->solve);
}

static inline double costs_alone(const Costs *costs, size_t target) {
    return costs_have_limit(costs) ? 1 : untracked_cost(costs->solve->objective, target);
}

static inline double costs_limited(const Costs *costs, double cost) {
    return !costs_have_limit(costs) ? cost : cost <= costs->limit ? 0 : UNBOUNDED;
}

/* The measure at a right angle, for these two distances. */
static inline double form_numerator(MeasureForm form, double noise, double a, double b) {
    return form == FORM_INVERSE_SINE  ? 1
           : form == FORM_UNCERTAINTY ? a * b
                                      : noise * sqrt(a * a + b * b);
}

/* For two cameras that see the target. */
static inline double costs_of(const Costs *costs, size_t target, uint32_t a, uint32_t b) {
    if (costs->form != FORM_OTHER) {
        const Point *from = &costs->targets[target];
        const double ax = costs->cameras[a].x - from->x, ay = costs->cameras[a].y - from->y,
                     bx = costs->cameras[b].x - from->x, by = costs->cameras[b].y - from->y,
                     first = ax * ax + ay * ay, second = bx * bx + by * by, both = first * second,
                     cross = fabs(ax * by - ay * bx);
        if (cross * cross > SMALL_SINE * SMALL_SINE * both && real_min(first, second) > 1e-100)
            return costs_limited(costs, (costs->form == FORM_UNCERTAINTY ? both
                                         : costs->form == FORM_ERROR
                                             ? costs->noise * sqrt(both) * sqrt(first + second)
                                             : sqrt(both)) /
                                            cross);
    }
    return costs_limited(costs, solve_cost(costs->solve, target, pair_of(a, b)));
}

static inline double pair_charge(const PairColumn *column, const double *price) {
    return column->cost + price[column->pair.camera[0]] + price[column->pair.camera[1]];
}
