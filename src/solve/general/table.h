/* The general method on a table of costs. There it may be hard to find any assignment, and a cost
 * may be 0 or less, so a maximum cannot be searched for by ratios. Both come down to one question,
 * which the general method answers as a count: can every target have a pair within a threshold? */
#pragma once

#include "solve/context.h"

/* Each ends with the status `infeasible`, and its certificate, if there is no assignment. */
void table_prove(SolveContext *solve, SolveOptions options);
void table_improve(SolveContext *solve, size_t neighbourhood);
