#include "config/grid.h"

#include "base/hash.h"
#include "base/number.h"
#include "base/text.h"
#include "model/instance.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const Key point_keys[] = {
    {"x", KEY_REAL, false, NULL, "First coordinate.", -LARGEST_COORDINATE, LARGEST_COORDINATE,
     NULL},
    {"y", KEY_REAL, false, NULL, "Second coordinate.", -LARGEST_COORDINATE, LARGEST_COORDINATE,
     NULL},
    {0},
};

const Key range_keys[] = {
    {"min", KEY_REAL, false, NULL, "The least value.", -LARGEST_COORDINATE, LARGEST_COORDINATE,
     NULL},
    {"max", KEY_REAL, false, NULL, "The greatest value.", -LARGEST_COORDINATE, LARGEST_COORDINATE,
     NULL},
    {0},
};

bool key_is_declared(const char *name, const Key *const *tables, size_t count) {
    for (size_t t = 0; t < count; t++)
        for (const Key *key = tables[t]; key && key->name; key++)
            if (strcmp(key->name, name) == 0)
                return true;
    return false;
}

bool mapping_check(const ConfigReader *reader, const YamlNode *node, const char *what,
                   const Key *const *tables, size_t count) {
    if (node->kind != YAML_KIND_MAPPING)
        return fail_node(reader, node, "%s must be a mapping of keys to values, not %s%.80s%s",
                         what, node->kind == YAML_KIND_LIST ? "a list" : "'", node->text,
                         node->kind == YAML_KIND_LIST ? "" : "'");
    for (size_t i = 0; i < node->count; i++) {
        const YamlNode *name = node_key(node, i);
        if (strncmp(name->text, "x-", 2) == 0 || key_is_declared(name->text, tables, count))
            continue;
        Suggestion suggestion = {.word = name->text};
        for (size_t t = 0; t < count; t++)
            for (const Key *key = tables[t]; key && key->name; key++)
                if (!key_is_declared(key->name, tables, t))
                    suggestion_offer(&suggestion, key->name);
        suggestion_report(&suggestion, "key", reader->error);
        error_prefix(reader->error, "in %s: ", what);
        return locate_at_node(reader, name);
    }
    return true;
}

bool list_check(const ConfigReader *reader, const YamlNode *node, const char *what) {
    return !node || node_count(node) || fail_node(reader, node, "%s is an empty list", what);
}

static bool read_scalar(const ConfigReader *reader, const Key *key, const YamlNode *node,
                        Value *value) {
    if (node->kind == YAML_KIND_SCALAR)
        return key_parse(key, node->text, value, reader->error) || locate_at_node(reader, node);
    Buffer wanted = {0};
    key_describe(key, &wanted);
    return fail_node(reader, node, "%s must be %s, not a %s", key->name,
                     buffer_finish(&wanted, reader->pool),
                     node->kind == YAML_KIND_LIST ? "list" : "mapping");
}

/* A point or a range. */
static bool read_two(const ConfigReader *reader, const Key *key, const YamlNode *node,
                     Value *value) {
    const Key *parts = key->type == KEY_POINT ? point_keys : range_keys;
    if (!mapping_check(reader, node, key->name, &parts, 1))
        return false;
    Value part[2] = {{0}};
    for (size_t i = 0; i < 2; i++) {
        Key limited = parts[i];
        if (key->type == KEY_RANGE) {
            limited.min = key->min;
            limited.max = key->max;
        }
        limited.name = pool_printf(reader->pool, "%s.%s", key->name, parts[i].name);
        const YamlNode *child = node_get(node, parts[i].name);
        if (!child)
            return fail_node(reader, node, "%s needs both %s and %s", key->name, parts[0].name,
                             parts[1].name);
        if (!read_scalar(reader, &limited, child, &part[i]))
            return false;
    }
    *value = (Value){.present = true, .real = part[0].real, .second = part[1].real};
    return key->type == KEY_POINT || value->real <= value->second ||
           fail_node(reader, node, "%s has min '%s' above max '%s'", key->name, part[0].text,
                     part[1].text);
}

static int by_column(const void *a, const void *b) {
    return strcmp(((const Condition *)a)->column.text, ((const Condition *)b)->column.text);
}

static bool read_condition(const ConfigReader *reader, const YamlNode *name,
                           const YamlNode *allowed, Condition *condition) {
    static const Key column = {.name = "a key of where", .type = KEY_COLUMN};
    Value *values = pool_array(reader->pool, node_count(allowed), sizeof *values);
    *condition = (Condition){.values = values, .count = node_count(allowed)};
    for (size_t i = 0; i < condition->count; i++) {
        const YamlNode *item = node_item(allowed, i);
        if (item->kind != YAML_KIND_SCALAR)
            return fail_node(reader, item,
                             "where takes a value for each column, or a list of values");
        values[i].text = item->plain && strcmp(item->text, "~") == 0 ? "" : item->text;
        values[i].integer =
            strcasecmp(item->text, "true") == 0 || strcasecmp(item->text, "false") == 0;
        if (!item->plain || !number_parse(item->text, &values[i].real))
            values[i].real = UNKNOWN;
    }
    return list_check(reader, allowed, name->text) &&
           read_scalar(reader, &column, name, &condition->column);
}

/* Its JSON lists the columns in order, so that one filter has one text. */
static bool read_filter(const ConfigReader *reader, const YamlNode *node, Value *value) {
    if (node->count > MAX_CONDITIONS)
        return fail_node(reader, node, "where takes at most %d columns", MAX_CONDITIONS);
    Condition *conditions = pool_array(reader->pool, node->count + 1, sizeof *conditions);
    for (size_t i = 0; i < node->count; i++)
        if (!read_condition(reader, node_key(node, i), node_value(node, i), &conditions[i]))
            return false;
    qsort(conditions, node->count, sizeof *conditions, by_column);
    Buffer json = {0};
    buffer_add_char(&json, '{');
    for (const Condition *at = conditions; at->values; at++) {
        json_add_name(&json, at->column.text);
        for (size_t i = 0; i < at->count; i++) {
            buffer_add(&json, i ? "," : at->count > 1 ? "[" : "");
            if (fabs(at->values[i].real) < 0x1p53)
                buffer_add(&json, number_text(at->values[i].real).text);
            else
                text_add_json(&json, at->values[i].text);
        }
        buffer_add(&json, at->count > 1 ? "]" : "");
    }
    buffer_add_char(&json, '}');
    *value = (Value){.present = node->count,
                     .text = buffer_finish(&json, reader->pool),
                     .conditions = conditions};
    return true;
}

static Hash value_hash(const Key *key, const Value *value) {
    if (key->type == KEY_TEXT || key->type == KEY_FILTER ||
        (key->type == KEY_COLUMN && !value->integer) ||
        (key->type == KEY_QUANTITY && value->integer))
        return hash_string(value->text);
    const struct {
        int64_t integer;
        double real, second;
    } numbers = {value->integer, value->real, value->second};
    return hash_bytes(&numbers, sizeof numbers);
}

bool axis_read(const ConfigReader *reader, const Key *key, const YamlNode *node, Axis *axis) {
    *axis = (Axis){pool_array(reader->pool, node_count(node) + 1, sizeof(Value)), 0};
    if (!node) {
        axis->values[axis->count++] = key_default(key);
        return true;
    }
    if (!key->axis && node->kind == YAML_KIND_LIST)
        return fail_node(reader, node, "%s takes one value, not a list", key->name);
    Map seen = {0};
    bool ok = list_check(reader, node, key->name);
    for (size_t i = 0; ok && i < node_count(node); i++) {
        const YamlNode *item = node_item(node, i);
        Value *value = &axis->values[axis->count];
        const bool two =
            item->kind == YAML_KIND_MAPPING && (key->type == KEY_POINT || key->type == KEY_RANGE);
        ok = two ? read_two(reader, key, item, value)
             : item->kind == YAML_KIND_MAPPING && key->type == KEY_FILTER
                 ? read_filter(reader, item, value)
                 : read_scalar(reader, key, item, value);
        if (ok && !map_find(&seen, value_hash(key, value), NULL))
            map_put(&seen, value_hash(key, value), axis->count++);
    }
    map_release(&seen);
    return ok;
}

bool grid_read(const ConfigReader *reader, const Key *keys, const YamlNode *mapping, Grid *grid) {
    *grid = (Grid){.keys = key_count(keys), .size = 1};
    for (size_t k = 0; k < grid->keys; k++) {
        if (!axis_read(reader, &keys[k],
                       keys[k].type == KEY_NESTED ? NULL : node_get(mapping, keys[k].name),
                       &grid->axis[k]))
            return false;
        grid->size *= (double)grid->axis[k].count;
    }
    return true;
}

void grid_pick(const Grid *grid, size_t index, Value *values) {
    for (size_t k = grid->keys; k-- > 0; index /= grid->axis[k].count)
        values[k] = grid->axis[k].values[index % grid->axis[k].count];
}
