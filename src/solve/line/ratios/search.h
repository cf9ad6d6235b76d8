/* Closes the gap that the full relaxation of the sum of ratios leaves, by searches under a rising
 * cutoff. Listing the columns takes O(n^3) for each. */
#pragma once

#include "solve/line/ratios/state.h"

/* Goes on until the gap is closed or time is up. With the option `brief`, it has one turn. */
void ratios_search_tree(RatioState *state);
