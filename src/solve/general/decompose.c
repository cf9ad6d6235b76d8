#include "solve/general/decompose.h"

#include "model/parts.h"
#include "solve/general/floor.h"
#include "solve/general/triple.h"
#include "solve/search/cutoff.h"

enum { OFFERS = 16 }; /* of the whole assignment on the way, since each takes O(n) */

typedef struct {
    SolveContext *solve;
    SolveOptions options;
    void (*prove)(SolveContext *solve, SolveOptions options);
    Parts parts;
    Pair *pairs;
    Certificate *certificates; /* by part */
    size_t rows;               /* in all of those */
    Sum unrecorded;            /* what their bounds have beyond their certificates */
} Decomposition;

static void solve_part(Decomposition *whole, size_t index) {
    SolveContext *solve = whole->solve;
    Part part;
    part_make(&part, &whole->parts, index, solve->problem, solve->objective);
    const size_t n = part.problem.n;
    SolveContext own = context_make(&part.problem, &part.objective);
    Pair *pairs = pool_array(&part.pool, n, sizeof *pairs);
    for (size_t k = 0; k < n; k++)
        pairs[k] = part_pair(&part, &whole->parts, whole->pairs[part.targets[k]]);
    solve_offer(&own, pairs);
    own.deadline = solve->deadline;
    whole->prove(&own, whole->options);
    solve->deadline.stopped = own.deadline.stopped;
    if (own.info.status != STATUS_OK && solve->info.status != STATUS_TIMEOUT)
        solve_conclude(solve, own.info.status, "%s", own.message);
    for (size_t k = 0; k < n; k++)
        whole->pairs[part.targets[k]] = pair_is_none(own.pairs[k])
                                            ? NO_PAIR
                                            : pair_of(part.cameras[own.pairs[k].camera[0]],
                                                      part.cameras[own.pairs[k].camera[1]]);
    if (!own.certificate.kind || whole->rows + own.certificate.prices.count > MAX_PRICES) {
        certificate_release(&own.certificate);
        own.certificate = floor_certificate(&part.objective, &part.problem);
    }
    sum_add(&whole->unrecorded, isnan(own.info.bound) ? 0 : own.info.bound - own.certificate.bound);
    whole->rows += own.certificate.prices.count;
    whole->certificates[index] = own.certificate;
    own.certificate = (Certificate){0};
    context_release(&own);
    pool_release(&part.pool);
}

/* The part's first row takes a node of its own, and its nodes follow that. */
static void append_part(Certificate *whole, const Certificate *part) {
    const uint32_t last_price = whole->prices.count
                                    ? whole->prices.items[whole->prices.count - 1].node + 1
                                    : 0,
                   last_branch = whole->branches.count
                                     ? whole->branches.items[whole->branches.count - 1].node + 1
                                     : 0,
                   head = (uint32_t)size_max(last_price, last_branch);
    LIST_PUSH(whole->prices, ((DualValue){head, ROW_PART, part->kind, part->bound}));
    for (size_t i = 0; i < part->prices.count; i++) {
        LIST_PUSH(whole->prices, part->prices.items[i]);
        whole->prices.items[whole->prices.count - 1].node += head + 1;
    }
    for (size_t i = 0; i < part->branches.count; i++) {
        LIST_PUSH(whole->branches, part->branches.items[i]);
        whole->branches.items[whole->branches.count - 1].node += head + 1;
    }
}

static void offer_bound(Decomposition *whole) {
    SolveContext *solve = whole->solve;
    const Objective *objective = solve->objective;
    Certificate certificate = {.kind = CERTIFICATE_PARTS};
    Sum bound = {0};
    for (size_t k = 0; k < solve->problem->n; k++) {
        const double cost = untracked_cost(objective, k);
        if (seers_of(solve->problem->instance, k).count < 2)
            sum_add(&bound, objective_sense(objective) * cost_lowered(cost));
    }
    for (size_t p = 0; p < whole->parts.count; p++) {
        sum_add(&bound, whole->certificates[p].bound);
        append_part(&certificate, &whole->certificates[p]);
        certificate_release(&whole->certificates[p]);
    }
    certificate.bound = sum_value(bound);
    solve_offer_bound(solve, &certificate);
    if (sum_value(whole->unrecorded) == 0 || solve->info.status != STATUS_OK)
        return;
    if (whole->options.checkable)
        fail_for_long_proof(solve);
    else
        solve_offer_unrecorded_bound(solve, sum_value(bound) + sum_value(whole->unrecorded));
}

/* The smallest go first, so that a hard part leaves no easy one undone at the time limit. */
static void solve_parts(Decomposition *whole) {
    const size_t count = whole->parts.count, n = whole->solve->problem->n;
    const uint32_t *first = whole->parts.targets.first;
    Pool *pool = &whole->parts.pool;
    double *sizes = pool_array(pool, count, sizeof *sizes), unoffered = 0;
    uint32_t *order = pool_array(pool, count, sizeof *order);
    whole->pairs = pool_copy(pool, whole->solve->pairs, n, sizeof(Pair));
    whole->certificates = pool_array(pool, count, sizeof(Certificate));
    for (size_t p = 0; p < count; p++)
        sizes[p] = first[p + 1] - first[p];
    sort_order(sizes, count, order);
    for (size_t i = 0; i < count; i++) {
        solve_part(whole, order[i]);
        unoffered += sizes[order[i]];
        if (i + 1 == count || OFFERS * unoffered >= (double)n) {
            solve_offer(whole->solve, whole->pairs);
            unoffered = 0;
        }
    }
    offer_bound(whole);
}

bool general_decompose(SolveContext *solve, SolveOptions options,
                       void (*prove)(SolveContext *solve, SolveOptions options)) {
    /* The parts' gaps add up to no more than the whole's only if their costs have one sign. A part
     * would have other halves. */
    if (!sight_is_limited(&solve->problem->instance->sight) || solve->objective->halves ||
        solve->objective->negative > 0 ||
        (solve->objective->maximise && solve->objective->switch_cost > 0))
        return false;
    Decomposition whole = {solve, options, prove, .parts = parts_find(solve->problem->instance)};
    const bool split = whole.parts.count > 1;
    if (split)
        solve_parts(&whole);
    pool_release(&whole.parts.pool);
    return split;
}
