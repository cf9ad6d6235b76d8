#include "solve/line/angles/sum_angles.h"

#include "solve/line/angles/estimate.h"
#include "solve/line/angles/hilbert.h"
#include "solve/line/column.h"

enum { LARGEST_STORED = 64 }; /* beyond this the auction is faster */

/* The auction goes well past what `optimal` promises, since its last rounds are its cheapest. */
#define AUCTION_GAP 1e-11

/* An estimate from a sample of m leaves a gap of about 1 / m or less, so it is made when that may
 * do. A scene that takes seconds gets them anyway, for its progress and for a time limit. */
enum { MIN_TELLING_SAMPLE = 300, MIN_SLOW = 30000 };
#define SAMPLE_LOSS 0.1 /* over m: what finer classes would not win back */

void sum_angles_match_stored(const LineProblem *problem, Hungarian *matrix, const Pair *pairs,
                             Pair *matched) {
    const size_t n = problem->n;
    for (size_t k = 0; k < n; k++)
        for (size_t i = 0; i < n; i++)
            matrix->cost[k * n + i] = -tracking_angle(
                problem->x[k], problem->depth[k], problem->position[LEFT][pairs[i].rank[LEFT]],
                problem->position[RIGHT][pairs[i].rank[RIGHT]]);
    hungarian_solve(matrix, n);
    for (size_t k = 0; k < n; k++)
        matched[k] = pairs[matrix->column_of[k]];
}

void sum_angles_side_stored(const LineProblem *problem, size_t side, Hungarian *matrix) {
    const size_t n = problem->n;
    for (size_t k = 0; k < n; k++)
        for (size_t rank = 0; rank < n; rank++)
            matrix->cost[k * n + rank] = -tracking_angle(
                problem->x[k], problem->depth[k], problem->middle, problem->position[side][rank]);
    hungarian_solve(matrix, n);
}

static double *in_order(Pool *pool, const double *values, const uint32_t *order, size_t n,
                        double sign) {
    double *ordered = pool_array(pool, n, sizeof *ordered);
    for (size_t i = 0; i < n; i++)
        ordered[i] = sign * values[order[i]];
    return ordered;
}

static uint32_t *along_hilbert(Pool *pool, const double *u, const double *v, size_t n) {
    uint32_t *order = pool_array(pool, n, sizeof *order);
    hilbert_order(u, v, n, order);
    return order;
}

static void match_by_auction(SolveContext *solve, Pool *pool, const Pair *given, Pair *matched) {
    const LineProblem *problem = solve->line;
    const size_t n = problem->n;
    double *a = pool_array(pool, n, sizeof *a), *b = pool_array(pool, n, sizeof *b);
    for (size_t i = 0; i < n; i++) {
        a[i] = problem->position[LEFT][given[i].rank[LEFT]];
        b[i] = problem->position[RIGHT][given[i].rank[RIGHT]];
    }
    const uint32_t *item = along_hilbert(pool, a, b, n),
                   *target = along_hilbert(pool, problem->x, problem->depth, n);
    MultiscaleAuction multiscale = {
        .input = {n, in_order(pool, a, item, n, 1), in_order(pool, b, item, n, 1),
                  in_order(pool, problem->x, target, n, 1),
                  in_order(pool, problem->depth, target, n, 1), angle_kernel(false), AUCTION_GAP,
                  &solve->deadline, .two_sided = true}};
    const Auction *auction = &multiscale.auction;
    do {
        if (!multiscale_is_finest(&multiscale))
            multiscale_refine(&multiscale);
        multiscale_solve_level(&multiscale);
        for (size_t t = 0; t < n && multiscale_is_finest(&multiscale) && auction->completed; t++)
            matched[target[t]] = given[item[auction->item_of[t]]];
    } while (!solve_expired(solve) && !(multiscale_is_finest(&multiscale) && auction->settled));
    multiscale_release(&multiscale);
}

void sum_angles_match(SolveContext *solve, Pair *pairs) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, n, sizeof *pairs);
    if (n <= LARGEST_STORED) {
        Hungarian matrix = hungarian_make(&pool, n);
        sum_angles_match_stored(solve->line, &matrix, given, pairs);
    } else {
        match_by_auction(solve, &pool, given, pairs);
    }
    pool_release(&pool);
}

/* `size` is the sum of the magnitudes of the bound's terms, which sets its rounding error. */
static void offer_prices(SolveContext *solve, double *const price[SIDES], double bound,
                         double size) {
    Certificate certificate = {.kind = CERTIFICATE_PRICES,
                               .bound = bound + 16 * DBL_EPSILON * size};
    certificate_add_prices(&certificate, 0, solve->line->n, price);
    solve_offer_bound(solve, &certificate);
}

static void prove_stored(SolveContext *solve, Pool *pool, Pair *pairs) {
    const size_t n = solve->line->n;
    Hungarian matrix = hungarian_make(pool, n);
    double *price[SIDES], size = 0;
    Sum bound = {0};
    for (size_t side = 0; side < SIDES; side++) {
        sum_angles_side_stored(solve->line, side, &matrix);
        price[side] = pool_copy(pool, matrix.price, n, sizeof(double));
        for (size_t k = 0; k < n; k++) {
            pairs[k].rank[side] = matrix.column_of[k];
            double profit = -UNBOUNDED;
            for (size_t rank = 0; rank < n; rank++)
                profit = real_max(profit, -matrix.cost[k * n + rank] - price[side][rank]);
            sum_add(&bound, profit);
            sum_add(&bound, price[side][k]);
            size += fabs(profit) + price[side][k];
        }
    }
    solve_offer(solve, pairs);
    offer_prices(solve, price, sum_value(bound), size);
}

/* With all prices 0, every target takes the outermost cameras: a weak bound, but an instant one. */
static void offer_free_cameras(SolveContext *solve, Pool *pool) {
    const LineProblem *problem = solve->line;
    double *zero = pool_array(pool, problem->n, sizeof *zero);
    Sum bound = {0};
    for (size_t k = 0; k < problem->n; k++)
        for (size_t side = 0; side < SIDES; side++)
            sum_add(&bound, tracking_angle(problem->x[k], problem->depth[k], problem->middle,
                                           problem->position[side][problem->n - 1]));
    offer_prices(solve, (double *const[]){zero, zero}, sum_value(bound), sum_value(bound));
}

typedef struct {
    SolveContext *solve;
    Pair *pairs;
    const uint32_t *target; /* at each place of the auctions' order */
    MultiscaleAuction sides[SIDES];
} TwoSides;

/* The left side is mirrored, which is exact, so that on both sides positions ascend from M. */
static AngleAssignment side_assignment(const TwoSides *both, Pool *pool, size_t side,
                                       SolveOptions options) {
    const LineProblem *problem = both->solve->line;
    const size_t n = problem->n;
    const double sign = side == LEFT ? -1 : 1;
    double *a = pool_array(pool, 2 * n, sizeof *a), *b = a + n;
    for (size_t i = 0; i < n; i++) {
        a[i] = sign * problem->middle;
        b[i] = sign * problem->position[side][i];
    }
    return (AngleAssignment){n, a, b, in_order(pool, problem->x, both->target, n, sign),
                             in_order(pool, problem->depth, both->target, n, 1),
                             angle_kernel(options.portable),
                             /* Half is left for the allowance for rounding. */
                             options.checkable ? options.gap / 2 : AUCTION_GAP,
                             &both->solve->deadline, .two_sided = false};
}

static void work_multiscale(void *multiscale) {
    multiscale_solve_level(multiscale);
}

static void work_estimate(void *estimate) {
    estimate_work(estimate);
}

static void offer_estimates(TwoSides *both, double loss) {
    const size_t n = both->solve->line->n;
    Pool pool = {0};
    Estimate sides[SIDES], *left = &sides[LEFT], *right = &sides[RIGHT];
    for (size_t side = 0; side < SIDES; side++)
        estimate_prepare(&sides[side], &pool, &both->sides[side], loss);
    solve_in_parallel(both->solve, work_estimate, left, right);
    if (left->completed && right->completed) {
        Pair *dealt = pool_array(&pool, n, sizeof *dealt);
        pairs_from_keys(n, (double *const[]){left->choice, right->choice}, dealt);
        for (size_t t = 0; t < n; t++)
            both->pairs[both->target[t]] = dealt[t];
        solve_offer(both->solve, both->pairs);
        offer_prices(both->solve, (double *const[]){left->price, right->price},
                     left->bound + right->bound, left->size + right->size);
    }
    pool_release(&pool);
}

static void offer_auctions(TwoSides *both) {
    const Auction *left = &both->sides[LEFT].auction, *right = &both->sides[RIGHT].auction;
    for (size_t t = 0; t < both->solve->line->n; t++)
        both->pairs[both->target[t]] = pair_of(left->item_of[t], right->item_of[t]);
    solve_offer(both->solve, both->pairs);
    offer_prices(both->solve, (double *const[]){left->index.price, right->index.price},
                 left->bound + right->bound, left->size + right->size);
}

static void refine_sides(TwoSides *both, SolveOptions options) {
    SolveContext *solve = both->solve;
    MultiscaleAuction *left = &both->sides[LEFT], *right = &both->sides[RIGHT];
    do {
        for (size_t side = 0; side < SIDES; side++)
            if (!multiscale_is_finest(&both->sides[side]))
                multiscale_refine(&both->sides[side]);
        solve_in_parallel(solve, work_multiscale, left, right);
        if (!(left->auction.completed && right->auction.completed) && solve_expired(solve))
            return;
        const size_t sample = left->auction.index.n;
        if (multiscale_is_finest(left))
            offer_auctions(both);
        else if (sample >= MIN_TELLING_SAMPLE &&
                 (solve->line->n >= MIN_SLOW || options.gap * (double)sample >= 1))
            offer_estimates(both, real_max(options.gap / 2, SAMPLE_LOSS / (double)sample));
    } while (!(options.checkable && solve_within(solve, options.gap)) &&
             !(multiscale_is_finest(left) && left->auction.settled && right->auction.settled));
}

static void prove_by_auction(SolveContext *solve, SolveOptions options, Pool *pool, Pair *pairs) {
    const LineProblem *problem = solve->line;
    shifted_pairs(solve, pairs);
    solve_offer(solve, pairs);
    offer_free_cameras(solve, pool);
    if (solve_within(solve, options.checkable ? options.gap : AUCTION_GAP) || solve_expired(solve))
        return;
    TwoSides both = {solve,
                     pairs,
                     along_hilbert(pool, problem->x, problem->depth, problem->n),
                     {{.input = {0}}}};
    for (size_t side = 0; side < SIDES; side++)
        both.sides[side].input = side_assignment(&both, pool, side, options);
    refine_sides(&both, options);
    solve_expired(solve);
    for (size_t side = 0; side < SIDES; side++)
        multiscale_release(&both.sides[side]);
}

void sum_angles_prove(SolveContext *solve, SolveOptions options) {
    Pool pool = {0};
    Pair *pairs = pool_array(&pool, solve->line->n, sizeof *pairs);
    if (solve->line->n <= LARGEST_STORED)
        prove_stored(solve, &pool, pairs);
    else
        prove_by_auction(solve, options, &pool, pairs);
    pool_release(&pool);
}
