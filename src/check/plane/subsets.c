/* Bellman's recurrence. After each target, it knows for each set of cameras the best cost of the
 * targets so far on exactly those. A set only passes its cost on to larger ones, so going down from
 * the largest lets one table serve before and after. */
#include "check/plane/subsets.h"

enum { MOST = 2 * LARGEST_EXHAUSTED };

static double joined(const Objective *objective, double cost, double more) {
    return objective->bottleneck ? real_max(cost, more) : cost + more;
}

static void add_target(const Objective *objective, const Problem *problem, size_t target, size_t m,
                       double *known) {
    const unsigned all = (1U << m) - 1;
    const double alone = untracked_cost(objective, target);
    double costs[MOST][MOST];
    for (size_t b = 0; b < m; b++)
        for (size_t a = 0; a < b; a++)
            costs[a][b] = triple_cost(objective, problem, target, pair_of(a, b));
    for (unsigned set = all + 1; set-- > 0;) {
        const double before = known[set];
        if (before == UNBOUNDED)
            continue;
        known[set] = joined(objective, before, alone);
        for (unsigned firsts = all ^ set; firsts; firsts &= firsts - 1)
            for (unsigned seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
                const int a = __builtin_ctz(firsts), b = __builtin_ctz(seconds);
                double *after = &known[set | 1U << a | 1U << b];
                *after = real_min(*after, joined(objective, before, costs[a][b]));
            }
    }
}

double exhaust_cameras(const Objective *objective, const Problem *problem) {
    const size_t m = size_min(problem->instance->cameras.count, MOST), sets = (size_t)1 << m;
    double *known = memory_array(sets, sizeof *known), optimum = UNBOUNDED;
    for (size_t set = 0; set < sets; set++)
        known[set] = set ? UNBOUNDED : objective->bottleneck ? -UNBOUNDED : 0;
    for (size_t k = 0; k < problem->n; k++)
        add_target(objective, problem, k, m, known);
    for (size_t set = 0; set < sets; set++)
        optimum = real_min(optimum, known[set]);
    memory_free(known);
    return objective_sense(objective) * optimum + 0.0;
}
