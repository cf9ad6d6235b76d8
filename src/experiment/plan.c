#include "experiment/plan.h"

#include "base/clock.h"
#include "base/text.h"
#include "proof/planted.h"

#include <stdlib.h>
#include <string.h>

static const Family *family_of(const Plan *plan) {
    return &plan->config->families.items[plan->family];
}

static void enter_site(Site *site, const Placement *placement, size_t cell) {
    site->placement = placement;
    site->cell = cell;
    grid_pick(&placement->grid, cell, site->settings);
    site->groups = placement->groups ? &placement->groups[cell] : NULL;
    buffer_truncate(&site->json, 0);
}

/* Put off until an instance is made, so that counting a grid of millions is quick. */
static void write_site(Site *site) {
    if (site->json.length)
        return;
    buffer_printf(&site->json, "{\"layout\":\"%s\"", site->placement->layout->name);
    keys_add_json(site->placement->layout->keys, site->settings, &site->json);
    buffer_add_char(&site->json, '}');
}

/* Moves to the next site of a role, or back to the first, in which case it returns false. */
static bool step_site(Plan *plan, Role role) {
    Site *site = &plan->site[role];
    const Placement *first = family_of(plan)->placements[role].items;
    if (site->cell + 1 < (size_t)site->placement->grid.size) {
        enter_site(site, site->placement, site->cell + 1);
        return true;
    }
    const bool more = site->placement + 1 < first + family_of(plan)->placements[role].count;
    enter_site(site, more ? site->placement + 1 : first, 0);
    return more;
}

static bool is_grouped(const Site *site) {
    return site->groups && site->groups->items[0].label;
}

/* The site whose groups make the instances. */
static const Site *leading_site(const Plan *plan) {
    return &plan->site[is_grouped(&plan->site[TARGETS_OF]) ? TARGETS_OF : CAMERAS];
}

static bool is_random(const Plan *plan) {
    return plan->site[CAMERAS].placement->layout->random ||
           plan->site[TARGETS_OF].placement->layout->random;
}

static bool next_block(Plan *plan) {
    const Config *config = plan->config;
    if (plan->family == config->families.count)
        return false;
    if (!plan->started || family_of(plan)->given.count ||
        (!step_site(plan, TARGETS_OF) && !step_site(plan, CAMERAS))) {
        plan->family += plan->started;
        plan->started = true;
        if (plan->family == config->families.count)
            return false;
        for (size_t role = 0; role < ROLES && !family_of(plan)->given.count; role++)
            enter_site(&plan->site[role], family_of(plan)->placements[role].items, 0);
    }
    const Family *family = family_of(plan);
    plan->index = 0;
    plan->count = family->given.count;
    if (!plan->count) {
        plan->seeds = is_random(plan) ? config->seeds.count : 1;
        plan->groups = is_grouped(leading_site(plan)) ? leading_site(plan)->groups->count : 1;
        plan->sizes = plan->site[TARGETS_OF].groups ? 1 : size_max(1, family->sizes.count);
        plan->samples = is_random(plan) ? family->samples : 1;
        plan->count = (size_t)lesser(1e15, (double)plan->seeds * (double)plan->groups *
                                               (double)plan->sizes * (double)plan->samples);
    }
    return true;
}

bool plan_has_next(Plan *plan) {
    return plan->index < plan->count || next_block(plan);
}

/* One instance of a block. */
typedef struct {
    int64_t seed;
    size_t sample, n;
    const Group *leader;         /* NULL without group_by */
    const Points *points[ROLES]; /* NULL for generated ones */
} Pick;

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
        if (!group)
            return fail_at(error, groups->items->points.source, 0,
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

/* The stream depends on the seed, n, the index and the settings of the generators so far, with
 * defaults written out. A file's name is left out, so that moving the file changes nothing. */
static Random random_for(const Plan *plan, const Pick *pick, Role role) {
    Buffer key = {0};
    hash_add_word(&key, (uint64_t)pick->seed);
    hash_add_word(&key, pick->n);
    hash_add_word(&key, pick->sample);
    for (size_t r = 0; r <= role; r++)
        buffer_add(&key, plan->site[r].groups ? "file" : plan->site[r].json.data);
    const Random random = {hash_bytes(key.data, key.length).low};
    buffer_release(&key);
    return random;
}

static void place(const Plan *plan, const Pick *pick, Role role, Drawing *drawing) {
    Points *points = role == CAMERAS ? &drawing->instance->cameras : &drawing->instance->targets;
    if (pick->points[role]) {
        points_copy(points, pick->points[role]);
        return;
    }
    points->source = role == CAMERAS ? "the generated cameras" : "the generated targets";
    drawing->settings = plan->site[role].settings;
    drawing->random = random_for(plan, pick, role);
    plan->site[role].placement->layout->draw(drawing);
}

static void describe(Plan *plan, const Pick *pick) {
    Buffer *json = &plan->parameters;
    buffer_truncate(json, 0);
    buffer_printf(json, "{\"n\":%zu", pick->n);
    if (is_random(plan))
        buffer_printf(json, ",\"seed\":%lld", (long long)pick->seed);
    if (pick->leader) {
        json_add_name(json, "group");
        if (fabs(pick->leader->number) <= 0x1p53)
            buffer_add(json, number_text(pick->leader->number).text);
        else
            text_add_json(json, pick->leader->label);
    }
    for (size_t role = 0; role < ROLES; role++) {
        buffer_add(json, role == CAMERAS ? ",\"cameras\":" : ",\"targets\":");
        buffer_add(json, plan->site[role].json.data);
    }
    buffer_add_char(json, '}');
}

static bool generate(const Plan *plan, const Pick *pick, Draft *draft, Error *error) {
    InstanceRecord *record = &draft->record;
    const bool plants = plan->site[TARGETS_OF].placement->layout->plants;
    Scene scene = {0};
    Drawing drawing = {.n = pick->n,
                       .instance = &record->instance,
                       .cameras = &scene,
                       .planted = plants ? memory_array(pick->n, sizeof(Pair)) : NULL};
    place(plan, pick, CAMERAS, &drawing);
    bool ok = interrupt_check(error) &&
              scene_place_cameras(&scene, &record->instance.cameras, pick->n, error) &&
              interrupt_check(error);
    if (ok)
        place(plan, pick, TARGETS_OF, &drawing);
    ok = ok && interrupt_check(error) &&
         scene_place_targets(&scene, &record->instance.targets, error);
    if (ok && plants &&
        !isnan(record->planted_optimum = planted_optimum(&scene, drawing.planted))) {
        record->planted = memory_array(pick->n, sizeof(Pairing));
        pairings_from_pairs(&scene, drawing.planted, record->planted);
        ok = pairings_check(&record->instance, &scene.line, planted_objective(), record->planted,
                            &record->planted_optimum, error);
    }
    draft->line = scene.line;
    free(drawing.planted);
    scene_release(&scene);
    return ok;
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
    write_site(&plan->site[CAMERAS]);
    write_site(&plan->site[TARGETS_OF]);
    Pick pick;
    if (!pick_instance(plan, index, &pick, error) || !generate(plan, &pick, draft, error)) {
        if (error->kind != ERROR_INTERRUPTED)
            error_prefix(error, "%s:%u: in the family '%s'%s%s: ", plan->config->path,
                         family->node->line, family->name, pick.leader ? ", group " : "",
                         pick.leader ? pick.leader->label : "");
        return false;
    }
    if (pick.sample == 1)
        describe(plan, &pick);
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
    buffer_release(&plan->site[CAMERAS].json);
    buffer_release(&plan->site[TARGETS_OF].json);
    buffer_release(&plan->parameters);
}

/* The first sample of each group and n stands for the others. */
static bool check_block(Plan *plan, Config *config, Error *error) {
    const Family *family = family_of(plan);
    for (size_t i = 0; i < family->given.count; i++)
        config->targets += (double)family->given.items[i].record.instance.targets.count;
    if (family->given.count)
        return true;
    const bool from_file = plan->site[CAMERAS].groups || plan->site[TARGETS_OF].groups;
    const bool placed = node_get(plan->site[CAMERAS].placement->node, "from") != NULL;
    for (size_t i = 0; i < plan->groups * plan->sizes; i++) {
        Pick pick;
        Draft draft = {0};
        const bool picked = pick_instance(plan, i * plan->samples, &pick, error);
        const bool ok = (picked && !from_file && !(placed && i == 0)) ||
                        make_draft(plan, i * plan->samples, &draft, error);
        instance_record_release(&draft.record);
        if (!ok)
            return false;
        config->targets += (double)pick.n * (double)(plan->samples * plan->seeds);
    }
    return true;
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
