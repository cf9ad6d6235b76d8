/* Gives each target in turn a pair by the augmenting path whose smallest new angle is largest. A
 * step of a path reads every pair, so that takes from O(n^2) to O(n^3). */
#include "solve/line/bottleneck/bottleneck.h"

#include "solve/assignment/hungarian.h"
#include "solve/line/angles/kernel.h"
#include "solve/line/bottleneck/match_by_bisection.h"

enum { LARGEST_BY_PATHS = 200 }; /* beyond this, halving is faster */

typedef struct {
    SolveContext *solve;
    size_t n;
    double *a, *b;         /* the ends of each pair */
    double *angle, *width; /* of the widest path to each pair */
    uint32_t *target_of, *pair_of, *from_target;
    bool *settled;
    double level; /* the smallest angle so far, above which all paths are as good */
} Matching;

/* Finds the path from a free target to a free pair whose smallest new angle is largest. */
static uint32_t widest_path(Matching *m, uint32_t target) {
    const LineProblem *problem = m->solve->line;
    const AngleKernel kernel = angle_kernel(false);
    const double clearly = 1 + m->solve->tie;
    for (size_t j = 0; j < m->n; j++) {
        m->width[j] = -1;
        m->settled[j] = false;
    }
    while (!solve_poll(m->solve)) {
        kernel(problem->x[target], problem->depth[target], m->a, m->b, m->n, m->angle);
        uint32_t best = UNMATCHED;
        for (uint32_t j = 0; j < m->n; j++) {
            if (m->settled[j])
                continue;
            if (real_min(m->angle[j], m->level) > m->width[j] * clearly) {
                m->width[j] = real_min(m->angle[j], m->level);
                m->from_target[j] = target;
            }
            if (best == UNMATCHED || m->width[j] > m->width[best] * clearly ||
                (m->width[j] * clearly >= m->width[best] && m->target_of[j] == UNMATCHED &&
                 m->target_of[best] != UNMATCHED))
                best = j;
        }
        if (best == UNMATCHED)
            break;
        m->settled[best] = true;
        m->level = real_min(m->level, m->width[best]);
        target = m->target_of[best];
        if (target == UNMATCHED)
            return best;
    }
    return UNMATCHED;
}

void match_by_widest_paths(SolveContext *solve, Pair *pairs) {
    const LineProblem *problem = solve->line;
    const size_t n = problem->n;
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, n, sizeof *pairs);
    double *reals = pool_array(&pool, 4 * n, sizeof *reals);
    uint32_t *indices = pool_array(&pool, 4 * n, sizeof *indices), *order = indices + 3 * n;
    Matching m = {
        solve,         n,       reals,       reals + n,       reals + 2 * n,
        reals + 3 * n, indices, indices + n, indices + 2 * n, pool_array(&pool, n, sizeof(bool)),
        UNBOUNDED};
    for (size_t j = 0; j < n; j++) {
        m.a[j] = problem->position[LEFT][given[j].rank[LEFT]];
        m.b[j] = problem->position[RIGHT][given[j].rank[RIGHT]];
        m.target_of[j] = m.pair_of[j] = UNMATCHED;
        m.angle[j] = pair_value(solve->objective, problem, j, pair_of(n - 1, n - 1));
    }
    /* The hardest targets go first, which brings the level down early and keeps paths short. */
    sort_order_loosely(m.angle, n, solve->tie, order);
    size_t matched = 0;
    for (uint32_t pair; matched < n && (pair = widest_path(&m, order[matched])) != UNMATCHED;
         matched++)
        while (pair != UNMATCHED) {
            const uint32_t target = m.from_target[pair], freed = m.pair_of[target];
            m.target_of[pair] = target;
            m.pair_of[target] = pair;
            pair = freed;
        }
    for (size_t k = 0; matched == n && k < n; k++)
        pairs[k] = given[m.pair_of[k]];
    pool_release(&pool);
}

void bottleneck_match(SolveContext *solve, Pair *pairs) {
    (solve->line->n <= LARGEST_BY_PATHS ? match_by_widest_paths : match_by_bisection)(solve, pairs);
}
