/* A bottleneck, as a search on the threshold. Large-neighbourhood search meets
 * thresholds, and the root LP refutes them. Each round doubles the effort of all parts. */
#include "solve/general/bottleneck.h"

#include "solve/general/root_lp.h"
#include "solve/general/tree.h"
#include "solve/search/threshold.h"

#include <string.h>

/* A bisection goes no finer than this share, and leaves the rest to the tree. */
#define FINEST 1e-3

/* For each unit of effort. At n = 20 the three parts then take about equal times. */
enum { PATIENCE = 3, NODES = 100, TRIPLES = 100000 };

typedef struct {
    ThresholdSearch search;
    double lp_feasible; /* the LP meets this threshold, so prices alone refute none above it */
    Lns *lns;
    RootLp root;
} BottleneckSearch;

/* It stays a thousandth of the gap inside, for rounding. */
static double last_threshold(const ThresholdSearch *search) {
    return search->solve->info.cost /
           (1 + objective_sense(search->solve->objective) * 0.999 * search->options.gap);
}

static double harder_of(const ThresholdSearch *search, double a, double b) {
    return objective_better(search->solve->objective, a, b) ? a : b;
}

static double easier_of(const ThresholdSearch *search, double a, double b) {
    return objective_better(search->solve->objective, a, b) ? b : a;
}

static SearchEnd meet_by_lns(ThresholdSearch *search) {
    Lns *lns = ((BottleneckSearch *)search)->lns;
    lns_guide(lns, NULL, search->threshold);
    lns_from_best(lns);
    lns_run(lns, PATIENCE * search->effort);
    return threshold_is_met(search) ? SEARCH_STOPPED : SEARCH_OPEN;
}

/* Readies the pricer and the heuristic for the threshold, with all prices 0. */
static void take_up_threshold(BottleneckSearch *own) {
    own->root.pricer.threshold = own->search.threshold;
    lns_guide(own->lns, NULL, own->search.threshold);
    memset(own->root.price, 0, item_count(own->search.solve) * sizeof *own->root.price);
}

/* The triples stay the same for every threshold short of the next value. */
static void offer_refutation(BottleneckSearch *own, Certificate *certificate) {
    const double sense = objective_sense(own->search.solve->objective),
                 cost = sense * own->search.threshold;
    certificate->bound =
        sense * real_max(cost, nextafter(pricer_next_cost(&own->root.pricer, cost), -UNBOUNDED));
    threshold_offer_refutation(&own->search, certificate);
}

static double test_root_prices(ThresholdSearch *search, double threshold) {
    RootLp *root = &((BottleneckSearch *)search)->root;
    root->pricer.threshold = threshold;
    return pricer_scan(&root->pricer, root->price, NULL) > REFUTING_BOUND ? threshold : UNKNOWN;
}

/* If no dual solution refutes the threshold, the LP is feasible. Its solution is then rounded, to
 * start the heuristic. */
static void refute_by_lp(BottleneckSearch *own, double threshold) {
    ThresholdSearch *search = &own->search;
    search->threshold = threshold;
    take_up_threshold(own);
    root_lp_solve(&own->root, NULL);
    if (own->root.bound > REFUTING_BOUND) {
        threshold_extend(search, threshold,
                         harder_of(search, search->solve->info.cost, own->lp_feasible),
                         search->resolution, test_root_prices);
        Certificate certificate = {.kind = CERTIFICATE_PRICES};
        prices_record(search->solve, &own->root.pricer.sets, own->root.price, NULL, 0,
                      &certificate);
        offer_refutation(own, &certificate);
    } else if (!solve_expired(search->solve)) {
        own->lp_feasible = threshold;
        lns_from_master(own->lns, &own->root.master);
        lns_run(own->lns, PATIENCE * search->effort);
    }
}

/* The incumbent is seldom far from what the LP can prove, so this goes on from it in steps that
 * triple. */
static void prepare(ThresholdSearch *search) {
    BottleneckSearch *own = (BottleneckSearch *)search;
    if (search->effort > 1)
        threshold_bisect(search);
    const Objective *objective = search->solve->objective;
    if (!threshold_is_done(search) &&
        objective_better(objective, last_threshold(search), own->lp_feasible))
        refute_by_lp(own, last_threshold(search));
    double step = real_max(search->options.gap / 4, FINEST);
    while (!threshold_is_done(search) &&
           thresholds_are_apart(search, search->refuted, own->lp_feasible, search->resolution)) {
        const double top = own->lp_feasible,
                     stepped = objective->maximise ? top * (1 + step) : top / (1 + step);
        refute_by_lp(own,
                     harder_of(search, last_threshold(search),
                               easier_of(search, stepped, geometric_mean(search->refuted, top))));
        step *= 3;
    }
}

static bool consider(TreeSearch *tree, Pair *pairs) {
    BottleneckSearch *own = tree->context;
    solve_offer(tree->solve, pairs);
    lns_run(own->lns, 1);
    return threshold_is_met(&own->search);
}

/* With costs of 0, the LP spreads every target thinly, and the tree branches far from the trouble.
 * So a triple costs its value as a share of the threshold, which leaves the LP nearly integral.
 * Those costs are at most 1, so prices that bound their sum above n also refute the threshold. */
static SearchEnd decide(ThresholdSearch *search, bool last) {
    BottleneckSearch *own = (BottleneckSearch *)search;
    const double n = (double)search->solve->problem->n;
    Pricer *pricer = &own->root.pricer;
    Triples triples = {0};
    TreeSearch tree = {.solve = search->solve,
                       .cutoff = n + 1e-3,
                       .scale = n,
                       .max_nodes = NODES * search->effort,
                       .max_rows = certificate_row_limit(search->options),
                       .consider = consider,
                       .context = own};
    (void)last;
    take_up_threshold(own);
    pricer->graded = true;
    const bool listed = pricer_list(pricer, own->root.price, 2,
                                    size_min(MAX_TRIPLES, TRIPLES * search->effort), &triples) == 2;
    pricer->graded = false;
    const SearchEnd end =
        listed ? general_tree_search(&tree, &triples, &pricer->sets, own->root.price, own->lns)
               : SEARCH_OPEN;
    if (end == SEARCH_CLOSED)
        offer_refutation(own, &tree.certificate);
    certificate_release(&tree.certificate);
    memory_free(triples.items);
    return end;
}

void general_prove_bottleneck(SolveContext *solve, SolveOptions options, Lns *lns) {
    /* A threshold that is nearer to the cost than this counts as met, and so is never refuted. */
    options.gap = real_max(options.gap, 1.02 * VALUE_ERROR);
    BottleneckSearch own = {.search = {solve, options, .refuted = solve->info.bound,
                                       .resolution = real_max(options.gap / 8, FINEST), .effort = 1,
                                       .growth = 1, .heuristic = meet_by_lns, .decide = decide,
                                       .last_threshold = last_threshold, .prepare = prepare},
                            .lp_feasible = solve->objective->maximise ? 0 : UNBOUNDED,
                            .lns = lns};
    threshold_bisect(&own.search);
    if (!threshold_is_done(&own.search)) {
        own.root = root_lp_make(solve, options.gap);
        threshold_close(&own.search);
        root_lp_release(&own.root);
    }
}
