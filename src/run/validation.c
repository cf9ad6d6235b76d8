#include "run/validation.h"

#include "run/plan.h"
#include "system/interrupt.h"

#include <stdlib.h>

static bool skips_groups(const Plan *plan) {
    bool skips = false;
    for (size_t role = 0; role < ROLES; role++)
        skips =
            skips || (plan->layout_config[role].groups &&
                      plan->layout_config[role].settings[POINTS_INVALID].integer == INVALID_SKIP);
    return skips;
}

/* Records the group whose instance could not be made. */
static void leave_out(const Plan *plan, size_t index, const InstanceSpec *spec, Config *config,
                      const Error *error) {
    const Points *points = &spec->leader->points;
    const char *cause = NULL;
    size_t line = error_split(error, points->source, &cause);
    if (!line && plan->layout_config[CAMERAS].groups)
        error_split(error, plan->layout_config[CAMERAS].groups->source, &cause);
    line = line ? line : points->items->line;
    const char *file = groups_part(plan_leading_layout_config(plan)->groups, &line)->written;
    config_omit(config, (PlanOmission){plan_family(plan)->name, file, (int64_t)line,
                                       spec->leader->label, true, pool_text(&config->pool, cause)});
    map_put(&config->left_out, plan_omission_key(plan, index), 0);
    config->instances -= (double)(plan->samples * plan->seeds);
}

/* What the groups of a block have shown so far. */
typedef struct {
    double remoteness; /* the least */
    bool any_seen;     /* by two cameras */
    /* Where only the targets go by group, the cameras depend on n alone, and are placed once for
     * each. */
    Map by_size;
    LIST(LineFrame) line_frame;
} Validation;

/* Two cameras are always on a line, so a layout of the plane is tried at its first two sizes. */
static bool needs_trying(const Plan *plan, size_t index) {
    const LayoutGrid *cameras = plan->layout_config[CAMERAS].layout_grid;
    if (node_get(cameras->node, "count")) /* they may be too few */
        return true;
    if (!cameras->layout->on_line || !plan->layout_config[TARGETS_OF].layout_grid->layout->on_line)
        return index <= plan->samples;
    return !index && node_get(cameras->node, "from");
}

/* Makes the instance if a file or a user's numbers could spoil it. */
static bool try_instance(Plan *plan, size_t index, InstanceSpec *spec, Validation *validation,
                         Error *error) {
    const LayoutConfig *cameras = &plan->layout_config[CAMERAS],
                       *targets = &plan->layout_config[TARGETS_OF];
    if (!plan_spec(plan, index, spec, error))
        return false;
    const bool limited = visibility_is_given(&plan->visibility);
    if (!cameras->groups && !targets->groups && !limited && !needs_trying(plan, index))
        return true;
    spec->solvable = cameras->groups && targets->groups ? &plan->config->objectives : NULL;
    const Hash size = hash_bytes(&spec->n, sizeof spec->n);
    uint64_t known = 0;
    if (!limited && map_find(&validation->by_size, size, &known) &&
        frame_admits(&validation->line_frame.items[known], spec->points[TARGETS_OF]))
        return true;

    InstanceRecord record = {0};
    LineFrame line_frame;
    const bool ok = spec_generate(plan->layout_config, spec, &record, &line_frame, error);
    validation->any_seen =
        validation->any_seen || (ok && instance_count_unseen(&record.instance) < spec->n);
    if (ok && targets->groups)
        validation->remoteness =
            real_min(validation->remoteness, instance_remoteness(&record.instance));
    if (ok && validation->remoteness <= REMOTE && !layout_config_is_grouped(cameras) &&
        !targets->settings[POINTS_DEGREES].integer && !map_find(&validation->by_size, size, NULL)) {
        map_put(&validation->by_size, size, validation->line_frame.count);
        LIST_PUSH(validation->line_frame, line_frame);
    }
    instance_record_release(&record);
    return ok;
}

static bool check_groups(Plan *plan, Config *config, Validation *validation, Error *error) {
    const size_t spots = plan->groups * plan->sizes;
    for (size_t i = 0, failed = 0; i < spots; i++) {
        InstanceSpec spec;
        if (try_instance(plan, i * plan->samples, &spec, validation, error)) {
            config->targets += (double)spec.n * (double)(plan->samples * plan->seeds);
            continue;
        }
        const bool of_group = spec.leader && error->kind != ERROR_INTERRUPTED;
        if (of_group && skips_groups(plan) && ++failed < spots) {
            leave_out(plan, i * plan->samples, &spec, config, error);
            continue;
        }
        for (size_t role = 0; role < ROLES; role++)
            if (plan->layout_config[role].groups)
                groups_locate_error(plan->layout_config[role].groups, error);
        if (of_group && !failed)
            error_offer_skip(error, "such a group");
        else if (of_group)
            error_prefix(error, "no group can be solved; in this one, ");
        return plan_locate_error(plan, &spec, error);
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
    Validation validation = {.remoteness = UNBOUNDED};
    const ReadListeners listeners = config_listeners(config);
    const bool ok = check_groups(plan, config, &validation, error);
    if (ok && plan->layout_config[TARGETS_OF].groups)
        warn_of_remoteness(&listeners, plan->layout_config[TARGETS_OF].groups->source,
                           validation.remoteness);
    if (ok && visibility_is_given(&plan->visibility) && !validation.any_seen &&
        plan->layout_config[TARGETS_OF].groups)
        config_warn(config, family->visibility.node,
                    "in the family '%s', no target is seen by two cameras; are the ranges in the "
                    "points' unit, and is the direction a heading or a bearing?",
                    family->name);
    map_release(&validation.by_size);
    free(validation.line_frame.items);
    return ok;
}

bool plan_load(Config *config, const char *path, const char *frozen, Error *error) {
    bool ok = config_load(config, path, frozen, error);
    const ConfigReader reader = {path, &config->pool, error};
    config->instances = 0;
    for (int pass = 0; pass < 2; pass++) { /* the count first, since it is quick */
        Plan plan = {.config = config};
        while (ok && (ok = interrupt_check(error)) && plan_next_block(&plan)) {
            config->instances += pass == 0 ? (double)plan.count : 0;
            ok = pass == 0 ? check_run_count(&reader, plan_family(&plan)->node, config_runs(config))
                           : check_block(&plan, config, error);
        }
        plan_release(&plan);
    }
    return ok;
}
