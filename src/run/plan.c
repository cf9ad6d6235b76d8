#include "run/plan.h"

#include "base/clock.h"

#include <stdlib.h>
#include <string.h>

const Family *plan_family(const Plan *plan) {
    return &plan->config->families.items[plan->family];
}

const Site *plan_leading_site(const Plan *plan) {
    return &plan->site[site_is_grouped(&plan->site[TARGETS_OF]) ? TARGETS_OF : CAMERAS];
}

bool plan_next_block(Plan *plan) {
    const Config *config = plan->config;
    if (plan->family == config->families.count)
        return false;
    if (!plan->started || plan_family(plan)->given.count ||
        (!site_step(&plan->site[TARGETS_OF], plan_family(plan), TARGETS_OF) &&
         !site_step(&plan->site[CAMERAS], plan_family(plan), CAMERAS))) {
        plan->family += plan->started;
        plan->started = true;
        if (plan->family == config->families.count)
            return false;
        for (size_t role = 0; role < ROLES && !plan_family(plan)->given.count; role++)
            site_enter(&plan->site[role], plan_family(plan)->placements[role].items, 0);
    }
    const Family *family = plan_family(plan);
    if (!family->given.count &&
        !placements_go_together(plan->site[CAMERAS].placement, plan->site[TARGETS_OF].placement))
        return plan_next_block(plan);
    plan->block++;
    plan->index = 0;
    plan->count = family->given.count;
    if (!plan->count) {
        plan->seeds = sites_are_random(plan->site) ? config->seeds.count : 1;
        plan->groups =
            site_is_grouped(plan_leading_site(plan)) ? plan_leading_site(plan)->groups->count : 1;
        plan->sizes = plan->site[TARGETS_OF].groups ? 1 : size_max(1, family->sizes.count);
        plan->samples = sites_are_random(plan->site) ? family->samples : 1;
        plan->count = (size_t)real_min(1e15, (double)plan->seeds * (double)plan->groups *
                                                 (double)plan->sizes * (double)plan->samples);
    }
    return true;
}

Hash plan_spot_key(const Plan *plan, size_t index) {
    const size_t spot[] = {plan->block, index / plan->samples % (plan->groups * plan->sizes)};
    return hash_bytes(spot, sizeof spot);
}

static bool block_has_next(Plan *plan) {
    while (plan->index < plan->count && plan->config->left_out.count &&
           !plan_family(plan)->given.count &&
           map_find(&plan->config->left_out, plan_spot_key(plan, plan->index), NULL))
        plan->index += plan->samples;
    return plan->index < plan->count;
}

bool plan_has_next(Plan *plan) {
    while (!block_has_next(plan))
        if (!plan_next_block(plan))
            return false;
    return true;
}

bool plan_pick(const Plan *plan, size_t index, Pick *pick, Error *error) {
    const size_t size = index / plan->samples % plan->sizes,
                 outer = index / plan->samples / plan->sizes;
    *pick = (Pick){.seed = plan->config->seeds.values[outer / plan->groups].integer,
                   .sample = index % plan->samples + 1,
                   .wanted = plan->config->objectives};
    if (site_is_grouped(plan_leading_site(plan)))
        pick->leader = &plan_leading_site(plan)->groups->items[outer % plan->groups];
    for (size_t role = 0; role < ROLES; role++) {
        const Groups *groups = plan->site[role].groups;
        if (!groups)
            continue;
        const Group *group = pick->leader && site_is_grouped(&plan->site[role])
                                 ? groups_find(groups, pick->leader)
                                 : groups->items;
        if (pick->leader && !group)
            return fail_at(error, pick->leader->points.source, pick->leader->points.items->line,
                           "there are no cameras in this group%s",
                           pick->leader->number > floor(pick->leader->number)
                               ? "; if the two files have their own clocks, set `bin` on both"
                               : "");
        pick->points[role] = &group->points;
    }
    if (pick->points[TARGETS_OF])
        pick->n = pick->points[TARGETS_OF]->count;
    else if (plan_family(plan)->sizes.count)
        pick->n = plan_family(plan)->sizes.items[size];
    else if (pick->points[CAMERAS])
        pick->n = size_min(MAX_TARGETS, size_max(1, pick->points[CAMERAS]->count / 2));
    return true;
}

size_t plan_size(const Plan *plan, size_t index) {
    const Family *family = plan_family(plan);
    if (family->given.count)
        return family->given.items[index].record.instance.targets.count;
    Pick pick;
    Error refused; /* which plan_load has told of */
    return plan_pick(plan, index, &pick, &refused) ? pick.n : 0;
}

bool plan_blame(const Plan *plan, const Pick *pick, Error *error) {
    const Family *family = plan_family(plan);
    if (error->kind != ERROR_INTERRUPTED)
        error_prefix(error, "%s:%u: in the family '%s'%s%s: ", plan->config->path,
                     family->node->line, family->name, pick->leader ? ", group " : "",
                     pick->leader ? pick->leader->label : "");
    return false;
}

static bool make_draft(Plan *plan, size_t index, Draft *draft, Error *error) {
    const Family *family = plan_family(plan);
    *draft = (Draft){.record.planted_optimum = UNKNOWN, .family = plan->family, .sample = 1};
    Instance *instance = &draft->record.instance;
    if (family->given.count) {
        const Given *given = &family->given.items[index];
        points_copy(&instance->cameras, &given->record.instance.cameras);
        points_copy(&instance->targets, &given->record.instance.targets);
        draft->parameters = given->parameters;
        draft->line_frame = frame_of(instance, plan->config->objectives);
        return true;
    }
    Pick pick;
    if (!plan_pick(plan, index, &pick, error) ||
        !pick_generate(plan->site, &pick, &draft->record, &draft->line_frame, error))
        return plan_blame(plan, &pick, error);
    if (pick.sample == 1)
        pick_describe(plan->site, &pick, &plan->parameters);
    draft->parameters = plan->parameters.data;
    draft->sample = (int64_t)pick.sample;
    return true;
}

bool plan_next(Plan *plan, Draft *draft, Error *error) {
    if (!make_draft(plan, plan->index++, draft, error))
        return false;
    draft->hash = instance_hash(&draft->record.instance);
    draft->record.hash = hash_text(draft->hash);
    return true;
}

void plan_release(Plan *plan) {
    sites_release(plan->site);
    buffer_release(&plan->parameters);
}

static bool record_block(Plan *plan, Map *seen, PlanRecord *record, Error *error) {
    const Family *family = plan_family(plan);
    const bool has_file =
        family->given.count || plan->site[CAMERAS].groups || plan->site[TARGETS_OF].groups;
    bool ok = true;
    for (const char *parameters = ""; ok && has_file && block_has_next(plan);) {
        Draft draft;
        ok = plan_next(plan, &draft, error) && interrupt_check(error);
        if (ok && strcmp(parameters, draft.parameters) != 0)
            parameters = pool_text(&record->pool, draft.parameters);
        const PlanInstance instance = {family->name, parameters, draft.sample, draft.record.hash};
        const Hash key = slot_key(family->name, parameters, draft.sample, instance.hash.text);
        if (ok && !map_find(seen, key, NULL))
            LIST_PUSH(record->instances, instance);
        map_put(seen, key, 0);
        instance_record_release(&draft.record);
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
