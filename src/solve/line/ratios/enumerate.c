/* By Lemma 1, the best use of a pairing gives the shortest baseline to the shallowest target. So
 * only the n! pairings of left with right need to be costed, and not the n!^2 assignments. */
#include "solve/line/ratios/enumerate.h"

#include "solve/line/pairs.h"

#include <string.h>

typedef struct {
    const LineProblem *problem;
    double depths[LARGEST_PAIRED]; /* ascending */
    Pair trial[LARGEST_PAIRED], best[LARGEST_PAIRED];
    double least;
} Walk;

/* `inverses` has 1 / baseline, descending, for the left cameras below `left`. */
static void pair_from(Walk *walk, size_t left, unsigned rights, const double *inverses) {
    const size_t n = walk->problem->n;
    for (unsigned rest = rights; rest; rest &= rest - 1) {
        const size_t right = (size_t)__builtin_ctz(rest);
        double longer[LARGEST_PAIRED], moving = 1 / line_baseline(walk->problem, left, right);
        for (size_t i = 0; i < left; i++) {
            longer[i] = real_max(inverses[i], moving);
            moving = real_min(inverses[i], moving);
        }
        longer[left] = moving;
        /* The pairs still to come can only push these onto deeper targets. */
        double cost = 0;
        for (size_t i = 0; i <= left; i++)
            cost += walk->depths[i] * longer[i];
        if (!(cost < walk->least))
            continue;
        walk->trial[left] = pair_of(left, right);
        if (left + 1 < size_min(n, LARGEST_PAIRED)) {
            pair_from(walk, left + 1, rights ^ 1U << right, longer);
        } else {
            walk->least = cost;
            memcpy(walk->best, walk->trial, sizeof walk->best);
        }
    }
}

void enumerate_pairings(SolveContext *solve) {
    const LineProblem *problem = solve->line;
    Walk walk = {.problem = problem, .least = UNBOUNDED};
    for (size_t k = 0; k < problem->n; k++)
        walk.depths[k] = problem->depth[problem->by_depth[k]];
    pair_from(&walk, 0, (1U << problem->n) - 1, NULL);
    match_by_depth(solve, walk.best);
    solve_offer(solve, walk.best);
    Certificate certificate = {.kind = CERTIFICATE_EXHAUSTION,
                               .bound = solve->info.cost *
                                        (1 - (4 + 2 * (double)problem->n) * DBL_EPSILON)};
    solve_offer_bound(solve, &certificate);
}
