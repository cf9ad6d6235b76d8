#include "solve/general/method.h"

#include "base/clock.h"
#include "solve/general/floor.h"
#include "solve/general/improve.h"
#include "solve/general/triple.h"

/* A negligible difference would do for `optimal`. But the cost may be little more than that, and
 * gaps are shares of it. So the search goes further, unless the cost counts as 0. */
bool general_is_over(SolveContext *solve, SolveOptions options) {
    const double cost = solve->info.cost, bound = solve->info.bound,
                 negligible = solve->objective->negligible;
    return cost - bound <= real_max(options.gap * bound, cost <= negligible
                                                             ? negligible
                                                             : FINEST_DIFFERENCE * negligible) ||
           solve_expired(solve);
}

static void prove(SolveContext *solve, SolveOptions options) {
    const double started = clock_now();
    general_start(solve);
    solve_offer_bound(
        solve, &(Certificate){.kind = CERTIFICATE_FLOOR,
                              .bound = floor_bound(solve->objective, solve->problem->instance)});
    if (!general_is_over(solve, options))
        (solve->objective->bottleneck ? general_prove_bottleneck : general_prove_sum)(solve,
                                                                                      options);
    /* The cost says nothing of the other targets, but whoever tracks them wants good pairs too. */
    if (solve->objective->bottleneck && has_spare_cameras(solve))
        general_use_idle_cameras(solve, started);
}

static double promise(const SolveContext *solve) {
    (void)solve;
    return UNKNOWN;
}

static bool searches(const Objective *objective) {
    (void)objective;
    return true;
}

const Method general_method = {general_start, general_improve, promise, prove, searches};
