/* The `families` of a config, as far as they can be read without opening other files. */
#include "base/text.h"
#include "config/config.h"
#include "config/keys.h"
#include "generate/cube.h"
#include "io/table/encoding.h"
#include "model/table_instance.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LAYOUTS = 16 };

static bool add_size_range(const ConfigReader *reader, const YamlNode *node, Family *family) {
    const Key *keys = size_keys;
    Grid grid;
    Value range[MAX_KEYS] = {{0}};
    if (!mapping_check(reader, node, "n", &keys, 1) || !grid_read(reader, keys, node, &grid))
        return false;
    grid_pick(&grid, 0, range);
    if (!range[SIZE_MIN].present || !range[SIZE_LAST].present)
        return fail_node(reader, node, "a range of n needs both min and max");
    if (range[SIZE_MIN].integer > range[SIZE_LAST].integer)
        return fail_node(reader, node, "n has min '%s' above max '%s'", range[SIZE_MIN].text,
                         range[SIZE_LAST].text);
    if (range[SIZE_STEP].present && range[SIZE_FACTOR].present)
        return fail_node(reader, node, "a range of n takes step or factor, not both");
    const double step = range[SIZE_STEP].present ? (double)range[SIZE_STEP].integer : 1;
    double n = (double)range[SIZE_MIN].integer;
    while (round(n) <= (double)range[SIZE_LAST].integer) {
        LIST_PUSH(family->sizes, (uint32_t)round(n));
        n = range[SIZE_FACTOR].present ? n * range[SIZE_FACTOR].real : n + step;
    }
    return true;
}

static void sort_sizes(Family *family) {
    uint32_t *sizes = family->sizes.items, largest = 0;
    for (size_t i = 0; i < family->sizes.count; i++)
        largest = sizes[i] > largest ? sizes[i] : largest;
    uint64_t *seen = memory_array(largest / 64 + 1, sizeof *seen);
    for (size_t i = 0; i < family->sizes.count; i++)
        seen[sizes[i] / 64] |= (uint64_t)1 << sizes[i] % 64;
    family->sizes.count = 0;
    for (uint32_t word = 0; word <= largest / 64; word++)
        for (uint64_t bits = seen[word]; bits; bits &= bits - 1)
            sizes[family->sizes.count++] = 64 * word + (uint32_t)__builtin_ctzll(bits);
    free(seen);
}

/* `listed` counts the values of n of all families, repeats too, which bounds the work here. */
static bool read_sizes(const ConfigReader *reader, const YamlNode *node, Family *family,
                       double *listed) {
    Key single = family_keys[FAMILY_N];
    single.type = KEY_INTEGER;
    single.axis = false;
    for (size_t i = 0; i < node_count(node); i++) {
        const YamlNode *item = node_item(node, i);
        Axis axis;
        if (item->kind == YAML_KIND_MAPPING ? !add_size_range(reader, item, family)
                                            : !axis_read(reader, &single, item, &axis))
            return false;
        if (item->kind != YAML_KIND_MAPPING)
            LIST_PUSH(family->sizes, (uint32_t)axis.values->integer);
        if (!check_run_count(reader, item, *listed + (double)family->sizes.count))
            return false;
    }
    *listed += (double)family->sizes.count;
    sort_sizes(family);
    return list_check(reader, node, "n");
}

static bool find_layouts(const ConfigReader *reader, const YamlNode *node, Role role,
                         const Layout **found, size_t *count) {
    const Layout *layouts = role == CAMERAS ? camera_layouts : target_layouts;
    const YamlNode *names =
        node && node->kind == YAML_KIND_MAPPING ? node_get(node, "layout") : node;
    if (!names)
        found[(*count)++] = node_get(node, "file") ? table_find(layouts, sizeof *layouts, "file",
                                                                "layout", reader->error)
                                                   : layouts;
    for (size_t i = 0; i < node_count(names); i++) {
        const YamlNode *name = node_item(names, i);
        if (name->kind != YAML_KIND_SCALAR)
            return fail_node(reader, name, "a layout's name is expected here");
        const Layout *layout =
            table_find(layouts, sizeof *layouts, name->text,
                       role == CAMERAS ? "camera layout" : "target layout", reader->error);
        if (!layout)
            return locate_at_node(reader, name);
        size_t at = 0;
        while (at < *count && found[at] != layout)
            at++;
        found[at] = layout;
        *count += at == *count;
    }
    return list_check(reader, names, "layout");
}

static bool check_encodings(const ConfigReader *reader, const YamlNode *names) {
    for (size_t i = 0; i < node_count(names); i++)
        if (!encoding_check(node_item(names, i)->text, reader->error))
            return locate_at_node(reader, node_item(names, i));
    return true;
}

static bool check_layout_grid(const ConfigReader *reader, const LayoutGrid *layout_grid) {
    const Axis *axis = layout_grid->grid.axis;
    if (!layout_grid->layout->draw) {
        for (size_t i = 0; i < axis[POINTS_SCALE].count; i++)
            if (axis[POINTS_SCALE].values[i].real == 0)
                return fail_node(reader, layout_grid->node, "scale must not be '%s'",
                                 axis[POINTS_SCALE].values[i].text);
        if (axis[POINTS_WKT].values->present &&
            (axis[POINTS_X].values->present || axis[POINTS_Y].values->present))
            return fail_node(reader, node_get(layout_grid->node, "wkt"),
                             "wkt takes the place of x and y, so leave those out");
        if (axis[POINTS_BIN].values->present && !axis[POINTS_GROUP_BY].values->present)
            return fail_node(reader, node_get(layout_grid->node, "bin"),
                             "bin rounds the values of group_by, so set that too");
        return check_encodings(reader, node_get(layout_grid->node, "encoding")) &&
               (axis[POINTS_FILE].values->present ||
                fail_node(reader, layout_grid->node, "the layout 'file' needs the key 'file'"));
    }
    if (layout_anchors(layout_grid->layout) < 2)
        return true;
    if (!node_get(layout_grid->node, "from") != !node_get(layout_grid->node, "to"))
        return fail_node(reader, layout_grid->node, "from and to go together");
    for (size_t i = 0; i < axis[LAYOUT_FROM].count; i++)
        for (size_t j = 0; j < axis[LAYOUT_TO].count; j++)
            if (axis[LAYOUT_FROM].values[i].real == axis[LAYOUT_TO].values[j].real &&
                axis[LAYOUT_FROM].values[i].second == axis[LAYOUT_TO].values[j].second)
                return fail_node(reader, layout_grid->node, "from and to are the same point");
    return true;
}

/* With several layouts in one mapping, each takes the keys that it has. */
static bool read_layout_grid(const ConfigReader *reader, const YamlNode *node, Role role,
                             Family *family, double *cells) {
    const Layout *layouts[MAX_LAYOUTS] = {0};
    const Key *tables[MAX_LAYOUTS + 1] = {layout_grid_keys};
    size_t count = 0;
    if (!find_layouts(reader, node, role, layouts, &count))
        return false;
    Buffer what = {0};
    for (size_t i = 0; i < count; i++) {
        tables[i + 1] = layouts[i]->keys;
        buffer_add_listed(&what, layouts[i]->name);
    }
    buffer_add(&what, role == CAMERAS ? " cameras" : " targets");
    const char *described = buffer_finish(&what, reader->pool);
    if (node && node->kind == YAML_KIND_MAPPING &&
        !mapping_check(reader, node, described, tables, count + 1))
        return false;
    for (size_t i = 0; i < count; i++) {
        LayoutGrid layout_grid = {.layout = layouts[i], .node = node ? node : family->node};
        if (!grid_read(reader, layouts[i]->keys, node, &layout_grid.grid))
            return false;
        *cells += layout_grid.grid.size;
        if (!check_run_count(reader, layout_grid.node, *cells) ||
            !check_layout_grid(reader, &layout_grid))
            return false;
        LIST_PUSH(family->layout_grids[role], layout_grid);
    }
    return true;
}

static bool imply_targets(const ConfigReader *reader, Family *family) {
    for (const Layout *layout = target_layouts; layout->name; layout++) {
        LayoutGrid layout_grid = {.layout = layout, .node = family->node};
        for (size_t i = 0; i < family->layout_grids[CAMERAS].count; i++)
            layout_grid.implied |=
                layout_usual_targets(family->layout_grids[CAMERAS].items[i].layout) == layout;
        if (layout_grid.implied && !grid_read(reader, layout->keys, NULL, &layout_grid.grid))
            return false;
        if (layout_grid.implied)
            LIST_PUSH(family->layout_grids[TARGETS_OF], layout_grid);
    }
    return true;
}

static bool read_role(const ConfigReader *reader, Role role, Family *family, double *cells) {
    const char *key = family_keys[FAMILY_CAMERAS + role].name;
    const YamlNode *node = node_get(family->node, key);
    if (role == TARGETS_OF && (!node || (node->kind == YAML_KIND_MAPPING && !node->count))) {
        *cells = 1;
        return imply_targets(reader, family);
    }
    for (size_t i = 0; i < size_max(1, node_count(node)); i++)
        if (!list_check(reader, node, key) ||
            !read_layout_grid(reader, node ? node_item(node, i) : NULL, role, family, cells))
            return false;
    return true;
}

static bool reads_file(const Family *family, Role role, bool every) {
    for (size_t i = 0; i < family->layout_grids[role].count; i++)
        if (!family->layout_grids[role].items[i].layout->draw != every)
            return !every;
    return every;
}

/* Sets the least number of instances that the family can have. */
static bool read_generated(const Config *config, const ConfigReader *reader, Family *family,
                           double *listed, double *least) {
    const YamlNode *sizes = node_get(family->node, "n");
    double cells[ROLES] = {0, 0};
    if (!read_sizes(reader, sizes, family, listed) ||
        !read_role(reader, CAMERAS, family, &cells[CAMERAS]) ||
        !read_role(reader, TARGETS_OF, family, &cells[TARGETS_OF]))
        return false;
    if (sizes && reads_file(family, TARGETS_OF, true))
        return fail_node(reader, sizes, "n comes from the file of targets here, so leave it out");
    if (!sizes && !reads_file(family, TARGETS_OF, true) && !reads_file(family, CAMERAS, true))
        return fail_node(reader, family->node, "the family '%s' needs n, or files", family->name);
    *least = cells[CAMERAS] * cells[TARGETS_OF];
    if (!reads_file(family, TARGETS_OF, false))
        *least *= (double)size_max(1, family->sizes.count) * (double)family->samples *
                  (double)config->seeds.count;
    return true;
}

/* Refuses the keys of other sources. Only a cube takes n and instances. */
static bool check_alone(const ConfigReader *reader, const Family *family, size_t source) {
    for (size_t k = source == FAMILY_CUBE ? FAMILY_CAMERAS : FAMILY_N; k <= FAMILY_VISIBILITY;
         k++) {
        const YamlNode *node = node_get(family->node, family_keys[k].name);
        if (node && k != source && k != FAMILY_ENCODING &&
            (k != FAMILY_VISIBILITY || source == FAMILY_TABLES || source == FAMILY_CUBE))
            return fail_node(reader, node, "a family with '%s' takes no '%s'",
                             family_keys[source].name, family_keys[k].name);
    }
    return true;
}

/* The settings are the cameras' grid, and the targets' has only the name. */
static bool read_cube(const Config *config, const ConfigReader *reader, Family *family,
                      double *listed, double *least) {
    const YamlNode *node = node_get(family->node, "cube"), *sizes = node_get(family->node, "n");
    LayoutGrid grids[ROLES] = {{&cube_layout, .node = node}, {&cube_targets, .node = node}};
    if (!check_alone(reader, family, FAMILY_CUBE) || !read_sizes(reader, sizes, family, listed) ||
        !mapping_check(reader, node, "cube", &cube_layout.keys, 1))
        return false;
    if (!sizes)
        return fail_node(reader, family->node, "the family '%s' needs n", family->name);
    if (!cube_check_size(family->sizes.items[family->sizes.count - 1], reader->error))
        return locate_at_node(reader, sizes);
    for (Role role = CAMERAS; role < ROLES; role++) {
        if (!grid_read(reader, grids[role].layout->keys, node, &grids[role].grid))
            return false;
        LIST_PUSH(family->layout_grids[role], grids[role]);
    }
    const Axis *axis = grids[CAMERAS].grid.axis;
    for (size_t i = 0; i < axis[CUBE_MIN].count; i++)
        for (size_t j = 0; j < axis[CUBE_MAX].count; j++)
            if (axis[CUBE_MIN].values[i].integer > axis[CUBE_MAX].values[j].integer)
                return fail_node(reader, node, "the cube's min is above its max");
    *least = grids[CAMERAS].grid.size * (double)family->sizes.count * (double)family->samples *
             (double)config->seeds.count;
    return true;
}

static bool read_family(Config *config, const ConfigReader *reader, Family *family, Map *names,
                        double *listed) {
    const Key *keys = family_keys;
    Grid grid;
    if (!mapping_check(reader, family->node, "a family", &keys, 1) ||
        !grid_read(reader, keys, family->node, &grid))
        return false;
    family->name = grid.axis[FAMILY_NAME].values->text;
    uint64_t earlier = 0;
    if (!family->name)
        return fail_node(reader, family->node, "a family needs a name");
    if (map_find(names, hash_string(family->name), &earlier))
        return fail_node(reader, family->node,
                         "the family name '%.80s' is already used on line %zu", family->name,
                         (size_t)earlier);
    map_put(names, hash_string(family->name), family->node->line);
    for (size_t i = 0; i < grid.axis[FAMILY_INSTANCES].count; i++)
        family->samples =
            size_max(family->samples, (size_t)grid.axis[FAMILY_INSTANCES].values[i].integer);
    if (!check_name(reader, family->node, family->name))
        return false;
    size_t source = FAMILY_FILES;
    while (source <= FAMILY_STORED && !node_get(family->node, family_keys[source].name))
        source++;
    family->source = source <= FAMILY_TABLES   ? FROM_FILES
                     : source == FAMILY_STORED ? FROM_STORE
                                               : FROM_LAYOUTS;
    const YamlNode *encoding = node_get(family->node, "encoding");
    if (encoding && family->source != FROM_FILES)
        return fail_node(
            reader, encoding,
            "encoding goes beside `files` or `tables`, or beside the `file` of cameras or targets");
    if (!check_encodings(reader, encoding))
        return false;
    double least = 1;
    const bool ok =
        (source == FAMILY_CUBE            ? read_cube(config, reader, family, listed, &least)
         : family->source == FROM_LAYOUTS ? read_generated(config, reader, family, listed, &least)
                                          : check_alone(reader, family, source)) &&
        visibility_read(config, reader, family);
    config->instances += least * family->visibility.grid.size;
    return ok;
}

bool families_read(Config *config, const ConfigReader *reader) {
    const YamlNode *list = node_get(config->root, "families");
    if (!list)
        return fail_node(
            reader, config->root,
            "the config needs families, such as: families: [{name: small, n: [3, 4]}]");
    Map names = {0};
    double listed = 0;
    bool ok = list_check(reader, list, "families");
    for (size_t i = 0; ok && i < node_count(list); i++) {
        LIST_PUSH(config->families, (Family){.node = node_item(list, i)});
        ok =
            read_family(config, reader, &config->families.items[i], &names, &listed) &&
            check_run_count(reader, node_item(list, i), config->instances * (double)config->trials);
    }
    map_release(&names);
    return ok;
}

void family_release(Family *family) {
    for (size_t i = 0; i < family->given.count; i++)
        instance_record_release(&family->given.items[i].record);
    for (size_t role = 0; role < ROLES; role++) {
        for (size_t i = 0; i < family->layout_grids[role].count; i++) {
            const LayoutGrid *layout_grid = &family->layout_grids[role].items[i];
            for (size_t cell = 0; layout_grid->groups && cell < (size_t)layout_grid->grid.size;
                 cell++)
                groups_release(&layout_grid->groups[cell]);
        }
        free(family->layout_grids[role].items);
    }
    visibility_release(&family->visibility);
    free(family->given.items);
    free(family->sizes.items);
}
