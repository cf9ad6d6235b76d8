#include "solve/general/method.h"

#include "base/clock.h"
#include "solve/general/annealed.h"
#include "solve/general/bottleneck.h"
#include "solve/general/decompose.h"
#include "solve/general/enumerate.h"
#include "solve/general/floor.h"
#include "solve/general/floor_cover.h"
#include "solve/general/improve.h"
#include "solve/general/sum.h"
#include "solve/general/triple.h"

/* Parts of a network that share no camera are annealed together, and only then searched apart. */
static void close_gap(SolveContext *solve, SolveOptions options) {
    const bool bottleneck = solve->objective->bottleneck;
    const size_t passes = annealing_passes(solve);
    Lns *lns = lns_make(solve, options);
    if (passes)
        (bottleneck ? anneal_bottleneck : anneal_sum)(lns, passes);
    if (!solve_is_done(solve, options.gap) &&
        (bottleneck || !general_decompose(solve, options, general_prove)))
        (bottleneck ? general_prove_bottleneck : general_prove_sum)(solve, options, lns);
    lns_release(lns);
}

void general_prove(SolveContext *solve, SolveOptions options) {
    const double started = clock_now();
    general_start(solve);
    Certificate first = floor_certificate(solve->objective, solve->problem);
    solve_offer_bound(solve, &first);
    if (solve->objective->geometry == IN_TABLE && !solve_is_done(solve, options.gap))
        cover_at_floor(solve);
    if (!solve_is_done(solve, options.gap) &&
        (solve->objective->bottleneck || !general_enumerate(solve)))
        close_gap(solve, options);
    /* The cost says nothing of the other targets, but whoever tracks them wants good pairs too. */
    if (solve->objective->bottleneck && has_spare_cameras(solve))
        general_use_idle_cameras(solve, started);
}
