#include "check/line/line_check.h"

#include "check/checker.h"
#include "check/line/angle_bound.h"
#include "check/line/cover_check.h"
#include "check/line/subsets.h"
#include "check/line/tree_check.h"
#include "solve/line/ratios/envelope.h"

#include <float.h>

void certificate_add_prices(Certificate *certificate, size_t node, size_t n,
                            double *const price[SIDES]) {
    for (uint32_t side = 0; side < SIDES; side++)
        for (uint32_t rank = 0; rank < n; rank++) {
            const DualValue row = {(uint32_t)node, side, rank, price[side][rank]};
            if (rank == 0 || row.price != price[side][rank - 1])
                LIST_PUSH(certificate->prices, row);
        }
}

size_t class_end(const Certificate *certificate, size_t index, size_t n) {
    const bool last =
        index + 1 == certificate->prices.count || certificate->prices.items[index + 1].rank == 0;
    return last ? n : certificate->prices.items[index + 1].rank;
}

PricedSide priced_side(Pool *pool, const Certificate *certificate, const LineProblem *problem,
                       size_t side) {
    const size_t rows = certificate->prices.count;
    PricedSide classes = {0, pool_array(pool, rows, sizeof(double)),
                          pool_array(pool, rows, sizeof(double))};
    for (size_t i = 0; i < rows; i++)
        if (certificate->prices.items[i].side == side) {
            classes.position[classes.count] =
                problem->position[side][class_end(certificate, i, problem->n) - 1];
            classes.price[classes.count++] = certificate->prices.items[i].price;
        }
    return classes;
}

double price_of_all(const Certificate *certificate, size_t n) {
    const DualValue *rows = certificate->prices.items;
    Sum total = {0};
    for (size_t i = 0; i < certificate->prices.count; i++)
        sum_add(&total, rows[i].price * (double)(class_end(certificate, i, n) - rows[i].rank));
    return sum_value(total);
}

/* Each node lists left and then right, each from rank 0 upwards, with prices of 0 or more. */
static bool prices_well_formed(const Certificate *certificate, size_t n) {
    size_t runs = 0;
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &certificate->prices.items[i];
        runs += row->rank == 0;
        if (!runs || row->node != (runs - 1) / SIDES || row->side != (runs - 1) % SIDES)
            return false;
        if (row->rank >= class_end(certificate, i, n) || row->rank >= n ||
            !(row->price >= 0 && row->price < 1e200))
            return false;
    }
    return runs && runs % SIDES == 0 && (certificate_has_nodes(certificate->kind) || runs == SIDES);
}

double ratio_price_bound(const Certificate *certificate, const LineProblem *problem) {
    const size_t n = problem->n, count = certificate->prices.count;
    const DualValue *rows = certificate->prices.items;
    Pool pool = {0};
    double *depths = pool_array(&pool, n, sizeof *depths);
    for (size_t k = 0; k < n; k++)
        depths[k] = problem->depth[problem->by_depth[k]];
    Envelope envelope = envelope_make(&pool, depths, n);
    size_t first_right = 0;
    while (first_right < count && rows[first_right].side == LEFT)
        first_right++;
    for (size_t i = 0; i < first_right; i++)
        for (size_t j = first_right; j < count; j++) {
            const double longest = line_baseline(problem, class_end(certificate, i, n) - 1,
                                                 class_end(certificate, j, n) - 1);
            envelope_add(&envelope, (EnvelopeLine){.slope = 1 / longest,
                                                   .offset = rows[i].price + rows[j].price});
        }

    Sum bound = {0};
    double size = 0, least = 0;
    for (size_t k = 0; k < n; k++) {
        const EnvelopeLine lowest = envelope_lowest(&envelope, k);
        least = envelope_height(&lowest, depths[k]);
        sum_add(&bound, least);
    }
    for (size_t i = 0; i < count; i++) {
        const double total = rows[i].price * (double)(class_end(certificate, i, n) - rows[i].rank);
        sum_add(&bound, -total);
        size += total;
    }
    pool_release(&pool);
    /* A comparison that rounding decides can cost a few ulps of the greatest height, which is the
     * last, at each level of the envelope's tree. */
    return sum_value(bound) - 4 * DBL_EPSILON * (size + (2 + log2((double)n)) * (double)n * least);
}

double pooled_cost(const Objective *objective, const double *depths, const double *lengths,
                   size_t n, double *scratch) {
    /* From the deepest target down, pool neighbours until weight / length falls from block to
     * block. Within a block the best baselines are in proportion to the weights. */
    double *weight = scratch, *length = scratch + n;
    size_t blocks = 0;
    for (size_t k = n; k-- > 0;) {
        weight[blocks] = objective->bottleneck ? depths[k] : sqrt(depths[k]);
        length[blocks] = lengths[k];
        for (; blocks && weight[blocks] * length[blocks - 1] >= weight[blocks - 1] * length[blocks];
             blocks--) {
            weight[blocks - 1] += weight[blocks];
            length[blocks - 1] += length[blocks];
        }
        blocks++;
    }
    if (objective->bottleneck)
        return weight[0] / length[0];
    double cost = 0;
    for (size_t b = 0; b < blocks; b++)
        cost += weight[b] * weight[b] / length[b];
    return cost;
}

double pooling_bound(const Objective *objective, const LineProblem *problem) {
    const size_t n = problem->n;
    double *depths = memory_array(4 * n, sizeof *depths), *lengths = depths + n;
    for (size_t k = 0; k < n; k++) {
        depths[k] = problem->depth[problem->by_depth[k]];
        lengths[k] = line_baseline(problem, k, k);
    }
    const double cost = pooled_cost(objective, depths, lengths, n, depths + 2 * n);
    memory_free(depths);
    return cost * (1 - (8 + 2 * (double)n) * DBL_EPSILON);
}

static bool check(const Certificate *certificate, const Objective *objective, const Problem *whole,
                  Error *error) {
    const LineProblem *problem = &whole->line;
    const bool ratios = objective->measure.on_line->by_depth;
    if (certificate_has_prices(certificate->kind) && !prices_well_formed(certificate, problem->n))
        return fail_runtime(error, "the prices of its certificate are missing or malformed");
    if (certificate->kind == CERTIFICATE_TREE && (ratios || objective->bottleneck))
        return tree_check(certificate, objective, problem, error);
    if (certificate->kind == CERTIFICATE_COVER && ratios && !objective->bottleneck)
        return cover_check(certificate, problem, error);
    if (certificate->kind == CERTIFICATE_POOLING && ratios)
        return certificate_gives(certificate, pooling_bound(objective, problem), error);
    if (certificate->kind == CERTIFICATE_EXHAUSTION && ratios && problem->n <= LARGEST_BY_SUBSETS)
        return certificate_gives(
            certificate, exhaustion_bound(subsets_optimum(objective, problem), problem->n), error);
    if (certificate->kind == CERTIFICATE_PRICES && !objective->bottleneck)
        return certificate_gives(
            certificate, (ratios ? ratio_price_bound : angle_price_bound)(certificate, problem),
            error);
    return certificate_misfits(objective, problem->n, error);
}

/* Only the sum of angles has a method that overtakes exhaustion early. */
static size_t reach(const Objective *objective) {
    return objective->measure.on_line->by_depth || objective->bottleneck ? LARGEST_BY_SUBSETS : 4;
}

static double optimum(const Objective *objective, const Problem *problem) {
    return subsets_optimum(objective, &problem->line);
}

const Checker line_checker = {check, reach, optimum};
