#include "solve/general/lns/packing.h"

Packing packing_make(const ColumnPool *pool, Pool *memory) {
    const SolveContext *solve = pool->costs.solve;
    const size_t m = camera_count(solve);
    uint32_t *indices = pool_array(memory, 3 * m, sizeof *indices);
    return (Packing){.pool = pool,
                     .costs = costs_make(pool->costs.solve),
                     .targets = pool_array(memory, solve->problem->n, sizeof(Service)),
                     .owner = indices,
                     .idle = indices + m,
                     .idle_place = indices + 2 * m};
}

void packing_release(Packing *packing) {
    memory_free(packing->changes.items);
}

void packing_clear(Packing *packing) {
    const ColumnPool *pool = packing->pool;
    packing->changes.count = 0;
    packing->idles = camera_count(pool->costs.solve);
    for (uint32_t c = 0; c < packing->idles; c++) {
        packing->owner[c] = NO_TARGET;
        packing->idle[c] = packing->idle_place[c] = c;
    }
    for (size_t k = 0; k < pool->costs.solve->problem->n; k++) {
        const PairColumn *best = column_pool_best(pool, k);
        const double alone = costs_alone(&packing->costs, k),
                     least = real_min(alone, best ? pair_charge(best, pool->price) : UNBOUNDED);
        packing->targets[k] = (Service){.pair = NO_PAIR,
                                        .alone = real_min(alone, UNSERVED_COST),
                                        .least = isfinite(least) ? least : 0,
                                        .weight = 1};
    }
    packing->limit = pool->costs.limit;
}

static void hand_over(Packing *packing, uint32_t target, Pair pair) {
    for (size_t end = 0; end < 2; end++) {
        const uint32_t camera = packing->targets[target].pair.camera[end];
        if (camera == NO_CAMERA)
            continue;
        packing->owner[camera] = NO_TARGET;
        packing->idle_place[camera] = (uint32_t)packing->idles;
        packing->idle[packing->idles++] = camera;
    }
    for (size_t end = 0; end < 2; end++) {
        const uint32_t camera = pair.camera[end];
        if (camera == NO_CAMERA)
            continue;
        const uint32_t last = packing->idle[--packing->idles];
        packing->owner[camera] = target;
        packing->idle_place[last] = packing->idle_place[camera];
        packing->idle[packing->idle_place[camera]] = last;
    }
}

void packing_set(Packing *packing, uint32_t target, Pair pair) {
    Service *service = &packing->targets[target];
    LIST_PUSH(packing->changes, ((Change){target, *service}));
    hand_over(packing, target, pair);
    service->pair = pair;
    service->changed = true;
    if (service_is_whole(service))
        service->cost =
            real_min(packing_cost(packing, target, pair.camera[0], pair.camera[1]), UNSERVED_COST);
}

void packing_commit(Packing *packing) {
    while (packing->changes.count)
        packing->targets[packing->changes.items[--packing->changes.count].target].changed = false;
}

void packing_undo(Packing *packing, size_t kept) {
    while (packing->changes.count > kept) {
        const Change *change = &packing->changes.items[--packing->changes.count];
        hand_over(packing, change->target, change->before.pair);
        packing->targets[change->target] = change->before;
    }
}

double packing_rise(const Packing *packing) {
    double rise = 0;
    for (size_t i = 0; i < packing->changes.count; i++) {
        const Change *change = &packing->changes.items[i];
        if (!change->before.changed)
            rise += service_cost(&packing->targets[change->target]) - service_cost(&change->before);
    }
    return rise;
}
