/* The largest value is at most a threshold if some assignment uses only triples that are. Shuffling
 * meets thresholds, and so lowers the cost. Prices refute them, and so raise the bound. A search
 * decides those that are left, and the three take turns, each time with twice the effort. */
#include "solve/general/lns.h"
#include "solve/general/method.h"
#include "solve/general/root_lp.h"
#include "solve/general/tree.h"

#include <string.h>

#define REFUTING                                                                                   \
    1e-7 /* with prices near 1, a bound above this refutes; the check asks only for 0 */
#define FINEST                                                                                     \
    1e-3 /* a bisection goes no finer than this share, and leaves the rest to a search             \
          */

/* For each unit of effort. At n = 20 the three then take about equal times. */

enum { PATIENCE = 10, NODES = 100, TRIPLES = 100000 };

typedef struct {
    SolveContext *solve;
    SolveOptions options;
    size_t effort;
    double refuted;     /* the task's bound, unless a search was too long to keep */
    double irrefutable; /* by prices alone, as are all thresholds above it */
    Lns lns;
    Pricer pricer;
    Generator generator;
} Bracket;

static bool is_over(Bracket *bracket) {
    SolveContext *solve = bracket->solve;
    if (!solve_is_done(solve, bracket->options.gap) && !bracket->options.checkable &&
        solve->info.cost - bracket->refuted <= bracket->options.gap * bracket->refuted)
        solve->info.bound = bracket->refuted;
    return solve_is_done(solve, bracket->options.gap);
}

static bool is_met(const Bracket *bracket) {
    return bracket->solve->info.cost * (1 - VALUE_ERROR) <= bracket->lns.threshold;
}

/* It is enough to meet the first of these, or to refute the second. */
static double good_enough(const Bracket *bracket) {
    return bracket->refuted * (1 + INSIDE * bracket->options.gap);
}

static double hard_enough(const Bracket *bracket) {
    return bracket->solve->info.cost / (1 + INSIDE * bracket->options.gap);
}

static double halfway(double a, double b) {
    return sqrt(a) * sqrt(b);
}

/* Whether a bisection between these two could still matter to the goal. */
static bool are_apart(const Bracket *bracket, double low, double high) {
    return high > low * (1 + real_max(bracket->options.gap / 8, FINEST));
}

static void try_threshold(Bracket *bracket, double threshold) {
    bracket->lns.threshold = bracket->pricer.threshold = threshold;
}

static bool meet(Bracket *bracket, double threshold) {
    try_threshold(bracket, threshold);
    lns_from_best(&bracket->lns);
    lns_run(&bracket->lns, PATIENCE * bracket->effort);
    return is_met(bracket);
}

static void lower_by_lns(Bracket *bracket) {
    const SolveInfo *info = &bracket->solve->info;
    double unmet = good_enough(bracket);
    meet(bracket, unmet);
    while (!is_over(bracket) && are_apart(bracket, unmet, info->cost)) {
        const double threshold = halfway(unmet, info->cost);
        unmet = meet(bracket, threshold) ? unmet : threshold;
    }
}

/* The triples stay the same for every threshold short of the next value. */
static void offer_refutation(Bracket *bracket, Certificate *certificate) {
    Pricer *pricer = &bracket->pricer;
    certificate->bound =
        real_max(pricer->threshold, nextafter(pricer_next_value(pricer, pricer->threshold), 0));
    bracket->refuted = real_max(bracket->refuted, certificate->bound);
    if (certificate->kind)
        solve_offer_bound(bracket->solve, certificate);
}

/* Prices that refute one threshold often refute higher ones, and that takes no program to see. */
static void stretch_refutation(Bracket *bracket) {
    SolveContext *solve = bracket->solve;
    Pricer *pricer = &bracket->pricer;
    double *price = bracket->generator.price, refuted = pricer->threshold,
           open = real_min(solve->info.cost, bracket->irrefutable);
    while (are_apart(bracket, refuted, open) && !solve_expired(solve)) {
        pricer->threshold = halfway(refuted, open);
        *(pricer_scan(pricer, price, NULL) > REFUTING ? &refuted : &open) = pricer->threshold;
    }
    pricer->threshold = refuted;
    Certificate certificate = {.kind = CERTIFICATE_PRICES};
    prices_record(solve, price, NULL, 0, &certificate);
    offer_refutation(bracket, &certificate);
}

/* If prices cannot refute it, the relaxation meets it, and that is a start for shuffling. */
static void refute_by_prices(Bracket *bracket, double threshold) {
    Generator *generator = &bracket->generator;
    const Cover *cover = &generator->cover;
    try_threshold(bracket, threshold);
    memset(generator->price, 0, item_count(bracket->solve) * sizeof *generator->price);
    for (bool more = generator_start(generator); more && generator->bound <= REFUTING;)
        more = generator_step(generator, REFUTING);
    if (generator->bound > REFUTING) {
        stretch_refutation(bracket);
    } else if (!solve_expired(bracket->solve)) {
        bracket->irrefutable = threshold;
        lns_from_primal(&bracket->lns, &(Triples){cover->columns.items, cover->loaded, 0},
                        cover_primals(cover));
        lns_run(&bracket->lns, PATIENCE * bracket->effort);
    }
}

/* The cost is seldom far above what prices can prove, so this goes down from it in growing steps.
 */
static void raise_by_prices(Bracket *bracket) {
    if (hard_enough(bracket) < bracket->irrefutable)
        refute_by_prices(bracket, hard_enough(bracket));
    double step = real_max(bracket->options.gap / 4, FINEST);
    while (!is_over(bracket) && are_apart(bracket, bracket->refuted, bracket->irrefutable)) {
        const double top = bracket->irrefutable;
        refute_by_prices(bracket,
                         real_min(hard_enough(bracket),
                                  real_max(top / (1 + step), halfway(bracket->refuted, top))));
        step *= 3;
    }
}

static bool consider(Tree *tree, const Triples *columns, const double *primal) {
    Bracket *bracket = tree->context;
    lns_from_primal(&bracket->lns, columns, primal);
    solve_offer(bracket->solve, bracket->lns.pairs);
    lns_run(&bracket->lns, SHORT_PATIENCE);
    return is_met(bracket);
}

/* Returns whether the threshold is decided. With costs of 0, the relaxation spreads every target
 * thinly, and the search branches far from the trouble. Graded costs leave it nearly whole. They
 * are at most 1, so prices that bound their sum above n also refute the threshold. */
static bool search(Bracket *bracket, double threshold) {
    SolveContext *solve = bracket->solve;
    Triples triples = {0};
    double *price = bracket->generator.price;
    memset(price, 0, item_count(solve) * sizeof *price);
    Tree tree = {.solve = solve,
                 .triples = &triples,
                 .cutoff = (double)solve->problem->n + 1e-3,
                 .scale = (double)solve->problem->n,
                 .max_nodes = NODES * bracket->effort,
                 .max_rows = certificate_row_limit(bracket->options),
                 .consider = consider,
                 .context = bracket};
    try_threshold(bracket, threshold);
    bracket->pricer.graded = true;
    const bool listed =
        pricer_list(&bracket->pricer, price, 2, size_min(MAX_TRIPLES, TRIPLES * bracket->effort),
                    &triples) == 2;
    bracket->pricer.graded = false;
    const TreeEnd end = listed ? tree_search(&tree, price) : TREE_OPEN;
    if (end == TREE_CLOSED)
        offer_refutation(bracket, &tree.certificate);
    certificate_release(&tree.certificate);
    memory_free(triples.items);
    return end != TREE_OPEN;
}

/* The first search would end it all. The second halves the range, and is the easier. */
static void decide_by_searching(Bracket *bracket) {
    for (bool decided = true; decided && !is_over(bracket);) {
        decided = search(bracket, hard_enough(bracket));
        if (!is_over(bracket) && hard_enough(bracket) > bracket->refuted)
            decided = search(bracket, halfway(bracket->refuted, hard_enough(bracket))) && decided;
    }
}

void general_prove_bottleneck(SolveContext *solve, SolveOptions options) {
    /* A threshold that is nearer to the cost than this counts as met, and so is never refuted. */
    options.gap = real_max(options.gap, 1.02 * VALUE_ERROR);
    Bracket bracket = {.solve = solve,
                       .options = options,
                       .effort = 1,
                       .refuted = solve->info.bound,
                       .irrefutable = UNBOUNDED,
                       .lns = lns_make(solve, options)};
    lower_by_lns(&bracket);
    if (!is_over(&bracket)) {
        bracket.pricer = pricer_make(solve);
        bracket.generator = generator_make(&bracket.pricer);
        while (!is_over(&bracket)) {
            raise_by_prices(&bracket);
            decide_by_searching(&bracket);
            bracket.effort *= 2;
            if (!is_over(&bracket))
                lower_by_lns(&bracket);
        }
        generator_release(&bracket.generator);
        pricer_release(&bracket.pricer);
    }
    lns_release(&bracket.lns);
}
