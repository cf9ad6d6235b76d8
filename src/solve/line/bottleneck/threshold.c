/* Closes in on the optimum from both sides, by asking whether every target can meet a threshold. A
 * large scene starts with balance.c. Then three tools decide a threshold on its list of demands,
 * cheapest first: a local search, the relaxation, and branching. A list takes O(n^2), and branching
 * may take exponential time. */
#include "solve/line/bottleneck/bottleneck.h"

#include "solve/line/bottleneck/aggregated.h"
#include "solve/line/bottleneck/breakout.h"
#include "solve/line/bottleneck/measure.h"
#include "solve/line/branch.h"

#include <string.h>

enum { MIN_BALANCED = 400 };    /* below this, classes are hardly fewer than cameras */
enum { LARGEST_LISTED = 3000 }; /* a threshold has up to n^2 demands */

/* Sweeps of the local search at one threshold of the bisection. It takes about n to spread a change
 * over the ranks. The cap leaves a hard threshold to the linear program. */
enum { BASE_SWEEPS = 50, SWEEPS_A_TARGET = 5, MAX_SWEEPS = 400 };

/* The optimum lies between `refuted` and the task's cost. */
typedef struct {
    SolveContext *solve;
    SolveOptions options;
    double threshold; /* the one being tried */
    double refuted;   /* no assignment is better than this; it may be ahead of the task's bound */
    Random random;
    double *price[SIDES], *scratch;
} Bracket;

static bool is_over(Bracket *bracket) {
    SolveInfo *info = &bracket->solve->info;
    if (!solve_within(bracket->solve, bracket->options.gap) && !bracket->options.checkable &&
        fabs(info->cost - bracket->refuted) <= bracket->options.gap * bracket->refuted)
        info->bound = bracket->refuted;
    return solve_within(bracket->solve, bracket->options.gap) || solve_expired(bracket->solve);
}

static bool consider(Search *search, Pair *pairs) {
    const Bracket *bracket = search->context;
    SolveContext *solve = bracket->solve;
    const BottleneckMeasure *measure = bottleneck_measure(solve->objective);
    if (measure->rematch)
        measure->rematch(solve, pairs);
    solve_offer(solve, pairs);
    return !objective_better(
        solve->objective,
        objective_improved(solve->objective, bracket->threshold, -THRESHOLD_SLACK),
        solve->info.cost);
}

static double halfway(double a, double b) {
    return sqrt(a) * sqrt(b);
}

static bool are_apart(double a, double b, double gap) {
    return fabs(a - b) > gap * real_min(a, b);
}

/* The prices that refuted a threshold at the root also refute easier ones. Bisection finds the
 * easiest, which makes each refutation a step of Newton's method. Moves the threshold there, and
 * its nearest miss with it. */
static void stretch_refutation(Bracket *bracket, const Certificate *certificate, double *miss) {
    SolveContext *solve = bracket->solve;
    const size_t n = solve->line->n;
    for (size_t i = 0; i < certificate->prices.count; i++) {
        const DualValue *row = &certificate->prices.items[i];
        for (size_t rank = row->rank; rank < n; rank++)
            bracket->price[row->side][rank] = row->price;
    }
    Columns demands = {0};
    double open = solve->info.cost;
    /* A step far below the gap, or below what one camera changes, is not worth a list. */
    while (objective_better(solve->objective, *miss, open) &&
           are_apart(open, *miss, real_max(bracket->options.gap / 32, 1e-3 / (double)n)) &&
           !solve_expired(solve)) {
        const double threshold = halfway(open, *miss);
        double next_miss = UNKNOWN;
        demands.count = 0;
        columns_for_threshold(solve->objective, solve->line, threshold, &demands, &next_miss);
        if (columns_bound(&demands, n, bracket->price, bracket->scratch) > REFUTING_BOUND) {
            bracket->threshold = threshold;
            *miss = next_miss;
        } else {
            open = threshold;
        }
    }
    memory_free(demands.items);
}

static SearchEnd search_demands(Bracket *bracket, const Columns *demands, double miss,
                                size_t max_nodes) {
    SolveContext *solve = bracket->solve;
    WarmStart columns = {0};
    for (size_t i = 0; i < demands->count; i++)
        columns_add(&columns, demands->items[i]);
    Search search = {.solve = solve,
                     .cutoff = REFUTING_BOUND,
                     .penalty = 1,
                     .scale = 1e-2, /* so that Clp resolves 1% of REFUTING_BOUND */
                     .max_nodes = max_nodes,
                     .max_rows = certificate_row_limit(bracket->options),
                     .consider = consider,
                     .context = bracket};
    const SearchEnd end = search_run(&search, &columns, bracket->price);
    if (end == SEARCH_CLOSED) {
        if (search.nodes == 1)
            stretch_refutation(bracket, &search.certificate, &miss);
        /* The demands stay the same for every threshold short of the nearest miss. */
        const double lifted = objective_improved(solve->objective, miss, 10 * THRESHOLD_SLACK);
        search.certificate.bound = objective_better(solve->objective, bracket->threshold, lifted)
                                       ? lifted
                                       : bracket->threshold;
        bracket->refuted = search.certificate.bound;
        if (search.certificate.kind != CERTIFICATE_NONE)
            solve_offer_bound(solve, &search.certificate);
    }
    certificate_release(&search.certificate);
    columns_release(&columns);
    return end;
}

/* Asks whether every target can meet the threshold. With no nodes, no linear program is solved. */
static SearchEnd try_threshold(Bracket *bracket, double threshold, size_t sweeps,
                               size_t max_nodes) {
    SolveContext *solve = bracket->solve;
    Columns demands = {0};
    double miss = UNKNOWN;
    bracket->threshold = threshold;
    columns_for_threshold(solve->objective, solve->line, threshold, &demands, &miss);
    SearchEnd end = breakout_search(solve, &demands, sweeps, &bracket->random, bracket->price)
                        ? SEARCH_STOPPED
                        : SEARCH_OPEN;
    if (end == SEARCH_OPEN && (max_nodes || columns_bound(&demands, solve->line->n, bracket->price,
                                                          bracket->scratch) > REFUTING_BOUND))
        end = search_demands(bracket, &demands, miss, size_max(max_nodes, 1));
    memory_free(demands.items);
    return end;
}

/* The worst threshold that would end the search if it were met, less a shade for rounding. */
static double good_enough(const Bracket *bracket) {
    return objective_improved(bracket->solve->objective, bracket->refuted,
                              -0.999 * bracket->options.gap);
}

/* Closes in from both ends with the local search alone, as far as it can decide. */
static void bisect_by_repair(Bracket *bracket, size_t sweeps) {
    const SolveContext *solve = bracket->solve;
    /* It decides to about a twentieth of what one camera changes. */
    const double fine = real_max(bracket->options.gap / 8, 0.05 / (double)solve->line->n);
    if (!is_over(bracket))
        try_threshold(bracket, good_enough(bracket), sweeps, 0);
    double undecided = bracket->refuted;
    while (!is_over(bracket) && objective_better(solve->objective, undecided, solve->info.cost) &&
           are_apart(undecided, solve->info.cost, fine)) {
        const double threshold = halfway(undecided, solve->info.cost);
        const SearchEnd end = try_threshold(bracket, threshold, sweeps, 0);
        undecided = end == SEARCH_STOPPED  ? undecided
                    : end == SEARCH_CLOSED ? bracket->refuted
                                           : threshold;
    }
}

/* The worst threshold that would end the search if it were refuted. A tenth of the gap is left for
 * the slack of thresholds. */
static double hard_enough(const Bracket *bracket) {
    return objective_improved(bracket->solve->objective, bracket->solve->info.cost,
                              0.9 * bracket->options.gap / (1 + bracket->options.gap));
}

/* Tries to refute what is just better than the best assignment, which often is the optimum. If that
 * is too hard, or finds a better one, a threshold halfway to the bound narrows the gap. Effort
 * grows by half each time, so the tries that fail add up to a few times the last. */
static void decide(Bracket *bracket) {
    const size_t n = bracket->solve->line->n;
    for (size_t effort = 1; !is_over(bracket);) {
        const SearchEnd end =
            try_threshold(bracket, hard_enough(bracket), 10 * n * effort, n * effort);
        if (end == SEARCH_STUCK || is_over(bracket))
            return;
        if (try_threshold(bracket, halfway(hard_enough(bracket), bracket->refuted), 10 * n * effort,
                          2 * n * effort) == SEARCH_OPEN ||
            end == SEARCH_OPEN)
            effort += (effort + 1) / 2;
    }
}

void bottleneck_prove(SolveContext *solve, SolveOptions options) {
    const size_t n = solve->line->n;
    /* A threshold that is nearer to the cost than this counts as met, and so is never refuted. */
    options.gap = real_max(options.gap, 1.2 * THRESHOLD_SLACK);
    Pool pool = {0};
    double *reals = pool_array(&pool, 3 * n, sizeof *reals);
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    Bracket bracket = {
        .solve = solve, .options = options, .price = {reals, reals + n}, .scratch = reals + 2 * n};
    Certificate first =
        bottleneck_measure(solve->objective)->first_bound(solve->objective, solve->line);
    bracket.refuted = first.bound;
    solve_offer_bound(solve, &first);
    shifted_pairs(solve, pairs);
    solve_offer(solve, pairs);
    if (n >= MIN_BALANCED && !is_over(&bracket)) {
        aggregated_prove(solve, options.gap, n <= LARGEST_LISTED);
        bracket.refuted = solve->info.bound;
    }
    bisect_by_repair(&bracket, size_min(BASE_SWEEPS + SWEEPS_A_TARGET * n, MAX_SWEEPS));
    decide(&bracket);
    pool_release(&pool);
}
