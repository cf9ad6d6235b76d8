/* Bellman's recurrence. For a set of 2k cameras, the best cost of the first k targets is the best,
 * over the pair that the last of them takes, of its value with the best cost of the rest. */
#include "check/plane/subsets.h"

enum { MOST = 2 * LARGEST_EXHAUSTED };

double exhaust_cameras(const Objective *objective, const Instance *instance) {
    const size_t n = size_min(instance->targets.count, LARGEST_EXHAUSTED),
                 sets = (size_t)1 << 2 * n;
    double values[LARGEST_EXHAUSTED][MOST][MOST];
    for (size_t k = 0; k < n; k++)
        for (size_t b = 0; b < 2 * n; b++)
            for (size_t a = 0; a < b; a++)
                values[k][a][b] = triple_value(objective, instance, k, pair_of(a, b));
    double *known = memory_array(sets, sizeof *known);
    for (unsigned set = 1; set < sets; set++) {
        const int members = __builtin_popcount(set);
        double least = UNBOUNDED;
        for (unsigned firsts = members % 2 ? 0 : set; firsts; firsts &= firsts - 1)
            for (unsigned seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
                const int a = __builtin_ctz(firsts), b = __builtin_ctz(seconds);
                least = real_min(least, objective_joined(objective, known[set ^ 1U << a ^ 1U << b],
                                                         values[members / 2 - 1][a][b]));
            }
        known[set] = least;
    }
    const double optimum = known[sets - 1];
    memory_free(known);
    return optimum;
}
