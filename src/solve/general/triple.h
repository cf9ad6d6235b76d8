/* The columns of the general problem. An item is a target or a camera: target k is item k, and
 * camera c is item n + c. A column is a triple of items in ascending order, or a target alone, and
 * an assignment is n columns that share no item. A column has its triple_cost less an allowance for
 * rounding, or 0 if a threshold is being tried.
 *
 * Every item has a price, which is its dual value with the sign changed. A target's is minus the
 * least that its columns cost with their other prices, so that no reduced cost is below 0. Any
 * prices of the cameras then give a Lagrangian bound. */
#pragma once

#include "model/triple_cost.h"
#include "solve/search/master.h"

/* The most that a tree search starts from, which take 100 MB. */
enum { MAX_TRIPLES = 4000000 };

static inline size_t camera_count(const SolveContext *solve) {
    return solve->problem->instance->cameras.count;
}

static inline size_t item_count(const SolveContext *solve) {
    return solve->problem->n + camera_count(solve);
}

static inline bool has_spare_cameras(const SolveContext *solve) {
    return cameras_may_idle(solve->objective, solve->problem);
}

static inline bool solves_network(const SolveContext *solve) {
    return problem_is_network(solve->problem, solve->objective);
}

static inline double solve_cost(const SolveContext *solve, size_t target, Pair pair) {
    return triple_cost(solve->objective, solve->problem, target, pair);
}

/* The cost of some targets with one more. It starts from no_targets_cost. */
static inline double costs_joined(const Objective *objective, double cost, double more) {
    return objective->bottleneck ? real_max(cost, more) : cost + more;
}

static inline double no_targets_cost(const Objective *objective) {
    return objective->bottleneck ? -UNBOUNDED : 0;
}

/* How bad a cost is beside a bottleneck's threshold: at most 1 if it meets that. */
static inline double threshold_share(const Objective *objective, double cost, double threshold) {
    return !objective->maximise ? cost / threshold : cost < 0 ? threshold / -cost : UNBOUNDED;
}

static inline Triple triple_make(size_t n, size_t target, Pair pair, double cost) {
    const size_t a = pair.camera[0], b = pair.camera[1];
    if (pair_is_none(pair))
        return (Triple){{(uint32_t)target, NO_ITEM, NO_ITEM}, .cost = cost};
    return (Triple){
        {(uint32_t)target, (uint32_t)(n + size_min(a, b)), (uint32_t)(n + size_max(a, b))},
        .cost = cost};
}

static inline Pair triple_pair(size_t n, const Triple *triple) {
    return triple_size(triple) == 1 ? NO_PAIR : pair_of(triple->item[1] - n, triple->item[2] - n);
}

static inline bool triple_holds(const Triple *triple, uint32_t item) {
    return triple->item[0] == item || triple->item[1] == item || triple->item[2] == item;
}
