/* Branch and bound over a list of columns on a line, which splits a target's range of ranks. It
 * serves the sum of ratios, and the thresholds of the bottlenecks, whose columns cost nothing. */
#pragma once

#include "solve/line/column.h"
#include "solve/search/tree.h"

/* The root starts from `price`. For a sum, the columns are those that these prices leave under the
 * cutoff. */
SearchEnd line_tree_search(TreeSearch *search, const Columns *columns, double *const price[SIDES]);
