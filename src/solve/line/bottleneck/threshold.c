/* A bottleneck on a line, as a search on the threshold. A large instance starts with aggregated.c.
 * Then each threshold has a list of columns, which takes O(n^2). The breakout local search tries it
 * first, and its weights are the starting prices of branch and bound. */
#include "solve/line/bottleneck/bottleneck.h"

#include "solve/line/bottleneck/aggregated.h"
#include "solve/line/bottleneck/breakout.h"
#include "solve/line/bottleneck/measure.h"
#include "solve/line/tree.h"
#include "solve/search/threshold.h"

enum { MIN_AGGREGATED = 400 };  /* below this, classes are hardly fewer than cameras */
enum { LARGEST_LISTED = 3000 }; /* a threshold has up to n^2 columns */

/* Sweeps of the local search at one threshold of the bisection. It takes about n to spread a change
 * over the ranks. The cap leaves a hard threshold to the linear program. */
enum { BASE_SWEEPS = 50, SWEEPS_A_TARGET = 5, MAX_SWEEPS = 400 };

/* For each target and unit of effort, before branch and bound. Ten sweeps take about as long as one
 * of its nodes. */
enum { SWEEPS_BEFORE_TREE = 10 };

typedef struct {
    ThresholdSearch search;
    Random random;
    Columns columns;
    double *price[SIDES], *least;
} BottleneckSearch;

static bool consider(TreeSearch *tree, Pair *pairs) {
    const BottleneckMeasure *measure = bottleneck_measure(tree->solve->objective);
    if (measure->rematch)
        measure->rematch(tree->solve, pairs);
    solve_offer(tree->solve, pairs);
    return threshold_is_met(tree->context);
}

/* Returns the best value that does not meet the threshold. */
static double list_columns(BottleneckSearch *own, double threshold) {
    const SolveContext *solve = own->search.solve;
    own->columns.count = 0;
    return columns_for_threshold(solve->objective, solve->line, threshold, &own->columns);
}

static bool prices_refute(const BottleneckSearch *own) {
    return columns_bound(&own->columns, own->search.solve->line->n, own->price, own->least) >
           REFUTING_BOUND;
}

static double test_prices(ThresholdSearch *search, double threshold) {
    BottleneckSearch *own = (BottleneckSearch *)search;
    const double miss = list_columns(own, threshold);
    return prices_refute(own) ? miss : UNKNOWN;
}

/* Extends a refutation by the root alone, which makes each one a step of Newton's method. A step
 * far below the gap, or below what one camera changes, is not worth a list. */
static double extend_refutation(BottleneckSearch *own, const Certificate *certificate,
                                double miss) {
    ThresholdSearch *search = &own->search;
    const size_t n = search->solve->line->n;
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &certificate->prices.items[i];
        for (size_t rank = row->rank; rank < n; rank++)
            own->price[row->side][rank] = row->price;
    }
    return threshold_extend(search, miss, search->solve->info.cost,
                            real_max(search->options.gap / 32, 1e-3 / (double)n), test_prices);
}

/* With no nodes, only the local search is tried, and the root if that refutes the threshold. */
static SearchEnd try_threshold(ThresholdSearch *search, size_t sweeps, size_t max_nodes) {
    BottleneckSearch *own = (BottleneckSearch *)search;
    const Objective *objective = search->solve->objective;
    double miss = list_columns(own, search->threshold);
    if (breakout_search(search->solve, &own->columns, sweeps, &own->random, own->price))
        return SEARCH_STOPPED;
    if (!max_nodes && !prices_refute(own))
        return SEARCH_OPEN;
    TreeSearch tree = {.solve = search->solve,
                       .cutoff = REFUTING_BOUND,
                       .scale = 1e-2, /* so that Clp resolves 1% of the cutoff */
                       .max_nodes = size_max(max_nodes, 1),
                       .max_rows = certificate_row_limit(search->options),
                       .consider = consider,
                       .context = search};
    const SearchEnd end = line_tree_search(&tree, &own->columns, own->price);
    if (end == SEARCH_CLOSED) {
        if (tree.nodes == 1)
            miss = extend_refutation(own, &tree.certificate, miss);
        /* The columns stay the same for every threshold short of the nearest miss. */
        const double lifted = objective_improved(objective, miss, 10 * THRESHOLD_SLACK);
        tree.certificate.bound =
            objective_better(objective, search->threshold, lifted) ? lifted : search->threshold;
        threshold_offer_refutation(search, &tree.certificate);
    }
    certificate_release(&tree.certificate);
    return end;
}

static SearchEnd heuristic(ThresholdSearch *search) {
    return try_threshold(
        search, size_min(BASE_SWEEPS + SWEEPS_A_TARGET * search->solve->line->n, MAX_SWEEPS), 0);
}

/* A threshold halfway is the likelier to be decided, so it gets twice the nodes. */
static SearchEnd decide(ThresholdSearch *search, bool last) {
    const size_t work = search->solve->line->n * search->effort;
    return try_threshold(search, SWEEPS_BEFORE_TREE * work, last ? work : 2 * work);
}

/* A tenth of the gap is left for the slack of thresholds. */
static double last_threshold(const ThresholdSearch *search) {
    return objective_improved(search->solve->objective, search->solve->info.cost,
                              0.9 * search->options.gap / (1 + search->options.gap));
}

void bottleneck_prove(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->line->n;
    /* A threshold that is nearer to the cost than this counts as met, and so is never refuted. */
    options.gap = real_max(options.gap, 1.2 * THRESHOLD_SLACK);
    Pool pool = {0};
    double *reals = pool_array(&pool, 3 * n, sizeof *reals);
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    /* The local search decides to about a twentieth of what one camera changes. With a growth of a
     * half, the rounds that fail add up to twice the last. */
    BottleneckSearch own = {
        .search = {solve, options, .resolution = real_max(options.gap / 8, 0.05 / (double)n),
                   .effort = 1, .growth = 0.5, .heuristic = heuristic, .decide = decide,
                   .heuristic_refutes = true, .last_threshold = last_threshold},
        .price = {reals, reals + n},
        .least = reals + 2 * n};
    Certificate first =
        bottleneck_measure(solve->objective)->first_bound(solve->objective, solve->line);
    own.search.refuted = first.bound;
    solve_offer_bound(solve, &first);
    shifted_pairs(solve, pairs);
    solve_offer(solve, pairs);
    if (n >= MIN_AGGREGATED && !threshold_is_done(&own.search)) {
        aggregated_prove(solve, options.gap, n <= LARGEST_LISTED);
        own.search.refuted = solve->info.bound;
    }
    threshold_bisect(&own.search);
    threshold_close(&own.search);
    memory_free(own.columns.items);
    pool_release(&pool);
}
