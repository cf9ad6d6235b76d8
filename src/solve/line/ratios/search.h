/* Closes the gap that the full relaxation leaves, by searches under a cutoff that rises from the
 * prices' bound. Few triples fit a small room, and the first assignment that fits is nearly the
 * best. Listing them takes O(n^3) a search, and the last search takes most of the time. */
#pragma once

#include "solve/line/ratios/state.h"

/* Goes on until the goal is met or time is up. With a brief goal, it has one turn. */
void ratios_search_tree(RatioState *state);
