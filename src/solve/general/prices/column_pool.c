#include "solve/general/prices/column_pool.h"

#include "solve/general/prices/spatial_order.h"

#include <stdatomic.h>

enum {
    BATCH = 16,
    FEW_TARGETS = 64, /* their work takes about as long as starting a thread */
};

/* A target's limit lies this share of its charges' size below what the search found, for rounding,
 * and this share of the tolerance, so that the checker meets no near ties. */
#define ROUNDING_SHARE 1e-11
#define CHECKER_SHARE 0.1

/* A target with a list has few columns near its best, so it needs only this share of a tolerance.
 */
#define LISTED_SHARE 0.05

ColumnPool *column_pool_make(SolveContext *solve, bool portable) {
    const Instance *instance = solve->problem->instance;
    const size_t n = solve->problem->n;
    Pool memory = {0};
    ColumnPool *pool = pool_array(&memory, 1, sizeof *pool);
    pool->costs = costs_make(solve);
    pool->price = pool_array(&memory, camera_count(solve), sizeof(double));
    pool->targets = pool_array(&memory, n, sizeof(TargetColumns));
    if (n > BATCH && !instance_is_table(instance))
        pool->order = spatial_order(&instance->targets, 1, 0, &memory);
    if (cheapest_has_tree(&pool->costs))
        pool->tree = camera_tree_make(&instance->cameras, &memory);
    for (size_t i = 0; i < (n > FEW_TARGETS ? POOL_THREADS : 1); i++)
        pool->searches[i] = cheapest_search_make(
            &pool->costs, pool->price, pool->tree.nodes ? &pool->tree : NULL, portable, &memory);
    pool->memory = memory;
    return pool;
}

void column_pool_release(ColumnPool *pool) {
    Pool memory = pool->memory;
    pool_release(&memory);
}

typedef struct {
    TargetBatch batch;
    void (*work)(const TargetBatch *batch);
    atomic_size_t *next;
} Visitor;

static void visit_batches(void *context) {
    const Visitor *visitor = context;
    const ColumnPool *pool = visitor->batch.pool;
    SolveContext *solve = pool->costs.solve;
    uint32_t targets[BATCH];
    TargetBatch batch = visitor->batch;
    batch.targets = targets;
    for (size_t first; (first = atomic_fetch_add(visitor->next, BATCH)) < solve->problem->n &&
                       !deadline_passed(&solve->deadline);) {
        batch.count = size_min(BATCH, solve->problem->n - first);
        for (size_t i = 0; i < batch.count; i++)
            targets[i] = pool->order ? pool->order[first + i] : (uint32_t)(first + i);
        visitor->work(&batch);
    }
}

bool column_pool_visit(ColumnPool *pool, void (*work)(const TargetBatch *batch), void *context) {
    SolveContext *solve = pool->costs.solve;
    atomic_size_t next = 0;
    Visitor visitors[POOL_THREADS];
    for (size_t i = 0; i < POOL_THREADS; i++)
        visitors[i] = (Visitor){{pool, &pool->searches[i], context, NULL, 0}, work, &next};
    if (pool->tree.nodes)
        camera_tree_set_prices(&pool->tree, pool->price);
    if (solve->problem->n > FEW_TARGETS)
        solve_in_parallel(solve, visit_batches, &visitors[0], &visitors[1]);
    else
        visit_batches(visitors);
    return !solve_expired(solve);
}

static bool have_same_pair(const PairColumn *a, const PairColumn *b) {
    const uint32_t *x = a->pair.camera, *y = b->pair.camera;
    return (x[0] == y[0] && x[1] == y[1]) || (x[0] == y[1] && x[1] == y[0]);
}

size_t count_distinct(const TargetColumns *own) {
    size_t distinct = 0;
    for (size_t j = 0; j < own->count; j++) {
        size_t first = 0;
        while (!have_same_pair(&own->columns[first], &own->columns[j]))
            first++;
        distinct += first == j && isfinite(own->columns[j].cost);
    }
    return distinct;
}

/* An old list that is full shows how dear the last of the new one can be. */
void column_pool_list(const TargetBatch *batch, size_t target) {
    const ColumnPool *pool = batch->pool;
    TargetColumns *own = &pool->targets[target];
    CheapestQuery query = {.target = target,
                           .wanted = POOL_WIDTH,
                           .ceiling = UNBOUNDED,
                           .tolerance = pool->tree.nodes ? pool->tolerance : 0};
    if (own->count == POOL_WIDTH && !isnan(own->reach)) {
        query.ceiling = -UNBOUNDED;
        for (size_t j = 0; j < POOL_WIDTH; j++)
            query.ceiling = real_max(query.ceiling, pair_charge(&own->columns[j], pool->price));
        query.ceiling += query.tolerance + 1e-6 * (fabs(query.ceiling) + query.tolerance) + DBL_MIN;
    }
    cheapest_find(batch->search, &query);
    own->count = query.count;
    own->reach = query.count ? query.cutoff - query.charges[0] : UNBOUNDED;
    for (size_t j = 0; j < query.count; j++) {
        const Pair pair = query.pairs[j];
        own->columns[j] =
            (PairColumn){pair, costs_of(&pool->costs, target, pair.camera[0], pair.camera[1])};
    }
}

static void list_narrow(const TargetBatch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        const TargetColumns *own = &batch->pool->targets[batch->targets[i]];
        if (!isnan(own->reach) || count_distinct(own) < *(const size_t *)batch->context)
            column_pool_list(batch, batch->targets[i]);
    }
}

bool column_pool_list_narrow(ColumnPool *pool, size_t distinct) {
    return column_pool_visit(pool, list_narrow, &distinct);
}

const PairColumn *column_pool_best(const ColumnPool *pool, size_t target) {
    const TargetColumns *own = &pool->targets[target];
    const PairColumn *best = NULL;
    double least = UNBOUNDED;
    for (const PairColumn *column = own->columns; column < own->columns + own->count; column++)
        if (pair_charge(column, pool->price) < least)
            least = pair_charge(best = column, pool->price);
    return best;
}

double column_pool_least(const ColumnPool *pool, size_t target) {
    const PairColumn *best = column_pool_best(pool, target);
    return real_min(costs_alone(&pool->costs, target),
                    best ? pair_charge(best, pool->price) : UNBOUNDED);
}

double column_pool_estimate(const ColumnPool *pool) {
    const SolveContext *solve = pool->costs.solve;
    Sum bound = {0};
    for (size_t k = 0; k < solve->problem->n; k++)
        sum_add(&bound, column_pool_least(pool, k));
    for (size_t c = 0; c < camera_count(solve); c++)
        sum_add(&bound, -pool->price[c]);
    return sum_value(bound);
}

typedef struct {
    double *limit; /* by target; at first its tolerance */
    double largest_price, surprise;
} Limits;

/* A sample has missed it, so it gets a quarter of the sample. A list is made again when it is next
 * used. */
static void take_in(ColumnPool *pool, size_t target, Pair pair) {
    TargetColumns *own = &pool->targets[target];
    for (size_t j = 0; isnan(own->reach) && j < own->count; j += 4)
        own->columns[j] =
            (PairColumn){pair, costs_of(&pool->costs, target, pair.camera[0], pair.camera[1])};
    own->reach = isnan(own->reach) ? UNKNOWN : 0;
}

static void find_limits(const TargetBatch *batch) {
    const Limits *limits = batch->context;
    for (size_t i = 0; i < batch->count; i++) {
        const size_t k = batch->targets[i];
        CheapestQuery query = {.target = k,
                               .wanted = 1,
                               .ceiling = column_pool_least(batch->pool, k),
                               .tolerance = (1 - CHECKER_SHARE) * limits->limit[k]};
        if (!cheapest_find(batch->search, &query))
            return;
        if (query.count && query.charges[0] < query.ceiling - limits->surprise)
            take_in(batch->pool, k, query.pairs[0]);
        limits->limit[k] = query.cutoff - CHECKER_SHARE * limits->limit[k] -
                           ROUNDING_SHARE * (fabs(query.cutoff) + 2 * limits->largest_price);
    }
}

/* Half of it goes by cost, since a dearer target's charges are that much steeper. */
static void share_tolerance(const ColumnPool *pool, double tolerance, double *each) {
    const size_t n = pool->costs.solve->problem->n;
    double total = 0;
    for (size_t k = 0; k < n; k++) {
        const PairColumn *best = column_pool_best(pool, k);
        total += each[k] = best ? real_min(best->cost, costs_alone(&pool->costs, k)) : 0;
    }
    for (size_t k = 0; k < n; k++)
        each[k] = tolerance * (total > 0 ? (each[k] / total + 1 / (double)n) / 2 : 1 / (double)n) *
                  (isnan(pool->targets[k].reach) ? 1 : LISTED_SHARE);
}

Certificate column_pool_certify(ColumnPool *pool, double tolerance, double surprise) {
    const size_t n = pool->costs.solve->problem->n, m = camera_count(pool->costs.solve);
    Limits limits = {memory_array(n, sizeof(double)), 0, surprise};
    Certificate certificate = {0};
    for (size_t c = 0; c < m; c++)
        limits.largest_price = real_max(limits.largest_price, fabs(pool->price[c]));
    if (pool->tree.nodes)
        share_tolerance(pool, tolerance, limits.limit);
    if (column_pool_visit(pool, find_limits, &limits)) {
        Sum bound = {0};
        double size = 0;
        for (uint32_t i = 0; i < m + n; i++) {
            const double number = i < m ? pool->price[i] : limits.limit[i - m];
            sum_add(&bound, i < m ? -number : number);
            size += fabs(number);
            if (i >= m || number != 0)
                LIST_PUSH(certificate.prices, ((DualValue){0, ROW_CAMERA, i, number}));
        }
        certificate.kind = CERTIFICATE_PRICES;
        certificate.bound = sum_value(bound) - 4 * DBL_EPSILON * size;
    }
    memory_free(limits.limit);
    return certificate;
}
