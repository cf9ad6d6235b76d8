/* Reads the keys of a mapping by their declarations. A list of values is an axis of a grid. */
#pragma once

#include "base/key.h"
#include "config/yaml.h"

/* Where values go, and where errors are said to be. */
typedef struct {
    const char *file;
    Pool *pool;
    Error *error;
} ConfigReader;

#define fail_node(reader, node, ...)                                                               \
    fail_at((reader)->error, (reader)->file, (node)->line, __VA_ARGS__)

/* Puts the node's place in front of the error that is already set, and returns false. */
static inline bool locate_at_node(const ConfigReader *reader, const YamlNode *node) {
    error_locate(reader->error, reader->file, node->line);
    return false;
}

/* Distinct values. There is always one, though it may not be `present`. */
typedef struct {
    Value *values;
    size_t count;
} Axis;

/* A NULL node gives the default. */
bool axis_read(const ConfigReader *reader, const Key *key, const YamlNode *node, Axis *axis);

bool key_is_declared(const char *name, const Key *const *tables, size_t count);

/* Refuses a node that is no mapping, or has a key that is in none of the tables. Keys that start
 * with "x-" are the user's own, as a home for anchors. */
bool mapping_check(const ConfigReader *reader, const YamlNode *node, const char *what,
                   const Key *const *tables, size_t count);

/* Refuses an empty list. */
bool list_check(const ConfigReader *reader, const YamlNode *node, const char *what);

typedef struct {
    size_t keys;
    Axis axis[MAX_KEYS];
    double size; /* the product of the axes, which may be past any integer */
} Grid;

/* Reads every key of the table that is not nested. The mapping may be NULL. */
bool grid_read(const ConfigReader *reader, const Key *keys, const YamlNode *mapping, Grid *grid);

/* Writes the values of one point of the grid. */
void grid_pick(const Grid *grid, size_t index, Value *values);

extern const Key point_keys[], range_keys[];
