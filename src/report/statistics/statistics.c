#include "report/statistics/statistics.h"

#include "base/memory.h"

#include <stdlib.h>

/* Pairs. The 2^50 subsets can still be counted exactly in a double. */
enum { MAX_EXACT = 50 };

/* How far out the added value of an interval lies, as a multiple of the farthest real one. With 2,
 * about twice as many of the populations in `make interval-coverage` were covered too seldom. */
#define PADDING 3.0

double quantile_of(const double *sorted, size_t count, double share) {
    const double place = share * (double)(count - 1);
    const size_t below = (size_t)place, above = size_min(below + 1, count - 1);
    return sorted[below] + (place - (double)below) * (sorted[above] - sorted[below]);
}

/* Counts the subsets of the ranks by their sum. All counts are below 2^53, and so exact. */
static double exact_p(const size_t *ranks, size_t count, size_t smaller_sum) {
    double ways[MAX_EXACT * (MAX_EXACT + 1) / 2 + 1] = {1}, total = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t sum = smaller_sum; sum >= ranks[i]; sum--)
            ways[sum] += ways[sum - ranks[i]];
    for (size_t sum = 0; sum <= smaller_sum; sum++)
        total += ways[sum];
    return real_min(1, ldexp(total, 1 - (int)count));
}

/* Equal sizes share the mean of their ranks. All ranks are doubled, which makes those whole. */
double wilcoxon_p(const double *differences, size_t count) {
    if (!count)
        return UNKNOWN;
    Pool pool = {0};
    double *sizes = pool_array(&pool, count, sizeof *sizes), squares = 0;
    uint32_t *order = pool_array(&pool, count, sizeof *order);
    size_t *ranks = pool_array(&pool, count, sizeof *ranks), positive = 0;
    for (size_t i = 0; i < count; i++)
        sizes[i] = fabs(differences[i]);
    sort_order(sizes, count, order);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && sizes[order[end]] == sizes[order[first]])
            end++;
        for (size_t i = first; i < end; i++) {
            ranks[i] = first + end + 1;
            squares += (double)ranks[i] * (double)ranks[i];
            positive += differences[order[i]] > 0 ? ranks[i] : 0;
        }
    }
    const size_t all = count * (count + 1), smaller = size_min(positive, all - positive);
    const double p = count <= MAX_EXACT ? exact_p(ranks, count, smaller)
                                        : erfc((double)(all - 2 * smaller) / sqrt(2 * squares));
    pool_release(&pool);
    return p;
}

void holm_correct(double *p, size_t count) {
    double *keys = memory_array(count, sizeof *keys);
    uint32_t *order = memory_array(count, sizeof *order);
    size_t tests = 0;
    for (size_t i = 0; i < count; i++) {
        keys[i] = isnan(p[i]) ? UNBOUNDED : p[i];
        tests += isnan(p[i]) ? 0 : 1;
    }
    sort_order(keys, count, order);
    double largest = 0;
    for (size_t i = 0; i < tests; i++)
        p[order[i]] = largest = real_max(largest, real_min(1, (double)(tests - i) * p[order[i]]));
    free(keys);
    free(order);
}

/* The 97.5% point of Student's t, by its expansion about the normal one (Abramowitz and Stegun,
 * 26.7.5). From 20 degrees of freedom it is right to 1e-6. */
static double student_point(double freedom) {
    const double z = 1.959963984540054, y = z * z;
    const double terms[] = {(y + 1) / 4, ((5 * y + 16) * y + 3) / 96,
                            (((3 * y + 19) * y + 17) * y - 15) / 384,
                            ((((79 * y + 776) * y + 1482) * y - 1920) * y - 945) / 92160};
    double rest = 0;
    for (size_t i = COUNT_OF(terms); i-- > 0;)
        rest = (rest + terms[i]) / freedom;
    return z * (1 + rest);
}

/* How far from the mean that end of Student's interval lies, after one more value is added at
 * `beyond` from the mean. `squares` is the sum of the squared deviations before. */
static double padded_reach(double count, double squares, double beyond) {
    const double variance = (squares + beyond * beyond * count / (count + 1)) / count;
    return beyond / (count + 1) + student_point(count) * sqrt(variance / (count + 1));
}

Interval mean_interval(const double *sorted, size_t count, double mean) {
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += (sorted[i] - mean) * (sorted[i] - mean);
    return (Interval){
        mean - padded_reach((double)count, squares, PADDING * fabs(mean - sorted[0])),
        mean + padded_reach((double)count, squares, PADDING * fabs(sorted[count - 1] - mean))};
}

/* The finite series of Abramowitz and Stegun, 26.4.4 and 26.4.5, with each term from its logarithm.
 */
double chi_squared_p(double x, size_t freedom) {
    if (!(x > 0))
        return 1;
    double p = freedom % 2 ? erfc(sqrt(x / 2)) : 0;
    for (size_t twice = freedom % 2; twice < freedom; twice += 2)
        p += exp((double)twice / 2 * log(x / 2) - x / 2 - lgamma((double)twice / 2 + 1));
    return real_min(p, 1);
}

/* One of the values is the least, at z, and the others lie within the range above it. The
 * trapezoidal rule is right to rounding for so smooth an integrand. */
static double chance_of_range(double count, double range) {
    enum { STEPS_A_UNIT = 16, REACH = 9 };
    double sum = 0;
    for (int step = -REACH * STEPS_A_UNIT; step <= REACH * STEPS_A_UNIT; step++) {
        const double z = (double)step / STEPS_A_UNIT;
        sum +=
            exp(-z * z / 2) * pow((erfc(z / M_SQRT2) - erfc((z + range) / M_SQRT2)) / 2, count - 1);
    }
    return count * sum / STEPS_A_UNIT / sqrt(2 * M_PI);
}

double normal_range_point(size_t count) {
    double low = 0, high = 16;
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        *(chance_of_range((double)count, middle) < 0.95 ? &low : &high) = middle;
    }
    return high;
}
