#include "solve/general/method.h"

#include "base/clock.h"
#include "solve/general/bottleneck.h"
#include "solve/general/floor.h"
#include "solve/general/improve.h"
#include "solve/general/sum.h"
#include "solve/general/triple.h"

void general_prove(SolveContext *solve, SolveOptions options) {
    const double started = clock_now();
    general_start(solve);
    solve_offer_bound(
        solve, &(Certificate){.kind = CERTIFICATE_FLOOR,
                              .bound = floor_bound(solve->objective, solve->problem->instance)});
    if (!solve_is_done(solve, options.gap))
        (solve->objective->bottleneck ? general_prove_bottleneck : general_prove_sum)(solve,
                                                                                      options);
    /* The cost says nothing of the other targets, but whoever tracks them wants good pairs too. */
    if (solve->objective->bottleneck && has_spare_cameras(solve))
        general_use_idle_cameras(solve, started);
}
