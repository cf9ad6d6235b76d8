#include "solve/line/bottleneck/aggregated.h"

#include "base/clock.h"
#include "check/line/threshold_bound.h"
#include "solve/line/bottleneck/multiplicative_weights.h"

/* Classes start a sixteenth of a baseline wide. At the most bits a sweep of 100,000 takes seconds.
 */
enum { FIRST_BITS = 4, MAX_BITS = 13 };

/* Sweeps in a round. Prices take about 5 to follow a new threshold, and get more where they do not.
 */
enum { FIRST_SWEEPS = 5, MAX_SWEEPS = 20 };

/* A round that keeps this share of the gap has stalled, and so many in a row call for finer
 * classes. */
#define STALLED 0.97
enum { MAX_STALLS = 3 };

/* Classes alone leave a gap of about 0.7 of their width. They are halved when the gap comes near
 * that, but not while they are a small part of it. */
#define NEAR_WIDTHS 1.5
#define FAR_WIDTHS 8

enum { DEALS = 12 }; /* of one side and then the other; more gain nothing */

typedef struct {
    SolveContext *solve;
    Crowd crowd;
    Pair *ranks, *pairs; /* in the crowd's order, and in the scene's */
    double *keys;
    uint32_t *order;
    double width; /* of a class, as a share of a baseline */
} Balance;

/* The threshold that lies that share of the way from the bound to the cost. */
static double between(const Balance *balance, double share) {
    const SolveInfo *info = &balance->solve->info;
    return info->bound * pow(info->cost / info->bound, share);
}

static double open_gap(const Balance *balance) {
    return fabs(log(balance->solve->info.cost / balance->solve->info.bound));
}

static void deal_side(Balance *balance, size_t side) {
    sort_order(balance->keys, balance->crowd.n, balance->order);
    for (uint32_t rank = 0; rank < balance->crowd.n; rank++)
        balance->ranks[balance->order[rank]].rank[side] = rank;
}

/* With one side dealt, dealing the other in the order of need meets a threshold if anything does.
 */
static void deal(Balance *balance, double threshold) {
    const Crowd *crowd = &balance->crowd;
    SolveContext *solve = balance->solve;
    const Threshold test = threshold_make(solve->objective, threshold);
    for (size_t t = 0; t < crowd->n; t++)
        balance->keys[t] = crowd->held[t].rank[LEFT];
    deal_side(balance, LEFT);
    for (size_t turn = 0; turn < DEALS && !solve_expired(solve); turn++) {
        const size_t side = turn % 2 ? LEFT : RIGHT, other = side ^ 1;
        for (size_t t = 0; t < crowd->n; t++)
            balance->keys[t] = need_at(
                need_make(test, side == LEFT ? -crowd->foot[t] : crowd->foot[t], crowd->depth[t]),
                camera_distance(solve->line, other, balance->ranks[t].rank[other]));
        deal_side(balance, side);
    }
    for (size_t t = 0; t < crowd->n; t++)
        balance->pairs[crowd->target[t]] = balance->ranks[t];
    if (test.of_ratio)
        match_by_depth(solve, balance->pairs);
    solve_offer(solve, balance->pairs);
}

/* About how far towards the cost the crowd's prices refute, as a share of the way; or 0. */
static double refuted_share(Balance *balance) {
    Crowd *crowd = &balance->crowd;
    /* The margin is for the rounding of a plain sum. Less than a small part of a class is no gain.
     */
    const double all = crowd_price_of_all(crowd) * (1 + 1e-9),
                 least = real_min(0.25, balance->width / 8 / open_gap(balance));
    double refuted = 0, open = 1, share = least;
    while (open - refuted > real_max(least, refuted / 8) && !solve_expired(balance->solve)) {
        *(crowd_charge(crowd, between(balance, share)) > all ? &refuted : &open) = share;
        share = real_min(4 * refuted, (refuted + open) / 2);
    }
    return refuted;
}

/* The crowd's formulas can lose digits that the check keeps, so that has the last word. */
static void offer_prices(Balance *balance) {
    SolveContext *solve = balance->solve;
    const double share = refuted_share(balance);
    if (share == 0 || solve_expired(solve))
        return;
    Certificate certificate = {.kind = CERTIFICATE_TREE, .bound = between(balance, share)};
    for (uint32_t side = 0; side < SIDES; side++) {
        const Queue *queue = &balance->crowd.sides[side];
        for (size_t c = 0; c < queue->grid.count; c++) {
            const DualValue row = {0, side, (uint32_t)queue->grid.first[c], queue->price[c]};
            if (!c || row.price > queue->price[c - 1])
                LIST_PUSH(certificate.prices, row);
        }
    }
    if (threshold_value(&certificate, solve->objective, solve->line) > 0)
        solve_offer_bound(solve, &certificate);
    certificate_release(&certificate);
}

/* No target can do with a shorter baseline than this. */
static double least_baseline(const Balance *balance) {
    const LineProblem *problem = balance->solve->line;
    const double depth = problem->depth[problem->by_depth[0]];
    return real_max(balance->solve->objective->maximise ? depth * between(balance, 0.5)
                                                        : depth / between(balance, 0.5),
                    1e-100);
}

static Balance make_balance(SolveContext *solve, Pool *pool) {
    const LineProblem *problem = solve->line;
    const size_t n = problem->n;
    uint32_t *target = pool_array(pool, n, sizeof *target);
    double *foot = pool_array(pool, 3 * n, sizeof *foot), *depth = foot + n;
    Pair *ranks = pool_array(pool, 3 * n, sizeof *ranks);
    Random random = {n};
    random_permutation(&random, target, n);
    for (size_t t = 0; t < n; t++) {
        foot[t] = problem->x[target[t]] - problem->middle;
        depth[t] = problem->depth[target[t]];
        ranks[t] = solve->pairs[target[t]];
    }
    return (Balance){.solve = solve,
                     .crowd = {.solve = solve,
                               .n = n,
                               .target = target,
                               .foot = foot,
                               .depth = depth,
                               .held = ranks + n},
                     .ranks = ranks,
                     .pairs = ranks + 2 * n,
                     .keys = foot + 2 * n,
                     .order = pool_array(pool, n, sizeof(uint32_t))};
}

/* Tries the threshold halfway. If it can be met the cost gains, and if not the prices show it. */
static void run_round(Balance *balance, size_t sweeps) {
    const double threshold = between(balance, 0.5);
    for (size_t i = 0; i < sweeps; i++)
        crowd_sweep(&balance->crowd, threshold);
    offer_prices(balance);
    deal(balance, threshold);
}

static void cut_classes(Balance *balance, unsigned bits) {
    crowd_cut(&balance->crowd, bits, least_baseline(balance), balance->ranks);
    balance->width = ldexp(1, -(int)bits);
}

void balance_prove(SolveContext *solve, double gap, bool briefly) {
    Pool pool = {0};
    Balance balance = make_balance(solve, &pool);
    const double max_bits = real_min(MAX_BITS, log2((double)solve->line->n));
    unsigned bits = FIRST_BITS;
    cut_classes(&balance, bits);
    for (size_t stalls = 0, sweeps = FIRST_SWEEPS;
         !solve_within(solve, gap) && !solve_expired(solve);) {
        const double before = open_gap(&balance);
        run_round(&balance, sweeps);
        const double after = open_gap(&balance);
        stalls = after < STALLED * before ? 0 : stalls + 1;
        sweeps = size_min(sweeps + (stalls > 0), MAX_SWEEPS);
        if (stalls < MAX_STALLS && after >= NEAR_WIDTHS * balance.width)
            continue;
        if (bits < max_bits && after < FAR_WIDTHS * balance.width)
            cut_classes(&balance, ++bits);
        else if (briefly)
            break;
        stalls = 0;
    }
    pool_release(&balance.crowd.pool);
    pool_release(&pool);
}
