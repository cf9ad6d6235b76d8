/* Closes the gap that the full relaxation of the sum of ratios leaves, by searches under a rising
 * cutoff. Listing the columns takes O(n^3) for each. */
#pragma once

#include "solve/line/ratios/state.h"
#include "solve/search/cover/exact_cover.h"

/* Goes on until the gap is closed or time is up. With the option `brief`, it has one turn. */
void ratios_search_tree(RatioState *state);

/* Not for a large scene, nor where cameras share a position: only the first of those has columns.
 */
bool ratios_can_cover(const LineProblem *problem);

/* The search for exact covers, on all columns that the prices, by side and rank, leave under its
 * cutoff. */
SearchEnd ratios_search_covers(TreeSearch *tree, const Columns *columns, double *const price[SIDES],
                               CoverOptions options);
