#include "run/current/config_index.h"

#include "system/interrupt.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* Settings end with max_n, if there is one, and then a command and its program's hash. */
static const char max_n_member[] = "\"max_n\":", command_member[] = "\"command\":[";

/* A program's parameter may have any name, so only what is before the command is searched. */
static const char *find_max_n(const char *settings) {
    const char *max_n = strstr(settings, max_n_member), *command = strstr(settings, command_member);
    return command && max_n && max_n > command ? NULL : max_n;
}

static const char *find_last(const char *text, const char *part) {
    const char *last = NULL;
    for (const char *at = text; at && (at = strstr(at, part)); at++)
        last = at;
    return last;
}

Hash label_key(const PlanLabel *label) {
    const SolverRecord *solver = &label->solver;
    const char *max_n = find_max_n(solver->settings),
               *command = strstr(solver->settings, command_member),
               *program = find_last(command, ",\"program\":"), *end = max_n ? max_n : command;
    size_t length = end ? (size_t)(end - solver->settings) : strlen(solver->settings);
    length -= length && strchr(",}", solver->settings[length - 1]);
    Buffer key = {0};
    buffer_printf(&key, "%s %s %a ", solver->objective, solver->algorithm, solver->epsilon);
    buffer_append(&key, label->name, strlen(label->name) + 1);
    buffer_append(&key, solver->settings, length);
    if (program)
        buffer_append(&key, command, (size_t)(program - command));
    const Hash hash = hash_bytes(key.data, key.length);
    buffer_release(&key);
    return hash;
}

bool config_index_has_label(const ConfigIndex *config_index, const PlanLabel *label) {
    const char *max_n = find_max_n(label->solver.settings);
    uint64_t asked = 0;
    return map_find(&config_index->labels, label_key(label), &asked) &&
           (!asked || (max_n && strtoull(max_n + strlen(max_n_member), NULL, 10) == asked));
}

static Hash layout_config_key(const Family *family, Role role, const char *json) {
    return slot_key(family->name, json, role, NULL);
}

static uint64_t layout_config_number(const Family *family, Role role,
                                     const LayoutConfig *layout_config) {
    return (uint64_t)(layout_config->layout_grid - family->layout_grids[role].items) << 32 |
           layout_config->cell;
}

/* Moves to the next layout config of a role, from a zeroed one to the first. Returns false after
 * the last.
 */
static bool next_layout_config(const Family *family, Role role, LayoutConfig *layout_config) {
    if (layout_config->layout_grid)
        return layout_config_step(layout_config, family, role);
    if (family->source == FROM_LAYOUTS)
        layout_config_enter(layout_config, family->layout_grids[role].items, 0);
    return layout_config->layout_grid != NULL;
}

static void index_layout_configs(ConfigIndex *config_index, const Family *family) {
    LayoutConfig layout_configs[ROLES] = {{0}};
    for (Role role = CAMERAS; role < ROLES; role++)
        while (next_layout_config(family, role, &layout_configs[role]))
            map_put(&config_index->layout_configs,
                    layout_config_key(family, role, layout_config_json(&layout_configs[role])),
                    layout_config_number(family, role, &layout_configs[role]));
    layout_configs_release(layout_configs);
    Buffer json = {0};
    for (size_t cell = 0; cell < (size_t)family->visibility.grid.size; cell++) {
        const Visibility visibility = family_visibility(family, cell, NULL);
        buffer_truncate(&json, 0);
        visibility_add_json(&visibility, &json);
        map_put(&config_index->layout_configs, layout_config_key(family, ROLES, json.data), cell);
    }
    buffer_release(&json);
}

static bool visibility_has_file(const Family *family) {
    return node_get(family->visibility.node, "walls") || node_get(family->visibility.node, "seen");
}

static InstanceSpec spec_of(const Origin *origin) {
    return (InstanceSpec){.seed = origin->seed,
                          .n = origin->n,
                          .visibility =
                              family_visibility(origin->family, origin->visibility_cell, NULL)};
}

bool config_index_read(ConfigIndex *config_index, const char *text, Error *error) {
    *config_index = (ConfigIndex){0};
    const Config *config = &config_index->config;
    if (!config_recall(&config_index->config, text, error))
        return false;
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        const RunDefinition *definition = &variant->definition;
        const bool usual =
            definition->max_n == definition_make(definition->solver, definition->objective).max_n;
        for (size_t l = 0; l < variant->labels.count; l++)
            map_put(&config_index->labels,
                    label_key(&(PlanLabel){variant->labels.items[l], variant->record}),
                    usual ? 0 : definition->max_n);
    }
    for (size_t i = 0; i < config->seeds.count; i++)
        map_put(&config_index->seeds, hash_bytes(&config->seeds.values[i].integer, sizeof(int64_t)),
                0);
    for (size_t f = 0; f < config->families.count; f++) {
        map_put(&config_index->families, hash_string(config->families.items[f].name), f);
        index_layout_configs(config_index, &config->families.items[f]);
    }
    return true;
}

void config_index_release(ConfigIndex *config_index) {
    config_release(&config_index->config);
    map_release(&config_index->labels);
    map_release(&config_index->families);
    map_release(&config_index->seeds);
    map_release(&config_index->layout_configs);
    map_release(&config_index->known);
    free(config_index->origins.items);
}

/* The members of `parameters`. One that is absent is NULL. */
enum {
    MEMBER_CAMERAS = CAMERAS,
    MEMBER_TARGETS = TARGETS_OF,
    MEMBER_N,
    MEMBER_SEED,
    MEMBER_FILE,
    MEMBER_VISIBILITY
};
static const char *const member_names[] = {"cameras", "targets", "n", "seed", "file", "visibility"};

static bool names_file(const Family *family, const char *file) {
    const YamlNode *files = family_files(family->node);
    /* A name that is not UTF-8 is stored with replacement characters, and so matches nothing. */
    bool found = file && strstr(file, "\ufffd");
    for (size_t i = 0; file && i < node_count(files); i++)
        found = found || strcmp(node_item(files, i)->text, file) == 0 ||
                fnmatch(node_item(files, i)->text, file, 0) == 0;
    return found;
}

static int by_size(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static bool has_size(const Origin *origin) {
    const Family *family = origin->family;
    const uint32_t n = (uint32_t)origin->n;
    return !origin->layout_grid[TARGETS_OF]->layout->draw || !family->sizes.count ||
           bsearch(&n, family->sizes.items, family->sizes.count, sizeof n, by_size);
}

static void enter_layout_configs(const Origin *origin, LayoutConfig layout_configs[ROLES]) {
    for (Role role = CAMERAS; role < ROLES; role++)
        layout_config_enter(&layout_configs[role], origin->layout_grid[role], origin->cell[role]);
}

/* Returns how many samples the family's layouts give these parameters. */
static size_t find_in_grid(const ConfigIndex *config_index, const char *parameters,
                           const char *const *members, Origin *origin) {
    const Family *family = origin->family;
    for (Role role = CAMERAS; role < ROLES; role++) {
        uint64_t number = 0;
        if (!members[role] || !map_find(&config_index->layout_configs,
                                        layout_config_key(family, role, members[role]), &number))
            return 0;
        origin->layout_grid[role] = &family->layout_grids[role].items[number >> 32];
        origin->cell[role] = number & UINT32_MAX;
        origin->has_file = origin->has_file || !origin->layout_grid[role]->layout->draw;
    }
    uint64_t cell = 0;
    const char *visibility = members[MEMBER_VISIBILITY] ? members[MEMBER_VISIBILITY] : "{}";
    if (!map_find(&config_index->layout_configs, layout_config_key(family, ROLES, visibility),
                  &cell))
        return 0;
    origin->visibility_cell = cell;
    origin->has_file = origin->has_file || visibility_has_file(family);
    int64_t n = 0;
    if (!layout_grids_go_together(origin->layout_grid[CAMERAS], origin->layout_grid[TARGETS_OF]) ||
        !members[MEMBER_N] || !integer_parse(members[MEMBER_N], &n) || n < 1 || n > MAX_TARGETS)
        return 0;
    origin->n = (size_t)n;
    LayoutConfig layout_configs[ROLES] = {{0}};
    Buffer described = {0};
    enter_layout_configs(origin, layout_configs);
    const bool random = layout_configs_are_random(layout_configs),
               seeded = members[MEMBER_SEED] &&
                        integer_parse(members[MEMBER_SEED], &origin->seed) &&
                        map_find(&config_index->seeds,
                                 hash_bytes(&origin->seed, sizeof origin->seed), NULL);
    const InstanceSpec spec = spec_of(origin);
    spec_describe(layout_configs, &spec, &described);
    const bool asked = (random ? seeded : !members[MEMBER_SEED]) && has_size(origin) &&
                       (origin->has_file || strcmp(described.data, parameters) == 0);
    buffer_release(&described);
    layout_configs_release(layout_configs);
    return !asked ? 0 : random ? family->samples : 1;
}

static Origin find_origin(const ConfigIndex *config_index, Store *store, const StoredEntry *entry) {
    uint64_t index = 0;
    if (!map_find(&config_index->families, hash_string(entry->family), &index))
        return (Origin){0};
    const Family *family = &config_index->config.families.items[index];
    Origin origin = {.family = family, .has_file = family->source != FROM_LAYOUTS};
    Pool pool = {0};
    JsonMember *all = NULL;
    const char *members[COUNT_OF(member_names)] = {0};
    for (size_t i = store_split_json(store, entry->parameters, &pool, &all); i-- > 0;)
        for (size_t m = 0; m < COUNT_OF(member_names); m++)
            members[m] = strcmp(all[i].name, member_names[m]) == 0 ? all[i].text : members[m];
    /* A stored instance keeps the parameters that it had in its own database. */
    origin.samples = family->source == FROM_LAYOUTS
                         ? find_in_grid(config_index, entry->parameters, members, &origin)
                         : family->source == FROM_STORE || names_file(family, members[MEMBER_FILE]);
    pool_release(&pool);
    return origin;
}

bool config_index_has_entry(ConfigIndex *config_index, Store *store, const StoredEntry *entry,
                            Origin *origin) {
    const Hash key = slot_key(entry->family, entry->parameters, 0, NULL);
    uint64_t place = config_index->origins.count;
    if (!map_find(&config_index->known, key, &place)) {
        const Origin found = find_origin(config_index, store, entry);
        LIST_PUSH(config_index->origins, found);
        map_put(&config_index->known, key, place);
    }
    const Origin *found = &config_index->origins.items[place];
    if (entry->entry.sample < 1 || (size_t)entry->entry.sample > found->samples)
        return false;
    *origin = *found;
    return entry->trial >= 1 && (size_t)entry->trial <= config_index->config.trials &&
           config_index_has_label(config_index, &entry->label);
}

bool origin_make(const Origin *origin, int64_t sample, const Instance *stored,
                 InstanceRecord *record, Error *error) {
    LayoutConfig layout_configs[ROLES] = {{0}};
    InstanceSpec spec = {.seed = origin->seed,
                         .sample = (size_t)sample,
                         .n = origin->n,
                         .wanted = EVERY_OBJECTIVE,
                         .projected = true};
    if (!origin->has_file)
        spec.visibility = spec_of(origin).visibility;
    LineFrame line_frame;
    *record = (InstanceRecord){.planted_optimum = UNKNOWN};
    enter_layout_configs(origin, layout_configs);
    if (!origin->layout_grid[CAMERAS]->layout->draw)
        spec.points[CAMERAS] = &stored->cameras;
    if (!origin->layout_grid[TARGETS_OF]->layout->draw)
        spec.points[TARGETS_OF] = &stored->targets;
    const bool ok = (!spec.points[CAMERAS] || spec.points[CAMERAS]->count ||
                     fail_runtime(error, "it has no cameras")) &&
                    (!spec.points[TARGETS_OF] || spec.points[TARGETS_OF]->count == spec.n ||
                     fail_runtime(error, "it does not have %zu targets", spec.n)) &&
                    spec_generate(layout_configs, &spec, record, &line_frame, error);
    /* What a file decided of its sight cannot be made again, so that is taken as it was stored. */
    Instance *made = &record->instance;
    if (ok && origin->has_file && origin->family->visibility.node && stored &&
        stored->targets.count == made->targets.count &&
        stored->cameras.count == made->cameras.count)
        sight_copy(&made->sight, &stored->sight, made->targets.count, made->cameras.count);
    if (sight_is_limited(&made->sight)) { /* which rules out a planted optimum */
        free(record->planted);
        record->planted = NULL;
    }
    record->hash = hash_text(instance_hash(made));
    layout_configs_release(layout_configs);
    return ok;
}

/* A config may list a layout config twice, and the index holds one of the two. */
static bool is_generated_once(const ConfigIndex *config_index, const Family *family, Role role,
                              LayoutConfig *layout_config) {
    uint64_t number = 0;
    map_find(&config_index->layout_configs,
             layout_config_key(family, role, layout_config_json(layout_config)), &number);
    return layout_config->layout_grid->layout->draw &&
           number == layout_config_number(family, role, layout_config);
}

static void visit_block(const Config *config, const Family *family,
                        LayoutConfig layout_configs[ROLES], OriginVisitor *visit, void *context) {
    const bool random = layout_configs_are_random(layout_configs);
    Origin origin = {.family = family,
                     .samples = random ? family->samples : 1,
                     .layout_grid = {layout_configs[CAMERAS].layout_grid,
                                     layout_configs[TARGETS_OF].layout_grid},
                     .cell = {layout_configs[CAMERAS].cell, layout_configs[TARGETS_OF].cell}};
    Buffer parameters = {0};
    for (; origin.visibility_cell < (size_t)family->visibility.grid.size; origin.visibility_cell++)
        for (size_t s = 0; s < (random ? config->seeds.count : 1); s++)
            for (size_t i = 0; i < family->sizes.count && !interrupted(); i++) {
                origin.seed = config->seeds.values[s].integer;
                origin.n = family->sizes.items[i];
                const InstanceSpec spec = spec_of(&origin);
                spec_describe(layout_configs, &spec, &parameters);
                visit(context, &origin, parameters.data);
            }
    buffer_release(&parameters);
}

void config_index_visit_generated(const ConfigIndex *config_index, OriginVisitor *visit,
                                  void *context) {
    const Config *config = &config_index->config;
    for (size_t f = 0; f < config->families.count; f++) {
        const Family *family = &config->families.items[f];
        LayoutConfig layout_configs[ROLES] = {{0}};
        while (!visibility_has_file(family) &&
               next_layout_config(family, CAMERAS, &layout_configs[CAMERAS])) {
            layout_configs[TARGETS_OF].layout_grid = NULL;
            while (is_generated_once(config_index, family, CAMERAS, &layout_configs[CAMERAS]) &&
                   next_layout_config(family, TARGETS_OF, &layout_configs[TARGETS_OF]))
                if (is_generated_once(config_index, family, TARGETS_OF,
                                      &layout_configs[TARGETS_OF]) &&
                    layout_grids_go_together(layout_configs[CAMERAS].layout_grid,
                                             layout_configs[TARGETS_OF].layout_grid))
                    visit_block(config, family, layout_configs, visit, context);
        }
        layout_configs_release(layout_configs);
    }
}
