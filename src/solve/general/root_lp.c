/* Left alone, the master's dual values swing wildly for hundreds of rounds. So they are kept in a
 * box about the best so far, and the triples are priced at a point between the two, which is the
 * smoothing of Wentges. */
#include "solve/general/root_lp.h"

#include "solve/search/cutoff.h"
#include "solve/search/threshold.h"

#include <string.h>

#define SMOOTHING 0.5 /* of the way from the best prices to the master's */

/* The box doubles when it held the prices back and the bound gained this share of what the master
 * predicted. It shrinks after a round that gained nothing, as a trust region does. */
#define GOOD_ROUND 0.2
#define SHRINK 0.7

/* A large master is slow to solve. With more columns than the first for each item, those whose
 * reduced cost is above the second, as a share of the box, are deleted. */
#define MAX_COLUMNS_AN_ITEM 10
#define DELETED_ABOVE 0.3

/* The last rounds gain little. So a sum is solved to these shares of the gap that is asked for, and
 * of the one that is left. */
#define OF_GAP_ASKED 0.05
#define OF_GAP_LEFT 0.01
#define OF_GAP_LEFT_WITH_CUTS 1e-4 /* since a cut gains little, and must be seen to */

/* A network's prices are settled by few columns each, and swing less. So its box starts as the
 * share of the gap that this many targets have, and not one. That saves a third of the time at n
 * = 60. */
enum { NETWORK_BOX = 20 };

/* In tolerances of an annealed pool, which are about the error of its prices: the reduced cost of
 * the columns that are taken from it, and the least box. */
#define POOL_COLUMNS 4
#define POOL_BOX 10

RootLp root_lp_make(SolveContext *solve, double gap) {
    return (RootLp){.pricer = pricer_make(solve),
                    .gap = gap,
                    .price = memory_array(most_prices(solve), sizeof(double))};
}

void root_lp_release(RootLp *root) {
    master_release(&root->master);
    pricer_release(&root->pricer);
    memory_free(root->price);
}

static bool is_sum(const RootLp *root) {
    return isnan(root->pricer.threshold);
}

static bool has_cuts(const RootLp *root) {
    return is_sum(root) && solves_network(root->pricer.solve);
}

/* Adds those that are new and have a reduced cost below `below`. Returns how many. */
static size_t add_columns(RootLp *root, const Triples *triples, const double *price, double below) {
    size_t added = 0;
    for (size_t i = 0; i < triples->count; i++)
        added += triple_reduced(&triples->items[i], price) < below &&
                 master_add_new(&root->master, triples->items[i]);
    return added;
}

/* The old columns come back in their order, at their costs under the present threshold and sets. */
static void restart(RootLp *root, bool with_incumbent, const ColumnPool *pool) {
    Pricer *pricer = &root->pricer;
    SolveContext *solve = pricer->solve;
    const size_t n = solve->problem->n;
    Triples cheap = {0};
    for (size_t k = 0; with_incumbent && k < n; k++)
        LIST_PUSH(cheap, pricer_triple(pricer, k, solve->pairs[k]));
    for (size_t k = 0; pool && pool->tolerance > 0 && k < n; k++) {
        const TargetColumns *own = &pool->targets[k];
        const double near = column_pool_least(pool, k) + POOL_COLUMNS * pool->tolerance;
        for (size_t j = 0; j < own->count; j++)
            if (pair_charge(&own->columns[j], pool->price) <= near)
                LIST_PUSH(cheap, pricer_triple(pricer, k, own->columns[j].pair));
    }
    for (size_t j = 0; j < root->master.columns.count; j++) {
        const Triple *old = &root->master.columns.items[j];
        LIST_PUSH(cheap, pricer_triple(pricer, old->item[0], triple_pair(n, old)));
    }
    master_release(&root->master);
    root->master = general_master_make(solve, &pricer->sets);
    root->bound = pricer_scan(pricer, root->price, &cheap);
    if (isfinite(root->bound))
        add_columns(root, &cheap, root->price, UNBOUNDED);
    root->box = is_sum(root) ? (incumbent_cost(solve) - root->bound) / (double)n : 1;
    root->box *= has_cuts(root) ? (double)size_min(n, NETWORK_BOX) : 1;
    if (pool && pool->tolerance > 0)
        root->box = real_max(root->box, POOL_BOX * pool->tolerance);
    memory_free(cheap.items);
}

/* What the prices would prove if the master's columns were all the triples. */
static double predicted_bound(const MasterLp *master, const double *price) {
    const double *primal = master_primals(master);
    double bound = 0;
    for (size_t i = 0; i < master->shape.items; i++)
        bound -= master->mass[i] * price[i];
    for (size_t j = 0; j < master->loaded; j++)
        bound += primal[j] * real_min(0, triple_reduced(&master->columns.items[j], price));
    return bound;
}

/* Prices the triples at that share of the way to the master's prices. Returns how many it added. */
static size_t price_towards(RootLp *root, const double *wanted, double share) {
    const size_t items = root->master.shape.items;
    double *trial = memory_array(items, sizeof *trial);
    Triples cheap = {0};
    for (size_t i = 0; i < items; i++)
        trial[i] = (1 - share) * root->price[i] + share * wanted[i];
    const double bound = pricer_scan(&root->pricer, trial, &cheap);
    const size_t added = add_columns(root, &cheap, wanted, -1e-6 * root->master.scale);
    if (bound > root->bound) {
        root->bound = bound;
        memcpy(root->price, trial, items * sizeof *trial);
    }
    memory_free(cheap.items);
    memory_free(trial);
    return added;
}

static void offer_bound(const RootLp *root) {
    SolveContext *solve = root->pricer.solve;
    const double bound =
        objective_is_whole(solve->objective) ? ceil(root->bound - WHOLE_MARGIN) : root->bound;
    Certificate certificate = {.kind = CERTIFICATE_PRICES,
                               .bound = objective_sense(solve->objective) * bound};
    prices_record(solve, &root->pricer.sets, root->price, NULL, 0, &certificate);
    solve_offer_bound(solve, &certificate);
}

/* Centres the box for another round, if one is needed. */
static bool begin_round(RootLp *root) {
    const bool needed = is_sum(root) ? !solve_is_done(root->pricer.solve, root->gap)
                                     : root->bound <= REFUTING_BOUND;
    if (needed)
        general_master_centre(&root->master, root->price, root->box, 1);
    return needed;
}

static bool price_round(void *context) {
    RootLp *root = context;
    MasterLp *master = &root->master;
    const double cost = incumbent_cost(master->solve), before = root->bound,
                 precision = is_sum(root)
                                 ? real_max(OF_GAP_ASKED * root->gap * fabs(cost),
                                            (has_cuts(root) ? OF_GAP_LEFT_WITH_CUTS : OF_GAP_LEFT) *
                                                (cost - before))
                                 : REFUTING_BOUND;
    double *wanted = memory_array(master->shape.items, sizeof *wanted);
    general_master_prices(master, wanted);
    const double predicted = predicted_bound(master, wanted) - before;
    const bool boxed = general_master_is_boxed(master, 1);
    if (master->loaded > MAX_COLUMNS_AN_ITEM * master->shape.items)
        master_prune(master, wanted, root->box * DELETED_ABOVE);
    size_t added = predicted > precision ? price_towards(root, wanted, SMOOTHING) : 0;
    if (predicted > precision && !added)
        added = price_towards(root, wanted, 1);
    memory_free(wanted);
    if (boxed && root->bound - before > GOOD_ROUND * predicted)
        root->box *= 2;
    else if (root->bound <= before)
        root->box *= SHRINK;
    if (is_sum(root))
        offer_bound(root);
    return predicted > precision && (added || root->bound > before) && begin_round(root);
}

/* Starts from the basis, unless that is NULL. */
static void generate_columns(RootLp *root, const Basis *basis, const ColumnPool *pool) {
    restart(root, !basis, pool);
    if (has_cuts(root) || root->pricer.solve->objective->irregular) /* whose floor is lower */
        offer_bound(root);
    if (!isnan(root->bound) && begin_round(root)) {
        if (basis)
            master_restore(&root->master, *basis);
        master_generate(&root->master, SIMPLEX_PRIMAL, SIMPLEX_PRIMAL, price_round, root);
    }
    if (is_sum(root))
        offer_bound(root);
}

void root_lp_solve(RootLp *root, const ColumnPool *pool) {
    generate_columns(root, NULL, pool);
}

bool root_lp_add_cuts(RootLp *root) {
    Pool pool = {0};
    OddSets *sets = &root->pricer.sets;
    const bool found = has_cuts(root) && odd_sets_separate(sets, &root->master, root->price);
    if (found) {
        const Basis basis = general_master_carry_basis(&root->master, sets, root->price, &pool);
        generate_columns(root, &basis, NULL);
    }
    pool_release(&pool);
    return found;
}
