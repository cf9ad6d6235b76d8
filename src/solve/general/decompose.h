/* Solves a sum in parts that share no camera. One tree over all of them would need the product of
 * their trees' sizes. */
#pragma once

#include "solve/context.h"

/* Goes on from an incumbent, and calls `prove` on each part with its share of that. Returns false,
 * and does nothing, if the problem is in one piece. */
bool general_decompose(SolveContext *solve, SolveOptions options,
                       void (*prove)(SolveContext *solve, SolveOptions options));
