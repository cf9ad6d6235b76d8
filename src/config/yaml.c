#include "config/yaml.h"

#include "base/hash.h"
#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

typedef LIST(const YamlNode *) Nodes;

typedef struct {
    yaml_parser_t yaml;
    yaml_event_t event;
    const char *file, *text;
    Pool *pool;
    Error *error;
    Map anchor_index;
    Nodes anchored; /* NULL while the node is still being read */
} Parser;

static size_t event_line(const Parser *parser) {
    return parser->event.start_mark.line + 1;
}

static const char *line_of(const char *text, size_t line) {
    for (; text && line > 1; line--)
        text = strchr(text, '\n') ? strchr(text, '\n') + 1 : NULL;
    return text ? text : "";
}

static bool next_event(Parser *parser) {
    yaml_event_delete(&parser->event);
    if (yaml_parser_parse(&parser->yaml, &parser->event))
        return true;
    const yaml_parser_t *yaml = &parser->yaml;
    if (yaml->error == YAML_MEMORY_ERROR)
        memory_exhausted();
    size_t line = yaml->problem_mark.line + 1;
    for (size_t i = 0; yaml->error == YAML_READER_ERROR && i < yaml->problem_offset; i++)
        line += parser->text[i] == '\n';
    const char *faulty = line_of(parser->text, line), *unbroken = strstr(parser->text, "\u00a0");
    if (unbroken && unbroken < faulty + strcspn(faulty, "\n") && *faulty) {
        line = 1;
        for (const char *at = parser->text; at < unbroken; at++)
            line += *at == '\n';
        return fail_at(parser->error, parser->file, line,
                       "bad YAML, perhaps from the no-break space on this line: %s", yaml->problem);
    }
    if (faulty[strspn(faulty, " ")] == '\t')
        return fail_at(parser->error, parser->file, line,
                       "this line is indented with a tab; YAML needs spaces");
    if (yaml->context)
        return fail_at(parser->error, parser->file, line,
                       "bad YAML: %s, %s that starts on line %zu", yaml->problem, yaml->context,
                       yaml->context_mark.line + 1);
    return fail_at(parser->error, parser->file, line, "bad YAML: %s", yaml->problem);
}

static bool is_null(const YamlNode *node) {
    const char *text = node->text;
    return node->kind == YAML_KIND_SCALAR && node->plain &&
           (!*text || strcmp(text, "~") == 0 || strcmp(text, "null") == 0 ||
            strcmp(text, "Null") == 0 || strcmp(text, "NULL") == 0);
}

static bool is_merge_key(const YamlNode *key) {
    return key->plain && strcmp(key->text, "<<") == 0;
}

/* Adds the keys of the merged mappings that the mapping does not have yet. */
static bool merge_into(const Parser *parser, Nodes *items, Map *seen, const YamlNode *sources) {
    for (size_t s = 0; s < node_count(sources); s++) {
        const YamlNode *source = node_item(sources, s);
        if (source->kind != YAML_KIND_MAPPING)
            return fail_at(parser->error, parser->file, source->line,
                           "<< takes a mapping, or a list of mappings");
        for (size_t i = 0; i < source->count; i++) {
            const Hash key = hash_string(node_key(source, i)->text);
            if (map_find(seen, key, NULL))
                continue;
            map_put(seen, key, 0);
            LIST_PUSH(*items, node_key(source, i));
            LIST_PUSH(*items, node_value(source, i));
        }
    }
    return true;
}

static bool settle_keys(const Parser *parser, Nodes *items) {
    Map seen = {0};
    const YamlNode *merged = NULL;
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; ok && i + 1 < items->count; i += 2) {
        const YamlNode *key = items->items[i], *value = items->items[i + 1];
        uint64_t first = 0;
        if (key->kind != YAML_KIND_SCALAR)
            ok = fail_at(parser->error, parser->file, key->line,
                         "a key must be a word; quote text that starts with { or [");
        else if (map_find(&seen, hash_string(key->text), &first))
            ok = fail_at(parser->error, parser->file, key->line,
                         "the key '%.80s' is repeated: it is a duplicate of line %zu", key->text,
                         (size_t)first);
        map_put(&seen, hash_string(key->text), key->line);
        if (is_merge_key(key)) {
            merged = value;
        } else {
            items->items[kept++] = key;
            items->items[kept++] = value;
        }
    }
    items->count = kept;
    ok = ok && merge_into(parser, items, &seen, merged);
    map_release(&seen);
    return ok;
}

static const YamlNode *parse_node(Parser *parser, size_t depth);

static bool parse_items(Parser *parser, YamlNode *node, size_t depth) {
    Nodes items = {0};
    bool ok = next_event(parser);
    while (ok && parser->event.type != YAML_SEQUENCE_END_EVENT &&
           parser->event.type != YAML_MAPPING_END_EVENT) {
        const size_t line = event_line(parser);
        const YamlNode *item = parse_node(parser, depth + 1);
        ok = item != NULL;
        if (!ok)
            break;
        LIST_PUSH(items, item);
        node->size += item->size;
        node->height = (uint32_t)size_max(node->height, item->height + 1);
        ok = (node->size <= LARGEST_CONFIG ||
              fail_at(parser->error, parser->file, line,
                      "with its aliases expanded, the config is larger than the limit of 1 MB")) &&
             next_event(parser);
    }
    ok = ok && (node->kind == YAML_KIND_LIST || settle_keys(parser, &items));
    node->count = (uint32_t)(node->kind == YAML_KIND_LIST ? items.count : items.count / 2);
    if (items.count)
        node->items = pool_copy(parser->pool, items.items, items.count, sizeof(const YamlNode *));
    free(items.items);
    return ok;
}

static const YamlNode *resolve_alias(const Parser *parser) {
    const char *name = (const char *)parser->event.data.alias.anchor;
    uint64_t index = 0;
    const bool known = map_find(&parser->anchor_index, hash_string(name), &index);
    if (known && parser->anchored.items[index])
        return parser->anchored.items[index];
    error_set(parser->error, ERROR_INPUT,
              known ? "the alias *%.80s is inside what it names, which makes a cycle"
                    : "the alias *%.80s has no anchor before it; quote text that starts with *",
              name);
    error_locate(parser->error, parser->file, event_line(parser));
    return NULL;
}

/* Each key has its own type, so YAML's tags for types say nothing new. */
static const char *foreign_tag(const Parser *parser) {
    static const char *const known[] = {"str",  "int", "float", "bool",
                                        "null", "seq", "map",   "merge"};
    static const char prefix[] = "tag:yaml.org,2002:";
    const yaml_event_t *event = &parser->event;
    const char *tag =
        (const char *)(event->type == YAML_SCALAR_EVENT           ? event->data.scalar.tag
                       : event->type == YAML_SEQUENCE_START_EVENT ? event->data.sequence_start.tag
                                                                  : event->data.mapping_start.tag);
    if (!tag || strcmp(tag, "!") == 0)
        return NULL;
    if (strncmp(tag, prefix, strlen(prefix)) != 0)
        return pool_text(parser->pool, tag);
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(tag + strlen(prefix), known[i]) == 0)
            return NULL;
    return pool_printf(parser->pool, "!!%s", tag + strlen(prefix));
}

static const YamlNode *parse_fresh(Parser *parser, size_t depth) {
    const yaml_event_t *event = &parser->event;
    const bool scalar = event->type == YAML_SCALAR_EVENT,
               list = event->type == YAML_SEQUENCE_START_EVENT;
    const yaml_char_t *anchor = scalar ? event->data.scalar.anchor
                                : list ? event->data.sequence_start.anchor
                                       : event->data.mapping_start.anchor;
    const size_t slot = anchor ? parser->anchored.count : SIZE_MAX,
                 length = scalar ? event->data.scalar.length : 0;
    if (anchor) {
        map_put(&parser->anchor_index, hash_string((const char *)anchor), slot);
        LIST_PUSH(parser->anchored, NULL);
    }
    YamlNode *node = pool_array(parser->pool, 1, sizeof *node + length + 1);
    char *text = (char *)(node + 1);
    *node = (YamlNode){.kind = scalar ? YAML_KIND_SCALAR
                               : list ? YAML_KIND_LIST
                                      : YAML_KIND_MAPPING,
                       .line = (uint32_t)event_line(parser),
                       .size = (uint32_t)length + 1,
                       .height = !scalar,
                       .plain = scalar && event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE,
                       .text = text,
                       .tag = foreign_tag(parser)};
    if (scalar)
        memcpy(text, event->data.scalar.value, length);
    const bool ok = scalar
                        ? strlen(text) == length || fail_at(parser->error, parser->file, node->line,
                                                            "a value holds a NUL character")
                        : parse_items(parser, node, depth);
    if (slot != SIZE_MAX)
        parser->anchored.items[slot] = node;
    return ok ? node : NULL;
}

static const YamlNode *parse_node(Parser *parser, size_t depth) {
    const size_t line = event_line(parser);
    if (depth <= DEEPEST_CONFIG) {
        const YamlNode *node = parser->event.type == YAML_ALIAS_EVENT ? resolve_alias(parser)
                                                                      : parse_fresh(parser, depth);
        if (!node || depth + node->height <= DEEPEST_CONFIG)
            return node;
    }
    error_set(parser->error, ERROR_INPUT,
              "the config is nested deeper than the limit of 32 levels");
    error_locate(parser->error, parser->file, line);
    return NULL;
}

/* Documents with nothing in them, as a closing "---" makes, do not count. */
static bool parse_stream(Parser *parser, const YamlNode **root) {
    while (next_event(parser)) {
        if (parser->event.type == YAML_STREAM_END_EVENT)
            return *root || fail_at(parser->error, parser->file, 1, "the config is empty");
        if (parser->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        const size_t line = event_line(parser);
        const YamlNode *node = next_event(parser) ? parse_node(parser, 0) : NULL;
        if (!node)
            return false;
        if (*root && !is_null(node))
            return fail_at(parser->error, parser->file, line,
                           "a second document starts here; a config is one YAML document");
        *root = is_null(node) ? *root : node;
    }
    return false;
}

static bool check_size(const Source *source, Error *error) {
    Lines lines = lines_of(source);
    for (TextLine line; source->text.length > LARGEST_CONFIG && lines_next(&lines, &line);)
        if (line.end - source->text.data > LARGEST_CONFIG)
            return fail_at(error, source->name, line.number,
                           "the config is larger than the limit of 1 MB");
    return true;
}

const YamlNode *node_parse(const Source *source, Pool *pool, const char **text, Error *error) {
    if (!check_size(source, error))
        return NULL;
    *text = pool_text(pool, buffer_text(&source->text));
    Parser parser = {.file = source->name, .text = *text, .pool = pool, .error = error};
    if (!yaml_parser_initialize(&parser.yaml))
        memory_exhausted();
    yaml_parser_set_input_string(&parser.yaml, (const unsigned char *)*text, strlen(*text));
    const YamlNode *root = NULL;
    const bool ok = parse_stream(&parser, &root);
    yaml_event_delete(&parser.event);
    yaml_parser_delete(&parser.yaml);
    map_release(&parser.anchor_index);
    free(parser.anchored.items);
    return ok ? root : NULL;
}

const YamlNode *node_get(const YamlNode *mapping, const char *key) {
    for (size_t i = 0; mapping && mapping->kind == YAML_KIND_MAPPING && i < mapping->count; i++)
        if (strcmp(node_key(mapping, i)->text, key) == 0)
            return is_null(node_value(mapping, i)) ? NULL : node_value(mapping, i);
    return NULL;
}

size_t node_count(const YamlNode *node) {
    return !node ? 0 : node->kind == YAML_KIND_LIST ? node->count : 1;
}

const YamlNode *node_item(const YamlNode *node, size_t index) {
    return node->kind == YAML_KIND_LIST ? node->items[index] : node;
}

void node_write(const YamlNode *node, Buffer *out) {
    if (node->kind == YAML_KIND_SCALAR) {
        const bool bare =
            node->plain && *node->text && strcmp(node->text, "-") != 0 &&
            !node->text[strspn(
                node->text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./")];
        if (bare || is_null(node))
            buffer_add(out, bare ? node->text : "null");
        else
            text_add_json(out, node->text);
        return;
    }
    const bool list = node->kind == YAML_KIND_LIST;
    buffer_add_char(out, list ? '[' : '{');
    for (size_t i = 0; i < (size_t)node->count * (list ? 1 : 2); i++) {
        buffer_add(out, !i ? "" : list || i % 2 == 0 ? ", " : ": ");
        node_write(node->items[i], out);
    }
    buffer_add_char(out, list ? ']' : '}');
}
