#include "solve/general/method.h"

#include "base/clock.h"
#include "solve/general/improve.h"
#include "solve/general/triple.h"

/* A negligible difference would do for `optimal`. But the cost may be little more than that, and
 * gaps are shares of it. So the search goes further, unless the cost counts as 0. */
bool plane_is_over(Task *task, Goal goal) {
    const double cost = task->figures.cost, bound = task->figures.bound,
                 negligible = task->objective->negligible;
    return cost - bound <= greater(goal.gap * bound, cost <= negligible
                                                         ? negligible
                                                         : FINEST_DIFFERENCE * negligible) ||
           task_expired(task);
}

static void prove(Task *task, Goal goal) {
    const double started = clock_now();
    plane_start(task);
    task_offer_bound(task,
                     &(Certificate){.kind = CERTIFICATE_FLOOR,
                                    .bound = floor_bound(task->objective, task->scene->instance)});
    if (!plane_is_over(task, goal))
        (task->objective->bottleneck ? plane_prove_worst : plane_prove_sum)(task, goal);
    /* The cost says nothing of the other targets, but whoever tracks them wants good pairs too. */
    if (task->objective->bottleneck && task_has_spares(task))
        plane_use_idle_cameras(task, started);
}

static double promise(const Task *task) {
    (void)task;
    return UNKNOWN;
}

static bool searches(const Objective *objective) {
    (void)objective;
    return true;
}

const Method plane_method = {plane_start, plane_improve, promise, prove, searches};
