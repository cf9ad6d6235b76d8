/* Replays a branching certificate. Callers use certificate_check. */
#pragma once

#include "check/line/line_check.h"

/* The prices must be well formed. */
bool tree_check(const Certificate *certificate, const Objective *objective,
                const LineProblem *problem, Error *error);

/* Appends each sum-ratios demand whose charge exceeds its target's least by at most `room`.
 * Returns false, with the list unfinished, if there are more than `most`. */
bool ratio_columns_within(const LineProblem *problem, double *const price[SIDES], double room,
                          size_t most, Columns *demands);

/* Sets each target's cheapest sum-ratios demand at these prices. O(n^2 log n). */
void ratio_cheapest_columns(const LineProblem *problem, double *const price[SIDES],
                            Column *cheapest);
