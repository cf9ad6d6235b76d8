/* A sum. From the incumbent and the prices that are there, the root LP and its cuts give a dual
 * bound and more incumbents, and tree searches under a rising cutoff close the gap. */
#include "solve/general/sum.h"

#include "solve/general/annealed.h"
#include "solve/general/root_lp.h"
#include "solve/general/tree.h"
#include "solve/search/cover/exact_cover.h"
#include "solve/search/cutoff.h"

#include <string.h>

/* Each search aims at GROWTH times the nodes of the last. All earlier ones then cost a third of the
 * final one, and find it a good incumbent. */
#define GROWTH 4.0
#define FEW_NODES 8.0 /* fewer than these say nothing of how a search grows */

/* Of the root LP: more seldom gain. A network's roundings are good as they are, and get less
 * patience than these. */
enum { ROUNDINGS = 3, ROOT_PATIENCE = 3, NODE_PATIENCE = 2 };
enum { QUICK_SEARCH = 30 }; /* up to this n, searching for covers is quicker than more rounding */

/* Cuts are added until so many rounds in a row have each closed less than this share of the gap. */
enum { CUT_PATIENCE = 4 };
#define GOOD_CUTS 0.01

typedef struct {
    CutoffSearch cutoff;
    Lns *lns;
    RootLp root;
    double step, last_nodes; /* the last rise of the cutoff, and the nodes before it */
    bool truncated;          /* the last cutoff left too many triples, and was lowered */
} SumSearch;

static bool uses_every_camera(const SolveContext *solve) {
    return !solves_network(solve) && !has_spare_cameras(solve);
}

static bool is_quick_to_search(const SolveContext *solve) {
    return uses_every_camera(solve) && solve->problem->n <= QUICK_SEARCH;
}

static void round_root(SumSearch *sum, size_t times) {
    for (size_t i = 0; i < times && !solve_is_done(sum->cutoff.solve, sum->cutoff.options.gap);
         i++) {
        lns_from_master(sum->lns, &sum->root.master);
        lns_run(sum->lns, solves_network(sum->cutoff.solve) || is_quick_to_search(sum->cutoff.solve)
                              ? 1
                              : ROOT_PATIENCE);
    }
}

static void cut_root(SumSearch *sum) {
    SolveContext *solve = sum->cutoff.solve;
    const double gap = sum->cutoff.options.gap;
    for (size_t idle = 0;
         idle < CUT_PATIENCE && solves_network(solve) && !solve_is_done(solve, gap);) {
        const double before = sum->root.bound;
        lns_from_master(sum->lns, &sum->root.master);
        solve_offer(solve, sum->lns->pairs);
        if (solve_is_done(solve, gap) || !root_lp_add_cuts(&sum->root))
            return;
        idle =
            sum->root.bound - before > GOOD_CUTS * (incumbent_cost(solve) - before) ? 0 : idle + 1;
    }
}

static void improve(CutoffSearch *cutoff, Pair *pairs) {
    solve_offer(cutoff->solve, pairs);
    lns_run(((SumSearch *)cutoff)->lns, solves_network(cutoff->solve) ? 0 : NODE_PATIENCE);
}

/* Covers are searched if every camera must be used. The search makes no allowance for rounding, so
 * its bound is lowered by one. That must be too small to leave the optimum under the last cutoff.
 */
static SearchEnd search_triples(SumSearch *sum, TreeSearch *tree, const Triples *triples) {
    const SolveContext *solve = tree->solve;
    const double *price = sum->root.price, bound = sum->cutoff.dual_bound,
                 least_size = real_max(bound, -incumbent_cost(solve));
    double size = 0;
    for (size_t item = 0; item < item_count(solve); item++)
        size = real_max(size, fabs(price[item]));
    const double allowance = 16 * DBL_EPSILON * (double)item_count(solve) * (size + tree->scale);
    if (!uses_every_camera(solve) || triples->count > cover_max_triples(solve->problem->n) ||
        !(4 * allowance < sum->cutoff.options.gap * least_size))
        return general_tree_search(tree, triples, &sum->root.pricer.sets, price, sum->lns);
    return cover_run(
        tree, triples, price, bound - allowance,
        (CoverOptions){false, sum->cutoff.options.portable, &sum->lns->packing.random});
}

static SearchEnd search(CutoffSearch *cutoff, TreeSearch *tree) {
    SumSearch *sum = (SumSearch *)cutoff;
    const double asked = real_min(cutoff->gap, cutoff_final(cutoff) - cutoff->dual_bound);
    Triples triples = {0};
    const double gap =
        pricer_list(&sum->root.pricer, sum->root.price, asked, MAX_TRIPLES / 2, &triples);
    sum->truncated = !(gap >= asked);
    tree->cutoff = sum->truncated ? cutoff->dual_bound + gap : tree->cutoff;
    tree->scale = gap;
    const SearchEnd end = gap > 0 ? search_triples(sum, tree, &triples) : SEARCH_STUCK;
    memory_free(triples.items);
    return end;
}

/* A search that stopped within a tenth of the end would have to be made again. Between whole
 * numbers there is no step worth taking. */
static void set_gap(CutoffSearch *cutoff, double gap) {
    const bool advances = cutoff->dual_bound + gap > cutoff->dual_bound &&
                          !objective_is_whole(cutoff->solve->objective);
    cutoff->gap = advances && !cutoff_is_final(cutoff, 1.1 * gap) ? gap : UNBOUNDED;
}

/* The nodes grow about exponentially with the cutoff, so the last step predicts the next. */
static bool raise_cutoff(CutoffSearch *cutoff, size_t searched) {
    SumSearch *sum = (SumSearch *)cutoff;
    const double nodes = (double)searched + FEW_NODES;
    sum->step *=
        real_max(0.3, real_min(2, log(GROWTH) / log(real_max(nodes / sum->last_nodes, 1.01))));
    sum->step = real_max(sum->step, cutoff->gap / 64);
    sum->last_nodes = nodes;
    set_gap(cutoff, cutoff->gap + sum->step);
    return !sum->truncated && !cutoff->unrecorded;
}

void general_prove_sum(SolveContext *solve, SolveOptions options, Lns *lns) {
    SumSearch sum = {.cutoff = {solve, options, .aim = 0.999, .margin = VALUE_ERROR,
                                .max_nodes = SIZE_MAX, .tries = 1, .search = search,
                                .improve = improve, .raise = raise_cutoff},
                     .lns = lns,
                     .last_nodes = FEW_NODES};
    /* A network has started from the greedy assignment. Annealing leaves a tolerance in the pool.
     */
    if (!(lns->pool->tolerance > 0) && !solves_network(solve)) {
        lns_guide(lns, NULL, UNKNOWN);
        lns_from_best(lns);
        lns_run(lns, 1);
    }
    if (solve_is_done(solve, options.gap))
        return;
    sum.root = root_lp_make(solve, options.gap);
    memcpy(sum.root.price + solve->problem->n, lns->pool->price,
           camera_count(solve) * sizeof(double));
    root_lp_solve(&sum.root, lns->pool);
    lns_guide(lns, sum.root.price + solve->problem->n, UNKNOWN);
    cut_root(&sum);
    round_root(&sum, is_quick_to_search(solve) ? 1 : ROUNDINGS);
    sum.cutoff.dual_bound = sum.root.bound;
    sum.step = cutoff_first_gap(&sum.cutoff);
    set_gap(&sum.cutoff, sum.step);
    /* If the last search is too large to make, only a better incumbent can close the gap. */
    if (!cutoff_search_run(&sum.cutoff) || sum.truncated)
        round_root(&sum, SIZE_MAX);
    root_lp_release(&sum.root);
}
