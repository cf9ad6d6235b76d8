/* The least sum of ratios, which is NP-hard. Bounds come from pooling, then from the relaxation on
 * ever finer classes, and last from branching. Assignments come from rounding and polishing. */
#pragma once

#include "solve/line/pairs.h"

void sum_ratios_prove(SolveContext *solve, SolveOptions options);
