/* The sum of ratios is a three-index assignment problem. Its linear relaxation, solved over ever
 * finer classes of cameras and targets, gives prices and so a bound; rounding and polishing give an
 * assignment. Where the classes reach single cameras, a search over the few demands that the prices
 * leave closes the gap. The relaxation takes polynomial time, and the search may not. */
#include "solve/line/ratios/sum_ratios.h"

#include "solve/line/price_classes.h"
#include "solve/line/ratios/enumerate.h"
#include "solve/line/ratios/search.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CLASSES = 24,  /* an axis: a program that takes a millisecond, and often is enough */
    MOST_CLASSES = 1536, /* generating columns takes their cube, which is seconds a round here */
    BRIEF_CLASSES = 200, /* about a second, and a gap near 1e-4 */
    LARGEST_FULL = 3 * MOST_CLASSES / 2, /* classes of 1.5 members save nothing */
    MOST_PRICE_CLASSES = 8000, /* a side, in a certificate: its check takes their square, or 2 s */

    /* A polish takes the cube of its window. A small scene can afford to be one window. */
    LARGEST_WHOLE = 256,
    WINDOW = 32,
    FIRST_PASSES = 8,  /* before there are prices: enough to guess them from */
    LATER_PASSES = 40, /* a guard: gains nearly always end the passes sooner */
};

/* Where there are too many cameras for each to have a price, classes may lose that share. */
static void offer_prices(RatioProof *proof, double loss) {
    Task *task = proof->task;
    const size_t n = task->line->n;
    Pool pool = {0};
    double *price[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        price[side] = pool_copy(&pool, proof->price[side], n, sizeof(double));
        if (n > LARGEST_FULL)
            prices_into_classes(price[side], n, loss * task->figures.cost / SIDES,
                                MOST_PRICE_CLASSES);
    }
    Certificate certificate = {.kind = CERTIFICATE_PRICES};
    certificate_add_prices(&certificate, 0, n, price);
    pool_release(&pool);
    proof->price_bound = certificate.bound = ratio_price_bound(&certificate, task->line);
    task_offer_bound(task, &certificate);
}

/* What a step outwards is worth to the targets that now hold the cameras at its ends. These prices
 * are close to the relaxation's, and save it half of its rounds. */
static void guess_prices(RatioProof *proof) {
    const LineScene *scene = proof->task->line;
    double *slope = memory_array(scene->n, sizeof *slope);
    for (size_t side = 0; side < SIDES; side++) {
        for (size_t k = 0; k < scene->n; k++) {
            const Pair pair = proof->task->pairs[k];
            slope[pair.rank[side]] = capped_ratio(scene, k, pair) / pair_baseline(scene, pair);
        }
        for (size_t rank = 1; rank < scene->n; rank++) {
            const double step =
                scene_distance(scene, side, rank) - scene_distance(scene, side, rank - 1);
            proof->price[side][rank] =
                proof->price[side][rank - 1] +
                lesser(step * sqrt(slope[rank] * slope[rank - 1]), proof->task->figures.cost);
        }
    }
    free(slope);
}

/* Returns whether it reached the full relaxation. */
static bool refine_classes(RatioProof *proof) {
    const size_t n = proof->task->line->n, most = proof->goal.brief ? BRIEF_CLASSES : MOST_CLASSES;
    guess_prices(proof);
    for (size_t count = FIRST_CLASSES; count <= most && !proof_is_over(proof); count *= 2) {
        const bool full = 3 * count >= 2 * n;
        /* The relaxation may take a twentieth of the gap. Classes lose about 1 / count^2 anyway. */
        const double precision =
            full ? proof->goal.gap / 20
                 : greater(proof->goal.gap / 20, 0.05 / (double)(count * count));
        coarse_release(&proof->coarse);
        coarse_solve(&proof->coarse, proof->task, full ? n : count, precision, proof->price);
        if (task_expired(proof->task))
            break;
        coarse_spread_prices(&proof->coarse, proof->price);
        offer_prices(proof, greater(proof->goal.gap / 2, 1 / (double)(count * count)));
        proof_round(proof, 1);
        if (full)
            return true;
    }
    return false;
}

static void prove_by_relaxation(Task *task, Goal goal) {
    const size_t n = task->line->n;
    Pool pool = {0};
    RatioProof proof = {
        .task = task,
        .goal = goal,
        .polish = {.task = task,
                   .window = n <= LARGEST_WHOLE ? n : WINDOW,
                   .least_gain = goal.gap / 50, /* 50 more such passes would not close the gap */
                   .most_passes = FIRST_PASSES},
        .pairs = pool_array(&pool, n, sizeof(Pair)),
        .price = {pool_array(&pool, n, sizeof(double)), pool_array(&pool, n, sizeof(double))}};
    Certificate pooling = {.kind = CERTIFICATE_POOLING,
                           .bound = pooling_bound(task->objective, task->line)};
    task_offer_bound(task, &pooling);
    shifted_pairs(task, proof.pairs);
    task_offer(task, proof.pairs);
    if (!proof_is_over(&proof))
        polish_run(&proof.polish, proof.pairs);
    proof.polish.most_passes = LATER_PASSES;
    if (goal.optimum && n <= LARGEST_PAIRED && !proof_is_over(&proof))
        pairings_prove(task);
    else if (refine_classes(&proof))
        deepen(&proof);
    else
        while (!goal.brief && !proof_is_over(&proof)) {
            memcpy(proof.pairs, task->pairs, n * sizeof(Pair));
            polish_run(&proof.polish, proof.pairs);
        }
    coarse_release(&proof.coarse);
    pool_release(&pool);
}

void sum_ratios_prove(Task *task, Goal goal) {
    if (goal.optimum && task->line->n <= ALWAYS_PAIRED)
        pairings_prove(task);
    else
        prove_by_relaxation(task, goal);
}
