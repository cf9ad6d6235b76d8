/* What is said of a sample of numbers. */
#pragma once

#include "base/number.h"

/* Of sorted values, at least one, interpolated as NumPy and R do by default. */
double quantile_of(const double *sorted, size_t count, double share);

/* The two-sided p-value of Wilcoxon's signed-rank test, for differences that are not 0. It is exact
 * for up to 50, equal sizes too, and else from the normal approximation, with the variance
 * corrected for equal sizes and no continuity correction. Unknown for none. */
double wilcoxon_p(const double *differences, size_t count);

/* Holm's correction, in place. Unknown values stay so, and do not count as tests. */
void holm_correct(double *p, size_t count);

typedef struct {
    double low, high;
} Interval;

/* With fewer values than this, apart from those that are 0, an interval covers too seldom. */
enum { MIN_FOR_INTERVAL = 20 };

/* An interval for the mean of a skewed population, from at least that many values. Each end is that
 * of Student's 95% interval after one far value is added on its side, which stands for a tail that
 * the sample has missed. docs/compare.md has its coverage. */
Interval mean_interval(const double *sorted, size_t count, double mean);

/* The chance that a chi-squared variable with these degrees of freedom is above x. */
double chi_squared_p(double x, size_t freedom);

/* What the range of that many standard normal values stays within, 95 times in 100. */
double normal_range_point(size_t count);
