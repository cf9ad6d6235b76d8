#include "solve/line/ratios/aggregated_lp.h"

#include "solve/line/pairs.h"

#include <string.h>

enum { CAP_ROUNDS = 8 };    /* the cap on a class's span only falls, and has settled by then */
enum { SEEDS_A_CLASS = 8 }; /* columns from the assignment: more only slow the first solve */

/* Clp's tolerance is 1e-7 scales. At a scale of this many times what a target may lose, it hides a
 * thousandth of that. */
#define FINE_SCALE 1e4
#define USEFUL_GAIN                                                                                \
    0.1 /* of what a target may lose: columns that gain less cannot add up to the gap */

static double member_value(const LineProblem *problem, size_t axis, size_t index) {
    return axis == TARGETS ? problem->depth[problem->by_depth[index]]
                           : camera_distance(problem, axis, index);
}

/* Cuts evenly on a scale that mixes rank with the logarithm of the value, so that neither many
 * members nor a wide range ends up in one class, and no class straddles a gap between clusters. */
static Classes cut_classes(Pool *pool, const LineProblem *problem, size_t axis, size_t wanted) {
    const size_t n = problem->n;
    double *step = memory_array(n, sizeof *step), total = 0;
    /* So that a camera at M has a logarithm. */
    const double floor = 1e-9 * member_value(problem, axis, n - 1) + 1e-300;
    for (size_t i = 1; i < n; i++)
        step[i] = log((member_value(problem, axis, i) + floor) /
                      (member_value(problem, axis, i - 1) + floor));
    /* A gap needs one cut however wide it is, so cap each step at what one class may span. */
    double cap = UNBOUNDED;
    for (int round = 0; round < CAP_ROUNDS; round++) {
        total = 0;
        for (size_t i = 1; i < n; i++)
            total += real_min(step[i], cap);
        cap = real_max(2 * total / (double)wanted, 1e-9);
    }
    Classes classes = {.first = pool_array(pool, size_min(n, 2 * wanted + 2) + 1, sizeof(size_t))};
    double along = 0;
    for (size_t i = 0; i < n; i++) {
        along += 0.5 * (double)wanted / (double)n + real_min(step[i], cap) / cap;
        if (i == 0 || wanted >= n || (along >= 1 && classes.count < 2 * wanted)) {
            classes.first[classes.count++] = i;
            along = 0;
        }
    }
    memory_free(step);
    classes.first[classes.count] = n;
    classes.mass = pool_array(pool, classes.count, sizeof(double));
    classes.mean = pool_array(pool, classes.count, sizeof(double));
    for (size_t c = 0; c < classes.count; c++) {
        classes.mass[c] = (double)(classes.first[c + 1] - classes.first[c]);
        for (size_t i = classes.first[c]; i < classes.first[c + 1]; i++)
            classes.mean[c] += member_value(problem, axis, i) / classes.mass[c];
    }
    return classes;
}

static uint32_t class_of(const Classes *classes, size_t member) {
    size_t low = 0;
    for (size_t high = classes->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(classes->first[middle] <= member ? &low : &high) = middle;
    }
    return (uint32_t)low;
}

typedef struct {
    AggregatedLp *lp;
    double *inverse;    /* 1 / baseline, by left and right class */
    double gap;         /* the precision that is asked for */
    double fall;        /* how far the value may yet fall, by the last pricing */
    Column *best[AXES]; /* through each class, with its reduced cost as the cost */
} Pricing;

static bool add_column(Pricing *pricing, Column column) {
    AggregatedLp *lp = pricing->lp;
    column.cost =
        lp->classes[TARGETS].mean[column.target] *
        pricing
            ->inverse[column.pair.rank[LEFT] * lp->classes[RIGHT].count + column.pair.rank[RIGHT]];
    return isfinite(column.cost) &&
           master_add_new(&lp->relaxation.master, relaxation_triple(&lp->relaxation, &column));
}

static void keep_if_best(Column *best, const Column *column) {
    if (column->cost < best->cost)
        *best = *column;
}

/* Finds the column of least reduced cost through each class. Returns how far the relaxation's
 * value may yet fall. */
static double price_columns(Pricing *pricing) {
    const AggregatedLp *lp = pricing->lp;
    const Classes *classes = lp->classes;
    const size_t rights = classes[RIGHT].count;
    for (size_t axis = 0; axis < AXES; axis++)
        for (size_t c = 0; c < classes[axis].count; c++)
            pricing->best[axis][c].cost = UNBOUNDED;
    double fall = 0;
    for (uint32_t k = 0; k < classes[TARGETS].count && !solve_expired(lp->solve); k++) {
        const double depth = classes[TARGETS].mean[k], *right_price = lp->price[RIGHT];
        for (size_t i = 0; i < classes[LEFT].count; i++) {
            const double base = lp->price[LEFT][i] - lp->charge[k],
                         *inverse = pricing->inverse + i * rights;
            double bar = real_max(pricing->best[TARGETS][k].cost, pricing->best[LEFT][i].cost);
            for (size_t j = 0; j < rights; j++) {
                const double reduced = depth * inverse[j] + right_price[j] + base;
                if (reduced < bar || reduced < pricing->best[RIGHT][j].cost) {
                    const Column column = {k, pair_of(i, j), reduced};
                    keep_if_best(&pricing->best[TARGETS][k], &column);
                    keep_if_best(&pricing->best[LEFT][i], &column);
                    keep_if_best(&pricing->best[RIGHT][j], &column);
                    bar = real_max(pricing->best[TARGETS][k].cost, pricing->best[LEFT][i].cost);
                }
            }
        }
        fall -= classes[TARGETS].mass[k] * real_min(0, pricing->best[TARGETS][k].cost);
    }
    return fall;
}

static size_t add_best_columns(Pricing *pricing, double below) {
    size_t added = 0;
    for (size_t axis = 0; axis < AXES; axis++)
        for (size_t c = 0; c < pricing->lp->classes[axis].count; c++)
            added +=
                pricing->best[axis][c].cost < below && add_column(pricing, pricing->best[axis][c]);
    return added;
}

/* Starts from the incumbent, which is feasible, and from what the given prices favour. */
static void seed(Pricing *pricing, double *const price[SIDES]) {
    AggregatedLp *lp = pricing->lp;
    const LineProblem *problem = lp->solve->line;
    const Classes *classes = lp->classes;
    for (size_t side = 0; side < SIDES; side++)
        for (size_t c = 0; c < classes[side].count; c++)
            for (size_t rank = classes[side].first[c]; rank < classes[side].first[c + 1]; rank++)
                lp->price[side][c] += price[side][rank] / classes[side].mass[c];
    for (size_t k = 0; k < classes[TARGETS].count; k++) {
        const size_t step = 1 + (size_t)classes[TARGETS].mass[k] / SEEDS_A_CLASS;
        for (size_t place = classes[TARGETS].first[k]; place < classes[TARGETS].first[k + 1];
             place += step) {
            const Pair pair = lp->solve->pairs[problem->by_depth[place]];
            add_column(pricing, (Column){(uint32_t)k,
                                         pair_of(class_of(&classes[LEFT], pair.rank[LEFT]),
                                                 class_of(&classes[RIGHT], pair.rank[RIGHT])),
                                         0});
        }
    }
    price_columns(pricing);
    if (solve_expired(lp->solve))
        return;
    for (size_t k = 0; k < classes[TARGETS].count; k++)
        lp->charge[k] = pricing->best[TARGETS][k].cost;
    price_columns(pricing);
    add_best_columns(pricing, UNBOUNDED);
}

/* What each target may lose. */
static double target_share(const Pricing *pricing) {
    return pricing->lp->solve->info.cost / (double)pricing->lp->solve->line->n;
}

static bool is_fine(const Pricing *pricing) {
    return pricing->fall <= FINE_SCALE * pricing->gap * target_share(pricing);
}

/* The scale follows what is left to gain, down to the fine one. */
static void centre_master(const Pricing *pricing) {
    AggregatedLp *lp = pricing->lp;
    const double each = target_share(pricing),
                 scale = real_max(real_min(pricing->fall, each), FINE_SCALE * pricing->gap * each);
    relaxation_centre(&lp->relaxation, real_min(scale, each), lp->price, lp->charge);
}

/* With no column to add, one more solve helps only if it is the first at the fine scale. */
static bool price_round(void *context) {
    Pricing *pricing = context;
    AggregatedLp *lp = pricing->lp;
    const bool was_fine = is_fine(pricing);
    relaxation_read(&lp->relaxation, lp->price, lp->charge);
    pricing->fall = price_columns(pricing);
    if (pricing->fall <= pricing->gap * lp->solve->info.cost ||
        (!add_best_columns(pricing, -USEFUL_GAIN * pricing->gap * target_share(pricing)) &&
         (was_fine || !is_fine(pricing))))
        return false;
    centre_master(pricing);
    return true;
}

void aggregated_lp_solve(AggregatedLp *lp, SolveContext *solve, size_t count, double gap,
                         double *const price[SIDES]) {
    *lp = (AggregatedLp){.solve = solve};
    Pool *pool = &lp->pool;
    Pricing pricing = {.lp = lp, .gap = gap, .fall = solve->info.cost};
    Classes *classes = lp->classes;
    size_t rows[AXES];
    for (size_t axis = 0; axis < AXES; axis++) {
        classes[axis] = cut_classes(pool, solve->line, axis, count);
        rows[axis] = classes[axis].count;
        pricing.best[axis] = pool_array(pool, rows[axis], sizeof(Column));
        *(axis == TARGETS ? &lp->charge : &lp->price[axis]) =
            pool_array(pool, rows[axis], sizeof(double));
    }
    lp->relaxation = relaxation_make(solve, rows);
    for (size_t axis = 0; axis < AXES; axis++)
        memcpy(lp->relaxation.master.mass + lp->relaxation.first[axis], classes[axis].mass,
               rows[axis] * sizeof(double));
    pricing.inverse = pool_array(pool, rows[LEFT] * rows[RIGHT], sizeof(double));
    for (size_t i = 0; i < rows[LEFT]; i++)
        for (size_t j = 0; j < rows[RIGHT]; j++)
            pricing.inverse[i * rows[RIGHT] + j] =
                1 / (classes[LEFT].mean[i] + classes[RIGHT].mean[j]);
    seed(&pricing, price);
    centre_master(&pricing);
    master_generate(&lp->relaxation.master, SIMPLEX_DUAL, SIMPLEX_PRIMAL, price_round, &pricing);
}

void aggregated_lp_spread_prices(const AggregatedLp *lp, double *const price[SIDES]) {
    const LineProblem *problem = lp->solve->line;
    for (size_t side = 0; side < SIDES; side++) {
        const Classes *classes = &lp->classes[side];
        const double *at = classes->mean, *known = lp->price[side];
        for (size_t rank = 0, c = 0; rank < problem->n; rank++) {
            const double distance = camera_distance(problem, side, rank);
            while (c + 2 < classes->count && at[c + 1] <= distance)
                c++;
            const double width = classes->count > 1 ? at[c + 1] - at[c] : 0;
            double value = width > 0
                               ? known[c] + (known[c + 1] - known[c]) * ((distance - at[c]) / width)
                               : known[c];
            if (classes->count == problem->n)
                value = known[rank];
            price[side][rank] = rank ? real_max(value, price[side][rank - 1]) : value;
        }
        for (size_t rank = problem->n; rank-- > 0;)
            price[side][rank] -= price[side][0];
    }
}

void aggregated_lp_round(const AggregatedLp *lp, Random *random, Pair *pairs) {
    const LineProblem *problem = lp->solve->line;
    const Classes *classes = lp->classes;
    const double *primal = master_primals(&lp->relaxation.master);
    Pool pool = {0};
    double *const key[SIDES] = {pool_array(&pool, problem->n, sizeof(double)),
                                pool_array(&pool, problem->n, sizeof(double))};
    /* The members of a class of targets are evenly spaced marks on its primal value, from a random
     * start.
     */
    double *owed = pool_array(&pool, classes[TARGETS].count, sizeof *owed);
    size_t *next = pool_copy(&pool, classes[TARGETS].first, classes[TARGETS].count, sizeof *next);
    for (size_t k = 0; k < classes[TARGETS].count; k++)
        owed[k] = random_between(random, 0.01, 0.99);
    for (size_t i = 0; i < lp->relaxation.master.loaded; i++) {
        const Column column = relaxation_column(&lp->relaxation, i);
        const size_t k = column.target;
        owed[k] += real_max(0, primal[i]);
        while (owed[k] >= 1 && next[k] < classes[TARGETS].first[k + 1]) {
            /* An outer camera of one class goes with an inner one of the other. */
            const double share = random_between(random, 0, 1);
            const size_t target = problem->by_depth[next[k]++];
            key[LEFT][target] = column.pair.rank[LEFT] + share;
            key[RIGHT][target] = column.pair.rank[RIGHT] + 1 - share;
            owed[k] -= 1;
        }
    }
    pairs_from_keys(problem->n, key, pairs);
    pool_release(&pool);
}

void aggregated_lp_release(AggregatedLp *lp) {
    master_release(&lp->relaxation.master);
    pool_release(&lp->pool);
}
