/* A column says that a target takes two cameras of at least these ranks, and at what cost. Since
 * a longer baseline never hurts, any assignment meets one column of each target from a complete
 * list, at no more than its own cost. Searches and their certificates work on such lists. */
#pragma once

#include "model/certificate.h"
#include "model/line_measure.h"

typedef struct {
    uint32_t target;
    Pair pair;
    double cost;
} Column;

typedef struct {
    Column *items;
    size_t count, capacity;
} Columns;

/* Appends, for a bottleneck objective, each target's least pairs whose value meets the threshold,
 * at no cost. Unless `nearest_miss` is NULL, sets it to the best value that does not meet the
 * threshold, or to unknown. O(n^2). */
void columns_for_threshold(const Objective *objective, const LineProblem *problem, double threshold,
                           Columns *columns, double *nearest_miss);

/* Sets each target's least cost plus prices over its columns, and returns the lower bound
 * (sum of those) - (sum of all prices), less an allowance for rounding. For columns, prices must
 * not fall with rank. The bound is infinite if a target has no column. */
double columns_bound(const Columns *columns, size_t n, double *const price[SIDES], double *least);

static inline double column_charge(const Column *column, double *const price[SIDES]) {
    return column->cost + price[LEFT][column->pair.rank[LEFT]] +
           price[RIGHT][column->pair.rank[RIGHT]];
}

/* Appends the prices of a node, given for each rank. A run of equal prices becomes one row. */
void certificate_add_prices(Certificate *certificate, size_t node, size_t n,
                            double *const price[SIDES]);
