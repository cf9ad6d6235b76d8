#include "hunt/hunt.h"

#include "hunt/campaign.h"
#include "run/current/current.h"
#include "store/removal.h"
#include "system/interrupt.h"

#include <stdlib.h>

#define TICK 0.002 /* seconds between looks at the searches */

typedef struct {
    const Config *config;
    SearchTargets search_targets;
    size_t started;
    Campaign *campaigns; /* one for each worker, and then one that ends the list */
    CampaignContext shared;
    Pool pool;
} Hunt;

static bool open_experiment(Hunt *hunt, const char *database, Error *error) {
    FindOrigin *origin = &hunt->shared.origin;
    origin->store = store_open(database, STORE_WRITE, hunt->shared.options->remarks, error);
    if (!origin->store)
        return false;
    PlanRecord plan;
    bool known = false;
    plan_record_labels(hunt->config, pool_printf(&hunt->pool, "%s" HUNT_SUFFIX, hunt->config->name),
                       &plan);
    plan.hunted = true;
    store_begin(origin->store, STORE_WRITE);
    origin->experiment = store_claim_experiment(origin->store, plan.experiment, true, error);
    const bool ok = origin->experiment && store_check_no_removal(origin->store, error) &&
                    current_rows_adopt(origin->store, origin->experiment, hunt->config->description,
                                       &plan, &known, error);
    /* Its finds may be merged into a database that has seen another config since. */
    if (ok && known)
        store_renew_plan(origin->store, origin->experiment);
    plan_record_release(&plan);
    return ok && store_commit(origin->store, error);
}

/* A new worker pool takes over the runs that are worth waiting for. */
static void stopping(Hunt *hunt) {
    CampaignContext *shared = &hunt->shared;
    worker_pool_release(shared->worker_pool, NULL);
    if (!shared->failure.kind) {
        error_set(&shared->failure, ERROR_INTERRUPTED, "interrupted");
        listener_tell(&shared->options->news,
                      "storing the finds so far; another Ctrl-C ends foadb at once");
    }
    shared->interrupted_once = true;
    shared->worker_pool =
        worker_pool_make(shared->options->workers, campaigns_take_job, hunt->campaigns);
    for (Campaign *campaign = hunt->campaigns; campaign->process.config; campaign++)
        if (campaign->process.evaluator.state) {
            search_process_stop(&campaign->process);
            campaign_resume(campaign, shared);
        }
}

/* Sets whether any campaign goes on. */
static bool step_all(Hunt *hunt, bool *busy, Error *error) {
    HuntTally *tally = hunt->shared.tally;
    double shares = 0;
    *busy = false;
    tally->leader = NULL;
    for (Campaign *campaign = hunt->campaigns; campaign->process.config; campaign++) {
        Evaluator *evaluator = &campaign->process.evaluator;
        if (!campaign_step(campaign, &hunt->shared, error))
            return false;
        if (!evaluator->state && !hunt->shared.failure.kind &&
            hunt->started < hunt->search_targets.count) {
            evaluator->search_target = &hunt->search_targets.items[hunt->started++];
            search_process_start(&campaign->process, &hunt->shared.failure);
        }
        if (!evaluator->state)
            continue;
        if (!*busy) {
            tally->leader = evaluator->search_target->name;
            tally->leader_gap = evaluator->state->gap;
        }
        *busy = true;
        shares += campaign_share(campaign);
    }
    tally->share = ((double)tally->done + shares) / (double)tally->searches;
    return true;
}

static bool work(Hunt *hunt, Error *error) {
    CampaignContext *shared = &hunt->shared;
    bool ok = interrupt_check(error);
    interrupt_defer(true);
    for (bool busy = true; ok && busy;) {
        if (!shared->interrupted_once && (shared->failure.kind || interrupt_asked()))
            stopping(hunt);
        ok = interrupt_check(error) && step_all(hunt, &busy, error) &&
             worker_pool_work(shared->worker_pool, TICK, error);
        if (ok && shared->options->on_progress)
            shared->options->on_progress(shared->tally, shared->options->context);
    }
    interrupt_defer(false);
    if (ok && shared->failure.kind)
        *error = shared->failure;
    return ok && !shared->failure.kind;
}

static bool count_broken(const Hunt *hunt, Error *error) {
    Store *store = hunt->shared.origin.store;
    Ids broken = {0};
    store_list_broken(store, hunt->shared.origin.experiment, &broken);
    for (size_t i = 0; i < broken.count; i++) {
        size_t q = 0;
        while (q < hunt->search_targets.count &&
               store_find_solver(store, &hunt->search_targets.items[q].labels[HUNTED].solver) !=
                   broken.items[i] &&
               store_find_solver(store, &hunt->search_targets.items[q].labels[AGAINST].solver) !=
                   broken.items[i])
            q++;
        hunt->shared.tally->broken += q < hunt->search_targets.count;
    }
    free(broken.items);
    return store_ok(store, error);
}

bool hunt_run(const Config *config, const char *database, const HuntOptions *options,
              HuntTally *tally, Error *error) {
    Hunt hunt = {.config = config,
                 .shared = {.options = options,
                            .tally = tally,
                            .origin = {.seed = options->seed, .workers = options->workers}}};
    hunt.campaigns = pool_array(&hunt.pool, options->workers + 1, sizeof *hunt.campaigns);
    for (size_t i = 0; i < options->workers; i++)
        hunt.campaigns[i].process =
            (SearchProcess){.evaluator = {.limits = config->limits, .budget = options->budget},
                            .config = config,
                            .selection = options->selection,
                            .seed = options->seed};
    hunt.shared.worker_pool =
        worker_pool_make(options->workers, campaigns_take_job, hunt.campaigns);
    bool ok = search_targets_list(config, options->selection, options->against, &options->remarks,
                                  &hunt.pool, &hunt.search_targets, error);
    *tally = (HuntTally){.searches = hunt.search_targets.count};
    ok = ok && open_experiment(&hunt, database, error) && work(&hunt, error) &&
         count_broken(&hunt, error);
    worker_pool_release(hunt.shared.worker_pool, NULL);
    for (size_t i = 0; i < options->workers; i++)
        campaign_release(&hunt.campaigns[i]);
    store_close(hunt.shared.origin.store);
    free(hunt.search_targets.items);
    pool_release(&hunt.pool);
    return ok;
}
