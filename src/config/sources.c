/* Reads the files and databases that a config's families name. */
#include "base/text.h"
#include "config/inputs.h"
#include "config/keys.h"
#include "io/costs/cost_file.h"
#include "io/instance_file.h"

#include <stdlib.h>
#include <string.h>

static bool check_solvable(const Config *config, const Instance *instance, Error *error) {
    Problem problem;
    const bool ok = problem_build(&problem, instance, config->kinds, error) &&
                    problem_admits_any(&problem, &config->objectives, error);
    problem_release(&problem);
    return ok;
}

/* Adds the file's instance under one point of the grid of `visibility`. */
static bool add_given(Config *config, Family *family, size_t cell, const char *written,
                      const PointColumns *columns, GivenInstance given, Error *error) {
    const Visibility visibility = family_visibility(family, cell, NULL);
    const bool ok = visibility_apply_to_file(&visibility, columns, &given.record.instance, error) &&
                    check_solvable(config, &given.record.instance, error);
    Buffer json = {0};
    buffer_printf(&json, "{\"n\":%zu,\"file\":", given.record.instance.targets.count);
    text_add_json(&json, written);
    if (visibility_is_given(&visibility)) {
        json_add_name(&json, "visibility");
        visibility_add_json(&visibility, &json);
    }
    buffer_add_char(&json, '}');
    given.parameters = buffer_finish(&json, &config->pool);
    LIST_PUSH(family->given, given);
    return ok;
}

static bool load_file(Config *config, const ConfigReader *reader, Family *family,
                      const YamlNode *node, const char *written) {
    const YamlNode *encoding = node_get(family->node, "encoding");
    const ReadListeners listeners = config_listeners(config);
    const size_t cells = (size_t)family->visibility.grid.size;
    PointColumns columns = family->visibility.columns;
    Instance instance = {0};
    Source source;
    bool ok = config_read_source(config, reader, node, written, encoding ? encoding->text : NULL,
                                 &source) &&
              (node_get(family->node, "tables")
                   ? cost_file_parse(&source, &listeners, &instance, reader->error)
                   : instance_parse(&source, &listeners, &columns, &instance, reader->error));
    source_release(&source);
    for (size_t cell = 0; ok && cell < cells; cell++) {
        GivenInstance given = {.record = {.instance = instance, .planted_optimum = UNKNOWN}};
        if (cell + 1 < cells)
            instance_copy(&given.record.instance, &instance);
        else
            instance = (Instance){0};
        ok = add_given(config, family, cell, written, &columns, given, reader->error);
    }
    instance_release(&instance);
    point_columns_clear(&columns);
    return ok;
}

static bool load_pattern(Config *config, const ConfigReader *reader, Family *family,
                         const YamlNode *node) {
    Texts names = {0};
    bool is_pattern = false,
         ok = config_match_files(config, reader, node, node->text, &names, &is_pattern);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = load_file(config, reader, family, node, names.items[i]);
    free(names.items);
    return ok;
}

static bool load_member(const Config *config, Store *store, const Member *member, Family *family,
                        Error *error) {
    StoredInstance stored;

    store_load_instance(store, member->instance, &stored);
    free(stored.record.planted); /* a claim of another database is not taken on trust */
    const GivenInstance given = {{.instance = stored.record.instance, .planted_optimum = UNKNOWN},
                                 member->parameters};
    LIST_PUSH(family->given, given);
    return store_ok(store, error) &&
           (!stored.flaw || fail_input(error, "instance %s is damaged: %s", stored.record.hash.text,
                                       stored.flaw)) &&
           check_solvable(config, &given.record.instance, error);
}

/* Takes the family's current instances, or all if the latest config no longer has the family. */
static bool load_from_store(Config *config, Store *store, const Value *where, Family *family,
                            Error *error) {
    const char *experiment = where[STORED_EXPERIMENT].text, *name = where[STORED_FAMILY].text;
    Members members = {0};
    store_list_family(store, experiment, name, &config->pool, &members);
    size_t stale = 0;
    for (size_t i = 0; i < members.count; i++)
        stale += !members.items[i].current;
    bool ok = store_find_experiment(store, experiment, error) &&
              (members.count ||
               fail_input(error, "the experiment '%.80s' has no runs in a family '%.80s'",
                          experiment, name));
    if (stale)
        config_warn(config, family->node,
                    "%zu of the %zu stored instances of '%s' are not current, and are %s", stale,
                    members.count, name, stale < members.count ? "left out" : "all taken");
    for (size_t i = 0; ok && i < members.count; i++)
        if (members.items[i].current || stale == members.count)
            ok = load_member(config, store, &members.items[i], family, error);
    free(members.items);
    return ok;
}

static bool load_stored(Config *config, const ConfigReader *reader, Family *family,
                        const YamlNode *node) {
    const Key *keys = stored_keys;
    Grid grid;
    Value where[MAX_KEYS] = {{0}};
    if (!mapping_check(reader, node, "stored", &keys, 1) || !grid_read(reader, keys, node, &grid))
        return false;
    grid_pick(&grid, 0, where);
    if (!where[STORED_DATABASE].present || !where[STORED_EXPERIMENT].present ||
        !where[STORED_FAMILY].present)
        return fail_node(reader, node, "stored needs database, experiment and family");
    const char *path = config_use_input(config, reader, node, where[STORED_DATABASE].text);
    if (!path)
        return false;
    Store *store = store_open(path, STORE_READ, (Listener){0}, reader->error);
    const bool ok = store && load_from_store(config, store, where, family, reader->error);
    store_close(store);
    return ok || locate_at_node(reader, node);
}

/* `files` has its settings, kind and cameras. */
static bool read_point_files(Config *config, const ConfigReader *reader, const YamlNode *node,
                             PointFiles files, Groups *groups) {
    const char *text = files.settings[POINTS_FILE].text;
    const ReadListeners listeners = config_listeners(config);
    Texts names = {0};
    bool is_pattern = false,
         ok = config_match_files(config, reader, node, text, &names, &is_pattern);
    Source *sources = memory_array(names.count, sizeof *sources);
    for (size_t i = 0, total = 0; ok && i < names.count; i++) {
        ok = config_read_source(config, reader, node, names.items[i],
                                files.settings[POINTS_ENCODING].text, &sources[i]);
        total += sources[i].text.length;
        if (ok && i && total > LARGEST_FILE)
            ok = fail_node(reader, node,
                           "together, the files of '%s' are larger than the limit of 2 GB", text);
    }
    files.sources = sources;
    files.written = names.items;
    files.count = names.count;
    files.pattern = is_pattern ? config_shown_path(config, text) : NULL;
    ok = ok && point_files_parse(&files, &listeners, groups, reader->error);
    for (size_t i = 0; i < names.count; i++)
        source_release(&sources[i]);
    free(sources);
    free(names.items);
    return ok;
}

/* Lists the planes that the family's cameras can have, if they are in degrees. */
static LocalPlanes planes_of_cameras(const Family *family) {
    LocalPlanes planes = {0};
    for (size_t i = 0; i < family->layout_grids[CAMERAS].count; i++) {
        const LayoutGrid *layout_grid = &family->layout_grids[CAMERAS].items[i];
        for (size_t cell = 0; cell < (size_t)layout_grid->grid.size; cell++) {
            Value settings[MAX_KEYS] = {{0}};
            grid_pick(&layout_grid->grid, cell, settings);
            const Groups *groups = layout_grid->groups ? &layout_grid->groups[cell] : NULL;
            if (!groups && node_get(layout_grid->node, layout_grid->layout->keys->name))
                LIST_PUSH(planes, layout_plane(layout_grid->layout, settings));
            for (size_t g = 0; groups && settings[POINTS_DEGREES].integer && g < groups->count; g++)
                LIST_PUSH(planes, plane_among(groups->items[g].points.items,
                                              groups->items[g].points.count));
        }
    }
    return planes;
}

static bool load_points(Config *config, const ConfigReader *reader, const Family *family,
                        LayoutGrid *layout_grid, Role role) {
    const size_t cells = (size_t)layout_grid->grid.size;
    layout_grid->groups = pool_array(&config->pool, cells, sizeof(Groups));
    bool ok = true;
    for (size_t cell = 0; ok && cell < cells; cell++) {
        Value settings[MAX_KEYS] = {{0}};
        grid_pick(&layout_grid->grid, cell, settings);
        PointFiles files = {.settings = settings,
                            .kind = role == CAMERAS ? "camera" : "target",
                            .columns =
                                role == CAMERAS ? family->visibility.columns : (PointColumns){0},
                            .with_ids = node_get(family->visibility.node, "seen")};
        Groups *groups = &layout_grid->groups[cell];
        if (role == TARGETS_OF && settings[POINTS_DEGREES].integer)
            files.cameras = planes_of_cameras(family);
        ok = read_point_files(config, reader, node_get(layout_grid->node, "file"), files, groups);
        free(files.cameras.items);
        for (size_t i = 0; ok && i < groups->omitted.count; i++) {
            const Omission *at = &groups->omitted.items[i];
            size_t line = at->line;
            const char *file = groups_part(groups, &line)->written;
            config_omit(config, (PlanOmission){family->name, file, (int64_t)line, at->group,
                                               at->whole, at->cause});
        }
    }
    return ok;
}

bool families_load(Config *config, const ConfigReader *reader) {
    bool ok = true;
    for (size_t f = 0; ok && f < config->families.count; f++) {
        Family *family = &config->families.items[f];
        const YamlNode *files = family_files(family->node),
                       *stored = node_get(family->node, "stored");
        for (size_t role = 0; role < ROLES; role++)
            for (size_t i = 0; ok && i < family->layout_grids[role].count; i++) {
                LayoutGrid *layout_grid = &family->layout_grids[role].items[i];
                ok = layout_grid->layout->draw ||
                     load_points(config, reader, family, layout_grid, (Role)role);
            }
        ok = ok && visibility_load(config, reader, family);
        for (size_t i = 0; ok && i < node_count(files); i++)
            ok = load_pattern(config, reader, family, node_item(files, i));
        ok = ok && (!stored || load_stored(config, reader, family, stored));
    }
    return ok;
}
