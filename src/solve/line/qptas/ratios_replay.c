/* The guesses that the proof of Theorem 5 derives from a solution, down the recursion. */
#include "solve/line/qptas/buckets.h"
#include "solve/line/qptas/qptas.h"

#include <string.h>

/* In the order in which line 14 deals out a bucket's cameras, from M outwards. */
typedef enum { MEDIUM, LONG, SHORT, LENGTHS } Reach;

static Length median_baseline(Pool *pool, const LineProblem *problem, const Pair *pairs,
                              size_t count) {
    double *baselines = pool_array(pool, count, sizeof *baselines);
    uint32_t *order = pool_array(pool, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        baselines[i] = pair_baseline(problem, pairs[i]);
    sort_order(baselines, count, order);
    return noisy_baseline(problem, pairs[order[(count - 1) / 2]]);
}

static Reach reach_of(Length baseline, const BucketGrid *grid) {
    if (baseline.value + baseline.noise < grid->first * (1 - grid->relative_noise))
        return SHORT;
    return baseline.value - baseline.noise > grid->reach * (1 + grid->relative_noise) ? LONG
                                                                                      : MEDIUM;
}

/* Buckets one side, notes each pair's bucket, and gives the short and the long pairs the cameras
 * that the algorithm sends to their calls. */
static Buckets deal_side(Pool *pool, const LineProblem *problem, const BucketGrid *grid,
                         size_t side, Pair *pairs, const Reach *length, size_t count, Pair *cells) {
    double *keys = pool_array(pool, count, sizeof *keys);
    uint32_t *order = pool_array(pool, count, sizeof *order),
             *ranks = pool_array(pool, count, sizeof *ranks);
    for (size_t i = 0; i < count; i++)
        keys[i] = pairs[i].rank[side];
    sort_order(keys, count, order);
    for (size_t place = 0; place < count; place++)
        ranks[place] = pairs[order[place]].rank[side];
    const Buckets buckets = buckets_make(pool, problem, side, ranks, count, grid);
    for (size_t b = 0; b <= buckets.count; b++)
        for (size_t kind = 0, next = buckets.begin[b]; kind < LENGTHS; kind++)
            for (size_t place = buckets.begin[b]; place < buckets.end[b]; place++)
                if (length[order[place]] == kind) {
                    cells[order[place]].rank[side] = (uint32_t)b;
                    pairs[order[place]].rank[side] = ranks[next++];
                }
    return buckets;
}

/* Replaces the guide's pairs by the algorithm's, on the same cameras. */
static void replay_call(const LineProblem *problem, double delta, Pair *pairs, size_t count) {
    if (!count)
        return;
    Pool pool = {0};
    const BucketGrid grid =
        ratios_grid(problem->n, delta, median_baseline(&pool, problem, pairs, count));
    Reach *length = pool_array(&pool, count, sizeof *length);
    for (size_t i = 0; i < count; i++)
        length[i] = reach_of(noisy_baseline(problem, pairs[i]), &grid);
    Guess guess = guess_make(&pool, count);
    Pair *cells = pool_array(&pool, count, sizeof *cells);
    for (size_t side = 0; side < SIDES; side++)
        guess.side[side] = deal_side(&pool, problem, &grid, side, pairs, length, count, cells);

    Pair *sorted = pool_array(&pool, count, sizeof *sorted);
    size_t start[LENGTHS + 1] = {0}, at = 0;
    for (size_t kind = 0; kind < LENGTHS; kind++) {
        for (size_t i = 0; i < count; i++)
            if (length[i] == kind)
                sorted[at++] = kind == MEDIUM ? cells[i] : pairs[i];
        start[kind + 1] = at;
    }
    memcpy(pairs, sorted, count * sizeof *pairs);
    guess.pairs = pairs;
    guess_apply_mu(&guess, sorted, start[LONG]);
    pool_release(&pool);
    replay_call(problem, delta, pairs + start[LONG], start[SHORT] - start[LONG]);
    replay_call(problem, delta, pairs + start[SHORT], count - start[SHORT]);
}

void ratios_replay(const SolveContext *solve, double delta, const Pair *guide, Pair *pairs) {
    const LineProblem *problem = solve->line;
    memcpy(pairs, guide, problem->n * sizeof *pairs);
    replay_call(problem, delta, pairs, problem->n);
}
