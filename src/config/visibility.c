/* A family's `visibility`: its grid, and the files of walls and sightings that it names. */
#include "config/inputs.h"

#include <stdlib.h>

static const YamlNode *node_of(const Family *family, size_t key) {
    return node_get(family->visibility.node, visibility_keys[key].name);
}

static bool generates(const Family *family, Role role) {
    bool any = false;
    for (size_t i = 0; i < family->layout_grids[role].count; i++)
        any = any || family->layout_grids[role].items[i].layout->draw;
    return any;
}

static bool list_columns(const ConfigReader *reader, Family *family) {
    VisibilityGrid *visibility = &family->visibility;
    for (size_t key = 0; key < VISIBILITY_KEYS; key++)
        for (size_t i = 0; i < visibility->grid.axis[key].count; i++) {
            const Value *value = &visibility->grid.axis[key].values[i];
            if (visibility_names_column(key, value) && generates(family, CAMERAS))
                return fail_node(
                    reader, node_of(family, key),
                    "generated cameras have no column '%.80s', so %s must be a number%s",
                    value->text, visibility_keys[key].name,
                    key > VISIBILITY_FOV ? ", or inward" : "");
            if (!visibility_want_column(key, value, &visibility->columns, reader->error))
                return locate_at_node(reader, node_of(family, key));
        }
    return true;
}

bool visibility_read(Config *config, const ConfigReader *reader, Family *family) {
    VisibilityGrid *visibility = &family->visibility;
    const YamlNode *node = visibility->node = node_get(family->node, "visibility");
    const Key *keys = visibility_keys;
    if ((node && !mapping_check(reader, node, "visibility", &keys, 1)) ||
        !grid_read(reader, keys, node, &visibility->grid))
        return false;
    if (node && family->source == FROM_STORE)
        return fail_node(
            reader, node,
            "a family with 'stored' takes no 'visibility', since its instances have their own");
    const Visibility first = family_visibility(family, 0, NULL);
    size_t blamed = 0;
    if (!visibility_check(first.settings, &blamed, reader->error))
        return locate_at_node(reader, node_of(family, blamed));
    for (size_t key = 0; key < VISIBILITY_KEYS; key++)
        if (visibility_is_idle(first.settings, key))
            config_warn(config, node_of(family, key), "with no fov, %s does nothing",
                        keys[key].name);
    return list_columns(reader, family) &&
           (!node || check_run_count(reader, node, visibility->grid.size));
}

Visibility family_visibility(const Family *family, size_t cell, const Groups *frames) {
    const VisibilityGrid *grid = &family->visibility;
    const size_t seens = grid->grid.axis[VISIBILITY_SEEN].count, each = grid->seen.count / seens;
    Visibility visibility = {0};
    grid_pick(&grid->grid, cell, visibility.settings);
    if (grid->walls)
        visibility.walls = &grid->walls[cell / seens % grid->grid.axis[VISIBILITY_WALLS].count];
    for (size_t i = cell % seens * each; i < (cell % seens + 1) * each; i++)
        if (grid->seen.items[i].frames == frames)
            visibility.seen = &grid->seen.items[i];
    return visibility;
}

static bool load_walls(Config *config, const ConfigReader *reader, Family *family) {
    const Axis *axis = &family->visibility.grid.axis[VISIBILITY_WALLS];
    const ReadListeners listeners = config_listeners(config);
    WallFile *files = family->visibility.walls =
        pool_array(&config->pool, axis->count, sizeof *files);
    bool ok = true;
    for (size_t i = 0; ok && i < axis->count; i++) {
        Source source;
        ok = config_read_source(config, reader, node_of(family, VISIBILITY_WALLS),
                                axis->values[i].text, NULL, &source) &&
             wall_file_parse(&source, &listeners, &files[i], reader->error);
        source_release(&source);
    }
    return ok;
}

typedef LIST(const Groups *) FrameSets;

/* Appends the role's files that have frames. Returns whether any of its layouts has none. */
static bool list_frame_sets(const Family *family, Role role, FrameSets *sets) {
    bool ungrouped = generates(family, role) || family->source != FROM_LAYOUTS;
    for (size_t i = 0; i < family->layout_grids[role].count; i++) {
        const LayoutGrid *layout_grid = &family->layout_grids[role].items[i];
        for (size_t cell = 0; layout_grid->groups && cell < (size_t)layout_grid->grid.size; cell++)
            if (layout_grid->groups[cell].items->label)
                LIST_PUSH(*sets, &layout_grid->groups[cell]);
            else
                ungrouped = true;
    }
    return ungrouped;
}

/* The most points that a generated layout of this role can have. */
static size_t most_generated(const Family *family, Role role) {
    const size_t n =
        family->sizes.count ? family->sizes.items[family->sizes.count - 1] : MAX_TARGETS;
    size_t most = 0;
    for (size_t i = 0; i < family->layout_grids[role].count; i++) {
        const LayoutGrid *layout_grid = &family->layout_grids[role].items[i];
        const Axis *count = &layout_grid->grid.axis[size_max(layout_grid->grid.keys, 1) - 1];
        for (size_t v = 0; layout_grid->layout->draw && v < (role == CAMERAS ? count->count : 1);
             v++)
            most = size_max(most, role != CAMERAS            ? n
                                  : count->values[v].present ? (size_t)count->values[v].integer
                                                             : 2 * n);
    }
    return most;
}

/* An id is known if any row of the role's files has it, even one that is not taken. */
static bool check_ids(const Family *family, Role role, const SeenFile *file, Error *error) {
    const size_t seen_role = role == CAMERAS ? SEEN_CAMERA : SEEN_TARGET;
    size_t numbered = most_generated(family, role);
    Map known = {0};
    for (size_t i = 0; i < family->layout_grids[role].count; i++) {
        const LayoutGrid *layout_grid = &family->layout_grids[role].items[i];
        for (size_t cell = 0; layout_grid->groups && cell < (size_t)layout_grid->grid.size;
             cell++) {
            const Groups *groups = &layout_grid->groups[cell];
            const bool unnamed =
                map_find(&groups->ids, hash_string(""), NULL) && groups->ids.count == 1;
            for (size_t g = 0; unnamed && g < groups->count; g++)
                numbered = size_max(numbered, groups->items[g].points.count);
            for (const SeenId *id = file->ids[seen_role].items;
                 id && id < file->ids[seen_role].items + file->ids[seen_role].count; id++)
                if (map_find(&groups->ids, id->hash, NULL))
                    map_put(&known, id->hash, 0);
        }
    }
    const bool ok = seen_file_check(file, seen_role, &known, numbered, error);
    map_release(&known);
    return ok;
}

/* The targets' frames make the instances, or if they have none, the cameras' do. */
static bool load_seen(Config *config, const ConfigReader *reader, Family *family) {
    const Axis *axis = &family->visibility.grid.axis[VISIBILITY_SEEN];
    const ReadListeners listeners = config_listeners(config);
    FrameSets sets = {0};
    if (list_frame_sets(family, TARGETS_OF, &sets) && list_frame_sets(family, CAMERAS, &sets))
        LIST_PUSH(sets, NULL);
    bool ok = true;
    for (size_t i = 0; ok && i < axis->count; i++) {
        Source source;
        ok = config_read_source(config, reader, node_of(family, VISIBILITY_SEEN),
                                axis->values[i].text, NULL, &source);
        for (size_t s = 0; ok && s < sets.count; s++) {
            SeenFile file;
            ok = seen_file_parse(&source, sets.items[s], &listeners, &file, reader->error);
            for (Role role = CAMERAS; ok && role < ROLES && family->source == FROM_LAYOUTS; role++)
                ok = check_ids(family, role, &file, reader->error);
            LIST_PUSH(family->visibility.seen, file);
        }
        source_release(&source);
    }
    free(sets.items);
    return ok;
}

bool visibility_load(Config *config, const ConfigReader *reader, Family *family) {
    return (!node_of(family, VISIBILITY_WALLS) || load_walls(config, reader, family)) &&
           (!node_of(family, VISIBILITY_SEEN) || load_seen(config, reader, family));
}

void visibility_release(VisibilityGrid *visibility) {
    for (size_t i = 0; visibility->walls && i < visibility->grid.axis[VISIBILITY_WALLS].count; i++)
        wall_file_release(&visibility->walls[i]);
    for (size_t i = 0; i < visibility->seen.count; i++)
        seen_file_release(&visibility->seen.items[i]);
    free(visibility->seen.items);
}
