/* The LP relaxation of the general problem: cover each target once, each camera at most once, and
 * each odd set at most to its capacity.
 *
 * Any item may go uncovered for a penalty. That keeps the master feasible, and it keeps each price
 * within a box about the centre, which is the box-step way to stabilise column generation. */
#pragma once

#include "solve/general/odd_sets.h"

MasterLp general_master_make(SolveContext *solve, const OddSets *sets);

/* No price, and no multiplier of a set, will fall more than `box` scales below the centre. */
void general_master_centre(MasterLp *master, const double *centre, double scale, double box);

/* The prices of all items, after a solve. */
void general_master_prices(const MasterLp *master, double *price);

/* Whether a box of that size held back any price in the last solve. */
bool general_master_is_boxed(const MasterLp *master, double box);

/* The master's basis, for one with the same columns and these new sets. A set with no multiplier
 * has its slack in the basis. */
Basis general_master_carry_basis(const MasterLp *master, const OddSets *sets, const double *price,
                                 Pool *pool);
