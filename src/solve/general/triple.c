#include "solve/general/triple.h"

double prices_bound(const SolveContext *solve, const double *price) {
    const size_t n = solve->problem->n;
    Sum bound = {0};
    double size = 0, largest = 0;
    for (size_t item = n; item < item_count(solve); item++) {
        sum_add(&bound, -price[item]);
        largest = real_max(largest, fabs(price[item]));
    }
    for (size_t k = 0; k < n; k++) {
        sum_add(&bound, -price[k]);
        size += fabs(price[k]);
    }
    return isinf(size) ? UNBOUNDED
                       : sum_value(bound) -
                             8 * DBL_EPSILON * (size + (double)camera_count(solve) * largest);
}

void prices_record(const SolveContext *solve, const double *price, const double *before,
                   size_t node, Certificate *certificate) {
    for (size_t n = solve->problem->n, item = n; item < item_count(solve); item++)
        if (price[item] != (before ? before[item] : 0))
            LIST_PUSH(certificate->prices,
                      ((DualValue){(uint32_t)node, 0, (uint32_t)(item - n), price[item]}));
}
