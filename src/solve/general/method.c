#include "solve/general/method.h"

#include "base/clock.h"
#include "solve/general/bottleneck.h"
#include "solve/general/decompose.h"
#include "solve/general/enumerate.h"
#include "solve/general/floor.h"
#include "solve/general/improve.h"
#include "solve/general/sum.h"
#include "solve/general/triple.h"

void general_prove(SolveContext *solve, SolveOptions options) {
    const double started = clock_now();
    general_start(solve);
    Certificate first = floor_certificate(solve->objective, solve->problem);
    solve_offer_bound(solve, &first);
    if (!solve_is_done(solve, options.gap)) {
        if (solve->objective->bottleneck)
            general_prove_bottleneck(solve, options);
        else if (!general_enumerate(solve) && !general_decompose(solve, options, general_prove))
            general_prove_sum(solve, options);
    }
    /* The cost says nothing of the other targets, but whoever tracks them wants good pairs too. */
    if (solve->objective->bottleneck && has_spare_cameras(solve))
        general_use_idle_cameras(solve, started);
}
