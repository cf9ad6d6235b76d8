/* The columns of the set-partitioning problem in the plane. An item is a target or a camera: target
 * k is item k, and camera c is item n + c. A column is a triple of items in ascending order, and an
 * assignment is n triples that share no item. A triple costs its value less an allowance for
 * rounding, or 0 if a threshold is being tried.
 *
 * Every item has a price, which is its dual value with the sign changed. A target's is minus the
 * least that its triples cost with their cameras' prices, so that no reduced cost is below 0. Any
 * prices of the cameras then give a Lagrangian bound. */
#pragma once

#include "model/triple_geometry.h"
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
    return camera_count(solve) > 2 * solve->problem->n;
}

static inline double solve_value(const SolveContext *solve, size_t target, Pair pair) {
    return triple_value(solve->objective, solve->problem->instance, target, pair);
}

static inline Triple triple_make(size_t n, size_t target, size_t a, size_t b, double cost) {
    return (Triple){
        {(uint32_t)target, (uint32_t)(n + size_min(a, b)), (uint32_t)(n + size_max(a, b))}, cost};
}

static inline Pair triple_pair(size_t n, const Triple *triple) {
    return pair_of(triple->item[1] - n, triple->item[2] - n);
}

static inline bool triple_holds(const Triple *triple, uint32_t item) {
    return triple->item[0] == item || triple->item[1] == item || triple->item[2] == item;
}

/* Minus the sum of all prices, less an allowance. Infinite if a target has no triple. */
double prices_bound(const SolveContext *solve, const double *price);
/* Appends the cameras' prices that differ from those `before`, which may be NULL for all 0. */
void prices_record(const SolveContext *solve, const double *price, const double *before,
                   size_t node, Certificate *certificate);
