/* The `objectives` of a config. The settings of each are axes. */
#include "config/config.h"
#include "config/keys.h"

/* Each is at least one run on every instance, so more would be a slip. */
enum { MAX_OBJECTIVES = 100000 };

static void add_objective(Config *config, const Objective *objective, Map *seen) {
    if (!map_find(seen, hash_string(objective->name), NULL))
        LIST_PUSH(config->objectives, objective);
    map_put(seen, hash_string(objective->name), 0);
    config->kinds |= objective_kind(objective);
}

static bool read_settings(Config *config, const ConfigReader *reader, const YamlNode *node,
                          const YamlNode *name, Map *seen) {
    const Objective *row = objective_find(name->text, reader->error);
    if (!row)
        return locate_at_node(reader, name);
    for (size_t k = 0; k < OBJECTIVE_SETTINGS; k++) {
        const YamlNode *given = node_get(node, objective_keys[k].name);
        if (given && !objective_takes(row, k, reader->error))
            return locate_at_node(reader, given);
    }
    Grid grid;
    if (!grid_read(reader, objective_keys, node, &grid))
        return false;
    if (grid.size + (double)config->objectives.count > MAX_OBJECTIVES)
        return fail_node(reader, node, "this makes more than the limit of 100,000 objectives");
    for (size_t cell = 0; cell < (size_t)grid.size; cell++) {
        Value settings[OBJECTIVE_SETTINGS];
        grid_pick(&grid, cell, settings);
        add_objective(config, objective_with(row, settings, reader->pool), seen);
    }
    return true;
}

static bool read_objective(Config *config, const ConfigReader *reader, const YamlNode *node,
                           Map *seen) {
    if (node->kind != YAML_KIND_MAPPING) {
        const Objective *objective = objective_parse(node->text, reader->pool, reader->error);
        if (objective)
            add_objective(config, objective, seen);
        return objective || locate_at_node(reader, node);
    }
    const Key *tables[] = {objective_entry_keys, objective_keys};
    const YamlNode *names = node_get(node, "use");
    bool ok = mapping_check(reader, node, "an objective", tables, COUNT_OF(tables)) &&
              list_check(reader, names, "use") &&
              (names || fail_node(reader, node,
                                  "an objective with settings needs use, such as: "
                                  "{use: sum-error, untracked: 2.5}"));
    for (size_t i = 0; ok && i < node_count(names); i++)
        ok = read_settings(config, reader, node, node_item(names, i), seen);
    return ok;
}

bool objective_is_default(const YamlNode *root, const Objective *objective) {
    const YamlNode *families = node_get(root, "families");
    size_t tables = 0;
    for (size_t i = 0; i < node_count(families); i++)
        tables +=
            node_get(node_item(families, i), "tables") || node_get(node_item(families, i), "cube");
    return objective->by_default &&
           (objective->geometry == IN_TABLE ? tables > 0
                                            : !tables || tables < node_count(families));
}

bool objectives_read(Config *config, const ConfigReader *reader) {
    const YamlNode *list = node_get(config->root, "objectives");
    Map seen = {0};
    bool ok = list_check(reader, list, "objectives");
    for (const Objective *objective = objectives; !list && objective->name; objective++)
        if (objective_is_default(config->root, objective))
            add_objective(config, objective, &seen);
    for (size_t i = 0; ok && i < node_count(list); i++)
        ok = read_objective(config, reader, node_item(list, i), &seen);
    map_release(&seen);
    return ok;
}
