#include "check/line/angle_bound.h"

#include <stdlib.h>

double angle_allowance(double size) {
    return 16 * DBL_EPSILON * size;
}

typedef struct {
    PricedSide classes;
    double outwards; /* 1 on the right, and -1 on the left */
    double *dip; /* of each run, at its middle class: how far its prices fall below their chord */
    double middle, x, depth, best;
} Halving;

static void measure_dips(Halving *halving, size_t first, size_t last) {
    const double *position = halving->classes.position, *price = halving->classes.price;
    const size_t half = (first + last) / 2;
    if (half == first)
        return;
    const double width = position[last] - position[first];
    for (size_t c = first + 1; c < last; c++) {
        const double share = width != 0 ? (position[c] - position[first]) / width : 0;
        halving->dip[half] = real_max(
            halving->dip[half], price[first] + share * (price[last] - price[first]) - price[c]);
    }
    measure_dips(halving, first, half);
    measure_dips(halving, half, last);
}

/* How far the angle can rise over its chord: width^2 / 8 times its greatest concavity. At the
 * distance d beyond the target's foot that is 2 Z d / (Z^2 + d^2)^2, which peaks at Z / sqrt 3. */
static double bulge(const Halving *halving, size_t first, size_t last) {
    const double *position = halving->classes.position, z = halving->depth;
    const double inner = halving->outwards * (position[first] - halving->x),
                 outer = halving->outwards * (position[last] - halving->x),
                 d = real_max(0, real_min(real_max(z / sqrt(3), inner), outer)),
                 reach = (position[last] - position[first]) / (z * z + d * d);
    return (z * reach) * (d * reach) / 4;
}

static double try_class(Halving *halving, size_t c) {
    const double profit =
        tracking_angle(halving->x, halving->depth, halving->middle, halving->classes.position[c]) -
        halving->classes.price[c];
    halving->best = real_max(halving->best, profit);
    return profit;
}

/* Tries the classes between two that have these profits. */
static void try_between(Halving *halving, size_t first, size_t last, double at_first,
                        double at_last) {
    const size_t half = (first + last) / 2;
    if (half == first)
        return;
    const double *price = halving->classes.price,
                 rise = halving->dip[half] + bulge(halving, first, last),
                 rounding = angle_allowance(fabs(at_last) + price[first] + price[last] + rise);
    if (real_max(at_first, at_last) + rise + rounding <= halving->best)
        return;
    const double at_half = try_class(halving, half);
    if (at_first > at_last)
        try_between(halving, first, half, at_first, at_half);
    try_between(halving, half, last, at_half, at_last);
    if (at_first <= at_last)
        try_between(halving, first, half, at_first, at_half);
}

static int by_position(const void *a, const void *b, void *positions) {
    const double *x = positions, first = x[*(const uint32_t *)a], second = x[*(const uint32_t *)b];
    return (first > second) - (first < second);
}

/* By depth, and then by position, so that targets at one place are together. */
static uint32_t *targets_by_place(Pool *pool, const LineProblem *problem) {
    const size_t n = problem->n;
    uint32_t *order = pool_copy(pool, problem->by_depth, n, sizeof *order);
    for (size_t first = 0, end = 0; first < n; first = end) {
        while (end < n && problem->depth[order[end]] == problem->depth[order[first]])
            end++;
        if (end - first > 2)
            qsort_r(order + first, end - first, sizeof *order, by_position, problem->x);
    }
    return order;
}

double angle_price_bound(const BoundClaim *claim) {
    const LineProblem *problem = &claim->problem->line;
    double size = price_of_all(claim);
    Sum bound = {.total = size};
    Pool pool = {0};
    const uint32_t *order = targets_by_place(&pool, problem);
    for (size_t side = 0; side < SIDES; side++) {
        Halving halving = {.classes = priced_side(&pool, claim, side),
                           .outwards = side == LEFT ? -1 : 1,
                           .middle = problem->middle};
        const size_t last = halving.classes.count - 1;
        halving.dip = pool_array(&pool, last + 1, sizeof(double));
        measure_dips(&halving, 0, last);
        for (size_t i = 0; i < problem->n && !deadline_passed(claim->deadline); i++) {
            const double x = problem->x[order[i]], depth = problem->depth[order[i]];
            if (!i || x != halving.x || depth != halving.depth) {
                halving.x = x;
                halving.depth = depth;
                halving.best = -UNBOUNDED;
                const double at_first = try_class(&halving, 0), at_last = try_class(&halving, last);
                try_between(&halving, 0, last, at_first, at_last);
            }
            sum_add(&bound, halving.best);
            size += fabs(halving.best);
        }
    }
    pool_release(&pool);
    return deadline_passed(claim->deadline) ? UNKNOWN : sum_value(bound) + angle_allowance(size);
}
