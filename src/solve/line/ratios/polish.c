#include "solve/line/ratios/polish.h"

#include "solve/assignment/hungarian.h"
#include "solve/line/method.h"

typedef struct {
    Polish *polish;
    Pair *pairs;
    Hungarian problem;
    uint32_t *order, *members;
    Pair *held;
    double *keys;
} Work;

static Pair moved(Pair own, Pair other, size_t side) {
    own.rank[side] = other.rank[side];
    return own;
}

static void reassign(Work *work, size_t side, size_t count) {
    const LineScene *scene = work->polish->task->line;
    double *cost = work->problem.cost, now = 0;
    for (size_t i = 0; i < count; i++) {
        work->held[i] = work->pairs[work->members[i]];
        now += capped_ratio(scene, work->members[i], work->held[i]);
    }
    /* An entry above the present total is never chosen; a cap keeps it from swamping the rest. */
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            cost[i * count + j] =
                lesser(2 * now + 1e-300, capped_ratio(scene, work->members[i],
                                                      moved(work->held[i], work->held[j], side)));
    hungarian_solve(&work->problem, count);
    for (size_t i = 0; i < count; i++)
        work->pairs[work->members[i]] =
            moved(work->held[i], work->held[work->problem.column_of[i]], side);
}

/* Windows take targets that are near in the order of what moves: neighbours in one pass, and every
 * s-th in another, for a stride s of any magnitude. Draws start below 1, so that neighbours are
 * the likeliest. */
static void sweep(Work *work, size_t side) {
    Polish *polish = work->polish;
    const size_t n = polish->task->line->n, window = size_min(n, polish->window);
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
        for (size_t lane = 0; lane < lanes && !task_expired(polish->task); lane++) {
            size_t count = 0;
            for (size_t at = base + lane; at < n && count < window; at += lanes)
                work->members[count++] = work->order[(at + shift) % n];
            reassign(work, side, count);
        }
}

static double total_ratio(const Polish *polish, const Pair *pairs) {
    double total = 0;
    for (size_t k = 0; k < polish->task->line->n; k++)
        total += capped_ratio(polish->task->line, k, pairs[k]);
    return total;
}

void polish_run(Polish *polish, Pair *pairs) {
    Task *task = polish->task;
    const size_t n = task->line->n, window = size_min(n, polish->window);
    Pool pool = {0};
    Work work = {polish,
                 pairs,
                 hungarian_make(&pool, window),
                 pool_array(&pool, n, sizeof(uint32_t)),
                 pool_array(&pool, window, sizeof(uint32_t)),
                 pool_array(&pool, window, sizeof(Pair)),
                 pool_array(&pool, n, sizeof(double))};
    double before = UNBOUNDED;
    for (size_t pass = 0; pass < polish->most_passes && !task_expired(task); pass++) {
        match_by_depth(task, pairs);
        sweep(&work, LEFT);
        sweep(&work, RIGHT);
        task_offer(task, pairs);
        const double after = total_ratio(polish, pairs);
        if (after >= before * (1 - polish->least_gain))
            break;
        before = after;
    }
    pool_release(&pool);
}
