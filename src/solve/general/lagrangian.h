/* The prices of all items and odd sets, as a bound and as rows of a certificate. */
#pragma once

#include "solve/general/odd_sets.h"

/* Minus what all prices add up to, less an allowance. Infinite if a target has no column. */
double prices_bound(const SolveContext *solve, const OddSets *sets, const double *price);

/* Appends the prices of cameras and sets that differ from those `before`. If that is NULL, it
 * stands for all 0, and the sets' members are appended too. */
void prices_record(const SolveContext *solve, const OddSets *sets, const double *price,
                   const double *before, size_t node, Certificate *certificate);
