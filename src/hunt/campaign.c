#include "hunt/campaign.h"

#include "base/clock.h"
#include "check/check.h"
#include "hunt/simplify.h"

#include <stdio.h>

#define INTERRUPTED_LIMIT 3 /* seconds: after an interruption, no longer limit is waited for */

/* A message lists the points of a scene up to the first n. With fewer evaluations than the second,
 * a search has hardly left its start, and says so. */
enum { MAX_LISTED = 8, FEW_EVALUATIONS = 50 };

void campaigns_take_job(Job *job, void *campaigns) {
    for (Campaign *campaign = campaigns; campaign->process.config; campaign++)
        if (campaign->find && job->shared_instance == &campaign->find->shared_instance) {
            campaign->find->done[job - campaign->find->jobs] = true;
            campaign->find->done_count++;
        }
}

static const Fault *fault_of(const Campaign *campaign, size_t candidate) {
    return candidate < CANDIDATE_FAULTS
               ? NULL
               : &campaign->process.evaluator.state->faults[candidate - CANDIDATE_FAULTS];
}

/* It is not confirmed, and so cannot be stored. But it is not lost. */
static void tell_of_suspect(const Campaign *campaign, const CampaignContext *shared, size_t which) {
    const SearchTarget *search_target = campaign->process.evaluator.search_target;
    const Candidate candidate = search_state_candidate(campaign->process.evaluator.state, which);
    Buffer points = {0};
    if (candidate.n <= MAX_LISTED) {
        Instance instance = {0};
        candidate_to_instance(candidate, &instance);
        buffer_add(&points, ": cameras at ");
        points_list(&instance.cameras, &points);
        buffer_add(&points, "; targets at ");
        points_list(&instance.targets, &points);
        instance_release(&instance);
    }

    listener_tell(&shared->options->remarks,
                  "warning: %s: %s seemed to hang, but that takes %s to confirm, so this scene is "
                  "not stored%s",
                  search_target->name, search_target->labels[fault_of(campaign, which)->role].name,
                  duration_text(campaign->process.evaluator.limits.seconds).text,
                  buffer_text(&points));
    buffer_release(&points);
}

void campaign_resume(Campaign *campaign, CampaignContext *shared) {
    const Fault *fault = campaign->find ? fault_of(campaign, campaign->candidate) : NULL;
    if (fault && fault->status == STATUS_TIMEOUT && shared->interrupted_once &&
        campaign->process.evaluator.limits.seconds > INTERRUPTED_LIMIT) {
        tell_of_suspect(campaign, shared, campaign->candidate);
        find_release(campaign->find);
        campaign->find = NULL;
    }
    for (size_t i = 0; campaign->find && i < campaign->find->job_count; i++)
        if (!campaign->find->done[i])
            worker_pool_submit(shared->worker_pool, &campaign->find->jobs[i]);
}

static void confirm(Campaign *campaign, CampaignContext *shared, size_t candidate) {
    const Evaluator *evaluator = &campaign->process.evaluator;
    campaign->candidate = candidate;
    campaign->find =
        find_make(evaluator->search_target, search_state_candidate(evaluator->state, candidate),
                  evaluator->limits, ++shared->serial);
    campaign_resume(campaign, shared);
}

static void tell_of_find(const Campaign *campaign, const CampaignContext *shared,
                         const Find *find) {
    const SearchTarget *search_target = find->search_target;
    const Listener *remarks = &shared->options->remarks;
    const double gap = find_gap(find);
    for (FindRole role = HUNTED; role < find->roles; role++) {
        size_t trial = 0;
        while (trial + 1 < search_target->trials &&
               status_is_final(find_job(find, role, trial)->outcome.info.status))
            trial++;
        const Outcome *outcome = &find_job(find, role, trial)->outcome;
        if (!status_is_final(outcome->info.status))
            listener_tell(
                remarks, "%s: %s ended with status %s on instance %.12s, which is stored: %s",
                search_target->name, search_target->labels[role].name,
                status_names[outcome->info.status], find->record.hash.text, outcome->message);
    }
    if (isnan(gap) || fault_of(campaign, campaign->candidate))
        return;
    char shown[100];
    if (search_target->trials > 1)
        snprintf(shown, sizeof shown, "a mean gap of %.4g over %zu trials",
                 fabs(gap) < 1e-12 ? 0 : gap, search_target->trials);
    else
        snprintf(shown, sizeof shown, "a gap of %.4g (%.6g before simplifying)",
                 fabs(gap) < 1e-12 ? 0 : gap, campaign->process.evaluator.state->gap);
    listener_tell(&shared->options->news, "%s: %s in %lld evaluation%s", search_target->name, shown,
                  (long long)shared->origin.evaluations,
                  shared->origin.evaluations == 1 ? "" : "s");
}

static bool keep(Campaign *campaign, CampaignContext *shared, const Find *find, Error *error) {
    shared->origin.evaluations = campaign->process.evaluator.state->evaluations;
    if (!find_store(find, &shared->origin, error))
        return false;
    campaign->stored++;
    shared->tally->finds++;
    tell_of_find(campaign, shared, find);
    return true;
}

/* A mean over other seeds need not be the one that the search saw. */
static bool has_its_gap(const Campaign *campaign, const Find *find) {
    const double seen = campaign->process.evaluator.state->gap, gap = find_gap(find);
    return find->search_target->trials > 1
               ? !isnan(gap)
               : gap >= seen - (1 - KEPT_SHARE) * fabs(seen) - 2 * OPTIMAL_GAP;
}

/* The simplest candidate is kept if the usual runs confirm its gap, or fail. Unless they confirm
 * it, the worst candidate gets its turn. */
static bool settle_gap(Campaign *campaign, CampaignContext *shared, Find *find, Error *error) {
    if (campaign->candidate == CANDIDATE_SIMPLEST && !has_its_gap(campaign, find)) {
        campaign->doubted = find;
        if (isnan(find_gap(find)) && !keep(campaign, shared, find, error))
            return false;
        confirm(campaign, shared, CANDIDATE_WORST);
        return true;
    }
    const Find *kept = campaign->doubted && find_gap(campaign->doubted) >= find_gap(find)
                           ? campaign->doubted
                           : find;
    if (!isnan(find_gap(kept)) && !has_its_gap(campaign, kept))
        listener_tell(
            &shared->options->remarks,
            "warning: %s: the search saw a gap of %.4g, and the usual run does not confirm "
            "it; if the solver is random, set `trials`",
            find->search_target->name, campaign->process.evaluator.state->gap);
    const bool ok = keep(campaign, shared, kept, error);
    find_release(find);
    return ok;
}

/* A failure that does not come again still leaves its scene. A run that was only slow does not,
 * unless the search has nothing else to show. */
static bool settle_fault(Campaign *campaign, CampaignContext *shared, Find *find, Error *error) {
    const Fault *fault = fault_of(campaign, campaign->candidate);
    const bool finished = !isnan(find_gap(find)),
               slow = finished && fault->status == STATUS_TIMEOUT;
    if (finished && !slow)
        listener_tell(&shared->options->remarks,
                      "warning: %s: %s failed on instance %.12s, which is stored, but not when it "
                      "was run again: %s",
                      find->search_target->name, find->search_target->labels[fault->role].name,
                      find->record.hash.text, fault->message);
    const bool ok = (slow && campaign->stored) || keep(campaign, shared, find, error);
    find_release(find);
    return ok;
}

bool campaign_step(Campaign *campaign, CampaignContext *shared, Error *error) {
    if (campaign->process.pid)
        search_process_check(&campaign->process, &shared->failure);
    const SearchState *state = campaign->process.evaluator.state;
    if (!state)
        return true;
    if (campaign->find && campaign->find->done_count == campaign->find->job_count) {
        Find *find = campaign->find;
        campaign->find = NULL;
        find_check(find);
        if (!(fault_of(campaign, campaign->candidate) ? settle_fault : settle_gap)(campaign, shared,
                                                                                   find, error))
            return false;
    }
    if (campaign->process.pid || campaign->find)
        return true;
    if (!campaign->next)
        campaign->next = isnan(state->gap) ? CANDIDATE_FAULTS : CANDIDATE_SIMPLEST;
    if (campaign->next < CANDIDATE_FAULTS + state->fault_count) {
        confirm(campaign, shared, campaign->next++);
        return true;
    }
    if (state->evaluations < FEW_EVALUATIONS &&
        isfinite(campaign->process.evaluator.budget.seconds) && !shared->interrupted_once)
        listener_tell(&shared->options->remarks,
                      "warning: %s: so few evaluations say little; give a longer --time-limit%s",
                      campaign->process.evaluator.search_target->name,
                      campaign->process.evaluator.search_target->to_optimum &&
                              state->n > exhaustion_reach(campaign->process.evaluator.search_target
                                                              ->definitions[HUNTED]
                                                              .objective)
                          ? ", or a quicker solver --against"
                          : "");
    shared->tally->done++;
    shared->tally->evaluations += state->evaluations;
    campaign_release(campaign);
    return true;
}

double campaign_share(const Campaign *campaign) {
    const Evaluator *evaluator = &campaign->process.evaluator;
    return real_min(
        1, real_max((clock_now() - evaluator->state->started) / evaluator->budget.seconds,
                    (double)evaluator->state->evaluations / evaluator->budget.evaluations));
}

void campaign_release(Campaign *campaign) {
    search_process_release(&campaign->process);
    find_release(campaign->find);
    find_release(campaign->doubted);
    *campaign = (Campaign){.process = campaign->process};
}
