#include "hunt/campaign.h"

#include "base/clock.h"
#include "hunt/simplify.h"

#include <stdio.h>

#define HURRIED_LIMIT 3 /* seconds: after an interruption, no longer limit is waited for */

enum { MAX_LISTED = 8, FEW_EVALUATIONS = 50 };

void chases_take_job(Job *job, void *chases) {
    for (Chase *chase = chases; chase->tracker.config; chase++)
        if (chase->find && job->subject == &chase->find->subject) {
            chase->find->done[job - chase->find->jobs] = true;
            chase->find->done_count++;
        }
}

static const Fault *fault_of(const Chase *chase, size_t sketch) {
    return sketch < SKETCH_FAULTS ? NULL
                                  : &chase->tracker.probe.trail->faults[sketch - SKETCH_FAULTS];
}

/* It is not confirmed, and so cannot be stored. But it is not lost. */
static void tell_of_suspect(const Chase *chase, const Party *party, size_t which) {
    const Quarry *quarry = chase->tracker.probe.quarry;
    const Sketch sketch = trail_sketch(chase->tracker.probe.trail, which);
    Buffer points = {0};
    if (sketch.n <= MAX_LISTED) {
        Instance instance = {0};
        sketch_to_instance(sketch, &instance);
        buffer_add(&points, ": cameras at ");
        points_list(&instance.cameras, &points);
        buffer_add(&points, "; targets at ");
        points_list(&instance.targets, &points);
        instance_release(&instance);
    }

    listener_tell(&party->options->remarks,
                  "warning: %s: %s seemed to hang, but that takes %s to confirm, so this scene is "
                  "not stored%s",
                  quarry->name, quarry->labels[fault_of(chase, which)->role].name,
                  duration_text(chase->tracker.probe.limits.seconds).text, buffer_text(&points));
    buffer_release(&points);
}

void chase_resume(Chase *chase, Party *party) {
    const Fault *fault = chase->find ? fault_of(chase, chase->sketch) : NULL;
    if (fault && fault->status == STATUS_TIMEOUT && party->hurried &&
        chase->tracker.probe.limits.seconds > HURRIED_LIMIT) {
        tell_of_suspect(chase, party, chase->sketch);
        find_release(chase->find);
        chase->find = NULL;
    }
    for (size_t i = 0; chase->find && i < chase->find->job_count; i++)
        if (!chase->find->done[i])
            crew_submit(party->crew, &chase->find->jobs[i]);
}

static void confirm(Chase *chase, Party *party, size_t sketch) {
    const Probe *probe = &chase->tracker.probe;
    chase->sketch = sketch;
    chase->find = find_make(probe->quarry, trail_sketch(probe->trail, sketch), probe->limits,
                            ++party->serial);
    chase_resume(chase, party);
}

static void tell_of_find(const Chase *chase, const Party *party, const Find *find) {
    const Quarry *quarry = find->quarry;
    const Listener *remarks = &party->options->remarks;
    const double gap = find_gap(find);
    for (FindRole role = HUNTED; role < find->roles; role++) {
        size_t trial = 0;
        while (trial + 1 < quarry->trials &&
               status_is_final(find_job(find, role, trial)->outcome.info.status))
            trial++;
        const Outcome *outcome = &find_job(find, role, trial)->outcome;
        if (!status_is_final(outcome->info.status))
            listener_tell(
                remarks, "%s: %s ended with status %s on instance %.12s, which is stored: %s",
                quarry->name, quarry->labels[role].name, status_names[outcome->info.status],
                find->record.hash.text, outcome->message);
    }
    if (isnan(gap) || fault_of(chase, chase->sketch))
        return;
    char shown[100];
    if (quarry->trials > 1)
        snprintf(shown, sizeof shown, "a mean gap of %.4g over %zu trials",
                 fabs(gap) < 1e-12 ? 0 : gap, quarry->trials);
    else
        snprintf(shown, sizeof shown, "a gap of %.4g (%.6g before simplifying)",
                 fabs(gap) < 1e-12 ? 0 : gap, chase->tracker.probe.trail->gap);
    listener_tell(&party->options->news, "%s: %s in %lld evaluation%s", quarry->name, shown,
                  (long long)party->keeping.evaluations,
                  party->keeping.evaluations == 1 ? "" : "s");
}

static bool keep(Chase *chase, Party *party, const Find *find, Error *error) {
    party->keeping.evaluations = chase->tracker.probe.trail->evaluations;
    if (!find_store(find, &party->keeping, error))
        return false;
    chase->stored++;
    party->tally->finds++;
    tell_of_find(chase, party, find);
    return true;
}

/* A mean over other seeds need not be the one that the search saw. */
static bool has_its_gap(const Chase *chase, const Find *find) {
    const double seen = chase->tracker.probe.trail->gap, gap = find_gap(find);
    return find->quarry->trials > 1 ? !isnan(gap)
                                    : gap >= seen - (1 - KEPT_SHARE) * fabs(seen) - 2 * OPTIMAL_GAP;
}

/* The simplest sketch is kept if the usual runs confirm its gap, or fail. Unless they confirm it,
 * the worst sketch gets its turn. */
static bool settle_gap(Chase *chase, Party *party, Find *find, Error *error) {
    if (chase->sketch == SKETCH_SIMPLEST && !has_its_gap(chase, find)) {
        chase->doubted = find;
        if (isnan(find_gap(find)) && !keep(chase, party, find, error))
            return false;
        confirm(chase, party, SKETCH_WORST);
        return true;
    }
    const Find *kept =
        chase->doubted && find_gap(chase->doubted) >= find_gap(find) ? chase->doubted : find;
    if (!isnan(find_gap(kept)) && !has_its_gap(chase, kept))
        listener_tell(
            &party->options->remarks,
            "warning: %s: the search saw a gap of %.4g, and the usual run does not confirm "
            "it; if the solver is random, set `trials`",
            find->quarry->name, chase->tracker.probe.trail->gap);
    const bool ok = keep(chase, party, kept, error);
    find_release(find);
    return ok;
}

/* A failure that does not come again still leaves its scene. A run that was only slow does not,
 * unless the search has nothing else to show. */
static bool settle_fault(Chase *chase, Party *party, Find *find, Error *error) {
    const Fault *fault = fault_of(chase, chase->sketch);
    const bool finished = !isnan(find_gap(find)),
               slow = finished && fault->status == STATUS_TIMEOUT;
    if (finished && !slow)
        listener_tell(&party->options->remarks,
                      "warning: %s: %s failed on instance %.12s, which is stored, but not when it "
                      "was run again: %s",
                      find->quarry->name, find->quarry->labels[fault->role].name,
                      find->record.hash.text, fault->message);
    const bool ok = (slow && chase->stored) || keep(chase, party, find, error);
    find_release(find);
    return ok;
}

bool chase_step(Chase *chase, Party *party, Error *error) {
    if (chase->tracker.pid)
        tracker_check(&chase->tracker, &party->failure);
    const Trail *trail = chase->tracker.probe.trail;
    if (!trail)
        return true;
    if (chase->find && chase->find->done_count == chase->find->job_count) {
        Find *find = chase->find;
        chase->find = NULL;
        find_check(find);
        if (!(fault_of(chase, chase->sketch) ? settle_fault : settle_gap)(chase, party, find,
                                                                          error))
            return false;
    }
    if (chase->tracker.pid || chase->find)
        return true;
    if (!chase->next)
        chase->next = isnan(trail->gap) ? SKETCH_FAULTS : SKETCH_SIMPLEST;
    if (chase->next < SKETCH_FAULTS + trail->fault_count) {
        confirm(chase, party, chase->next++);
        return true;
    }
    if (trail->evaluations < FEW_EVALUATIONS && isfinite(chase->tracker.probe.budget.seconds) &&
        !party->hurried)
        listener_tell(&party->options->remarks,
                      "warning: %s: so few evaluations say little; give a longer --time-limit%s",
                      chase->tracker.probe.quarry->name,
                      chase->tracker.probe.quarry->to_optimum &&
                              trail->n > exhaustion_reach(
                                             chase->tracker.probe.quarry->recipes[HUNTED].objective)
                          ? ", or a quicker solver --against"
                          : "");
    party->tally->done++;
    party->tally->evaluations += trail->evaluations;
    chase_release(chase);
    return true;
}

double chase_share(const Chase *chase) {
    const Probe *probe = &chase->tracker.probe;
    return real_min(1, real_max((clock_now() - probe->trail->started) / probe->budget.seconds,
                                (double)probe->trail->evaluations / probe->budget.evaluations));
}

void chase_release(Chase *chase) {
    tracker_release(&chase->tracker);
    find_release(chase->find);
    find_release(chase->doubted);
    *chase = (Chase){.tracker = chase->tracker};
}
