#include "solve/general/core.h"

#include "solve/search/threshold.h"

enum {
    CORE_TARGETS = 200, /* for each unit of effort */
    SCENE_TO_CORE = 3,  /* the least ratio of their sizes */
    CORE_TO_MIDDLE = 4, /* the ratio of a core's targets to those that it marks */

    /* It stops after so many cores in a row that do not raise the bound. Once any has, it allows
     * one more for each so many targets of the scene. */
    PATIENCE = 2,
    TARGETS_A_TRY = 1000,
};

#define GAP_SHARE 0.6 /* the rest of the gap is left to the assignment of the whole */

/* A target outside the core has no charge below 0. Its limit is lower by this share of the largest
 * price, for rounding. */
#define ROUNDING_SHARE 1e-12

/* The target in most trouble, of those that are not marked: its charge is high, or it has long been
 * above the goal of a search for an assignment. NO_TARGET if all are marked. */
static uint32_t choose_centre(const Lns *lns, const bool *marked) {
    uint32_t centre = NO_TARGET;
    double most = -UNBOUNDED;
    for (uint32_t k = 0; k < lns->solve->problem->n; k++) {
        const double trouble = column_pool_least(lns->pool, k) * lns->packing.targets[k].weight;
        if (!marked[k] && trouble > most) {
            most = trouble;
            centre = k;
        }
    }
    return centre;
}

static const uint32_t *order_by_distance(const Points *targets, uint32_t centre, Pool *memory) {
    double *keys = pool_array(memory, targets->count, sizeof *keys);
    uint32_t *order = pool_array(memory, targets->count, sizeof *order);
    for (size_t k = 0; k < targets->count; k++) {
        const double x = targets->items[k].x - targets->items[centre].x,
                     y = targets->items[k].y - targets->items[centre].y;
        keys[k] = x * x + y * y;
    }
    sort_order(keys, targets->count, order);
    return order;
}

/* The rows of the core's certificate are prices of cameras, and then a limit for each target. */
static void offer_bound(SolveContext *solve, const Certificate *core, const uint32_t *targets,
                        Pool *memory) {
    const size_t n = solve->problem->n, m = camera_count(solve);
    double *limit = pool_array(memory, n, sizeof *limit), largest = 0;
    Certificate whole = {.kind = CERTIFICATE_PRICES, .bound = core->bound};
    Sum total = {0};
    const DualValue *row = core->prices.items, *end = row + core->prices.count;
    for (; row < end && row->rank < m; row++) {
        LIST_PUSH(whole.prices, *row);
        largest = real_max(largest, row->price);
        sum_add(&total, -row->price);
    }
    for (size_t k = 0; k < n; k++)
        limit[k] = -ROUNDING_SHARE * largest;
    for (; row < end; row++)
        limit[targets[row->rank - m]] = row->price;
    for (uint32_t k = 0; k < n; k++) {
        LIST_PUSH(whole.prices, ((DualValue){0, ROW_CAMERA, (uint32_t)m + k, limit[k]}));
        sum_add(&total, limit[k]);
    }
    if (sum_value(total) > REFUTING_BOUND)
        solve_offer_bound(solve, &whole);
    certificate_release(&whole);
}

static void solve_core(const Cores *cores, const uint32_t *targets, size_t count, double gap,
                       Pool *memory) {
    SolveContext *solve = cores->lns->solve;
    const Problem *whole = solve->problem;
    const Instance instance = {whole->instance->cameras,
                               .targets = {pool_array(memory, count, sizeof(Point)), count}};
    const Problem problem = {&instance, count, whole->wanted, .line_frame = whole->line_frame};
    Pair *pairs = pool_array(memory, count, sizeof *pairs);
    for (size_t k = 0; k < count; k++) {
        instance.targets.items[k] = whole->instance->targets.items[targets[k]];
        pairs[k] = solve->pairs[targets[k]];
    }
    /* It starts from the bound of the whole, so one that cannot raise that ends at once. */
    SolveContext own = context_make(&problem, solve->objective);
    own.deadline = solve->deadline;
    own.threads = solve->threads;
    solve_offer(&own, pairs);
    solve_offer_unrecorded_bound(&own, solve->info.bound);
    SolveOptions options = cores->lns->options;
    options.gap = GAP_SHARE * gap;
    Lns *core = lns_make(&own, options);
    cores->prove(core);
    lns_release(core);
    solve->deadline.stopped = own.deadline.stopped;
    solve_expired(solve); /* a core that was cut short must not give a finished run its answer */
    if (own.certificate.kind) {
        offer_bound(solve, &own.certificate, targets, memory);
        for (size_t k = 0; k < count; k++)
            cores->lns->first_choice[targets[k]] = own.pairs[k];
    }
    context_release(&own);
}

bool cores_raise_bound(Cores *cores, double gap, double effort) {
    const Lns *lns = cores->lns;
    SolveContext *solve = lns->solve;
    const size_t n = solve->problem->n,
                 count = size_min((size_t)(effort * CORE_TARGETS), n / SCENE_TO_CORE);
    const double first = solve->info.bound;
    if (count < CORE_TARGETS || !lns->pool->tree.nodes || solves_network(solve))
        return false;
    for (size_t idle = 0; idle < PATIENCE + (cores->helped ? n / TARGETS_A_TRY : 0) &&
                          !solve_is_done(solve, lns->options.gap);) {
        const uint32_t centre = choose_centre(lns, cores->marked);
        if (centre == NO_TARGET)
            break;
        Pool memory = {0};
        const uint32_t *targets =
            order_by_distance(&solve->problem->instance->targets, centre, &memory);
        const double before = solve->info.bound;
        cores->marked[centre] = true;
        for (size_t k = 0; k < count / CORE_TO_MIDDLE; k++)
            cores->marked[targets[k]] = true;
        solve_core(cores, targets, count, gap, &memory);
        pool_release(&memory);
        idle = solve->info.bound > before ? 0 : idle + 1;
        cores->helped = cores->helped || !idle;
    }
    return solve->info.bound > first;
}
