#include "solve/line/bottleneck/breakout.h"

#include "solve/line/method.h"

/* A limit's price falls by a fifth or so for each camera that it has to spare. Beyond this range of
 * slacks, that no longer decides a target's choice. */
enum { WORST_SLACK = -3, SLACKS = 16 };
enum { CHECK_EVERY = 16 }; /* sweeps: a check costs about one, and prices move slowly */

/* Of a limit's weight in each sweep, when it is broken and when it has room. Few are broken at a
 * time, so growth is the faster. */
#define GROWTH 1.1
#define DECAY 0.97

#define FADING 0.97     /* a mean over some 30 sweeps evens out the swings of the prices */
#define MIN_WEIGHT 1e-3 /* over n: from there, a limit that breaks counts again in 70 sweeps */

typedef struct {
    size_t n;
    int32_t *slack[SIDES]; /* cameras of this rank or higher, less the targets that demand one */
    double *weight[SIDES], *price[SIDES];
    double *recent[SIDES];   /* a fading sum of prices */
    double crowding[SLACKS]; /* by slack, from WORST_SLACK */
    size_t *first;           /* each target's first demand */
    Pair *held;
    uint32_t *order;
} Limits;

static void occupy(Limits *limits, Pair pair, int32_t count) {
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank <= pair.rank[side]; rank++)
            limits->slack[side][rank] -= count;
}

static void set_prices(Limits *limits) {
    for (size_t side = 0; side < SIDES; side++) {
        double price = 0;
        for (size_t rank = 0; rank < limits->n; rank++) {
            const int32_t step = limits->slack[side][rank] - WORST_SLACK;
            price += limits->weight[side][rank] * limits->crowding[step < 0        ? 0
                                                                   : step < SLACKS ? step
                                                                                   : SLACKS - 1];
            limits->price[side][rank] = price;
        }
    }
}

static void sweep(Limits *limits, const Demands *demands, Random *random) {
    random_permutation(random, limits->order, limits->n);
    for (size_t i = 0; i < limits->n; i++) {
        const size_t k = limits->order[i];
        occupy(limits, limits->held[k], -1);
        set_prices(limits);
        double least = UNBOUNDED;
        for (size_t d = limits->first[k]; d < limits->first[k + 1]; d++)
            if (demand_charge(&demands->items[d], limits->price) < least) {
                least = demand_charge(&demands->items[d], limits->price);
                limits->held[k] = demands->items[d].pair;
            }
        occupy(limits, limits->held[k], 1);
    }
}

/* Returns whether any limit is broken. */
static bool reweigh(Limits *limits) {
    bool broken = false;
    double total = 0;
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 1; rank < limits->n; rank++) {
            const int32_t slack = limits->slack[side][rank];
            broken = broken || slack < 0;
            total += limits->weight[side][rank] *= slack < 0 ? GROWTH : slack > 0 ? DECAY : 1;
            limits->recent[side][rank] =
                FADING * limits->recent[side][rank] + limits->price[side][rank];
        }
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 1; rank < limits->n; rank++)
            limits->weight[side][rank] =
                real_max(limits->weight[side][rank] / total, MIN_WEIGHT / (double)limits->n);
    return broken;
}

static bool is_refuted(const Limits *limits, const Demands *demands, double *const price[SIDES],
                       double *scratch) {
    const size_t n = limits->n;
    const double top = real_max(limits->recent[LEFT][n - 1], limits->recent[RIGHT][n - 1]);
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < n; rank++)
            price[side][rank] = top > 0 ? limits->recent[side][rank] / top : 0;
    return demands_bound(demands, n, price, scratch) > REFUTING_BOUND;
}

static Limits make_limits(Pool *pool, size_t n, const Demands *demands, Random *random) {
    Limits limits = {.n = n,
                     .first = pool_array(pool, n + 1, sizeof(size_t)),
                     .held = pool_array(pool, n, sizeof(Pair)),
                     .order = pool_array(pool, n, sizeof(uint32_t))};
    for (size_t i = 0; i < demands->count; i++)
        limits.first[demands->items[i].target + 1] = i + 1;
    for (size_t side = 0; side < SIDES; side++) {
        limits.slack[side] = pool_array(pool, n, sizeof(int32_t));
        limits.weight[side] = pool_array(pool, n, sizeof(double));
        limits.price[side] = pool_array(pool, n, sizeof(double));
        limits.recent[side] = pool_array(pool, n, sizeof(double));
        for (size_t rank = 1; rank < n; rank++) { /* every target starts at rank 0 */
            limits.slack[side][rank] = (int32_t)(n - rank);
            limits.weight[side][rank] = 1 / (double)n;
        }
    }
    /* No one value suits every scene, so each try draws its own. */
    const double softness = random_between(random, 0.65, 0.85);
    for (size_t step = 0; step < SLACKS; step++)
        limits.crowding[step] = step ? limits.crowding[step - 1] * softness : 1;
    return limits;
}

bool repair_demands(SolveContext *solve, const Demands *demands, size_t sweeps, Random *random,
                    double *const price[SIDES]) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    Limits limits = make_limits(&pool, n, demands, random);
    double *scratch = pool_array(&pool, n, sizeof *scratch);
    bool met = false;
    /* The first check finds a target with no demand. */
    for (size_t done = 0; done < sweeps && !met && !solve_expired(solve); done++) {
        if (done % CHECK_EVERY == 0 && is_refuted(&limits, demands, price, scratch))
            break;
        sweep(&limits, demands, random);
        met = !reweigh(&limits);
    }
    if (met) {
        for (size_t k = 0; k < n; k++)
            for (size_t side = 0; side < SIDES; side++)
                limits.price[side][k] = limits.held[k].rank[side];
        pairs_from_keys(n, limits.price, limits.held);
        solve_offer(solve, limits.held);
    }
    pool_release(&pool);
    return met;
}
