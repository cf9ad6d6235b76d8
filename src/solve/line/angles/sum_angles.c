#include "solve/line/angles/sum_angles.h"

#include "check/line/angle_bound.h"
#include "solve/line/angles/estimate.h"
#include "solve/line/angles/hilbert.h"

enum { LARGEST_STORED = 64 }; /* beyond this the auction is faster */

/* The auction goes well past what `optimal` promises, since its last rounds are its cheapest. */
#define AUCTION_GAP 1e-11

/* An estimate from a sample of m leaves a gap of about 1 / m or less, so it is made when that may
 * do. A scene that takes seconds gets them anyway, for its progress and for a time limit. */
enum { LEAST_TELLING_SAMPLE = 300, LEAST_SLOW = 30000 };
#define SAMPLE_LOSS 0.1 /* over m: what finer classes would not win back */

void sum_angles_match_stored(const LineScene *scene, Hungarian *problem, const Pair *pairs,
                             Pair *matched) {
    const size_t n = scene->n;
    for (size_t k = 0; k < n; k++)
        for (size_t i = 0; i < n; i++)
            problem->cost[k * n + i] = -tracking_angle(
                scene->x[k], scene->depth[k], scene->position[LEFT][pairs[i].rank[LEFT]],
                scene->position[RIGHT][pairs[i].rank[RIGHT]]);
    hungarian_solve(problem, n);
    for (size_t k = 0; k < n; k++)
        matched[k] = pairs[problem->column_of[k]];
}

void sum_angles_side_stored(const LineScene *scene, size_t side, Hungarian *problem) {
    const size_t n = scene->n;
    for (size_t k = 0; k < n; k++)
        for (size_t rank = 0; rank < n; rank++)
            problem->cost[k * n + rank] = -tracking_angle(
                scene->x[k], scene->depth[k], scene->middle, scene->position[side][rank]);
    hungarian_solve(problem, n);
}

static double *in_order(Pool *pool, const double *values, const uint32_t *order, size_t n,
                        double sign) {
    double *ordered = pool_array(pool, n, sizeof *ordered);
    for (size_t i = 0; i < n; i++)
        ordered[i] = sign * values[order[i]];
    return ordered;
}

static uint32_t *along_curve(Pool *pool, const double *u, const double *v, size_t n) {
    uint32_t *order = pool_array(pool, n, sizeof *order);
    curve_order(u, v, n, order);
    return order;
}

static void match_by_auction(Task *task, Pool *pool, const Pair *given, Pair *matched) {
    const LineScene *scene = task->line;
    const size_t n = scene->n;
    double *a = pool_array(pool, n, sizeof *a), *b = pool_array(pool, n, sizeof *b);
    for (size_t i = 0; i < n; i++) {
        a[i] = scene->position[LEFT][given[i].rank[LEFT]];
        b[i] = scene->position[RIGHT][given[i].rank[RIGHT]];
    }
    const uint32_t *item = along_curve(pool, a, b, n),
                   *target = along_curve(pool, scene->x, scene->depth, n);
    Ladder ladder = {.sale = {n, in_order(pool, a, item, n, 1), in_order(pool, b, item, n, 1),
                              in_order(pool, scene->x, target, n, 1),
                              in_order(pool, scene->depth, target, n, 1), angle_kernel(false),
                              AUCTION_GAP, task->deadline}};
    const Auction *auction = &ladder.auction;
    do {
        if (!ladder_at_top(&ladder))
            ladder_climb(&ladder);
        ladder_work(&ladder);
        for (size_t t = 0; t < n && ladder_at_top(&ladder) && auction->whole; t++)
            matched[target[t]] = given[item[auction->item_of[t]]];
    } while (!task_expired(task) && !(ladder_at_top(&ladder) && auction->settled));
    ladder_release(&ladder);
}

void sum_angles_match(Task *task, Pair *pairs) {
    const size_t n = task->line->n;
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, n, sizeof *pairs);
    if (n <= LARGEST_STORED) {
        Hungarian problem = hungarian_make(&pool, n);
        sum_angles_match_stored(task->line, &problem, given, pairs);
    } else {
        match_by_auction(task, &pool, given, pairs);
    }
    pool_release(&pool);
}

static void offer_prices(Task *task, double *const price[SIDES], double bound, double size) {
    Certificate certificate = {.kind = CERTIFICATE_PRICES, .bound = bound + angle_allowance(size)};
    certificate_add_prices(&certificate, 0, task->line->n, price);
    task_offer_bound(task, &certificate);
}

static void prove_stored(Task *task, Pool *pool, Pair *pairs) {
    const size_t n = task->line->n;
    Hungarian problem = hungarian_make(pool, n);
    double *price[SIDES], size = 0;
    Sum bound = {0};
    for (size_t side = 0; side < SIDES; side++) {
        sum_angles_side_stored(task->line, side, &problem);
        price[side] = pool_copy(pool, problem.price, n, sizeof(double));
        for (size_t k = 0; k < n; k++) {
            pairs[k].rank[side] = problem.column_of[k];
            double profit = -UNBOUNDED;
            for (size_t rank = 0; rank < n; rank++)
                profit = greater(profit, -problem.cost[k * n + rank] - price[side][rank]);
            sum_add(&bound, profit);
            sum_add(&bound, price[side][k]);
            size += fabs(profit) + price[side][k];
        }
    }
    task_offer(task, pairs);
    offer_prices(task, price, sum_value(bound), size);
}

/* With all prices 0, every target takes the outermost cameras: a weak bound, but an instant one. */
static void offer_free_cameras(Task *task, Pool *pool) {
    const LineScene *scene = task->line;
    double *zero = pool_array(pool, scene->n, sizeof *zero);
    Sum bound = {0};
    for (size_t k = 0; k < scene->n; k++)
        for (size_t side = 0; side < SIDES; side++)
            sum_add(&bound, tracking_angle(scene->x[k], scene->depth[k], scene->middle,
                                           scene->position[side][scene->n - 1]));
    offer_prices(task, (double *const[]){zero, zero}, sum_value(bound), sum_value(bound));
}

typedef struct {
    Task *task;
    Pair *pairs;
    const uint32_t *target; /* at each place of the sales */
    Ladder sides[SIDES];
} Proof;

/* The left side is mirrored, which is exact, so that on both sides positions ascend from M. */
static Sale side_sale(const Proof *proof, Pool *pool, size_t side, Goal goal) {
    const LineScene *scene = proof->task->line;
    const size_t n = scene->n;
    const double sign = side == LEFT ? -1 : 1;
    double *a = pool_array(pool, 2 * n, sizeof *a), *b = a + n;
    for (size_t i = 0; i < n; i++) {
        a[i] = sign * scene->middle;
        b[i] = sign * scene->position[side][i];
    }
    return (Sale){n, a, b, in_order(pool, scene->x, proof->target, n, sign),
                  in_order(pool, scene->depth, proof->target, n, 1), angle_kernel(goal.portable),
                  /* Half is left for the allowance for rounding. */
                  goal.checkable ? goal.gap / 2 : AUCTION_GAP, proof->task->deadline};
}

static void work_ladder(void *ladder) {
    ladder_work(ladder);
}

static void work_estimate(void *estimate) {
    estimate_work(estimate);
}

static void offer_estimates(Proof *proof, double loss) {
    const size_t n = proof->task->line->n;
    Pool pool = {0};
    Estimate sides[SIDES], *left = &sides[LEFT], *right = &sides[RIGHT];
    for (size_t side = 0; side < SIDES; side++)
        estimate_prepare(&sides[side], &pool, &proof->sides[side], loss);
    task_do_both(proof->task, work_estimate, left, right);
    if (left->whole && right->whole) {
        Pair *dealt = pool_array(&pool, n, sizeof *dealt);
        pairs_from_keys(n, (double *const[]){left->choice, right->choice}, dealt);
        for (size_t t = 0; t < n; t++)
            proof->pairs[proof->target[t]] = dealt[t];
        task_offer(proof->task, proof->pairs);
        offer_prices(proof->task, (double *const[]){left->price, right->price},
                     left->bound + right->bound, left->size + right->size);
    }
    pool_release(&pool);
}

static void offer_auctions(Proof *proof) {
    const Auction *left = &proof->sides[LEFT].auction, *right = &proof->sides[RIGHT].auction;
    for (size_t t = 0; t < proof->task->line->n; t++)
        proof->pairs[proof->target[t]] = pair_of(left->item_of[t], right->item_of[t]);
    task_offer(proof->task, proof->pairs);
    offer_prices(proof->task, (double *const[]){left->market.price, right->market.price},
                 left->bound + right->bound, left->size + right->size);
}

static void climb_sides(Proof *proof, Goal goal) {
    Task *task = proof->task;
    Ladder *left = &proof->sides[LEFT], *right = &proof->sides[RIGHT];
    do {
        for (size_t side = 0; side < SIDES; side++)
            if (!ladder_at_top(&proof->sides[side]))
                ladder_climb(&proof->sides[side]);
        task_do_both(task, work_ladder, left, right);
        if (!(left->auction.whole && right->auction.whole) && task_expired(task))
            return;
        const size_t sample = left->auction.market.n;
        if (ladder_at_top(left))
            offer_auctions(proof);
        else if (sample >= LEAST_TELLING_SAMPLE &&
                 (task->line->n >= LEAST_SLOW || goal.gap * (double)sample >= 1))
            offer_estimates(proof, greater(goal.gap / 2, SAMPLE_LOSS / (double)sample));
    } while (!(goal.checkable && task_within(task, goal.gap)) &&
             !(ladder_at_top(left) && left->auction.settled && right->auction.settled));
}

static void prove_by_auction(Task *task, Goal goal, Pool *pool, Pair *pairs) {
    const LineScene *scene = task->line;
    shifted_pairs(task, pairs);
    task_offer(task, pairs);
    offer_free_cameras(task, pool);
    if (task_within(task, goal.checkable ? goal.gap : AUCTION_GAP) || task_expired(task))
        return;
    Proof proof = {
        task, pairs, along_curve(pool, scene->x, scene->depth, scene->n), {{.sale = {0}}}};
    for (size_t side = 0; side < SIDES; side++)
        proof.sides[side].sale = side_sale(&proof, pool, side, goal);
    climb_sides(&proof, goal);
    task_expired(task);
    for (size_t side = 0; side < SIDES; side++)
        ladder_release(&proof.sides[side]);
}

void sum_angles_prove(Task *task, Goal goal) {
    Pool pool = {0};
    Pair *pairs = pool_array(&pool, task->line->n, sizeof *pairs);
    if (task->line->n <= LARGEST_STORED)
        prove_stored(task, &pool, pairs);
    else
        prove_by_auction(task, goal, &pool, pairs);
    pool_release(&pool);
}
