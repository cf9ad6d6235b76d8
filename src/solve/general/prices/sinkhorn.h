/* Sinkhorn's iteration on the pool's columns: each target spreads itself over its columns by their
 * weights, and a camera's price rises if it then has a load above 1. That climbs the Lagrangian
 * bound, smoothed by entropy. Momentum carries a change of price across the scene in the square
 * root of the steps. */
#pragma once

#include "solve/general/prices/column_pool.h"

typedef struct {
    uint32_t camera[2];
    float weight;
} WeightedPair;

typedef struct {
    ColumnPool *pool;
    WeightedPair *pairs;
    uint32_t *first; /* by place in the pool's order */
    float *alone;    /* likewise: the weight of no pair */
    /* By camera. `factor` is what the run has done to the weight of each of its columns. */
    float *factor, *largest, *velocity, *load[POOL_THREADS];
} Sinkhorn;

Sinkhorn sinkhorn_make(ColumnPool *pool, Pool *memory);

/* Changes the pool's prices, each by a few temperatures at most. Returns how many targets
 * then go without a pair, as a sum of shares. */
double sinkhorn_run(const Sinkhorn *sinkhorn, double temperature, size_t iterations);
