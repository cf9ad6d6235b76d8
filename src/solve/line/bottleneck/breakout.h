/* The breakout method of Morris, a local search with weights on broken constraints. It looks for
 * one column of each target such that all can be met together.
 *
 * By Hall's theorem they can if, on each side and for each rank, no more targets need that rank or
 * a higher one than there are such cameras. Each target in turn takes the column that strains those
 * constraints least, and the weight of one that stays broken grows. When the columns cannot be met,
 * the mean weights tend to dual values that prove it. A sweep takes O(n^2). */
#pragma once

#include "base/random.h"
#include "solve/line/column.h"
#include "solve/line/pairs.h"

/* The columns must be grouped by target. Returns whether it found an assignment that meets them,
 * which it offers. If not, `price` is its best try at a refutation. */
bool breakout_search(SolveContext *solve, const Columns *columns, size_t sweeps, Random *random,
                     double *const price[SIDES]);
