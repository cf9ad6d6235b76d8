#include "solve/line/ratios/search.h"

#include "solve/line/ratios/exact_cover.h"
#include "solve/line/ratios/pricer.h"

enum {
    MAX_COLUMNS = 2000000, /* some 200 MB in Clp */
    FIRST_ROUNDINGS = 8,   /* they take about as long as the relaxation did */
    FIRST_SHARE = 16,      /* of the gap: a rounding is seldom nearer than this to the optimum */
    /* A node of the tree takes about n^2, so these give its first turn the same effort at any n. */
    TREE_WORK = 40000000,
    BRIEF_TREE_WORK = 4000000,

    FEW_TRIPLES = 8,     /* a target: a search for covers then ends in some 2n nodes */
    CROWDED = 25,        /* uniform scenes stay below it; near ties pass it, and suit the tree */
    COVER_NODES = 20000, /* its first turn: about a second */
    COVER_HEADROOM = 50, /* a rung has up to ten times the nodes of the last, unless it is lost */
    DIVE_NODES = 4,      /* a target: a dive among ties that goes well takes one */
    DIVES = 8,           /* each finds the optimum of equally spaced cameras more often than not */
    SCOUT_FROM = 5000,   /* nodes: a shorter rung is no sign that time will end first */
    SCOUT_GAP = 12,      /* with less, a short search mostly finds nothing */
};

/* A series of searches of one kind. */
typedef struct {
    bool covering; /* by cover_run, or else by search_run */
    bool wary;     /* its turn ends once it has closed a crowded rung */
    double gap;
    size_t max_nodes;
    size_t tries; /* how many searches may run out of nodes in one turn; 0 for no turns */
} Ladder;

typedef struct {
    SearchEnd end;
    size_t nodes, demands;
} Rung;

/* The highest bound that is of any use, a shade inside the gap so that rounding cannot leave it. */
static double useful_bound(const RatioState *state) {
    return state->solve->info.cost / (1 + 0.99 * state->options.gap);
}

static double first_gap(const RatioState *state) {
    return (useful_bound(state) - state->price_bound) / FIRST_SHARE;
}

static bool is_whole(const RatioState *state, double gap) {
    return state->price_bound + gap >= useful_bound(state);
}

static bool consider(Search *search, Pair *pairs) {
    RatioState *state = search->context;
    match_by_depth(state->solve, pairs);
    if (solve_offer(state->solve, pairs))
        polish_run(&state->polish, pairs);
    search->cutoff = real_min(search->cutoff, useful_bound(state));
    return solve_within(state->solve, state->options.gap);
}

static Rung run_search(RatioState *state, bool covering, Search *search) {
    const LineProblem *problem = state->solve->line;
    Columns demands = {0};
    WarmStart columns = {0};
    SearchEnd end = SEARCH_OPEN;
    const bool listed =
        ratio_columns_within(problem, state->price, search->cutoff - state->price_bound,
                             covering ? cover_max_triples(problem) : MAX_COLUMNS, &demands);
    for (size_t i = 0; listed && !covering && i < demands.count; i++)
        columns_add(&columns, demands.items[i]);
    if (listed)
        end = covering ? cover_run(search, &demands, state->price, &state->polish.random,
                                   state->options.portable)
                       : search_run(search, &columns, state->price);
    memory_free(demands.items);
    columns_release(&columns);
    return (Rung){end, search->nodes, demands.count};
}

/* One search. It offers what it finds, and what it proves. */
static Rung search_once(RatioState *state, const Ladder *ladder) {
    SolveContext *solve = state->solve;
    Search search = {.solve = solve,
                     .cutoff = real_min(state->price_bound + ladder->gap, useful_bound(state)),
                     .penalty = 2 * solve->info.cost,
                     .max_nodes = ladder->max_nodes,
                     .max_rows = certificate_row_limit(state->options),
                     .priced_root = true,
                     .consider = consider,
                     .context = state};
    const Rung rung = run_search(state, ladder->covering, &search);
    /* The check rounds in its own way. A cover's prices are stored shifted, and lose more. */
    search.certificate.bound = search.cutoff * (1 - (ladder->covering ? 1e-12 : 1e-13));
    const bool closed = rung.end == SEARCH_CLOSED, last = search.cutoff >= useful_bound(state);
    if (closed && search.certificate.kind != CERTIFICATE_NONE)
        solve_offer_bound(solve, &search.certificate);
    else if (closed && last && !state->options.checkable)
        solve->info.bound = search.certificate.bound;
    else if (closed && last && !ratios_are_solved(state))
        solve_conclude(solve, STATUS_FAILED,
                       "the proof is longer than the %d prices that a certificate may have; take a "
                       "larger epsilon, or exact",
                       MAX_PRICES);
    certificate_release(&search.certificate);
    return rung;
}

/* A search for covers has about room^6 nodes, so it takes long steps only while it is tiny. Only
 * the last rung finds an assignment. In case time ends first, a scout looks for one further up. */
static void step_up_covers(RatioState *state, Ladder *ladder, size_t nodes) {
    ladder->gap *= nodes < 20 ? 2 : nodes < 200 ? 1.5 : 1.25;
    ladder->max_nodes = size_max(ladder->max_nodes, COVER_HEADROOM * nodes);
    const Ladder scout = {true, false, SCOUT_GAP * ladder->gap, nodes / 2, 1};
    if (nodes > SCOUT_FROM && !ratios_are_solved(state) && !is_whole(state, scout.gap))
        search_once(state, &scout);
}

/* One turn. Returns whether there is no more to do. */
static bool climb(RatioState *state, Ladder *ladder) {
    for (size_t tried = 0; tried < ladder->tries && !ratios_are_solved(state);) {
        const bool whole = is_whole(state, ladder->gap);
        const Rung rung = search_once(state, ladder);
        if (rung.end == SEARCH_OPEN)
            tried++;
        else if (whole || state->solve->info.status == STATUS_FAILED)
            return true;
        else if (ladder->wary && rung.demands > CROWDED * state->solve->line->n)
            break;
        else if (ladder->covering)
            step_up_covers(state, ladder, rung.nodes);
        else
            ladder->gap *= 2;
    }
    return ratios_are_solved(state);
}

/* Starts from a room that leaves a few triples a target. Where ties leave more in any room, a dive
 * finds the optimum at once or loses its way, so there are several short ones. */
static Ladder cover_ladder(RatioState *state) {
    const LineProblem *problem = state->solve->line;
    if (state->options.brief || !cover_max_triples(problem) || ratios_are_solved(state))
        return (Ladder){0};
    double gap = 4 * first_gap(state);
    for (;;) {
        gap /= 4;
        Columns demands = {0};
        const bool few =
            ratio_columns_within(problem, state->price, gap, FEW_TRIPLES * problem->n, &demands);
        memory_free(demands.items);
        if (few)
            return (Ladder){true, true, gap, COVER_NODES, 1};
        if (!(gap > SEARCH_GAP * state->price_bound))
            return (Ladder){true, true, gap, DIVE_NODES * problem->n, DIVES};
    }
}

/* The two kinds of search take turns, each twice as long as its last. */
void ratios_search_tree(RatioState *state) {
    const size_t n = state->solve->line->n;
    size_t roundings = FIRST_ROUNDINGS;
    /* Rounding seldom hits the optimum itself, and costs more than a small search for covers. */
    ratios_round_lp(state, state->options.optimum ? 0 : roundings);
    Ladder covers = cover_ladder(state);
    if (climb(state, &covers))
        return;
    ratios_round_lp(state, state->options.optimum ? roundings : 0);
    const size_t work = state->options.brief ? BRIEF_TREE_WORK : TREE_WORK;
    Ladder tree = {.gap = first_gap(state), .max_nodes = 1 + work / (n * n), .tries = 1};
    covers.wary = false;
    while (!climb(state, &tree) && !state->options.brief) {
        ratios_round_lp(state, roundings *= 2);
        tree.gap *= 2;
        tree.max_nodes *= 2;
        covers.max_nodes *= 2;
        if (climb(state, &covers))
            return;
    }
}
