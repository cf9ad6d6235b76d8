#include "solve/search/cover/exact_cover.h"

#include "solve/search/cover/search_worker.h"

/* Where cameras are nearly alike, a target has many triples that are as good as each other, and
 * barring one of them gains nothing. */
enum { MAX_FOR_A_TARGET = 100 };
_Static_assert(MAX_FOR_A_TARGET *LARGEST_COVERED <= UINT16_MAX, "16 bits number the triples");

enum { TURN = 200 }; /* nodes: some 10 ms, beside which starting a thread is nothing */

#define FREE 1e-3          /* of the root's gap: what Clp leaves of a reduced cost of 0 */
#define FIRST_PRIMAL 0.33F /* a target has about three triples that cost nothing */

size_t cover_max_triples(size_t n) {
    return n > LARGEST_COVERED ? 0 : MAX_FOR_A_TARGET * n;
}

/* The order is random, so that a step of the strong branching seldom waits for the triple before.
 */
static void fill_root(const RootData *root, CoverNode *first, const Triples *triples,
                      double *cost) {
    double least[LARGEST_COVERED];
    uint32_t *order = memory_array(triples->count, sizeof *order);
    random_permutation(root->options.random, order, triples->count);
    for (size_t k = 0; k < root->n; k++)
        least[k] = UNBOUNDED;
    for (const Triple *at = triples->items; at < triples->items + triples->count; at++)
        least[at->item[0]] = real_min(least[at->item[0]], triple_charge(at, root->price));
    for (size_t i = 0; i < triples->count; i++) {
        const Triple *triple = &triples->items[order[i]];
        cost[i] = (triple_charge(triple, root->price) - least[triple->item[0]]) / root->unit;
        first->columns[first->count++] = (CoverColumn){
            {(uint16_t)triple->item[0], (uint16_t)triple->item[1], (uint16_t)triple->item[2]},
            (uint16_t)i,
            cost[i] < FREE ? FIRST_PRIMAL : 0,
            0};
    }
    memory_free(order);
}

static bool offer_found(TreeSearch *search, const SearchWorker *worker, Pair *pairs) {
    const size_t n = worker->root->n, second = worker->root->options.on_line ? 2 * n : n;
    for (const CoverColumn *column = worker->current.taken; column < worker->current.taken + n;
         column++)
        pairs[column->item[0]] = pair_of(column->item[1] - n, column->item[2] - second);
    return search->consider(search, pairs);
}

static void work(void *worker) {
    worker_work(worker);
}

static void take_turn(TreeSearch *search, SearchWorker workers[2], Pool *pool) {
    if (workers[0].certificate && search->certificate.prices.count > search->max_rows) {
        certificate_release(&search->certificate);
        workers[0].certificate = NULL;
        workers[1] = worker_make(pool, workers[0].root);
        workers[1].max_nodes = TURN;
    }
    workers[1].cutoff = workers[0].cutoff;
    for (size_t d = 0; d < 2 && workers[1].root; d++)
        if (!workers[d].waiting && workers[!d].waiting > 1)
            worker_share(&workers[!d], &workers[d]);
    if (workers[1].root)
        solve_in_parallel(search->solve, work, &workers[0], &workers[1]);
    else
        worker_work(&workers[0]);
}

SearchEnd cover_run(TreeSearch *search, const Triples *triples, const double *price, double bound,
                    CoverOptions options) {
    const size_t n = search->solve->problem->n;
    Pool pool = {0};
    double *cost = pool_array(&pool, triples->count, sizeof *cost);
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    const RootData root = {
        n,      triples->count, cost, price, real_max(search->cutoff - bound, 1e-13 * fabs(bound)),
        options};
    SearchWorker workers[2] = {0};
    workers[0] = worker_make(&pool, &root);
    fill_root(&root, &workers[0].stack[workers[0].waiting++], triples, cost);
    search->certificate = (Certificate){.kind = CERTIFICATE_COVER};
    workers[0].certificate = &search->certificate;
    workers[0].max_nodes = size_min(TURN, search->max_nodes);
    SearchEnd end = SEARCH_CLOSED;
    while (end == SEARCH_CLOSED && workers[0].waiting + workers[1].waiting) {
        workers[0].cutoff = (search->cutoff - bound) / root.unit;
        take_turn(search, workers, &pool);
        search->nodes = workers[0].nodes + workers[1].nodes;
        for (size_t d = 0; d < 2; d++)
            if (workers[d].found && offer_found(search, &workers[d], pairs))
                end = SEARCH_STOPPED;
        if (end == SEARCH_CLOSED &&
            (search->nodes > search->max_nodes || solve_expired(search->solve)))
            end = SEARCH_OPEN;
    }
    pool_release(&pool);
    return end;
}
