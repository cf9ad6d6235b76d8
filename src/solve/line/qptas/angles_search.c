/* The best candidate of Algorithm 1. Guesses are walked depth first, one pair at a time. A branch
 * is cut when a bound shows that none of its candidates beats the best so far. */
#include "solve/line/angles/sum_angles.h"
#include "solve/line/qptas/angles_steps.h"
#include "solve/line/qptas/tables.h"

#include <string.h>

typedef struct {
    SolveContext *solve;
    size_t n;
    Guess guess;
    /* With any camera prices, a pairing is worth at most `cutoff` less the losses of its pairs. */
    double cutoff, *loss;
    double min_gain; /* a share of the cost that is more than rounding */
    Map costed;
    Hungarian problem;
    Pair *matched;
} Walk;

/* A pair's loss is the least that any target gives up, at these prices, by taking it. */
static void price_pairs(Walk *walk, Pool *pool) {
    const size_t n = walk->n;
    double *regret[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        sum_angles_side_stored(walk->solve->line, side, &walk->problem);
        regret[side] = pool_copy(pool, walk->problem.cost, n * n, sizeof(double));
        for (size_t k = 0; k < n; k++) {
            double *row = regret[side] + k * n, least = UNBOUNDED;
            for (size_t rank = 0; rank < n; rank++)
                least = real_min(least, row[rank] += walk->problem.price[rank]);
            for (size_t rank = 0; rank < n; rank++)
                row[rank] -= least;
            walk->cutoff += walk->problem.price[k] - least;
        }
    }
    for (size_t i = 0; i < n * n; i++) {
        walk->loss[i] = UNBOUNDED;
        for (size_t k = 0; k < n; k++)
            walk->loss[i] =
                real_min(walk->loss[i], regret[LEFT][k * n + i / n] + regret[RIGHT][k * n + i % n]);
    }
}

static bool is_promising(Walk *walk) {
    double bound = walk->cutoff;
    for (size_t i = 0; i < walk->guess.paired; i++)
        bound -= walk->loss[walk->guess.pairs[i].rank[LEFT] * walk->n +
                            walk->guess.pairs[i].rank[RIGHT]];
    return !(bound <= walk->solve->info.cost * (1 + walk->min_gain)) && !solve_poll(walk->solve);
}

static void cost_candidate(Walk *walk) {
    if (!is_promising(walk))
        return;
    uint8_t partner[LARGEST_ENUMERATED] = {0};
    for (size_t i = 0; i < walk->n; i++)
        partner[walk->guess.pairs[i].rank[LEFT]] = (uint8_t)walk->guess.pairs[i].rank[RIGHT];
    const Hash key = hash_bytes(partner, walk->n);
    if (map_find(&walk->costed, key, NULL))
        return;
    memo_put(&walk->costed, key, 0);
    sum_angles_match_stored(walk->solve->line, &walk->problem, walk->guess.pairs, walk->matched);
    walk->solve->info.evaluated++;
    solve_offer(walk->solve, walk->matched);
}

/* Line 9. */
static void guess_lambda(Walk *walk) {
    Guess *guess = &walk->guess;
    const size_t paired = guess->paired;
    const bool nested = qptas_nests(walk->solve);
    angles_finish(guess);
    if (!nested)
        cost_candidate(walk);
    for (size_t lambda = 0; nested && paired + lambda <= walk->n; lambda++) {
        angles_nest(guess, paired, lambda);
        cost_candidate(walk);
        angles_nest(guess, paired, lambda);
    }
    guess_undo(guess, paired);
}

/* Line 7: every mu that adds units only at this cell and later ones. */
static void guess_mu_from(Walk *walk, size_t row, size_t column) {
    Guess *guess = &walk->guess;
    guess_lambda(walk);
    for (; row < guess->side[LEFT].count; row++, column = 0)
        for (; column < guess->side[RIGHT].count && bucket_size(&guess->side[LEFT], row);
             column++) {
            if (!bucket_size(&guess->side[RIGHT], column))
                continue;
            guess_mu(guess, row, column);
            if (is_promising(walk))
                guess_mu_from(walk, row, column);
            guess_undo(guess, guess->paired - 1);
        }
}

/* Lines 2 and 5: every sigma (left) or pi (right) that adds units only in buckets below `end`. */
static void guess_sensitive(Walk *walk, size_t side, size_t end) {
    Guess *guess = &walk->guess;
    if (side == LEFT)
        guess_sensitive(walk, RIGHT, guess->side[RIGHT].count);
    else
        guess_mu_from(walk, 0, 0);
    for (size_t b = end; b-- > angles_first_sensitive(&guess->side[side]);) {
        if (!bucket_size(&guess->side[side], b))
            continue;
        angles_take_sensitive(guess, side, b);
        if (is_promising(walk))
            guess_sensitive(walk, side, b + 1);
        guess_undo(guess, guess->paired - 1);
    }
}

void angles_search(SolveContext *solve, double delta) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    Walk walk = {.solve = solve,
                 .n = n,
                 .guess = angles_start(&pool, solve->line, delta),
                 .min_gain = 1e-13 + cost_noise(solve->line),
                 .loss = pool_array(&pool, n * n, sizeof(double)),
                 .problem = hungarian_make(&pool, n),
                 .matched = pool_array(&pool, n, sizeof(Pair))};
    price_pairs(&walk, &pool);
    guess_sensitive(&walk, LEFT, walk.guess.side[LEFT].count);
    map_release(&walk.costed);
    pool_release(&pool);
}
