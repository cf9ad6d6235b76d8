#include "solve/line/ratios/polish.h"

#include "solve/assignment/hungarian.h"
#include "solve/line/pairs.h"

typedef struct {
    Polish *polish;
    Pair *pairs;
    Hungarian matrix;
    uint32_t *order, *members;
    Pair *held;
    double *keys;
} Neighbourhood;

static Pair moved(Pair own, Pair other, size_t side) {
    own.rank[side] = other.rank[side];
    return own;
}

static void reassign(Neighbourhood *work, size_t side, size_t count) {
    const LineProblem *problem = work->polish->solve->line;
    double *cost = work->matrix.cost, now = 0;
    for (size_t i = 0; i < count; i++) {
        work->held[i] = work->pairs[work->members[i]];
        now += capped_ratio(problem, work->members[i], work->held[i]);
    }
    /* An entry above the present total is never chosen; a cap keeps it from swamping the rest. */
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            cost[i * count + j] =
                real_min(2 * now + 1e-300, capped_ratio(problem, work->members[i],
                                                        moved(work->held[i], work->held[j], side)));
    hungarian_solve(&work->matrix, count);
    for (size_t i = 0; i < count; i++)
        work->pairs[work->members[i]] =
            moved(work->held[i], work->held[work->matrix.column_of[i]], side);
}

/* Windows take targets that are near in the order of what moves: neighbours in one pass, and every
 * s-th in another, for a stride s of any magnitude. Draws start below 1, so that neighbours are
 * the likeliest. */
static void sweep(Neighbourhood *work, size_t side) {
    Polish *polish = work->polish;
    const size_t n = polish->solve->line->n, window = size_min(n, polish->window);
    if (window < 2)
        return;
    for (size_t k = 0; k < n; k++)
        work->keys[k] = work->pairs[k].rank[side];
    sort_order(work->keys, n, work->order);
    const size_t widest = (n + window - 1) / window;
    const size_t stride =
        size_max(1, (size_t)random_log_between(&polish->random, 0.7, (double)widest + 1));
    const size_t shift = random_below(&polish->random, n), lanes = size_min(stride, widest);
    for (size_t base = 0; base < n; base += lanes * window)
        for (size_t lane = 0; lane < lanes && !solve_expired(polish->solve); lane++) {
            size_t count = 0;
            for (size_t at = base + lane; at < n && count < window; at += lanes)
                work->members[count++] = work->order[(at + shift) % n];
            reassign(work, side, count);
        }
}

static double total_ratio(const Polish *polish, const Pair *pairs) {
    double total = 0;
    for (size_t k = 0; k < polish->solve->line->n; k++)
        total += capped_ratio(polish->solve->line, k, pairs[k]);
    return total;
}

void polish_run(Polish *polish, Pair *pairs) {
    SolveContext *solve = polish->solve;
    const size_t n = solve->line->n, window = size_min(n, polish->window);
    Pool pool = {0};
    Neighbourhood work = {polish,
                          pairs,
                          hungarian_make(&pool, window),
                          pool_array(&pool, n, sizeof(uint32_t)),
                          pool_array(&pool, window, sizeof(uint32_t)),
                          pool_array(&pool, window, sizeof(Pair)),
                          pool_array(&pool, n, sizeof(double))};
    double before = UNBOUNDED;
    for (size_t pass = 0; pass < polish->max_passes && !solve_expired(solve); pass++) {
        match_by_depth(solve, pairs);
        sweep(&work, LEFT);
        sweep(&work, RIGHT);
        solve_offer(solve, pairs);
        const double after = total_ratio(polish, pairs);
        if (after >= before * (1 - polish->min_gain))
            break;
        before = after;
    }
    pool_release(&pool);
}
