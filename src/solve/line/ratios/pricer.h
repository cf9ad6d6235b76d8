/* Prices the n^3 columns of the sum of ratios. A pair of cameras charges a target of depth Z the
 * amount Z / baseline + its two prices, which is a line in Z. So each target's cheapest pair is on
 * the lower envelope of those lines. */
#pragma once

#include "solve/line/column.h"

/* The Lagrangian bound of prices that are constant within classes of cameras, less an allowance
 * for rounding. With c classes a side it takes O((c^2 + n) log n). */
double ratio_dual_bound(const Certificate *prices, const LineProblem *problem);

/* Appends each column whose reduced cost is at most `gap`. Returns false, with the list
 * unfinished, if there are more than `most`. O(n^3). */
bool ratio_columns_within(const LineProblem *problem, double *const price[SIDES], double gap,
                          size_t most, Columns *columns);
