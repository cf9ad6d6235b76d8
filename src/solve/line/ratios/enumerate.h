/* The sum of ratios of a small scene, by trying every pairing. */
#pragma once

#include "solve/line/pairs.h"

/* Up to the first, this is faster than polishing an assignment, which meets the pooling bound of
 * some scenes. Up to the second, it is at least ten times as fast as the linear program. */
enum { ALWAYS_PAIRED = 5, LARGEST_PAIRED = 6 };

/* Offers the optimum, and the bound that it is. */
void enumerate_pairings(SolveContext *solve);
