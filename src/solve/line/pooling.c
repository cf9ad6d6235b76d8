#include "solve/line/pooling.h"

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

Certificate pooling_certificate(const Objective *objective, const LineProblem *problem) {
    const size_t n = problem->n;
    double *depths = memory_array(4 * n, sizeof *depths), *lengths = depths + n;
    for (size_t k = 0; k < n; k++) {
        depths[k] = problem->depth[problem->by_depth[k]];
        lengths[k] = line_baseline(problem, k, k);
    }
    const double cost = pooled_cost(objective, depths, lengths, n, depths + 2 * n);
    memory_free(depths);
    return (Certificate){.kind = CERTIFICATE_POOLING,
                         .bound = cost * (1 - (8 + 2 * (double)n) * DBL_EPSILON)};
}
