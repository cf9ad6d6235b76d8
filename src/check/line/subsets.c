/* Bellman's recurrence. For k left and k right cameras, the best cost of the first k targets is the
 * best, over the pair that the last of them takes, of its value with the best cost of the rest. */
#include "check/line/subsets.h"

/* Values are negated for an objective that is maximised, so that less is always better. */
static double least_of(const double *known, const double *values, size_t n, unsigned lefts,
                       unsigned rights, bool bottleneck) {
    double least = UNBOUNDED;
    for (unsigned l = lefts; l; l &= l - 1) {
        const size_t left = (size_t)__builtin_ctz(l);
        const double *without = known + ((lefts ^ 1U << left) << n);
        for (unsigned r = rights; r; r &= r - 1) {
            const size_t right = (size_t)__builtin_ctz(r);
            const double rest = without[rights ^ 1U << right], value = values[left * n + right];
            least = real_min(least, bottleneck ? real_max(rest, value) : rest + value);
        }
    }
    return least;
}

/* The next set with as many members. */
static unsigned next_set(unsigned set) {
    const unsigned carried = set + (set & -set);
    return carried | (set ^ carried) >> (2 + __builtin_ctz(set));
}

double subsets_optimum(const Objective *objective, const LineProblem *problem) {
    const size_t n = problem->n;
    const unsigned sets = 1U << n;
    const double sign = objective->maximise ? -1 : 1;
    double values[LARGEST_BY_SUBSETS * LARGEST_BY_SUBSETS] = {0};
    double *known = memory_array((size_t)sets * sets, sizeof *known);
    known[0] = objective->bottleneck ? -UNBOUNDED : 0;
    for (size_t k = 0; k < n; k++) {
        for (size_t i = 0; i < n * n; i++)
            values[i] = sign * pair_value(objective, problem, k, pair_of(i / n, i % n));
        const unsigned first = (2U << k) - 1;
        for (unsigned lefts = first; lefts < sets; lefts = next_set(lefts))
            for (unsigned rights = first; rights < sets; rights = next_set(rights))
                known[lefts << n | rights] =
                    least_of(known, values, n, lefts, rights, objective->bottleneck);
    }
    const double optimum = sign * known[(size_t)sets * sets - 1];
    memory_free(known);
    return optimum;
}
