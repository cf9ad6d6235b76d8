#include "solve/line/bottleneck/aggregated.h"

#include "base/clock.h"
#include "check/line/threshold_bound.h"
#include "solve/line/bottleneck/multiplicative_weights.h"

/* Classes start a sixteenth of a baseline wide. At the most bits a sweep of 100,000 takes seconds.
 */
enum { FIRST_BITS = 4, MOST_BITS = 13 };

/* Sweeps in a round. Prices take about 5 to follow a new threshold, and get more where they do not.
 */
enum { FIRST_SWEEPS = 5, MOST_SWEEPS = 20 };

/* A round that keeps this share of the gap has stalled, and so many in a row call for finer
 * classes. */
#define STALLED 0.97
enum { MOST_STALLS = 3 };

/* Classes alone leave a gap of about 0.7 of their width. They are halved when the gap comes near
 * that, but not while they are a small part of it. */
#define NEAR_WIDTHS 1.5
#define FAR_WIDTHS 8

enum { DEALS = 12 }; /* of one side and then the other; more gain nothing */

typedef struct {
    Task *task;
    Crowd crowd;
    Pair *ranks, *pairs; /* in the crowd's order, and in the scene's */
    double *keys;
    uint32_t *order;
    double width; /* of a class, as a share of a baseline */
} Balance;

/* The threshold that lies that share of the way from the bound to the cost. */
static double between(const Balance *balance, double share) {
    const Figures *figures = &balance->task->figures;
    return figures->bound * pow(figures->cost / figures->bound, share);
}

static double open_gap(const Balance *balance) {
    return fabs(log(balance->task->figures.cost / balance->task->figures.bound));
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
    Task *task = balance->task;
    const Threshold goal = threshold_make(task->objective, threshold);
    for (size_t t = 0; t < crowd->n; t++)
        balance->keys[t] = crowd->held[t].rank[LEFT];
    deal_side(balance, LEFT);
    for (size_t turn = 0; turn < DEALS && !task_expired(task); turn++) {
        const size_t side = turn % 2 ? LEFT : RIGHT, other = side ^ 1;
        for (size_t t = 0; t < crowd->n; t++)
            balance->keys[t] = need_at(
                need_make(goal, side == LEFT ? -crowd->foot[t] : crowd->foot[t], crowd->depth[t]),
                scene_distance(task->line, other, balance->ranks[t].rank[other]));
        deal_side(balance, side);
    }
    for (size_t t = 0; t < crowd->n; t++)
        balance->pairs[crowd->target[t]] = balance->ranks[t];
    if (goal.of_ratio)
        match_by_depth(task, balance->pairs);
    task_offer(task, balance->pairs);
}

/* About how far towards the cost the crowd's prices refute, as a share of the way; or 0. */
static double refuted_share(Balance *balance) {
    Crowd *crowd = &balance->crowd;
    /* The margin is for the rounding of a plain sum. Less than a small part of a class is no gain.
     */
    const double all = crowd_price_of_all(crowd) * (1 + 1e-9),
                 least = lesser(0.25, balance->width / 8 / open_gap(balance));
    double refuted = 0, open = 1, share = least;
    while (open - refuted > greater(least, refuted / 8) && !task_expired(balance->task)) {
        *(crowd_charge(crowd, between(balance, share)) > all ? &refuted : &open) = share;
        share = lesser(4 * refuted, (refuted + open) / 2);
    }
    return refuted;
}

/* The crowd's formulas can lose digits that the check keeps, so that has the last word. */
static void offer_prices(Balance *balance) {
    Task *task = balance->task;
    const double share = refuted_share(balance);
    if (share == 0 || task_expired(task))
        return;
    Certificate certificate = {.kind = CERTIFICATE_TREE, .bound = between(balance, share)};
    for (uint32_t side = 0; side < SIDES; side++) {
        const Queue *queue = &balance->crowd.sides[side];
        for (size_t c = 0; c < queue->grid.count; c++) {
            const Price row = {0, side, (uint32_t)queue->grid.first[c], queue->price[c]};
            if (!c || row.price > queue->price[c - 1])
                LIST_PUSH(certificate.prices, row);
        }
    }
    if (threshold_value(&certificate, task->objective, task->line) > 0)
        task_offer_bound(task, &certificate);
    certificate_release(&certificate);
}

/* No target can do with a shorter baseline than this. */
static double least_baseline(const Balance *balance) {
    const LineScene *scene = balance->task->line;
    const double depth = scene->depth[scene->by_depth[0]];
    return greater(balance->task->objective->maximise ? depth * between(balance, 0.5)
                                                      : depth / between(balance, 0.5),
                   1e-100);
}

static Balance make_balance(Task *task, Pool *pool) {
    const LineScene *scene = task->line;
    const size_t n = scene->n;
    uint32_t *target = pool_array(pool, n, sizeof *target);
    double *foot = pool_array(pool, 3 * n, sizeof *foot), *depth = foot + n;
    Pair *ranks = pool_array(pool, 3 * n, sizeof *ranks);
    Random random = {n};
    random_permutation(&random, target, n);
    for (size_t t = 0; t < n; t++) {
        foot[t] = scene->x[target[t]] - scene->middle;
        depth[t] = scene->depth[target[t]];
        ranks[t] = task->pairs[target[t]];
    }
    return (Balance){.task = task,
                     .crowd = {.task = task,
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

void balance_prove(Task *task, double gap, bool briefly) {
    Pool pool = {0};
    Balance balance = make_balance(task, &pool);
    const double most_bits = lesser(MOST_BITS, log2((double)task->line->n));
    unsigned bits = FIRST_BITS;
    cut_classes(&balance, bits);
    for (size_t stalls = 0, sweeps = FIRST_SWEEPS;
         !task_within(task, gap) && !task_expired(task);) {
        const double before = open_gap(&balance);
        run_round(&balance, sweeps);
        const double after = open_gap(&balance);
        stalls = after < STALLED * before ? 0 : stalls + 1;
        sweeps = size_min(sweeps + (stalls > 0), MOST_SWEEPS);
        if (stalls < MOST_STALLS && after >= NEAR_WIDTHS * balance.width)
            continue;
        if (bits < most_bits && after < FAR_WIDTHS * balance.width)
            cut_classes(&balance, ++bits);
        else if (briefly)
            break;
        stalls = 0;
    }
    pool_release(&balance.crowd.pool);
    pool_release(&pool);
}
