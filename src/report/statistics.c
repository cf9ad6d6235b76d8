#include "report/statistics.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>

enum { MOST_EXACT = 50 };

/* Resamples: the most for small samples, and down to the fewest to stay within the draws. */
enum { MOST_RESAMPLES = 10000, FEWEST_RESAMPLES = 1000, DRAWS = 10000000 };

double quantile_of(const double *sorted, size_t count, double share) {
    const double place = share * (double)(count - 1);
    const size_t below = (size_t)place, above = size_min(below + 1, count - 1);
    return sorted[below] + (place - (double)below) * (sorted[above] - sorted[below]);
}

/* Counts the subsets of 1..count by their sum. All counts are below 2^53, and so exact. */
static double exact_p(size_t count, size_t smaller_sum) {
    double ways[MOST_EXACT * (MOST_EXACT + 1) / 2 + 1] = {1}, total = 0;
    for (size_t rank = 1; rank <= count; rank++)
        for (size_t sum = smaller_sum; sum >= rank; sum--)
            ways[sum] += ways[sum - rank];
    for (size_t sum = 0; sum <= smaller_sum; sum++)
        total += ways[sum];
    return lesser(1, ldexp(total, 1 - (int)count));
}

double wilcoxon_p(const double *differences, size_t count) {
    if (!count)
        return UNKNOWN;
    double *sizes = memory_array(count, sizeof *sizes);
    uint32_t *order = memory_array(count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        sizes[i] = fabs(differences[i]);
    sort_order(sizes, count, order);
    double positive = 0, tied = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && sizes[order[end]] == sizes[order[first]])
            end++;
        const double equal = (double)(end - first);
        tied += equal * (equal * equal - 1);
        for (size_t i = first; i < end; i++)
            positive += differences[order[i]] > 0 ? (double)(first + end + 1) / 2 : 0;
    }
    free(sizes);
    free(order);
    const double n = (double)count, all = n * (n + 1) / 2;
    if (count <= MOST_EXACT && tied == 0)
        return exact_p(count, (size_t)lesser(positive, all - positive));
    const double variance = (n * (n + 1) * (2 * n + 1) - tied / 2) / 24;
    return erfc(fabs(positive - all / 2) / sqrt(2 * variance));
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
        p[order[i]] = largest = greater(largest, lesser(1, (double)(tests - i) * p[order[i]]));
    free(keys);
    free(order);
}

Interval bootstrap_mean(const double *sorted, size_t count) {
    if (count < 2)
        return (Interval){UNKNOWN, UNKNOWN};
    if (sorted[0] == sorted[count - 1])
        return (Interval){*sorted, *sorted};
    const size_t resamples = size_max(FEWEST_RESAMPLES, size_min(MOST_RESAMPLES, DRAWS / count));
    double *means = memory_array(resamples, sizeof *means);
    Random random = {1};
    for (size_t r = 0; r < resamples && !interrupted(); r++) {
        double sum = 0;
        /* A product in place of a remainder: there are fewer than 2^32 values. */
        for (size_t i = 0; i < count; i++)
            sum += sorted[(random_next(&random) >> 32) * count >> 32];
        means[r] = sum / (double)count;
    }
    sort_doubles(means, resamples);
    const Interval interval = {quantile_of(means, resamples, 0.025),
                               quantile_of(means, resamples, 0.975)};
    free(means);
    return interval;
}
