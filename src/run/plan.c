#include "run/plan.h"

#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

const Family *plan_family(const Plan *plan) {
    return &plan->config->families.items[plan->family];
}

const LayoutConfig *plan_leading_layout_config(const Plan *plan) {
    return &plan->layout_config[layout_config_is_grouped(&plan->layout_config[TARGETS_OF])
                                    ? TARGETS_OF
                                    : CAMERAS];
}

/* Moves to the next point of the grid, or back to the first, and then returns false. */
static bool step_visibility(Plan *plan) {
    const bool more = plan->visibility_cell + 1 < (size_t)plan_family(plan)->visibility.grid.size;
    plan->visibility_cell = more ? plan->visibility_cell + 1 : 0;
    return more;
}

bool plan_next_block(Plan *plan) {
    const Config *config = plan->config;
    if (plan->family == config->families.count)
        return false;
    if (!plan->started || plan_family(plan)->given.count ||
        (!step_visibility(plan) &&
         !layout_config_step(&plan->layout_config[TARGETS_OF], plan_family(plan), TARGETS_OF) &&
         !layout_config_step(&plan->layout_config[CAMERAS], plan_family(plan), CAMERAS))) {
        plan->family += plan->started;
        plan->started = true;
        if (plan->family == config->families.count)
            return false;
        for (size_t role = 0; role < ROLES && !plan_family(plan)->given.count; role++)
            layout_config_enter(&plan->layout_config[role],
                                plan_family(plan)->layout_grids[role].items, 0);
    }
    const Family *family = plan_family(plan);
    if (!family->given.count &&
        !layout_grids_go_together(plan->layout_config[CAMERAS].layout_grid,
                                  plan->layout_config[TARGETS_OF].layout_grid)) {
        plan->visibility_cell = (size_t)family->visibility.grid.size;
        return plan_next_block(plan);
    }
    plan->block++;
    plan->index = 0;
    plan->count = family->given.count;
    plan->visibility = (Visibility){0};
    if (!plan->count) {
        const LayoutConfig *leading = plan_leading_layout_config(plan);
        if (family->visibility.node)
            plan->visibility =
                family_visibility(family, plan->visibility_cell,
                                  layout_config_is_grouped(leading) ? leading->groups : NULL);
        plan->seeds = layout_configs_are_random(plan->layout_config) ? config->seeds.count : 1;
        plan->groups = layout_config_is_grouped(plan_leading_layout_config(plan))
                           ? plan_leading_layout_config(plan)->groups->count
                           : 1;
        plan->sizes = plan->layout_config[TARGETS_OF].groups ? 1 : size_max(1, family->sizes.count);
        plan->samples = layout_configs_are_random(plan->layout_config) ? family->samples : 1;
        plan->count = (size_t)real_min(1e15, (double)plan->seeds * (double)plan->groups *
                                                 (double)plan->sizes * (double)plan->samples);
    }
    return true;
}

Hash plan_omission_key(const Plan *plan, size_t index) {
    const size_t spot[] = {plan->block, index / plan->samples % (plan->groups * plan->sizes)};
    return hash_bytes(spot, sizeof spot);
}

bool plan_block_has_next(Plan *plan) {
    while (plan->index < plan->count && plan->config->left_out.count &&
           !plan_family(plan)->given.count &&
           map_find(&plan->config->left_out, plan_omission_key(plan, plan->index), NULL))
        plan->index += plan->samples;
    return plan->index < plan->count;
}

bool plan_has_next(Plan *plan) {
    while (!plan_block_has_next(plan))
        if (!plan_next_block(plan))
            return false;
    return true;
}

bool plan_spec(const Plan *plan, size_t index, InstanceSpec *spec, Error *error) {
    const size_t size = index / plan->samples % plan->sizes,
                 outer = index / plan->samples / plan->sizes;
    *spec = (InstanceSpec){.seed = plan->config->seeds.values[outer / plan->groups].integer,
                           .sample = index % plan->samples + 1,
                           .visibility = plan->visibility,
                           .wanted = plan->config->kinds};
    if (layout_config_is_grouped(plan_leading_layout_config(plan)))
        spec->leader = &plan_leading_layout_config(plan)->groups->items[outer % plan->groups];
    for (size_t role = 0; role < ROLES; role++) {
        const Groups *groups = plan->layout_config[role].groups;
        if (!groups)
            continue;
        const Group *group = spec->leader && layout_config_is_grouped(&plan->layout_config[role])
                                 ? groups_find(groups, spec->leader)
                                 : groups->items;
        if (spec->leader && !group)
            return fail_at(error, spec->leader->points.source, spec->leader->points.items->line,
                           "there are no cameras in this group%s",
                           spec->leader->number > floor(spec->leader->number)
                               ? "; if the two files have their own clocks, set `bin` on both"
                               : "");
        spec->points[role] = &group->points;
    }
    if (spec->points[TARGETS_OF])
        spec->n = spec->points[TARGETS_OF]->count;
    else if (plan_family(plan)->sizes.count)
        spec->n = plan_family(plan)->sizes.items[size];
    else if (spec->points[CAMERAS])
        spec->n = size_min(MAX_TARGETS, size_max(1, spec->points[CAMERAS]->count / 2));
    return true;
}

size_t plan_size(const Plan *plan, size_t index) {
    const Family *family = plan_family(plan);
    if (family->given.count)
        return family->given.items[index].record.instance.targets.count;
    InstanceSpec spec;
    Error refused; /* which plan_load has told of */
    return plan_spec(plan, index, &spec, &refused) ? spec.n : 0;
}

bool plan_locate_error(const Plan *plan, const InstanceSpec *spec, Error *error) {
    const Family *family = plan_family(plan);
    if (error->kind != ERROR_INTERRUPTED)
        error_prefix(error, "%s:%u: in the family '%s'%s%s: ", plan->config->path,
                     family->node->line, family->name, spec->leader ? ", group " : "",
                     spec->leader ? spec->leader->label : "");
    return false;
}

static bool make_instance(Plan *plan, size_t index, PlannedInstance *planned_instance,
                          Error *error) {
    const Family *family = plan_family(plan);
    *planned_instance =
        (PlannedInstance){.record.planted_optimum = UNKNOWN, .family = plan->family, .sample = 1};
    Instance *instance = &planned_instance->record.instance;
    if (family->given.count) {
        const GivenInstance *given = &family->given.items[index];
        instance_copy(instance, &given->record.instance);
        planned_instance->parameters = given->parameters;
        planned_instance->line_frame = frame_of(instance, plan->config->kinds);
        return true;
    }
    InstanceSpec spec;
    if (!plan_spec(plan, index, &spec, error) ||
        !spec_generate(plan->layout_config, &spec, &planned_instance->record,
                       &planned_instance->line_frame, error))
        return plan_locate_error(plan, &spec, error);
    if (spec.sample == 1)
        spec_describe(plan->layout_config, &spec, &plan->parameters);
    planned_instance->parameters = plan->parameters.data;
    planned_instance->sample = (int64_t)spec.sample;
    return true;
}

bool plan_next(Plan *plan, PlannedInstance *planned_instance, Error *error) {
    if (!make_instance(plan, plan->index++, planned_instance, error))
        return false;
    planned_instance->hash = instance_hash(&planned_instance->record.instance);
    planned_instance->record.hash = hash_text(planned_instance->hash);
    return true;
}

void plan_release(Plan *plan) {
    layout_configs_release(plan->layout_config);
    buffer_release(&plan->parameters);
}

bool plan_block_has_file(const Plan *plan) {
    return plan_family(plan)->given.count || plan->layout_config[CAMERAS].groups ||
           plan->layout_config[TARGETS_OF].groups || plan->visibility.walls ||
           plan->visibility.seen;
}

static bool record_block(Plan *plan, Map *seen, PlanRecord *record, Error *error) {
    const Family *family = plan_family(plan);
    const bool has_file = plan_block_has_file(plan);
    bool ok = true;
    for (const char *parameters = ""; ok && has_file && plan_block_has_next(plan);) {
        PlannedInstance planned_instance;
        ok = plan_next(plan, &planned_instance, error) && interrupt_check(error);
        if (ok && strcmp(parameters, planned_instance.parameters) != 0)
            parameters = pool_text(&record->pool, planned_instance.parameters);
        const PlanInstance instance = {family->name, parameters, planned_instance.sample,
                                       planned_instance.record.hash};
        const Hash key =
            slot_key(family->name, parameters, planned_instance.sample, instance.hash.text);
        if (ok && !map_find(seen, key, NULL))
            LIST_PUSH(record->instances, instance);
        map_put(seen, key, 0);
        instance_record_release(&planned_instance.record);
    }
    return ok;
}

void plan_record_labels(const Config *config, const char *experiment, PlanRecord *record) {
    *record = (PlanRecord){.experiment = experiment, .text = config->text, .latest = true};
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        for (size_t l = 0; l < variant->labels.count; l++)
            LIST_PUSH(record->labels, ((PlanLabel){variant->labels.items[l], variant->record}));
    }
    record->digest = plan_record_digest(record);
}

bool plan_record(const Config *config, PlanRecord *record, Error *error) {
    plan_record_labels(config, config->name, record);
    for (size_t i = 0; i < config->omissions.count; i++)
        LIST_PUSH(record->omissions, config->omissions.items[i]);
    Plan plan = {.config = config};
    Map seen = {0};
    bool ok = true;
    while (ok && plan_next_block(&plan))
        ok = record_block(&plan, &seen, record, error);
    plan_release(&plan);
    map_release(&seen);
    record->digest = plan_record_digest(record);
    return ok;
}
