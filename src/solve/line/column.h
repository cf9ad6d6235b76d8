/* A column on a line says that a target takes two cameras of at least these ranks, and at what
 * cost. Since a longer baseline never hurts, any assignment meets one column of each target from a
 * complete list, at no more than its own cost. */
#pragma once

#include "model/certificate.h"
#include "model/line_measure.h"

typedef struct {
    uint32_t target;
    Pair pair;
    double cost;
} Column;

typedef LIST(Column) Columns;

/* Appends, for a bottleneck objective, each target's least pairs whose value meets the threshold,
 * at no cost. Returns the best value that does not meet the threshold, or unknown. O(n^2). */
double columns_for_threshold(const Objective *objective, const LineProblem *problem,
                             double threshold, Columns *columns);

/* Sets each target's least charge over its columns, and returns the Lagrangian bound: the sum of
 * those less the sum of all prices, less an allowance for rounding. Prices must not fall with rank.
 * The bound is infinite if a target has no column. */
double columns_bound(const Columns *columns, size_t n, double *const price[SIDES], double *least);

/* Its cost with its cameras' prices. */
static inline double column_charge(const Column *column, double *const price[SIDES]) {
    return column->cost + price[LEFT][column->pair.rank[LEFT]] +
           price[RIGHT][column->pair.rank[RIGHT]];
}

/* Appends the prices of a node, given for each rank. A run of equal prices becomes one row. */
void certificate_add_prices(Certificate *certificate, size_t node, size_t n,
                            double *const price[SIDES]);
