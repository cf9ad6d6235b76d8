#include "solve/search/cover/exact_cover.h"

#include "solve/search/cover/search_worker.h"

/* Where cameras are nearly alike, a target has many triples that are as good as each other, and
 * barring one of them gains nothing. */
enum { MAX_FOR_A_TARGET = 100 };
_Static_assert(MAX_FOR_A_TARGET *LARGEST_COVERED <= UINT16_MAX, "16 bits number the triples");

enum { TURN = 200 }; /* nodes: some 10 ms, beside which starting a thread is nothing */

#define FREE 1e-3          /* of the root's gap: what Clp leaves of a reduced cost of 0 */
#define FIRST_PRIMAL 0.33F /* a target has about three triples that cost nothing */

size_t cover_max_triples(const LineProblem *problem) {
    if (problem->n > LARGEST_COVERED)
        return 0;
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < problem->n; rank++)
            if (!is_first_at_position(problem, side, rank))
                return 0;
    return MAX_FOR_A_TARGET * problem->n;
}

/* The order is random, so that a step of the strong branching seldom waits for the triple before.
 */
static void fill_root(const RootData *root, CoverNode *first, const Columns *columns,
                      const double *least, double *cost, Random *random) {
    const size_t n = root->n;
    uint32_t *order = memory_array(columns->count, sizeof *order);
    random_permutation(random, order, columns->count);
    for (size_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[order[i]];
        cost[i] = (column_charge(column, root->price) - least[column->target]) / root->unit;
        first->columns[first->count++] =
            (CoverColumn){{(uint16_t)column->target, (uint16_t)(n + column->pair.rank[LEFT]),
                           (uint16_t)(2 * n + column->pair.rank[RIGHT])},
                          (uint16_t)i,
                          cost[i] < FREE ? FIRST_PRIMAL : 0,
                          0};
    }
    memory_free(order);
}

static bool offer_found(TreeSearch *search, const SearchWorker *worker, Pair *pairs) {
    const size_t n = worker->root->n;
    for (const CoverColumn *column = worker->current.taken; column < worker->current.taken + n;
         column++)
        pairs[column->item[0]] = pair_of(column->item[1] - n, column->item[2] - 2 * n);
    return search->consider(search, pairs);
}

static void work(void *worker) {
    worker_work(worker);
}

static void take_turn(TreeSearch *search, SearchWorker workers[2], Pool *pool) {
    if (workers[0].certificate && search->certificate.prices.count > search->max_rows) {
        certificate_release(&search->certificate);
        workers[0].certificate = NULL;
        workers[1] = worker_make(pool, workers[0].root, workers[0].strong_branching.portable);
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

SearchEnd cover_run(TreeSearch *search, const Columns *columns, double *const price[SIDES],
                    Random *random, bool portable) {
    const size_t n = search->solve->line->n;
    Pool pool = {0};
    double *least = pool_array(&pool, n + columns->count, sizeof *least), *cost = least + n;
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    const double bound = columns_bound(columns, n, price, least);
    const RootData root = {n, columns->count, cost, price,
                           real_max(search->cutoff - bound, 1e-13 * bound)};
    SearchWorker workers[2] = {0};
    workers[0] = worker_make(&pool, &root, portable);
    fill_root(&root, &workers[0].stack[workers[0].waiting++], columns, least, cost, random);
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
