#include "solve/line/pairs.h"

void match_by_depth(SolveContext *solve, Pair *pairs) {
    const LineProblem *problem = solve->line;
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, problem->n, sizeof *pairs);
    double *baselines = pool_array(&pool, problem->n, sizeof *baselines);
    uint32_t *order = pool_array(&pool, problem->n, sizeof *order);
    for (size_t k = 0; k < problem->n; k++)
        baselines[k] = pair_baseline(problem, given[k]);
    sort_order_loosely(baselines, problem->n, solve->tie, order);
    uint32_t *targets = problem->by_depth;
    if (solve->tie > 0) {
        targets = pool_array(&pool, problem->n, sizeof *targets);
        sort_order_loosely(problem->depth, problem->n, solve->tie, targets);
    }
    for (size_t k = 0; k < problem->n; k++)
        pairs[targets[k]] = given[order[k]];
    pool_release(&pool);
}

void shifted_pairs(SolveContext *solve, Pair *pairs) {
    const size_t n = solve->line->n;
    for (size_t k = 0; k < n; k++)
        pairs[k] = pair_of(n - 1 - k, k);
    match_by_depth(solve, pairs);
}

void pairs_from_keys(size_t n, double *const key[SIDES], Pair *pairs) {
    uint32_t *order = memory_array(n, sizeof *order);
    for (size_t side = 0; side < SIDES; side++) {
        sort_order(key[side], n, order);
        for (uint32_t rank = 0; rank < n; rank++)
            pairs[order[rank]].rank[side] = rank;
    }
    memory_free(order);
}
