/* The certificates of the line's objectives, and their checks. */
#pragma once

#include "model/certificate.h"
#include "solve/line/column.h"

/* Whether child 0 or 1 keeps a demand. */
static inline bool branch_keeps(const Branch *branch, size_t child, const Column *demand) {
    const bool below = demand->pair.rank[branch->side] < branch->rank;
    return demand->target != branch->target ||
           below == ((child == 0) == (branch->below_first != 0));
}

/* Appends the prices of a node, given for each rank. A run of equal prices becomes one row. */
void certificate_add_prices(Certificate *certificate, size_t node, size_t n,
                            double *const price[SIDES]);

/* One past the last rank that a row of well-formed prices covers. */
size_t class_end(const Certificate *certificate, size_t index, size_t n);

/* The classes of one side, in a certificate of one node. */
typedef struct {
    size_t count;
    double *position; /* of the outermost camera of each */
    double *price;
} PricedSide;

PricedSide priced_side(Pool *pool, const Certificate *certificate, const LineProblem *problem,
                       size_t side);

/* The sum of all cameras' prices there. */
double price_of_all(const Certificate *certificate, size_t n);

/* The bound for sum-ratios from well-formed prices. With c classes a side it takes
 * O((c^2 + n) log n). */
double ratio_price_bound(const Certificate *certificate, const LineProblem *problem);

/* The least cost of either ratio objective, if the k longest baselines together can be no longer
 * than the k longest of `lengths`. Both arrays ascend. `scratch` holds 2n numbers. */
double pooled_cost(const Objective *objective, const double *depths, const double *lengths,
                   size_t n, double *scratch);

/* pooled_cost with the k-th outermost cameras paired, less an allowance for rounding. */
double pooling_bound(const Objective *objective, const LineProblem *problem);
