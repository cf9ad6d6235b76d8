/* What is said of a sample of numbers. */
#pragma once

#include "base/number.h"

/* Of sorted values, at least one, interpolated as NumPy and R do by default. */
double quantile_of(const double *sorted, size_t count, double share);

/* The two-sided p-value of Wilcoxon's signed-rank test, for differences that are not 0. It is exact
 * for up to 50 of distinct size, and else from the normal approximation, with the variance
 * corrected for equal sizes and no continuity correction. Unknown for none. */
double wilcoxon_p(const double *differences, size_t count);

/* Holm's correction, in place. Unknown values stay so, and do not count as tests. */
void holm_correct(double *p, size_t count);

typedef struct {
    double low, high;
} Interval;

/* The 95% percentile bootstrap interval of the mean, from a fixed seed. The values are sorted, so
 * that their order cannot matter. Unknown for fewer than two. */
Interval bootstrap_mean(const double *sorted, size_t count);
