#include "solve/line/column.h"

#include <float.h>

double columns_for_threshold(const Objective *objective, const LineProblem *problem,
                             double threshold, Columns *columns) {
    const double lenient = objective_improved(objective, threshold, -THRESHOLD_SLACK);
    double miss = UNKNOWN;
    for (size_t k = 0; k < problem->n; k++) {
        /* Walk the staircase: the least right rank that suffices falls as the left rank rises. */
        size_t right = problem->n;
        for (size_t left = 0; left < problem->n && right > 0; left++) {
            const size_t before = right;
            for (; right > 0; right--) {
                const double value = pair_value(objective, problem, k, pair_of(left, right - 1));
                if (objective_better(objective, lenient, value)) {
                    miss = objective_better(objective, value, miss) ? value : miss;
                    break;
                }
            }
            const Column column = {(uint32_t)k, pair_of(left, right), 0};
            if (right < before)
                LIST_PUSH(*columns, column);
        }
    }
    return miss;
}

double columns_bound(const Columns *columns, size_t n, double *const price[SIDES], double *least) {
    for (size_t k = 0; k < n; k++)
        least[k] = UNBOUNDED;
    for (size_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        least[column->target] = real_min(least[column->target], column_charge(column, price));
    }
    Sum bound = {0};
    double size = 0;
    for (size_t k = 0; k < n; k++) {
        if (isinf(least[k]))
            return UNBOUNDED;
        sum_add(&bound, least[k]);
        sum_add(&bound, -price[LEFT][k]);
        sum_add(&bound, -price[RIGHT][k]);
        size += least[k] + price[LEFT][k] + price[RIGHT][k];
    }
    return sum_value(bound) - 8 * DBL_EPSILON * size;
}

void certificate_add_prices(Certificate *certificate, size_t node, size_t n,
                            double *const price[SIDES]) {
    for (uint32_t side = 0; side < SIDES; side++)
        for (uint32_t rank = 0; rank < n; rank++) {
            const DualValue row = {(uint32_t)node, side, rank, price[side][rank]};
            if (rank == 0 || row.price != price[side][rank - 1])
                LIST_PUSH(certificate->prices, row);
        }
}
