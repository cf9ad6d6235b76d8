#include "check/line/ratio_bound.h"

/* A pair charges a target of depth Z the amount slope * Z + offset. */
typedef struct {
    double slope, offset;
} Charge;

/* The charges that are the least at some depth, from the shallowest: slopes fall, and offsets rise.
 */
typedef struct {
    Charge *items;
    size_t count;
} Hull;

/* Whether b is the lowest of the three at some depth: it crosses a before c crosses it. */
static bool is_corner(Charge a, Charge b, Charge c) {
    return (b.offset - a.offset) * (b.slope - c.slope) <
           (c.offset - b.offset) * (a.slope - b.slope);
}

/* The charge is no steeper than any in the hull. */
static void hull_push(Hull *hull, Charge charge) {
    while (hull->count && hull->items[hull->count - 1].offset >= charge.offset)
        hull->count--;
    if (hull->count && hull->items[hull->count - 1].slope == charge.slope)
        return;
    while (hull->count >= 2 &&
           !is_corner(hull->items[hull->count - 2], hull->items[hull->count - 1], charge))
        hull->count--;
    hull->items[hull->count++] = charge;
}

/* Of the pairs whose left class is from `first` to just before `end`. The caller frees it. */
static Hull hull_of(const PricedSide *left, const PricedSide *right, size_t first, size_t end,
                    Deadline *deadline) {
    if (end - first == 1) {
        Hull hull = {memory_array(right->count, sizeof(Charge)), 0};
        const size_t count = deadline_passed(deadline) ? 0 : right->count;
        for (size_t j = 0; j < count; j++) {
            const double slope = 1 / (right->position[j] - left->position[first]);
            if (isfinite(slope))
                hull_push(&hull, (Charge){slope, left->price[first] + right->price[j]});
        }
        return hull;
    }
    const Hull a = hull_of(left, right, first, (first + end) / 2, deadline),
               b = hull_of(left, right, (first + end) / 2, end, deadline);
    Hull both = {memory_array(a.count + b.count, sizeof(Charge)), 0};
    for (size_t i = 0, j = 0; i < a.count || j < b.count;)
        hull_push(&both, j == b.count || (i < a.count && a.items[i].slope > b.items[j].slope)
                             ? a.items[i++]
                             : b.items[j++]);
    memory_free(a.items);
    memory_free(b.items);
    return both;
}

double ratio_price_bound(const BoundClaim *claim) {
    const LineProblem *problem = &claim->problem->line;
    Pool pool = {0};
    const PricedSide left = priced_side(&pool, claim, LEFT),
                     right = priced_side(&pool, claim, RIGHT);
    const Hull hull = hull_of(&left, &right, 0, left.count, claim->deadline);
    const double all = price_of_all(claim), n = (double)problem->n;
    Sum bound = {.total = -all};
    double least = UNKNOWN;
    const Charge *at = hull.items;
    for (size_t k = 0; k < problem->n && hull.count; k++) {
        const double depth = problem->depth[problem->by_depth[k]];
        /* Differences keep their digits where two heights would round to the same number. */
        while (at + 1 < hull.items + hull.count &&
               at[1].offset - at->offset <= depth * (at->slope - at[1].slope))
            at++;
        least = at->slope * depth + at->offset;
        sum_add(&bound, least);
    }
    memory_free(hull.items);
    pool_release(&pool);
    /* Each level of merging may lose a few ulps of the greatest charge, which is the last. */
    const double allowance = 4 * DBL_EPSILON * (all + (2 + log2(n)) * n * least);
    return deadline_passed(claim->deadline) ? UNKNOWN : sum_value(bound) - allowance;
}

/* The k deepest targets share at most the k longest baselines. */
static double pooled_maximum(const LineProblem *problem) {
    Sum depths = {0}, lengths = {0};
    double bound = 0;
    for (size_t k = problem->n; k-- > 0;) {
        sum_add(&depths, problem->depth[problem->by_depth[k]]);
        sum_add(&lengths, line_baseline(problem, k, k));
        bound = real_max(bound, sum_value(depths) / sum_value(lengths));
    }
    return bound;
}

/* For any t, Z / b is at least 2 t sqrt(Z) - t^2 b. If t never rises from the deepest target on,
 * the sum of those is least when the k-th deepest has the k-th longest baseline. So the blocks
 * below only choose a good t, and a mistake in them could not make the bound wrong. */
static double pooled_sum(const LineProblem *problem) {
    struct Block {
        double roots, length;
        size_t last;
    } *blocks = memory_array(problem->n, sizeof *blocks);
    size_t count = 0;
    for (size_t k = problem->n; k-- > 0;) {
        struct Block block = {sqrt(problem->depth[problem->by_depth[k]]),
                              line_baseline(problem, k, k), k};
        while (count &&
               block.roots / block.length >= blocks[count - 1].roots / blocks[count - 1].length) {
            block.roots += blocks[--count].roots;
            block.length += blocks[count].length;
        }
        blocks[count++] = block;
    }
    Sum bound = {0};
    double t = UNBOUNDED;
    for (size_t k = problem->n, b = 0; k-- > 0; b += k == blocks[b].last) {
        t = real_min(t, blocks[b].roots / blocks[b].length);
        sum_add(&bound, t * (2 * sqrt(problem->depth[problem->by_depth[k]]) -
                             t * line_baseline(problem, k, k)));
    }
    memory_free(blocks);
    return sum_value(bound);
}

double pooling_optimum(const Objective *objective, const LineProblem *problem) {
    const double optimum = objective->bottleneck ? pooled_maximum(problem) : pooled_sum(problem);
    return optimum * (1 - 16 * DBL_EPSILON);
}
