/* The greedy method for the general problem: take the best triple that is left, again and again. */
#pragma once

#include "solve/context.h"

/* Makes an assignment of pairs that share no camera. It drops those that will not do or are no
 * better than none, and serves the other targets from the idle cameras. Targets that must have a
 * pair go first, and a dead end among them is repaired by exchanges. When time is up it skips to
 * that repair. Returns false only if that fails. The pairs are cameras, whatever the geometry. */
bool greedy_complete(SolveContext *solve, Pair *pairs);
