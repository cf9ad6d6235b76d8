/* What an objective becomes on one table of costs. */
#pragma once

#include "model/instance.h"
#include "model/objective.h"

/* The objective with what follows from the table's entries. Any other is returned as it is, and so
 * is one that has been through this, as for a part of that table. */
Objective table_objective(const Objective *objective, const Instance *instance);

/* Counts the targets that have a pair which costs at most the threshold, and those that need none.
 * So if its optimum is below n, no assignment of `objective` keeps to that threshold. */
Objective coverage_objective(const Objective *objective, size_t n, double threshold, Pool *pool);
