/* A YAML document as a tree, with aliases and merge keys resolved, and within foadb's limits. */
#pragma once

#include "io/table/lines.h"

#include <stdint.h>

/* In bytes and in levels. They bound the memory and the recursion that a config can cause. */
enum { LARGEST_CONFIG = 1 << 20, DEEPEST_CONFIG = 32 };

typedef enum { YAML_KIND_SCALAR, YAML_KIND_LIST, YAML_KIND_MAPPING } YamlKind;

/* An alias is the node that it names, so a node can have several parents. */
typedef struct YamlNode {
    YamlKind kind;
    uint32_t line;
    uint32_t count;                /* of items, or of keys */
    uint32_t size, height;         /* with aliases expanded */
    bool plain;                    /* a scalar without quotes */
    const struct YamlNode **items; /* for a mapping: key, value, key, value */
    const char *text;              /* of a scalar; else "" */
    const char *tag; /* one that asks for more than foadb does, such as !env; else NULL */
} YamlNode;

/* Copies the source into `text`, and parses it. Returns NULL for an error. */
const YamlNode *node_parse(const Source *source, Pool *pool, const char **text, Error *error);

static inline const YamlNode *node_key(const YamlNode *mapping, size_t index) {
    return mapping->items[2 * index];
}
static inline const YamlNode *node_value(const YamlNode *mapping, size_t index) {
    return mapping->items[2 * index + 1];
}

/* The value of a key; NULL if the node is no mapping, or the key is absent or has no value. */
const YamlNode *node_get(const YamlNode *mapping, const char *key);

/* A list's items, or any other node as a list of one, or NULL as a list of none. */
size_t node_count(const YamlNode *node);
const YamlNode *node_item(const YamlNode *node, size_t index);

/* Appends the node as YAML on one line. */
void node_write(const YamlNode *node, Buffer *out);
