/* What an objective becomes on one table of costs. */
#pragma once

#include "model/instance.h"
#include "model/objective.h"

/* The objective with what follows from the table's entries. Any other is returned as it is, and so
 * is one that has been through this, as for a part of that table. */
Objective table_objective(const Objective *objective, const Instance *instance);

/* Costs of both signs can cancel, and no bound can prove a share of what is left. So a difference
 * between two sums that is this small counts as none. It is 0 if no cost is below 0. */
double table_negligible(const Instance *instance);

/* Counts the targets that have a pair which costs at most the threshold, and those that need none.
 * So if its optimum is below n, no assignment of `objective` keeps to that threshold. */
Objective coverage_objective(const Objective *objective, size_t n, double threshold, Pool *pool);
