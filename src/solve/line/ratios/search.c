/* Two kinds of tree take turns, each twice as long as its last. The search for exact covers suits
 * few and scattered columns, and the LP-based tree suits near ties. */
#include "solve/line/ratios/search.h"

#include "solve/line/ratios/pricer.h"
#include "solve/line/tree.h"
#include "solve/search/cutoff.h"

#include <string.h>

enum {
    MAX_COLUMNS = 2000000, /* some 200 MB in Clp */
    FIRST_ROUNDINGS = 8,   /* they take about as long as the relaxation did */

    /* A node of the LP-based tree takes about n^2, so these make its first turn as long at any n.
     */
    TREE_WORK = 40000000,
    BRIEF_TREE_WORK = 4000000,

    /* Columns for each target. With the first, a search for covers ends in some 2n nodes. Uniform
     * instances stay below the second, and near ties pass it. */
    FEW_COLUMNS = 8,
    MANY_COLUMNS = 25,

    COVER_NODES = 20000, /* the node limit of the first turn of covers: about a second */
    COVER_HEADROOM =
        50, /* later, as a multiple of the last tree. Normal growth is at most tenfold */

    /* Among ties, a dive that goes well takes one node for each target. It finds the optimum of
     * equally spaced cameras more often than not, so several short dives beat a long one. */
    DIVE_NODES = 4,
    DIVES = 8,

    /* The search for incumbents starts after a tree of this many nodes, since a smaller one is no
     * sign that time will end first. Its gap is this many times larger, or it mostly finds none. */
    HEURISTIC_FROM = 5000,
    HEURISTIC_GAP = 12,
};

typedef struct {
    CutoffSearch cutoff;
    RatioState *state;
    size_t columns;   /* of the last search */
    bool yields_ties; /* its turn ends once it has closed a tree with many columns */
} RatioSearch;

static void improve(CutoffSearch *cutoff, Pair *pairs) {
    match_by_depth(cutoff->solve, pairs);
    if (solve_offer(cutoff->solve, pairs))
        polish_run(&((RatioSearch *)cutoff)->state->polish, pairs);
}

SearchEnd ratios_search_covers(TreeSearch *tree, const Columns *columns, double *const price[SIDES],
                               CoverOptions options) {
    const uint32_t n = (uint32_t)tree->solve->line->n;
    Pool pool = {0};
    double *by_item = pool_array(&pool, 3 * (size_t)n, sizeof *by_item);
    const Triples triples = {pool_array(&pool, columns->count, sizeof(Triple)), columns->count, 0};
    for (size_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        triples.items[i] = (Triple){
            {column->target, n + column->pair.rank[LEFT], 2 * n + column->pair.rank[RIGHT]},
            .cost = column->cost};
    }
    for (size_t side = 0; side < SIDES; side++)
        memcpy(by_item + (side + 1) * n, price[side], n * sizeof *by_item);
    const double bound = columns_bound(columns, n, price, by_item);
    const SearchEnd end = cover_run(tree, &triples, by_item, bound, options);
    pool_release(&pool);
    return end;
}

bool ratios_can_cover(const LineProblem *problem) {
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < problem->n; rank++)
            if (!is_first_at_position(problem, side, rank))
                return false;
    return cover_max_triples(problem->n) > 0;
}

static SearchEnd search_covers(CutoffSearch *cutoff, TreeSearch *tree) {
    RatioSearch *own = (RatioSearch *)cutoff;
    RatioState *state = own->state;
    const LineProblem *problem = state->solve->line;
    Columns columns = {0};
    const SearchEnd end =
        ratio_columns_within(problem, state->price, tree->cutoff - cutoff->dual_bound,
                             cover_max_triples(problem->n), &columns)
            ? ratios_search_covers(
                  tree, &columns, state->price,
                  (CoverOptions){true, state->options.portable, &state->polish.random})
            : SEARCH_OPEN;
    own->columns = columns.count;
    memory_free(columns.items);
    return end;
}

/* A search for covers has about gap^6 nodes, so it takes long steps only while it is tiny. Cutoffs
 * below the optimum admit no solution. To improve the incumbent before the time limit, it also runs
 * a short search with a looser cutoff. */
static bool raise_for_covers(CutoffSearch *cutoff, size_t nodes) {
    RatioSearch *own = (RatioSearch *)cutoff;
    if (own->yields_ties && own->columns > MANY_COLUMNS * cutoff->solve->line->n)
        return false;
    cutoff->gap *= nodes < 20 ? 2 : nodes < 200 ? 1.5 : 1.25;
    cutoff->max_nodes = size_max(cutoff->max_nodes, COVER_HEADROOM * nodes);
    RatioSearch loose = *own;
    loose.cutoff.gap *= HEURISTIC_GAP;
    loose.cutoff.max_nodes = nodes / 2;
    if (nodes > HEURISTIC_FROM && !ratios_are_solved(own->state) &&
        !cutoff_is_final(cutoff, loose.cutoff.gap))
        cutoff_search_once(&loose.cutoff);
    return true;
}

static SearchEnd search_with_lp(CutoffSearch *cutoff, TreeSearch *tree) {
    const RatioState *state = ((RatioSearch *)cutoff)->state;
    Columns columns = {0};
    const SearchEnd end =
        ratio_columns_within(state->solve->line, state->price, tree->cutoff - cutoff->dual_bound,
                             MAX_COLUMNS, &columns)
            ? line_tree_search(tree, &columns, state->price)
            : SEARCH_OPEN;
    memory_free(columns.items);
    return end;
}

static bool double_gap(CutoffSearch *cutoff, size_t nodes) {
    (void)nodes;
    cutoff->gap *= 2;
    return true;
}

static RatioSearch make_lp_search(RatioState *state) {
    const size_t n = state->solve->line->n,
                 work = state->options.brief ? BRIEF_TREE_WORK : TREE_WORK;
    RatioSearch own = {.cutoff = {state->solve, state->options, state->price_bound, .aim = 0.99,
                                  .margin = 1e-13, .max_nodes = 1 + work / (n * n), .tries = 1,
                                  .search = search_with_lp, .improve = improve,
                                  .raise = double_gap},
                       .state = state};
    own.cutoff.gap = cutoff_first_gap(&own.cutoff);
    return own;
}

/* It starts from a gap that leaves a few columns for each target. Where ties leave more under any
 * gap, it dives. It has no tries where it does not apply. */
static RatioSearch make_cover_search(RatioState *state) {
    const LineProblem *problem = state->solve->line;
    RatioSearch own = make_lp_search(state);
    CutoffSearch *cutoff = &own.cutoff;
    own.yields_ties = true;
    cutoff->search = search_covers;
    cutoff->raise = raise_for_covers;
    cutoff->margin = 1e-12; /* its prices are stored shifted, which loses digits */
    cutoff->max_nodes = COVER_NODES;
    cutoff->tries = !state->options.brief && ratios_can_cover(problem) && !ratios_are_solved(state);
    while (cutoff->tries == 1) {
        Columns columns = {0};
        const bool few = ratio_columns_within(problem, state->price, cutoff->gap,
                                              FEW_COLUMNS * problem->n, &columns);
        memory_free(columns.items);
        if (few)
            break;
        if (cutoff->gap > SEARCH_GAP * state->price_bound) {
            cutoff->gap /= 4;
        } else {
            cutoff->max_nodes = DIVE_NODES * problem->n;
            cutoff->tries = DIVES;
        }
    }
    return own;
}

void ratios_search_tree(RatioState *state) {
    size_t roundings = FIRST_ROUNDINGS;
    /* Rounding seldom hits the optimum itself, and costs more than a small search for covers. */
    ratios_round_lp(state, state->options.optimum ? 0 : roundings);
    RatioSearch covers = make_cover_search(state);
    if (cutoff_search_run(&covers.cutoff))
        return;
    ratios_round_lp(state, state->options.optimum ? roundings : 0);
    RatioSearch tree = make_lp_search(state);
    covers.yields_ties = false;
    while (!cutoff_search_run(&tree.cutoff) && !state->options.brief) {
        ratios_round_lp(state, roundings *= 2);
        tree.cutoff.gap *= 2;
        tree.cutoff.max_nodes *= 2;
        covers.cutoff.max_nodes *= 2;
        if (cutoff_search_run(&covers.cutoff))
            return;
    }
}
