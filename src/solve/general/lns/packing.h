/* An assignment in the making: some targets have a pair, and changes can be undone. */
#pragma once

#include "base/random.h"
#include "solve/general/prices/column_pool.h"

#define NO_TARGET UINT32_MAX

/* What it costs to leave out a target that must have a pair. No finite cost comes near it. */
#define UNSERVED_COST 1e200

typedef struct {
    Pair pair;     /* while a target is being served, it may have only the first */
    double cost;   /* of the pair, if it is whole */
    double alone;  /* the cost of no pair */
    double least;  /* its least charge in the pool */
    double weight; /* of its penalty */
    bool changed;  /* since the last commit */
} Service;

typedef struct {
    uint32_t target;
    Service before;
} Change;

typedef struct {
    const ColumnPool *pool;
    Costs costs; /* the pool's, without its limit */
    /* If the pool has a limit, a pair costs a penalty for its excess over that. That is the square
     * of the excess in widths, and grows linearly from two widths on. Being beyond the goal adds 1.
     * A hard limit would leave too few paths where the limit is tight. */
    double limit, width, goal;
    Service *targets;
    uint32_t *owner; /* by camera, or NO_TARGET */
    uint32_t *idle,
        *idle_place; /* the cameras with none, the latest last, and their places there */
    size_t idles;
    LIST(Change) changes;
    Random random;
} Packing;

Packing packing_make(const ColumnPool *pool, Pool *memory);
void packing_release(Packing *packing);

/* Takes every pair away, and takes up the pool's present costs and prices. */
void packing_clear(Packing *packing);

/* In the pool's prices, where a target that is left out costs 1. That is about what a percent of
 * the threshold is worth to a target. */
#define PENALTY_STEP 0.005

static inline double packing_cost(const Packing *packing, size_t target, uint32_t a, uint32_t b) {
    const double cost = costs_of(&packing->costs, target, a, b);
    if (isnan(packing->limit))
        return cost;
    const double excess = real_max(cost - packing->limit, 0) / packing->width;
    return PENALTY_STEP * packing->targets[target].weight *
           (excess * real_min(excess, 2) + (cost > packing->goal));
}

/* The cameras must be idle, or the target's own. */
void packing_set(Packing *packing, uint32_t target, Pair pair);

/* The first keeps all changes. The second undoes those after the first `kept`. */
void packing_commit(Packing *packing);
void packing_undo(Packing *packing, size_t kept);

static inline bool service_is_whole(const Service *service) {
    return service->pair.camera[1] != NO_CAMERA;
}

static inline double service_cost(const Service *service) {
    return service_is_whole(service) ? service->cost : service->alone;
}

/* Its reduced cost: how much its charge is above its least. */
static inline double service_regret(const Service *service, const double *price) {
    return (service_is_whole(service)
                ? pair_charge(&(PairColumn){service->pair, service->cost}, price)
                : service->alone) -
           service->least;
}

/* How much the cost has risen since the last commit. */
double packing_rise(const Packing *packing);
