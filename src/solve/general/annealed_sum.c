#include "solve/general/annealed.h"
#include "solve/general/prices/annealing.h"
#include "solve/search/cutoff.h"

/* As shares of the gap: the last temperature, summed over the targets, and the least tolerance of
 * the proof of the bound, which is the slower the smaller that is. */
#define LAST_TEMPERATURE 0.2
#define LEAST_TOLERANCE 0.2

#define COLDEST 1e-8 /* of the first temperature; an optimum of 0 sets no other limit */
#define REHEATING 16
enum { PATIENCE = 10 };

/* By n. The LP needs no help up to TINY, or for a network or a bottleneck up to TINY_NETWORK. Up to
 * SMALL, a light pass only starts it off. One pass does up to MEDIUM, or for a bottleneck up to
 * SMALL. Beyond LARGEST_LP it would not end in hours. */
enum { TINY = 9, TINY_NETWORK = 63, SMALL = 100, MEDIUM = 300, LARGEST_LP = 3000 };
#define MOST_LP_COLUMNS 0x1p28

size_t annealing_passes(const SolveContext *solve) {
    const size_t n = solve->problem->n,
                 tiny = solves_network(solve) || solve->objective->bottleneck ? TINY_NETWORK : TINY;
    const size_t medium = solve->objective->bottleneck ? SMALL : MEDIUM;
    double columns = 0;
    for (size_t k = 0; k < n; k++) {
        const double seers = (double)seers_of(solve->problem->instance, k).count;
        columns += seers * (seers - 1) / 2;
    }
    return n <= tiny                                     ? 0
           : n > LARGEST_LP || columns > MOST_LP_COLUMNS ? SIZE_MAX
           : n > medium                                  ? 3
                                                         : 1;
}

/* The proof gets as its tolerance nearly all of the gap that the incumbent leaves. */
static void offer_bound(Lns *lns, double gap) {
    SolveContext *solve = lns->solve;
    const Objective *objective = solve->objective;
    const double cost = incumbent_cost(solve), needed = cost / (cost < 0 ? 1 - gap : 1 + gap);
    Certificate certificate = column_pool_certify(
        lns->pool,
        real_max(LEAST_TOLERANCE * gap * fabs(lns->estimate), 0.9 * (lns->estimate - needed)),
        UNBOUNDED);
    certificate.bound = objective_sense(objective) * (objective_is_whole(objective)
                                                          ? ceil(certificate.bound - WHOLE_MARGIN)
                                                          : certificate.bound);
    if (certificate.kind)
        solve_offer_bound(solve, &certificate);
}

/* So that a run that is cut short has a fair assignment. */
static void offer_rough(Lns *lns, const Annealing *annealing) {
    if (annealing->effort > 1 || annealing->light)
        return;
    lns_follow_pool(lns);
    lns_from_pool(lns, 2 * annealing->temperature, true);
    solve_offer(lns->solve, lns->pairs);
}

static void cool(Lns *lns, Annealing *annealing, double gap, double coldest) {
    SolveContext *solve = lns->solve;
    const double n = (double)solve->problem->n;
    for (size_t step = 0; !solve_is_done(solve, lns->options.gap) && annealing_halve(annealing);
         step++) {
        const double size = gap * fabs(column_pool_estimate(lns->pool));
        if (annealing->temperature < coldest ||
            annealing->temperature * n <=
                LAST_TEMPERATURE * real_max(size, objective_is_whole(solve->objective)))
            return;
        if (step % 2 == 0)
            offer_rough(lns, annealing);
    }
}

void anneal_sum(Lns *lns, size_t passes) {
    SolveContext *solve = lns->solve;
    const size_t n = solve->problem->n;
    Annealing annealing = annealing_make(lns->pool, n <= SMALL && passes == 1);
    if (!(annealing.temperature > 0))
        annealing.temperature =
            fabs(solve->info.cost - fmax(solve->info.bound, 0)) / (double)n + DBL_MIN;
    const double first = annealing.temperature;
    offer_rough(lns, &annealing);
    double gap = real_max(FIRST_GAP, lns->options.gap);
    for (size_t pass = 0; pass < passes && !solve_is_done(solve, lns->options.gap); pass++) {
        cool(lns, &annealing, gap, COLDEST * first);
        if (solve_is_done(solve, lns->options.gap) ||
            !column_pool_list_narrow(lns->pool, RICH_SAMPLE))
            break;
        lns_follow_pool(lns);
        lns_from_pool(lns, 2 * annealing.temperature, false);
        lns_run(lns, annealing.light);
        if (annealing.light)
            break;
        if (!solve_is_done(solve, lns->options.gap))
            offer_bound(lns, gap);
        lns_run(lns, PATIENCE * (size_t)annealing.effort);
        gap = real_max(gap / 3, lns->options.gap);
        annealing.effort = real_min(2 * annealing.effort, MAX_EFFORT);
        annealing_reheat(&annealing, real_min(REHEATING * annealing.temperature, first), UNKNOWN);
    }
    annealing_release(&annealing);
}
