#include "solve/greedy.h"

#include "solve/general/greedy.h"
#include "solve/method.h"

/* The k-th outermost left end becomes the k-th outermost camera on the left, and so on the right.
 * That shortens no baseline. */
static void rank_pairs(const Problem *problem, Pair *pairs) {
    const size_t n = problem->n;
    Pool pool = {0};
    double *outwards = pool_array(&pool, SIDES * n, sizeof *outwards);
    uint32_t *order = pool_array(&pool, n, sizeof *order);
    for (size_t k = 0; k < n; k++) {
        const Point *cameras = problem->instance->cameras.items;
        const double a = line_position(&problem->line.line, &cameras[pairs[k].camera[0]]),
                     b = line_position(&problem->line.line, &cameras[pairs[k].camera[1]]);
        outwards[LEFT * n + k] = -real_min(a, b);
        outwards[RIGHT * n + k] = real_max(a, b);
    }
    for (size_t side = 0; side < SIDES; side++) {
        sort_order(outwards + side * n, n, order);
        for (uint32_t rank = 0; rank < n; rank++)
            pairs[order[rank]].rank[side] = rank;
    }
    pool_release(&pool);
}

/* `given` may be NULL. */
static void offer_completed(SolveContext *solve, const Pair *given) {
    const size_t n = solve->problem->n;
    Pair *pairs = memory_array(n, sizeof *pairs);
    for (size_t k = 0; k < n; k++)
        pairs[k] = given ? given[k] : NO_PAIR;
    if (greedy_complete(solve, pairs)) {
        if (method_geometry(solve->objective, solve->problem) == ON_LINE)
            rank_pairs(solve->problem, pairs);
        solve_offer(solve, pairs);
    }
    memory_free(pairs);
}

/* A triple that it takes shares an item with at most three of an optimum's, and gains as much as
 * each. That bounds a maximised sum of values of 0 or more, unless a dead end must be repaired. */
double greedy_promise(const SolveContext *solve) {
    const Objective *objective = solve->objective;
    const bool unrepaired = !sight_is_limited(&solve->problem->instance->sight) ||
                            (objective->optional && objective->untracked == 0);
    return objective->maximise && objective->geometry != ON_LINE && unrepaired &&
                   objective->switch_cost == 0 && !objective->untracked_each
               ? 2.0 / 3
               : UNKNOWN;
}

/* The problem admits the objective, so a repair fails only in a table, or among points that are in
 * line to within rounding. The search that admitted those then gives an assignment. */
void greedy_run(SolveContext *solve) {
    offer_completed(solve, NULL);
    if (isnan(solve->info.cost) && solve->objective->geometry != IN_TABLE)
        method_for(solve)->start(solve);
    if (isnan(solve->info.cost) && !solve_expired(solve))
        solve_conclude(solve, STATUS_NOT_APPLICABLE,
                       "greedy met a dead end that exchanges could not repair; exact decides "
                       "whether the table has an assignment");
}

void start_from_previous(SolveContext *solve) {
    if (solve->objective->previous)
        offer_completed(solve, solve->objective->previous);
}
