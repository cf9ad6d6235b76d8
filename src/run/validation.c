#include "run/validation.h"

#include "base/clock.h"
#include "run/plan.h"

#include <stdlib.h>

static bool skips_groups(const Plan *plan) {
    bool skips = false;
    for (size_t role = 0; role < ROLES; role++)
        skips = skips || (plan->site[role].groups &&
                          plan->site[role].settings[POINTS_INVALID].integer == INVALID_SKIP);
    return skips;
}

/* Records the group whose instance could not be made. */
static void leave_out(const Plan *plan, size_t index, const Pick *pick, Config *config,
                      const Error *error) {
    const Points *points = &pick->leader->points;
    const char *cause = NULL;
    size_t line = error_split(error, points->source, &cause);
    if (!line && plan->site[CAMERAS].groups)
        error_split(error, plan->site[CAMERAS].groups->source, &cause);
    line = line ? line : points->items->line;
    const char *file = groups_part(plan_leading_site(plan)->groups, &line)->written;
    config_omit(config, (PlanOmission){plan_family(plan)->name, file, (int64_t)line,
                                       pick->leader->label, true, pool_text(&config->pool, cause)});
    map_put(&config->left_out, plan_spot_key(plan, index), 0);
    config->instances -= (double)(plan->samples * plan->seeds);
}

/* What the groups of a block have shown so far. */
typedef struct {
    double remoteness; /* the least */
    /* Where only the targets go by group, the cameras depend on n alone, and are placed once for
     * each. */
    Map by_size;
    LIST(LineFrame) line_frame;
} Survey;

/* Two cameras are always on a line, so a layout of the plane is tried at its first two sizes. */
static bool needs_trying(const Plan *plan, size_t index) {
    const Placement *cameras = plan->site[CAMERAS].placement;
    if (!cameras->layout->on_line || !plan->site[TARGETS_OF].placement->layout->on_line)
        return index <= plan->samples;
    return !index && node_get(cameras->node, "from");
}

/* Makes the instance if a file or a user's numbers could spoil it. */
static bool try_instance(Plan *plan, size_t index, Pick *pick, Survey *survey, Error *error) {
    const Site *cameras = &plan->site[CAMERAS], *targets = &plan->site[TARGETS_OF];
    if (!plan_pick(plan, index, pick, error))
        return false;
    if (!cameras->groups && !targets->groups && !needs_trying(plan, index))
        return true;
    pick->strict = cameras->groups && targets->groups;
    const Hash size = hash_bytes(&pick->n, sizeof pick->n);
    uint64_t known = 0;
    if (map_find(&survey->by_size, size, &known) &&
        frame_admits(&survey->line_frame.items[known], pick->points[TARGETS_OF]))
        return true;

    InstanceRecord record = {0};
    LineFrame line_frame;
    const bool ok = pick_generate(plan->site, pick, &record, &line_frame, error);
    if (ok && targets->groups)
        survey->remoteness = real_min(survey->remoteness, instance_remoteness(&record.instance));
    if (ok && survey->remoteness <= REMOTE && !site_is_grouped(cameras) &&
        !targets->settings[POINTS_DEGREES].integer && !map_find(&survey->by_size, size, NULL)) {
        map_put(&survey->by_size, size, survey->line_frame.count);
        LIST_PUSH(survey->line_frame, line_frame);
    }
    instance_record_release(&record);
    return ok;
}

static bool check_groups(Plan *plan, Config *config, Survey *survey, Error *error) {
    const size_t spots = plan->groups * plan->sizes;
    for (size_t i = 0, failed = 0; i < spots; i++) {
        Pick pick;
        if (try_instance(plan, i * plan->samples, &pick, survey, error)) {
            config->targets += (double)pick.n * (double)(plan->samples * plan->seeds);
            continue;
        }
        const bool of_group = pick.leader && error->kind != ERROR_INTERRUPTED;
        if (of_group && skips_groups(plan) && ++failed < spots) {
            leave_out(plan, i * plan->samples, &pick, config, error);
            continue;
        }
        for (size_t role = 0; role < ROLES; role++)
            if (plan->site[role].groups)
                groups_locate_error(plan->site[role].groups, error);
        if (of_group && !failed)
            error_offer_skip(error, "such a group");
        else if (of_group)
            error_prefix(error, "no group can be solved; in this one, ");
        return plan_blame(plan, &pick, error);
    }
    return true;
}

/* The first sample of each group and n stands for the others. */
static bool check_block(Plan *plan, Config *config, Error *error) {
    const Family *family = plan_family(plan);
    for (size_t i = 0; i < family->given.count; i++)
        config->targets += (double)family->given.items[i].record.instance.targets.count;
    if (family->given.count)
        return true;
    Survey survey = {.remoteness = UNBOUNDED};
    const Audience audience = config_audience(config);
    const bool ok = check_groups(plan, config, &survey, error);
    if (ok && plan->site[TARGETS_OF].groups)
        account_remoteness(&audience, plan->site[TARGETS_OF].groups->source, survey.remoteness);
    map_release(&survey.by_size);
    free(survey.line_frame.items);
    return ok;
}

bool plan_load(Config *config, const char *path, const char *frozen, Error *error) {
    bool ok = config_load(config, path, frozen, error);
    const Reading reading = {path, &config->pool, error};
    config->instances = 0;
    for (int pass = 0; pass < 2; pass++) { /* the count first, since it is quick */
        Plan plan = {.config = config};
        while (ok && (ok = interrupt_check(error)) && plan_next_block(&plan)) {
            config->instances += pass == 0 ? (double)plan.count : 0;
            ok = pass == 0
                     ? check_run_count(&reading, plan_family(&plan)->node, config_runs(config))
                     : check_block(&plan, config, error);
        }
        plan_release(&plan);
    }
    return ok;
}
