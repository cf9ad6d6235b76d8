#include "solve/line/ratios/pricer.h"

#include "solve/line/ratios/envelope.h"

/* Its points are the depths, shallowest first. */
static Envelope envelope_of_depths(Pool *pool, const LineProblem *problem) {
    double *depths = pool_array(pool, problem->n, sizeof *depths);
    for (size_t k = 0; k < problem->n; k++)
        depths[k] = problem->depth[problem->by_depth[k]];
    return envelope_make(pool, depths, problem->n);
}

static void add_pair(Envelope *envelope, const LineProblem *problem, Pair pair, double prices) {
    envelope_add(envelope, (EnvelopeLine){1 / pair_baseline(problem, pair), prices, pair});
}

/* The last rank that has the price of this row. */
static size_t outermost_rank(const Certificate *prices, size_t row, size_t n) {
    const size_t next = row + 1 < prices->prices.count ? prices->prices.items[row + 1].rank : 0;
    return (next ? next : n) - 1;
}

double ratio_dual_bound(const Certificate *prices, const LineProblem *problem) {
    const size_t n = problem->n, count = prices->prices.count;
    const DualValue *rows = prices->prices.items;
    Pool pool = {0};
    Envelope envelope = envelope_of_depths(&pool, problem);
    size_t first_right = 0;
    while (first_right < count && rows[first_right].side == LEFT)
        first_right++;
    for (size_t i = 0; i < first_right; i++)
        for (size_t j = first_right; j < count; j++)
            add_pair(&envelope, problem,
                     pair_of(outermost_rank(prices, i, n), outermost_rank(prices, j, n)),
                     rows[i].price + rows[j].price);
    Sum bound = {0};
    double size = 0, least = 0;
    for (size_t k = 0; k < n; k++) {
        const EnvelopeLine lowest = envelope_lowest(&envelope, k);
        least = envelope_height(&lowest, envelope.x[k]);
        sum_add(&bound, least);
    }
    for (size_t i = 0; i < count; i++) {
        const double total =
            rows[i].price * (double)(outermost_rank(prices, i, n) + 1 - rows[i].rank);
        sum_add(&bound, -total);
        size += total;
    }
    pool_release(&pool);
    /* A comparison that rounding decides can cost a few ulps of the greatest height, which is the
     * last, at each level of the envelope's tree. */
    return sum_value(bound) - 4 * DBL_EPSILON * (size + (2 + log2((double)n)) * (double)n * least);
}

static Column column_of(const LineProblem *problem, size_t target, Pair pair) {
    return (Column){(uint32_t)target, pair, problem->depth[target] / pair_baseline(problem, pair)};
}

/* Each target's least charge, in O(n^2 log n). */
static double *least_charges(Pool *pool, const LineProblem *problem, double *const price[SIDES]) {
    const size_t n = problem->n;
    double *least = pool_array(pool, n, sizeof *least);
    Envelope envelope = envelope_of_depths(pool, problem);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            add_pair(&envelope, problem, pair_of(i, j), price[LEFT][i] + price[RIGHT][j]);
    for (size_t k = 0; k < n; k++) {
        const Column cheapest =
            column_of(problem, problem->by_depth[k], envelope_lowest(&envelope, k).owner);
        least[cheapest.target] = column_charge(&cheapest, price);
    }
    return least;
}

bool ratio_columns_within(const LineProblem *problem, double *const price[SIDES], double gap,
                          size_t most, Columns *columns) {
    const size_t n = problem->n;
    Pool pool = {0};
    const double *least = least_charges(&pool, problem, price);
    const double envelope_error = 1e-13 * least[problem->by_depth[n - 1]];
    for (size_t k = 0; k < n && columns->count <= most; k++) {
        const double limit = least[k] + envelope_error + gap;
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n && is_first_at_position(problem, LEFT, i); j++) {
                const Column column = column_of(problem, k, pair_of(i, j));
                if (column_charge(&column, price) <= limit && isfinite(column.cost) &&
                    is_first_at_position(problem, RIGHT, j))
                    LIST_PUSH(*columns, column);
            }
    }
    pool_release(&pool);
    return columns->count <= most;
}
