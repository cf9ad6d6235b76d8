#include "base/clock.h"
#include "hunt/simplifier.h"

enum { MIN_EVALUATIONS = 100 };

#define HURRIED 0.5 /* seconds after an interruption */

/* Half of what KEPT_SHARE allows, so that a gap that reaches its promise still rounds to it. */
#define MAX_LOST 0.0045

bool revision_can_go_on(Revision *revision) {
    const Trail *trail = revision->probe->trail;
    if (trail->hurry)
        revision->hurried_until = real_min(revision->hurried_until, clock_now() + HURRIED);
    return revision->left.evaluations > 0 && !*trail->prevented &&
           clock_now() < real_min(revision->left.seconds, revision->hurried_until);
}

/* A broken promise stays broken. */
void revision_allow(Revision *revision, double share) {
    const double gap = revision->gap, excess = gap - revision->probe->quarry->promise;
    revision->floor = gap - share * real_min(MAX_LOST * fabs(gap),
                                             excess > 2 * OPTIMAL_GAP ? excess / 2 : UNBOUNDED);
}

static bool is_new_and_sound(const Revision *revision) {
    const Sketch kept = revision->kept, trial = revision->trial;
    bool changed = false;
    for (size_t i = 0; i < sketch_numbers(kept); i++)
        changed = changed || trial.number[i] != kept.number[i];
    return changed && kept.terrain->may_become(kept, trial);
}

double revision_slack(Revision *revision) {
    if (!is_new_and_sound(revision))
        return -1;
    Probe *probe = revision->probe;
    const double floor = revision->floor;
    revision->left.evaluations--;
    double gap = probe_gap(probe, revision->trial, revision->fault ? -UNBOUNDED : floor);
    if (revision->fault)
        return probe->fault == revision->fault ? 1 : -1;
    if (gap >= floor)
        gap = probe_firm_gap(probe, revision->trial, gap);
    return gap >= revision->gap ? 1 : gap >= floor ? (gap - floor) / (revision->gap - floor) : -1;
}

bool revision_offer(Revision *revision) {
    const bool holds = revision_slack(revision) >= 0;
    if (holds)
        sketch_copy(revision->kept, revision->trial);
    return holds;
}

static void simplify(Revision *revision, Budget share) {
    const double started = clock_now();
    revision->left = (Budget){started + share.seconds / 2, share.evaluations / 2};
    revision->kept.terrain->narrow(revision);
    revision->left =
        (Budget){started + share.seconds, revision->left.evaluations + share.evaluations / 2};
    round_numbers(revision);
}

void simplify_finds(Probe *probe, Random random) {
    Trail *trail = probe->trail;
    Pool pool = {0};
    Revision revision = {.probe = probe,
                         .random = random,
                         .trial = sketch_make(&pool, trail->terrain, trail->n),
                         .gap = trail->gap,
                         .hurried_until = UNBOUNDED};
    size_t finds[1 + MAX_FAULTS], count = 0;
    if (!isnan(trail->gap))
        finds[count++] = SKETCH_SIMPLEST;
    for (size_t i = 0; i < trail->fault_count; i++)
        if (trail->faults[i].status == STATUS_FAILED)
            finds[count++] = SKETCH_FAULTS + i;
    const double evaluations =
        probe->budget.evaluations * (quarry_is_built_in(probe->quarry) ? 1 : SIMPLIFYING_SHARE);
    for (size_t i = 0; i < count; i++) {
        const Budget share = {
            (trail->started + probe->budget.seconds - clock_now()) / (double)(count - i),
            real_max(MIN_EVALUATIONS, real_min(evaluations, simplifying_evaluations(trail->n)))};
        revision.kept = trail_sketch(trail, finds[i]);
        revision.fault =
            finds[i] < SKETCH_FAULTS ? 0 : trail->faults[finds[i] - SKETCH_FAULTS].kind;
        simplify(&revision, share);
    }
    pool_release(&pool);
}
