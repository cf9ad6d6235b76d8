#include "hunt/hunt.h"

#include "base/clock.h"
#include "hunt/campaign.h"
#include "run/current/current.h"
#include "store/removal.h"

#include <stdlib.h>

#define TICK 0.002 /* seconds between looks at the searches */

typedef struct {
    const Config *config;
    Quarries quarries;
    size_t started;
    Chase *chases; /* one for each worker, and then one that ends the list */
    Party party;
    Pool pool;
} Hunt;

static bool open_experiment(Hunt *hunt, const char *database, Error *error) {
    Keeping *keeping = &hunt->party.keeping;
    keeping->store = store_open(database, STORE_WRITE, hunt->party.options->remarks, error);
    if (!keeping->store)
        return false;
    PlanRecord plan;
    bool known = false;
    plan_record_labels(hunt->config, pool_printf(&hunt->pool, "%s" HUNT_SUFFIX, hunt->config->name),
                       &plan);
    plan.hunted = true;
    store_begin(keeping->store, STORE_WRITE);
    keeping->experiment = store_claim_experiment(keeping->store, plan.experiment, true, error);
    const bool ok = keeping->experiment && store_check_no_removal(keeping->store, error) &&
                    standing_adopt(keeping->store, keeping->experiment, hunt->config->description,
                                   &plan, &known, error);
    /* Its finds may be merged into a database that has seen another config since. */
    if (ok && known)
        store_renew_plan(keeping->store, keeping->experiment);
    plan_record_release(&plan);
    return ok && store_commit(keeping->store, error);
}

/* A new crew takes over the runs that are worth waiting for. */
static void hurry(Hunt *hunt) {
    Party *party = &hunt->party;
    crew_release(party->crew, NULL);
    if (!party->failure.kind) {
        error_set(&party->failure, ERROR_INTERRUPTED, "interrupted");
        listener_tell(&party->options->news,
                      "storing the finds so far; another Ctrl-C ends foadb at once");
    }
    party->hurried = true;
    party->crew = crew_make(party->options->workers, chases_take_job, hunt->chases);
    for (Chase *chase = hunt->chases; chase->tracker.config; chase++)
        if (chase->tracker.probe.trail) {
            tracker_hurry(&chase->tracker);
            chase_resume(chase, party);
        }
}

/* Sets whether any chase goes on. */
static bool step_all(Hunt *hunt, bool *busy, Error *error) {
    HuntTally *tally = hunt->party.tally;
    double shares = 0;
    *busy = false;
    tally->leader = NULL;
    for (Chase *chase = hunt->chases; chase->tracker.config; chase++) {
        Probe *probe = &chase->tracker.probe;
        if (!chase_step(chase, &hunt->party, error))
            return false;
        if (!probe->trail && !hunt->party.failure.kind && hunt->started < hunt->quarries.count) {
            probe->quarry = &hunt->quarries.items[hunt->started++];
            tracker_start(&chase->tracker, &hunt->party.failure);
        }
        if (!probe->trail)
            continue;
        if (!*busy) {
            tally->leader = probe->quarry->name;
            tally->leader_gap = probe->trail->gap;
        }
        *busy = true;
        shares += chase_share(chase);
    }
    tally->share = ((double)tally->done + shares) / (double)tally->searches;
    return true;
}

static bool work(Hunt *hunt, Error *error) {
    Party *party = &hunt->party;
    bool ok = interrupt_check(error);
    interrupt_defer(true);
    for (bool busy = true; ok && busy;) {
        if (!party->hurried && (party->failure.kind || interrupt_asked()))
            hurry(hunt);
        ok = interrupt_check(error) && step_all(hunt, &busy, error) &&
             crew_work(party->crew, TICK, error);
        if (ok && party->options->on_progress)
            party->options->on_progress(party->tally, party->options->context);
    }
    interrupt_defer(false);
    if (ok && party->failure.kind)
        *error = party->failure;
    return ok && !party->failure.kind;
}

static bool count_broken(const Hunt *hunt, Error *error) {
    Store *store = hunt->party.keeping.store;
    Ids broken = {0};
    store_list_broken(store, hunt->party.keeping.experiment, &broken);
    for (size_t i = 0; i < broken.count; i++) {
        size_t q = 0;
        while (q < hunt->quarries.count &&
               store_find_solver(store, &hunt->quarries.items[q].labels[HUNTED].solver) !=
                   broken.items[i] &&
               store_find_solver(store, &hunt->quarries.items[q].labels[AGAINST].solver) !=
                   broken.items[i])
            q++;
        hunt->party.tally->broken += q < hunt->quarries.count;
    }
    free(broken.items);
    return store_ok(store, error);
}

bool hunt_run(const Config *config, const char *database, const HuntOptions *options,
              HuntTally *tally, Error *error) {
    Hunt hunt = {.config = config,
                 .party = {.options = options,
                           .tally = tally,
                           .keeping = {.seed = options->seed, .workers = options->workers}}};
    hunt.chases = pool_array(&hunt.pool, options->workers + 1, sizeof *hunt.chases);
    for (size_t i = 0; i < options->workers; i++)
        hunt.chases[i].tracker =
            (Tracker){.probe = {.limits = config->limits, .budget = options->budget},
                      .config = config,
                      .selection = options->selection,
                      .seed = options->seed};
    hunt.party.crew = crew_make(options->workers, chases_take_job, hunt.chases);
    bool ok = quarries_list(config, options->selection, options->against, &options->remarks,
                            &hunt.pool, &hunt.quarries, error);
    *tally = (HuntTally){.searches = hunt.quarries.count};
    ok = ok && open_experiment(&hunt, database, error) && work(&hunt, error) &&
         count_broken(&hunt, error);
    crew_release(hunt.party.crew, NULL);
    for (size_t i = 0; i < options->workers; i++)
        chase_release(&hunt.chases[i]);
    store_close(hunt.party.keeping.store);
    free(hunt.quarries.items);
    pool_release(&hunt.pool);
    return ok;
}
