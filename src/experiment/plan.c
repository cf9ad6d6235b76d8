#include "experiment/plan.h"

#include "base/clock.h"

#include <stdlib.h>
#include <string.h>

static const Family *family_of(const Plan *plan) {
    return &plan->config->families.items[plan->family];
}

static bool is_grouped(const Site *site) {
    return site->groups && site->groups->items[0].label;
}

/* The site whose groups make the instances. */
static const Site *leading_site(const Plan *plan) {
    return &plan->site[is_grouped(&plan->site[TARGETS_OF]) ? TARGETS_OF : CAMERAS];
}

static bool next_block(Plan *plan) {
    const Config *config = plan->config;
    if (plan->family == config->families.count)
        return false;
    if (!plan->started || family_of(plan)->given.count ||
        (!site_step(&plan->site[TARGETS_OF], family_of(plan), TARGETS_OF) &&
         !site_step(&plan->site[CAMERAS], family_of(plan), CAMERAS))) {
        plan->family += plan->started;
        plan->started = true;
        if (plan->family == config->families.count)
            return false;
        for (size_t role = 0; role < ROLES && !family_of(plan)->given.count; role++)
            site_enter(&plan->site[role], family_of(plan)->placements[role].items, 0);
    }
    const Family *family = family_of(plan);
    plan->block++;
    plan->index = 0;
    plan->count = family->given.count;
    if (!plan->count) {
        plan->seeds = sites_are_random(plan->site) ? config->seeds.count : 1;
        plan->groups = is_grouped(leading_site(plan)) ? leading_site(plan)->groups->count : 1;
        plan->sizes = plan->site[TARGETS_OF].groups ? 1 : size_max(1, family->sizes.count);
        plan->samples = sites_are_random(plan->site) ? family->samples : 1;
        plan->count = (size_t)lesser(1e15, (double)plan->seeds * (double)plan->groups *
                                               (double)plan->sizes * (double)plan->samples);
    }
    return true;
}

/* The same for each seed and sample of a group and n. */
static Hash spot_key(const Plan *plan, size_t index) {
    const size_t spot[] = {plan->block, index / plan->samples % (plan->groups * plan->sizes)};
    return hash_bytes(spot, sizeof spot);
}

static bool block_has_next(Plan *plan) {
    while (plan->index < plan->count && plan->config->left_out.count &&
           !family_of(plan)->given.count &&
           map_find(&plan->config->left_out, spot_key(plan, plan->index), NULL))
        plan->index += plan->samples;
    return plan->index < plan->count;
}

bool plan_has_next(Plan *plan) {
    while (!block_has_next(plan))
        if (!next_block(plan))
            return false;
    return true;
}

static bool pick_instance(const Plan *plan, size_t index, Pick *pick, Error *error) {
    const size_t size = index / plan->samples % plan->sizes,
                 outer = index / plan->samples / plan->sizes;
    *pick = (Pick){.seed = plan->config->seeds.values[outer / plan->groups].integer,
                   .sample = index % plan->samples + 1};
    if (is_grouped(leading_site(plan)))
        pick->leader = &leading_site(plan)->groups->items[outer % plan->groups];
    for (size_t role = 0; role < ROLES; role++) {
        const Groups *groups = plan->site[role].groups;
        if (!groups)
            continue;
        const Group *group = pick->leader && is_grouped(&plan->site[role])
                                 ? groups_find(groups, pick->leader)
                                 : groups->items;
        if (pick->leader && !group)
            return fail_at(error, pick->leader->points.source, pick->leader->points.items->line,
                           "there are no cameras in this group");
        pick->points[role] = &group->points;
    }
    if (pick->points[TARGETS_OF])
        pick->n = pick->points[TARGETS_OF]->count;
    else if (family_of(plan)->sizes.count)
        pick->n = family_of(plan)->sizes.items[size];
    else if (pick->points[CAMERAS])
        pick->n = size_min(MOST_TARGETS, size_max(1, pick->points[CAMERAS]->count / 2));
    return true;
}

static bool blame_family(const Plan *plan, const Pick *pick, Error *error) {
    const Family *family = family_of(plan);
    if (error->kind != ERROR_INTERRUPTED)
        error_prefix(error, "%s:%u: in the family '%s'%s%s: ", plan->config->path,
                     family->node->line, family->name, pick->leader ? ", group " : "",
                     pick->leader ? pick->leader->label : "");
    return false;
}

static bool make_draft(Plan *plan, size_t index, Draft *draft, Error *error) {
    const Family *family = family_of(plan);
    *draft = (Draft){.record.planted_optimum = UNKNOWN, .family = plan->family, .sample = 1};
    Instance *instance = &draft->record.instance;
    if (family->given.count) {
        const Given *given = &family->given.items[index];
        points_copy(&instance->cameras, &given->record.instance.cameras);
        points_copy(&instance->targets, &given->record.instance.targets);
        draft->parameters = given->parameters;
        return line_fit(&instance->cameras, &draft->line, error);
    }
    Pick pick;
    if (!pick_instance(plan, index, &pick, error) ||
        !pick_generate(plan->site, &pick, &draft->record, &draft->line, error))
        return blame_family(plan, &pick, error);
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
    const size_t line = error_split(error, points->source, &cause);
    if (!line && plan->site[CAMERAS].groups)
        error_split(error, plan->site[CAMERAS].groups->source, &cause);
    config_omit(config, (PlanOmission){family_of(plan)->name,
                                       leading_site(plan)->settings[POINTS_FILE].text,
                                       (int64_t)(line ? line : points->items->line),
                                       pick->leader->label, true, pool_text(&config->pool, cause)});
    map_put(&config->left_out, spot_key(plan, index), 0);
    config->instances -= (double)(plan->samples * plan->seeds);
}

/* What the groups of a block have shown so far. */
typedef struct {
    double remoteness; /* the least */
    /* Where only the targets go by group, the cameras depend on n alone, and are placed once for
     * each. */
    Map by_size;
    LIST(struct Stretch {
        Line line;
        double span;
    })
    stretches;
} Survey;

static void survey_add(Survey *survey, Hash size, const Instance *instance, const Line *line) {
    double least = UNBOUNDED, most = -UNBOUNDED;
    for (size_t i = 0; i < instance->cameras.count; i++) {
        least = lesser(least, line_position(line, &instance->cameras.items[i]));
        most = greater(most, line_position(line, &instance->cameras.items[i]));
    }
    map_put(&survey->by_size, size, survey->stretches.count);
    LIST_PUSH(survey->stretches, ((struct Stretch){*line, most - least}));
}

/* Makes the instance if a file or a user's numbers could spoil it. */
static bool try_instance(Plan *plan, size_t index, Pick *pick, Survey *survey, Error *error) {
    const Site *cameras = &plan->site[CAMERAS], *targets = &plan->site[TARGETS_OF];
    if (!pick_instance(plan, index, pick, error))
        return false;
    if (!cameras->groups && !targets->groups &&
        (index || !node_get(cameras->placement->node, "from")))
        return true;
    const Hash size = hash_bytes(&pick->n, sizeof pick->n);
    uint64_t known = 0;
    if (map_find(&survey->by_size, size, &known))
        return targets_check(pick->points[TARGETS_OF], &survey->stretches.items[known].line,
                             survey->stretches.items[known].span, error);
    InstanceRecord record = {0};
    Line line;
    const bool ok = pick_generate(plan->site, pick, &record, &line, error);
    if (ok && targets->groups)
        survey->remoteness = lesser(survey->remoteness, instance_remoteness(&record.instance));
    if (ok && survey->remoteness <= REMOTE && !is_grouped(cameras) &&
        !targets->settings[POINTS_DEGREES].integer)
        survey_add(survey, size, &record.instance, &line);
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
        if (of_group && !failed)
            error_offer_skip(error, "such a group");
        else if (of_group)
            error_prefix(error, "no group can be solved; in this one, ");
        return blame_family(plan, &pick, error);
    }
    return true;
}

/* The first sample of each group and n stands for the others. */
static bool check_block(Plan *plan, Config *config, Error *error) {
    const Family *family = family_of(plan);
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
    free(survey.stretches.items);
    return ok;
}

bool plan_load(Config *config, const char *path, const char *frozen, Error *error) {
    bool ok = config_load(config, path, frozen, error);
    const Reading reading = {path, &config->pool, error};
    config->instances = 0;
    for (int pass = 0; pass < 2; pass++) { /* the count first, since it is quick */
        Plan plan = {.config = config};
        while (ok && (ok = interrupt_check(error)) && next_block(&plan)) {
            config->instances += pass == 0 ? (double)plan.count : 0;
            ok = pass == 0 ? check_run_count(&reading, family_of(&plan)->node, config_runs(config))
                           : check_block(&plan, config, error);
        }
        plan_release(&plan);
    }
    return ok;
}

static bool record_block(Plan *plan, Map *seen, PlanRecord *record, Error *error) {
    const Family *family = family_of(plan);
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

bool plan_record(const Config *config, PlanRecord *record, Error *error) {
    *record = (PlanRecord){.experiment = config->name, .text = config->text, .latest = true};
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        for (size_t l = 0; l < variant->labels.count; l++)
            LIST_PUSH(record->labels, ((PlanLabel){variant->labels.items[l], variant->record}));
    }
    for (size_t i = 0; i < config->omissions.count; i++)
        LIST_PUSH(record->omissions, config->omissions.items[i]);
    Plan plan = {.config = config};
    Map seen = {0};
    bool ok = true;
    while (ok && next_block(&plan))
        ok = record_block(&plan, &seen, record, error);
    plan_release(&plan);
    map_release(&seen);
    record->digest = plan_record_digest(record);
    return ok;
}
