#include "run/current/config_index.h"

#include "base/clock.h"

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

bool request_has_label(const Request *request, const PlanLabel *label) {
    const char *max_n = find_max_n(label->solver.settings);
    uint64_t asked = 0;
    return map_find(&request->labels, label_key(label), &asked) &&
           (!asked || (max_n && strtoull(max_n + strlen(max_n_member), NULL, 10) == asked));
}

static Hash site_key(const Family *family, Role role, const char *json) {
    return slot_key(family->name, json, role, NULL);
}

static uint64_t site_number(const Family *family, Role role, const Site *site) {
    return (uint64_t)(site->placement - family->placements[role].items) << 32 | site->cell;
}

/* Moves to the next site of a role, from a zeroed one to the first. Returns false after the last.
 */
static bool next_site(const Family *family, Role role, Site *site) {
    if (site->placement)
        return site_step(site, family, role);
    if (family->source == FROM_LAYOUTS)
        site_enter(site, family->placements[role].items, 0);
    return site->placement != NULL;
}

static void index_sites(Request *request, const Family *family) {
    Site sites[ROLES] = {{0}};
    for (Role role = CAMERAS; role < ROLES; role++)
        while (next_site(family, role, &sites[role]))
            map_put(&request->sites, site_key(family, role, site_json(&sites[role])),
                    site_number(family, role, &sites[role]));
    sites_release(sites);
}

bool request_read(Request *request, const char *text, Error *error) {
    *request = (Request){0};
    const Config *config = &request->config;
    if (!config_recall(&request->config, text, error))
        return false;
    for (size_t v = 0; v < config->variants.count; v++) {
        const Variant *variant = &config->variants.items[v];
        const Recipe *recipe = &variant->recipe;
        const bool usual = recipe->max_n == recipe_make(recipe->solver, recipe->objective).max_n;
        for (size_t l = 0; l < variant->labels.count; l++)
            map_put(&request->labels,
                    label_key(&(PlanLabel){variant->labels.items[l], variant->record}),
                    usual ? 0 : recipe->max_n);
    }
    for (size_t i = 0; i < config->seeds.count; i++)
        map_put(&request->seeds, hash_bytes(&config->seeds.values[i].integer, sizeof(int64_t)), 0);
    for (size_t f = 0; f < config->families.count; f++) {
        map_put(&request->families, hash_string(config->families.items[f].name), f);
        index_sites(request, &config->families.items[f]);
    }
    return true;
}

void request_release(Request *request) {
    config_release(&request->config);
    map_release(&request->labels);
    map_release(&request->families);
    map_release(&request->seeds);
    map_release(&request->sites);
    map_release(&request->known);
    free(request->origins.items);
}

/* The members of `parameters`. One that is absent is NULL. */
enum { MEMBER_CAMERAS = CAMERAS, MEMBER_TARGETS = TARGETS_OF, MEMBER_N, MEMBER_SEED, MEMBER_FILE };
static const char *const member_names[] = {"cameras", "targets", "n", "seed", "file"};

static bool names_file(const Family *family, const char *file) {
    const Node *files = node_get(family->node, "files");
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
    return !origin->placement[TARGETS_OF]->layout->draw || !family->sizes.count ||
           bsearch(&n, family->sizes.items, family->sizes.count, sizeof n, by_size);
}

static void enter_sites(const Origin *origin, Site sites[ROLES]) {
    for (Role role = CAMERAS; role < ROLES; role++)
        site_enter(&sites[role], origin->placement[role], origin->cell[role]);
}

/* Returns how many samples the family's layouts give these parameters. */
static size_t find_in_grid(const Request *request, const char *parameters,
                           const char *const *members, Origin *origin) {
    const Family *family = origin->family;
    for (Role role = CAMERAS; role < ROLES; role++) {
        uint64_t number = 0;
        if (!members[role] ||
            !map_find(&request->sites, site_key(family, role, members[role]), &number))
            return 0;
        origin->placement[role] = &family->placements[role].items[number >> 32];
        origin->cell[role] = number & UINT32_MAX;
        origin->has_file = origin->has_file || !origin->placement[role]->layout->draw;
    }
    int64_t n = 0;
    if (!placements_go_together(origin->placement[CAMERAS], origin->placement[TARGETS_OF]) ||
        !members[MEMBER_N] || !integer_parse(members[MEMBER_N], &n) || n < 1 || n > MAX_TARGETS)
        return 0;
    origin->n = (size_t)n;
    Site sites[ROLES] = {{0}};
    Buffer described = {0};
    enter_sites(origin, sites);
    const bool random = sites_are_random(sites),
               seeded =
                   members[MEMBER_SEED] && integer_parse(members[MEMBER_SEED], &origin->seed) &&
                   map_find(&request->seeds, hash_bytes(&origin->seed, sizeof origin->seed), NULL);
    pick_describe(sites, &(Pick){.seed = origin->seed, .n = origin->n}, &described);
    const bool asked = (random ? seeded : !members[MEMBER_SEED]) && has_size(origin) &&
                       (origin->has_file || strcmp(described.data, parameters) == 0);
    buffer_release(&described);
    sites_release(sites);
    return !asked ? 0 : random ? family->samples : 1;
}

static Origin find_origin(const Request *request, Store *store, const StoredEntry *entry) {
    uint64_t index = 0;
    if (!map_find(&request->families, hash_string(entry->family), &index))
        return (Origin){0};
    const Family *family = &request->config.families.items[index];
    Origin origin = {.family = family, .has_file = family->source != FROM_LAYOUTS};
    Pool pool = {0};
    JsonMember *all = NULL;
    const char *members[COUNT_OF(member_names)] = {0};
    for (size_t i = store_split_json(store, entry->parameters, &pool, &all); i-- > 0;)
        for (size_t m = 0; m < COUNT_OF(member_names); m++)
            members[m] = strcmp(all[i].name, member_names[m]) == 0 ? all[i].text : members[m];
    /* A stored instance keeps the parameters that it had in its own database. */
    origin.samples = family->source == FROM_LAYOUTS
                         ? find_in_grid(request, entry->parameters, members, &origin)
                         : family->source == FROM_STORE || names_file(family, members[MEMBER_FILE]);
    pool_release(&pool);
    return origin;
}

bool request_has_entry(Request *request, Store *store, const StoredEntry *entry, Origin *origin) {
    const Hash key = slot_key(entry->family, entry->parameters, 0, NULL);
    uint64_t place = request->origins.count;
    if (!map_find(&request->known, key, &place)) {
        const Origin found = find_origin(request, store, entry);
        LIST_PUSH(request->origins, found);
        map_put(&request->known, key, place);
    }
    const Origin *found = &request->origins.items[place];
    if (entry->entry.sample < 1 || (size_t)entry->entry.sample > found->samples)
        return false;
    *origin = *found;
    return entry->trial >= 1 && (size_t)entry->trial <= request->config.trials &&
           request_has_label(request, &entry->label);
}

bool origin_make(const Origin *origin, int64_t sample, const Instance *stored,
                 InstanceRecord *record, Error *error) {
    Site sites[ROLES] = {{0}};
    Pick pick = {.seed = origin->seed,
                 .sample = (size_t)sample,
                 .n = origin->n,
                 .wanted = EVERY_OBJECTIVE,
                 .projected = true};
    LineFrame line_frame;
    *record = (InstanceRecord){.planted_optimum = UNKNOWN};
    enter_sites(origin, sites);
    if (!origin->placement[CAMERAS]->layout->draw)
        pick.points[CAMERAS] = &stored->cameras;
    if (!origin->placement[TARGETS_OF]->layout->draw)
        pick.points[TARGETS_OF] = &stored->targets;
    const bool ok = (!pick.points[CAMERAS] || pick.points[CAMERAS]->count ||
                     fail_runtime(error, "it has no cameras")) &&
                    (!pick.points[TARGETS_OF] || pick.points[TARGETS_OF]->count == pick.n ||
                     fail_runtime(error, "it does not have %zu targets", pick.n)) &&
                    pick_generate(sites, &pick, record, &line_frame, error);
    record->hash = hash_text(instance_hash(&record->instance));
    sites_release(sites);
    return ok;
}

/* A config may list a site twice, and the index holds one of the two. */
static bool is_generated_once(const Request *request, const Family *family, Role role, Site *site) {
    uint64_t number = 0;
    map_find(&request->sites, site_key(family, role, site_json(site)), &number);
    return site->placement->layout->draw && number == site_number(family, role, site);
}

static void visit_block(const Config *config, const Family *family, Site sites[ROLES],
                        OriginVisitor *visit, void *context) {
    const bool random = sites_are_random(sites);
    Origin origin = {.family = family,
                     .samples = random ? family->samples : 1,
                     .placement = {sites[CAMERAS].placement, sites[TARGETS_OF].placement},
                     .cell = {sites[CAMERAS].cell, sites[TARGETS_OF].cell}};
    Buffer parameters = {0};
    for (size_t s = 0; s < (random ? config->seeds.count : 1); s++)
        for (size_t i = 0; i < family->sizes.count && !interrupted(); i++) {
            origin.seed = config->seeds.values[s].integer;
            origin.n = family->sizes.items[i];
            pick_describe(sites, &(Pick){.seed = origin.seed, .n = origin.n}, &parameters);
            visit(context, &origin, parameters.data);
        }
    buffer_release(&parameters);
}

void request_visit_generated(const Request *request, OriginVisitor *visit, void *context) {
    const Config *config = &request->config;
    for (size_t f = 0; f < config->families.count; f++) {
        const Family *family = &config->families.items[f];
        Site sites[ROLES] = {{0}};
        while (next_site(family, CAMERAS, &sites[CAMERAS])) {
            sites[TARGETS_OF].placement = NULL;
            while (is_generated_once(request, family, CAMERAS, &sites[CAMERAS]) &&
                   next_site(family, TARGETS_OF, &sites[TARGETS_OF]))
                if (is_generated_once(request, family, TARGETS_OF, &sites[TARGETS_OF]) &&
                    placements_go_together(sites[CAMERAS].placement, sites[TARGETS_OF].placement))
                    visit_block(config, family, sites, visit, context);
        }
        sites_release(sites);
    }
}
