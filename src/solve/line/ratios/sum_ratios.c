/* The sum of ratios is a three-index assignment problem. Its linear relaxation, solved over ever
 * finer classes of cameras and targets, gives prices and so a bound; rounding and polishing give an
 * assignment. Where the classes reach single cameras, a search over the few columns that the prices
 * leave closes the gap. The relaxation takes polynomial time, and the search may not. */
#include "solve/line/ratios/sum_ratios.h"

#include "solve/line/pooling.h"
#include "solve/line/price_classes.h"
#include "solve/line/ratios/enumerate.h"
#include "solve/line/ratios/pricer.h"
#include "solve/line/ratios/search.h"

#include <string.h>

enum {
    FIRST_CLASSES = 24,  /* an axis: a program that takes a millisecond, and often is enough */
    MAX_CLASSES = 1536,  /* generating columns takes their cube, which is seconds a round here */
    BRIEF_CLASSES = 200, /* about a second, and a gap near 1e-4 */
    LARGEST_FULL = 3 * MAX_CLASSES / 2, /* classes of 1.5 members save nothing */
    MAX_PRICE_CLASSES = 8000, /* a side, in a certificate: its check takes their square, or 2 s */

    /* A polish takes the cube of its window. A small scene can afford to be one window. */
    LARGEST_WHOLE = 256,
    WINDOW = 32,
    FIRST_PASSES = 8,  /* before there are prices: enough to guess them from */
    LATER_PASSES = 40, /* a guard: gains nearly always end the passes sooner */
};

/* Where there are too many cameras for each to have a price, classes may lose that share. */
static void offer_prices(RatioState *state, double loss) {
    SolveContext *solve = state->solve;
    const size_t n = solve->line->n;
    Pool pool = {0};
    double *price[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        price[side] = pool_copy(&pool, state->price[side], n, sizeof(double));
        if (n > LARGEST_FULL)
            prices_into_classes(price[side], n, loss * solve->info.cost / SIDES, MAX_PRICE_CLASSES);
    }
    Certificate certificate = {.kind = CERTIFICATE_PRICES};
    certificate_add_prices(&certificate, 0, n, price);
    pool_release(&pool);
    state->price_bound = certificate.bound = ratio_dual_bound(&certificate, solve->line);
    solve_offer_bound(solve, &certificate);
}

/* What a step outwards is worth to the targets that now hold the cameras at its ends. These prices
 * are close to the relaxation's, and save it half of its rounds. */
static void guess_prices(RatioState *state) {
    const LineProblem *problem = state->solve->line;
    double *slope = memory_array(problem->n, sizeof *slope);
    for (size_t side = 0; side < SIDES; side++) {
        for (size_t k = 0; k < problem->n; k++) {
            const Pair pair = state->solve->pairs[k];
            slope[pair.rank[side]] = capped_ratio(problem, k, pair) / pair_baseline(problem, pair);
        }
        for (size_t rank = 1; rank < problem->n; rank++) {
            const double step =
                camera_distance(problem, side, rank) - camera_distance(problem, side, rank - 1);
            state->price[side][rank] =
                state->price[side][rank - 1] +
                real_min(step * sqrt(slope[rank] * slope[rank - 1]), state->solve->info.cost);
        }
    }
    memory_free(slope);
}

/* Returns whether it reached the full relaxation. */
static bool refine_classes(RatioState *state) {
    const size_t n = state->solve->line->n,
                 most = state->options.brief ? BRIEF_CLASSES : MAX_CLASSES;
    guess_prices(state);
    for (size_t count = FIRST_CLASSES; count <= most && !ratios_are_solved(state); count *= 2) {
        const bool full = 3 * count >= 2 * n;
        /* The relaxation may take a twentieth of the gap. Classes lose about 1 / count^2 anyway. */
        const double precision =
            full ? state->options.gap / 20
                 : real_max(state->options.gap / 20, 0.05 / (double)(count * count));
        aggregated_lp_release(&state->lp);
        aggregated_lp_solve(&state->lp, state->solve, full ? n : count, precision, state->price);
        if (solve_expired(state->solve))
            break;
        aggregated_lp_spread_prices(&state->lp, state->price);
        offer_prices(state, real_max(state->options.gap / 2, 1 / (double)(count * count)));
        ratios_round_lp(state, 1);
        if (full)
            return true;
    }
    return false;
}

static void prove_by_relaxation(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    RatioState state = {
        .solve = solve,
        .options = options,
        .polish = {.solve = solve,
                   .window = n <= LARGEST_WHOLE ? n : WINDOW,
                   .min_gain = options.gap / 50, /* 50 more such passes would not close the gap */
                   .max_passes = FIRST_PASSES},
        .pairs = pool_array(&pool, n, sizeof(Pair)),
        .price = {pool_array(&pool, n, sizeof(double)), pool_array(&pool, n, sizeof(double))}};
    Certificate pooling = pooling_certificate(solve->objective, solve->line);
    solve_offer_bound(solve, &pooling);
    shifted_pairs(solve, state.pairs);
    solve_offer(solve, state.pairs);
    if (!ratios_are_solved(&state))
        polish_run(&state.polish, state.pairs);
    state.polish.max_passes = LATER_PASSES;
    if (options.optimum && n <= LARGEST_PAIRED && !ratios_are_solved(&state))
        enumerate_pairings(solve);
    else if (refine_classes(&state))
        ratios_search_tree(&state);
    else
        while (!options.brief && !ratios_are_solved(&state)) {
            memcpy(state.pairs, solve->pairs, n * sizeof(Pair));
            polish_run(&state.polish, state.pairs);
        }
    aggregated_lp_release(&state.lp);
    pool_release(&pool);
}

void sum_ratios_prove(SolveContext *solve, SolveOptions options) {
    if (options.optimum && solve->line->n <= ALWAYS_PAIRED)
        enumerate_pairings(solve);
    else
        prove_by_relaxation(solve, options);
}
