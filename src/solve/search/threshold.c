#include "solve/search/threshold.h"

#include <assert.h>

/* The share of the asked gap that is aimed at, so that rounding cannot leave the answer outside. */
#define AIM 0.999

bool threshold_is_done(ThresholdSearch *search) {
    SolveContext *solve = search->solve;
    const double gap = search->options.gap;
    if (!search->options.checkable && !solve_within(solve, gap) &&
        objective_within(solve->objective, solve->info.cost, search->refuted, gap))
        solve_offer_unrecorded_bound(solve, search->refuted);
    return solve_is_done(solve, gap);
}

bool threshold_is_met(const ThresholdSearch *search) {
    const Objective *objective = search->solve->objective;
    return !objective_better(objective,
                             objective_improved(objective, search->threshold, -THRESHOLD_SLACK),
                             search->solve->info.cost);
}

bool thresholds_are_apart(const ThresholdSearch *search, double better, double worse,
                          double share) {
    return objective_better(search->solve->objective, better, worse) &&
           fabs(better - worse) > share * real_min(better, worse);
}

void threshold_offer_refutation(ThresholdSearch *search, Certificate *certificate) {
    const Objective *objective = search->solve->objective;
    assert(!objective_better(objective, search->solve->info.cost, certificate->bound));
    if (objective_better(objective, search->refuted, certificate->bound))
        search->refuted = certificate->bound;
    if (certificate->kind)
        solve_offer_bound(search->solve, certificate);
}

double threshold_extend(ThresholdSearch *search, double refuted, double open, double resolution,
                        double (*test)(ThresholdSearch *search, double threshold)) {
    while (thresholds_are_apart(search, refuted, open, resolution) &&
           !solve_expired(search->solve)) {
        const double threshold = geometric_mean(refuted, open), reached = test(search, threshold);
        if (isnan(reached)) {
            open = threshold;
        } else {
            search->threshold = threshold;
            refuted = reached;
        }
    }
    return refuted;
}

/* The first threshold would end the whole search if it were met. */
void threshold_bisect(ThresholdSearch *search) {
    const SolveContext *solve = search->solve;
    if (threshold_is_done(search))
        return;
    const double enough =
        objective_improved(solve->objective, search->refuted, -AIM * search->options.gap);
    search->threshold = enough;
    search->heuristic(search);
    double unmet = search->heuristic_refutes ? search->refuted : enough;
    while (!threshold_is_done(search) &&
           thresholds_are_apart(search, unmet, solve->info.cost, search->resolution)) {
        const double threshold = search->threshold = geometric_mean(unmet, solve->info.cost);
        const SearchEnd end = search->heuristic(search);
        unmet = end == SEARCH_STOPPED ? unmet : end == SEARCH_CLOSED ? search->refuted : threshold;
    }
}

/* Tries to refute what is just better than the incumbent, which often is the optimum. If that is
 * too hard, or finds a better one, a threshold halfway to the bound narrows the gap. It goes on
 * until one of them runs out of nodes, and returns false if no more effort would help. */
static bool decide_within_effort(ThresholdSearch *search) {
    for (bool decided = true; decided && !threshold_is_done(search);) {
        search->threshold = search->last_threshold(search);
        const SearchEnd end = search->decide(search, true);
        if (end == SEARCH_STUCK)
            return false;
        decided = end != SEARCH_OPEN;
        const double last = search->last_threshold(search);
        if (threshold_is_done(search) ||
            !objective_better(search->solve->objective, search->refuted, last))
            continue;
        search->threshold = geometric_mean(search->refuted, last);
        decided = search->decide(search, false) != SEARCH_OPEN && decided;
    }
    return true;
}

void threshold_close(ThresholdSearch *search) {
    while (!threshold_is_done(search)) {
        if (search->prepare)
            search->prepare(search);
        if (!decide_within_effort(search))
            return;
        search->effort += (size_t)ceil(search->growth * (double)search->effort);
    }
}
