#include "solve/general/lagrangian.h"

double prices_bound(const SolveContext *solve, const OddSets *sets, const double *price) {
    const size_t n = solve->problem->n;
    Sum bound = {0};
    double size = 0, largest = 0;
    for (size_t item = n; item < item_count(solve); item++) {
        sum_add(&bound, -price[item]);
        largest = real_max(largest, fabs(price[item]));
    }
    for (size_t set = 0; set < sets->count; set++) {
        const double paid = set_multiplier(sets, price, set) * set_capacity(sets, set);
        sum_add(&bound, -paid);
        size += paid;
    }
    for (size_t k = 0; k < n; k++) {
        sum_add(&bound, -price[k]);
        size += fabs(price[k]);
    }
    return isinf(size) ? UNBOUNDED
                       : sum_value(bound) -
                             8 * DBL_EPSILON * (size + (double)camera_count(solve) * largest);
}

static void add_row(Certificate *certificate, size_t node, size_t side, size_t rank, double price) {
    LIST_PUSH(certificate->prices,
              ((DualValue){(uint32_t)node, (uint32_t)side, (uint32_t)rank, price}));
}

static void record_members(const OddSets *sets, size_t m, size_t node, Certificate *certificate) {
    size_t *next = memory_array(sets->count, sizeof *next);
    for (size_t set = 0; set < sets->count; set++) {
        next[set] = certificate->prices.count;
        for (size_t i = 0; i < sets->size[set]; i++)
            add_row(certificate, node, ROW_MEMBER + set, 0, 0);
    }
    for (uint32_t c = 0; sets->count && c < m; c++)
        for (uint32_t set = sets->innermost[c]; set != NO_SET; set = sets->parent[set])
            certificate->prices.items[next[set]++].rank = c;
    memory_free(next);
}

void prices_record(const SolveContext *solve, const OddSets *sets, const double *price,
                   const double *before, size_t node, Certificate *certificate) {
    for (size_t n = solve->problem->n, item = n; item < item_count(solve); item++)
        if (price[item] != (before ? before[item] : 0))
            add_row(certificate, node, ROW_CAMERA, item - n, price[item]);
    for (size_t set = 0; set < sets->count; set++)
        if (set_multiplier(sets, price, set) != (before ? set_multiplier(sets, before, set) : 0))
            add_row(certificate, node, ROW_SET, set, set_multiplier(sets, price, set));
    if (!before)
        record_members(sets, camera_count(solve), node, certificate);
}
