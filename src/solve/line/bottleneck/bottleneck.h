/* The objectives that look at the worst target only. */
#pragma once

#include "solve/line/pairs.h"

/* The bottleneck assignment of fixed pairs, with no stored matrix. */
void bottleneck_match(SolveContext *solve, Pair *pairs);
/* Its way for small scenes. */
void match_by_widest_paths(SolveContext *solve, Pair *pairs);

/* Searches on the threshold: can every target do at least this well? */
void bottleneck_prove(SolveContext *solve, SolveOptions options);
