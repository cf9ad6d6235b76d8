#include "solve/line/bottleneck/breakout.h"

#include "solve/line/pairs.h"
#include "solve/search/threshold.h"

/* A constraint's price falls by a fifth or so for each camera that it has to spare. Beyond this
 * range of slacks, that no longer decides a target's choice. */
enum { WORST_SLACK = -3, SLACKS = 16 };
enum { CHECK_EVERY = 16 }; /* sweeps: a check costs about one, and prices move slowly */

/* The factors on a constraint's weight in each sweep, when it is broken and when it is slack. Few
 * are broken at a time, so growth is the faster. */
#define GROWTH 1.1
#define DECAY 0.97

#define FADING 0.97 /* a mean over some 30 sweeps evens out the swings of the prices */
#define MIN_WEIGHT                                                                                 \
    1e-3 /* over n: from there, a constraint that breaks counts again in 70 sweeps                 \
          */

typedef struct {
    size_t n;
    int32_t *slack[SIDES]; /* cameras of this rank or higher, less the targets that need one */
    double *weight[SIDES], *price[SIDES];
    double *recent[SIDES];       /* a fading sum of prices */
    double slack_factor[SLACKS]; /* by slack, from WORST_SLACK */
    size_t *first;               /* each target's first column */
    Pair *held;
    uint32_t *order;
} Breakout;

static void occupy(Breakout *breakout, Pair pair, int32_t count) {
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank <= pair.rank[side]; rank++)
            breakout->slack[side][rank] -= count;
}

static void set_prices(Breakout *breakout) {
    for (size_t side = 0; side < SIDES; side++) {
        double price = 0;
        for (size_t rank = 0; rank < breakout->n; rank++) {
            const int32_t step = breakout->slack[side][rank] - WORST_SLACK;
            price +=
                breakout->weight[side][rank] * breakout->slack_factor[step < 0        ? 0
                                                                      : step < SLACKS ? step
                                                                                      : SLACKS - 1];
            breakout->price[side][rank] = price;
        }
    }
}

static void sweep(Breakout *breakout, const Columns *columns, Random *random) {
    random_permutation(random, breakout->order, breakout->n);
    for (size_t i = 0; i < breakout->n; i++) {
        const size_t k = breakout->order[i];
        occupy(breakout, breakout->held[k], -1);
        set_prices(breakout);
        double least = UNBOUNDED;
        for (size_t d = breakout->first[k]; d < breakout->first[k + 1]; d++)
            if (column_charge(&columns->items[d], breakout->price) < least) {
                least = column_charge(&columns->items[d], breakout->price);
                breakout->held[k] = columns->items[d].pair;
            }
        occupy(breakout, breakout->held[k], 1);
    }
}

/* Returns whether any constraint is broken. */
static bool reweigh(Breakout *breakout) {
    bool broken = false;
    double total = 0;
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 1; rank < breakout->n; rank++) {
            const int32_t slack = breakout->slack[side][rank];
            broken = broken || slack < 0;
            total += breakout->weight[side][rank] *= slack < 0 ? GROWTH : slack > 0 ? DECAY : 1;
            breakout->recent[side][rank] =
                FADING * breakout->recent[side][rank] + breakout->price[side][rank];
        }
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 1; rank < breakout->n; rank++)
            breakout->weight[side][rank] =
                real_max(breakout->weight[side][rank] / total, MIN_WEIGHT / (double)breakout->n);
    return broken;
}

static bool is_refuted(const Breakout *breakout, const Columns *columns, double *const price[SIDES],
                       double *scratch) {
    const size_t n = breakout->n;
    const double top = real_max(breakout->recent[LEFT][n - 1], breakout->recent[RIGHT][n - 1]);
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < n; rank++)
            price[side][rank] = top > 0 ? breakout->recent[side][rank] / top : 0;
    return columns_bound(columns, n, price, scratch) > REFUTING_BOUND;
}

static Breakout make_breakout(Pool *pool, size_t n, const Columns *columns, Random *random) {
    Breakout breakout = {.n = n,
                         .first = pool_array(pool, n + 1, sizeof(size_t)),
                         .held = pool_array(pool, n, sizeof(Pair)),
                         .order = pool_array(pool, n, sizeof(uint32_t))};
    for (size_t i = 0; i < columns->count; i++)
        breakout.first[columns->items[i].target + 1] = i + 1;
    for (size_t side = 0; side < SIDES; side++) {
        breakout.slack[side] = pool_array(pool, n, sizeof(int32_t));
        breakout.weight[side] = pool_array(pool, n, sizeof(double));
        breakout.price[side] = pool_array(pool, n, sizeof(double));
        breakout.recent[side] = pool_array(pool, n, sizeof(double));
        for (size_t rank = 1; rank < n; rank++) { /* every target starts at rank 0 */
            breakout.slack[side][rank] = (int32_t)(n - rank);
            breakout.weight[side][rank] = 1 / (double)n;
        }
    }
    /* No one value suits every scene, so each try draws its own. */
    const double softness = random_between(random, 0.65, 0.85);
    for (size_t step = 0; step < SLACKS; step++)
        breakout.slack_factor[step] = step ? breakout.slack_factor[step - 1] * softness : 1;
    return breakout;
}

bool breakout_search(SolveContext *solve, const Columns *columns, size_t sweeps, Random *random,
                     double *const price[SIDES]) {
    const size_t n = solve->line->n;
    Pool pool = {0};
    Breakout breakout = make_breakout(&pool, n, columns, random);
    double *scratch = pool_array(&pool, n, sizeof *scratch);
    bool met = false;
    /* The first check finds a target with no column. */
    for (size_t done = 0; done < sweeps && !met && !solve_expired(solve); done++) {
        if (done % CHECK_EVERY == 0 && is_refuted(&breakout, columns, price, scratch))
            break;
        sweep(&breakout, columns, random);
        met = !reweigh(&breakout);
    }
    if (met) {
        for (size_t k = 0; k < n; k++)
            for (size_t side = 0; side < SIDES; side++)
                breakout.price[side][k] = breakout.held[k].rank[side];
        pairs_from_keys(n, breakout.price, breakout.held);
        solve_offer(solve, breakout.held);
    }
    pool_release(&pool);
    return met;
}
