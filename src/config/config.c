#include "config/config.h"

#include "base/text.h"
#include "config/keys.h"
#include "system/file.h"

#include <stdlib.h>
#include <string.h>

static void warn_of_tags(Config *config, const YamlNode *node, Map *seen) {
    const uintptr_t address = (uintptr_t)node;
    const Hash key = hash_bytes(&address, sizeof address);
    if (map_find(seen, key, NULL))
        return;
    map_put(seen, key, 0);
    if (node->tag)
        config_warn(config, node,
                    "the YAML tag %.80s means nothing to foadb, which takes what follows it as it "
                    "stands",
                    node->tag);
    for (size_t i = 0; i < (size_t)node->count * (node->kind == YAML_KIND_MAPPING ? 2 : 1); i++)
        warn_of_tags(config, node->items[i], seen);
}

static bool read_limits(Config *config, const ConfigReader *reader) {
    const YamlNode *node = node_get(config->root, "limits"), *memory = node_get(node, "memory");
    const Key *keys = limit_keys;
    Axis time, bytes;
    if ((node && !mapping_check(reader, node, "limits", &keys, 1)) ||
        !axis_read(reader, &keys[LIMIT_TIME], node_get(node, "time"), &time) ||
        !axis_read(reader, &keys[LIMIT_MEMORY],
                   memory && strcmp(memory->text, "none") != 0 ? memory : NULL, &bytes))
        return false;
    config->limits =
        (Limits){time.values->real, bytes.values->present ? (int64_t)bytes.values->real : -1};
    return true;
}

static const char *stem_of(Pool *pool, const char *path) {
    Buffer name = {0};
    text_add_utf8(&name, path_name(path));
    char *stem = buffer_finish(&name, pool), *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return stem;
}

bool config_parse(Config *config, const Source *source, Error *error) {
    Pool *pool = &config->pool;
    const ConfigReader reader = {config->path, pool, error};
    const Key *keys = top_keys;
    const YamlNode *root = config->root = node_parse(source, pool, &config->text, error);
    if (!root)
        return false;
    Map seen = {0};
    warn_of_tags(config, root, &seen);
    map_release(&seen);
    if (!mapping_check(&reader, root, "the config", &keys, 1))
        return false;
    Axis top[TOP_FAMILIES];
    for (size_t k = 0; k < TOP_FAMILIES; k++) {
        const YamlNode *node = node_get(root, keys[k].name);
        const bool skipped =
            keys[k].type == KEY_NESTED || k == TOP_EPSILONS ||
            (k == TOP_DESCRIPTION && node && node->kind == YAML_KIND_SCALAR && !*node->text);
        if (!axis_read(&reader, &keys[k], skipped ? NULL : node, &top[k]))
            return false;
    }
    config->named = top[TOP_NAME].values->present;
    config->name = config->named ? top[TOP_NAME].values->text : stem_of(pool, config->path);
    config->description = top[TOP_DESCRIPTION].values->text;
    const char *folder = path_folder(pool, config->path);
    if (top[TOP_DATABASE].values->present)
        config->database =
            path_join(pool, folder, path_expand(pool, folder, top[TOP_DATABASE].values->text));
    config->seeds = top[TOP_SEED];
    for (size_t i = 0; i < top[TOP_TRIALS].count; i++) /* fewer trials are among more */
        config->trials = size_max(config->trials, (size_t)top[TOP_TRIALS].values[i].integer);
    return (!config->named || check_name(&reader, node_get(root, "name"), config->name)) &&
           read_limits(config, &reader) && families_read(config, &reader);
}

/* A character may take four bytes in the file. */
static bool parse_file(Config *config, const char *path, Error *error) {
    Source source;
    bool ok = source_read(&source, path, config->path, NULL, (size_t)8 * LARGEST_CONFIG, error);
    if (source.too_large)
        ok = fail_at(error, config->path, 0, "the config is larger than the limit of 1 MB");
    else if (source.foreign)
        ok = fail_at(error, config->path, 0, "this is %s, and a config is YAML text",
                     source.foreign);
    ok = ok && config_parse(config, &source, error);
    source_release(&source);
    return ok;
}

bool config_load(Config *config, const char *path, const char *frozen, Error *error) {
    *config = (Config){.path = path, .frozen = frozen};
    Pool *pool = &config->pool;
    const ConfigReader reader = {path, pool, error};
    config->folder = path_absolute(pool, path_folder(pool, path));
    LIST_PUSH(config->inputs, path_join(pool, config->folder, path_name(path)));
    const bool ok = parse_file(
        config, frozen ? pool_printf(pool, "%s%s", frozen, config->inputs.items[0]) : path, error);
    return ok && variants_read(config, &reader) && families_load(config, &reader);
}

bool config_recall(Config *config, const char *text, Error *error) {
    *config = (Config){.path = "the stored config", .folder = ".", .recalled = true};
    const ConfigReader reader = {config->path, &config->pool, error};
    Source source;
    const bool ok = source_from_memory(&source, text, strlen(text), config->path, NULL, error) &&
                    config_parse(config, &source, error) && variants_read(config, &reader);
    source_release(&source);
    return ok;
}

void config_release(Config *config) {
    for (size_t i = 0; i < config->variants.count; i++)
        free(config->variants.items[i].labels.items);
    for (size_t i = 0; i < config->families.count; i++)
        family_release(&config->families.items[i]);
    free(config->objectives.items);
    free(config->variants.items);
    free(config->titles.items);
    free(config->families.items);
    free(config->inputs.items);
    free(config->remarks.items);
    free(config->details.items);
    free(config->omissions.items);
    map_release(&config->said);
    map_release(&config->left_out);
    pool_release(&config->pool);
}
