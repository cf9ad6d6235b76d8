#include "solve/line/ratios/exact_cover.h"

#include "solve/line/ratios/search_worker.h"

#include <stdlib.h>

/* Where cameras are nearly alike, a target has many triples that are as good as each other, and
 * barring one of them gains nothing. */
enum { MAX_FOR_A_TARGET = 100 };
_Static_assert(MAX_FOR_A_TARGET *LARGEST_COVERED <= UINT16_MAX, "16 bits number the triples");

enum { TURN = 200 }; /* nodes: some 10 ms, beside which starting a thread is nothing */

#define FREE 1e-3        /* of the room: what Clp leaves of a reduced cost of 0 */
#define FIRST_FLOW 0.33F /* a target has about three triples that cost nothing */

size_t cover_max_triples(const LineProblem *problem) {
    if (problem->n > LARGEST_COVERED)
        return 0;
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < problem->n; rank++)
            if (!is_first_at_position(problem, side, rank))
                return 0;
    return MAX_FOR_A_TARGET * problem->n;
}

/* The order is random, so that a step of the look ahead seldom waits for the triple before. */
static void plant_root(const Cover *cover, Stem *root, const Demands *demands, const double *least,
                       double *cost, Random *random) {
    const size_t n = cover->n;
    uint32_t *order = memory_array(demands->count, sizeof *order);
    random_permutation(random, order, demands->count);
    for (size_t i = 0; i < demands->count; i++) {
        const Demand *demand = &demands->items[order[i]];
        cost[i] = (demand_charge(demand, cover->price) - least[demand->target]) / cover->unit;
        root->entries[root->count++] =
            (Entry){{(uint16_t)demand->target, (uint16_t)(n + demand->pair.rank[LEFT]),
                     (uint16_t)(2 * n + demand->pair.rank[RIGHT])},
                    (uint16_t)i,
                    cost[i] < FREE ? FIRST_FLOW : 0,
                    0};
    }
    free(order);
}

static bool show_find(Search *search, const Diver *diver, Pair *pairs) {
    const size_t n = diver->cover->n;
    for (const Entry *entry = diver->current.taken; entry < diver->current.taken + n; entry++)
        pairs[entry->item[0]] = pair_of(entry->item[1] - n, entry->item[2] - 2 * n);
    return search->consider(search, pairs);
}

static void work(void *diver) {
    diver_work(diver);
}

static void take_turn(Search *search, Diver divers[2], Pool *pool) {
    if (divers[0].certificate && search->certificate.prices.count > search->max_rows) {
        certificate_release(&search->certificate);
        divers[0].certificate = NULL;
        divers[1] = diver_make(pool, divers[0].cover, divers[0].lookahead.portable);
        divers[1].max_nodes = TURN;
    }
    divers[1].ceiling = divers[0].ceiling;
    for (size_t d = 0; d < 2 && divers[1].cover; d++)
        if (!divers[d].waiting && divers[!d].waiting > 1)
            diver_share(&divers[!d], &divers[d]);
    if (divers[1].cover)
        solve_in_parallel(search->solve, work, &divers[0], &divers[1]);
    else
        diver_work(&divers[0]);
}

SearchEnd cover_run(Search *search, const Demands *demands, double *const price[SIDES],
                    Random *random, bool portable) {
    const size_t n = search->solve->line->n;
    Pool pool = {0};
    double *least = pool_array(&pool, n + demands->count, sizeof *least), *cost = least + n;
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    const double bound = demands_bound(demands, n, price, least);
    const Cover cover = {n, demands->count, cost, price,
                         real_max(search->ceiling - bound, 1e-13 * bound)};
    Diver divers[2] = {0};
    divers[0] = diver_make(&pool, &cover, portable);
    plant_root(&cover, &divers[0].stack[divers[0].waiting++], demands, least, cost, random);
    search->certificate = (Certificate){.kind = CERTIFICATE_COVER};
    divers[0].certificate = &search->certificate;
    divers[0].max_nodes = size_min(TURN, search->max_nodes);
    SearchEnd end = SEARCH_CLOSED;
    while (end == SEARCH_CLOSED && divers[0].waiting + divers[1].waiting) {
        divers[0].ceiling = (search->ceiling - bound) / cover.unit;
        take_turn(search, divers, &pool);
        search->nodes = divers[0].nodes + divers[1].nodes;
        for (size_t d = 0; d < 2; d++)
            if (divers[d].found && show_find(search, &divers[d], pairs))
                end = SEARCH_STOPPED;
        if (end == SEARCH_CLOSED &&
            (search->nodes > search->max_nodes || solve_expired(search->solve)))
            end = SEARCH_OPEN;
    }
    pool_release(&pool);
    return end;
}
