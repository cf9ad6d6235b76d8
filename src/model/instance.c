#include "model/instance.h"

#include "base/number.h"
#include "base/text.h"

#include <string.h>

static void add_numbered_name(Buffer *names, char prefix, size_t number) {
    char text[24];
    size_t start = sizeof text;
    text[--start] = '\0';
    for (; number; number /= 10)
        text[--start] = (char)('0' + number % 10);
    text[--start] = prefix;
    buffer_append(names, text + start, sizeof text - start);
}

void points_add(Points *points, char prefix, const char *name, double x, double y, size_t line) {
    if (points->names.length > UINT32_MAX)
        memory_exhausted();
    const Point point = {x + 0.0, y + 0.0, (uint32_t)points->names.length, (uint32_t)line};
    LIST_PUSH(*points, point);
    if (name && *name)
        buffer_append(&points->names, name, strlen(name) + 1);
    else
        add_numbered_name(&points->names, prefix, points->count);
}

const char *points_name(const Points *points, size_t index) {
    return points->names.data + points->items[index].name;
}

void points_copy(Points *copy, const Points *points) {
    *copy = (Points){.items = memory_copy(points->items, points->count, sizeof *points->items),
                     .count = points->count,
                     .capacity = points->count,
                     .source = points->source};
    buffer_append(&copy->names, points->names.data, points->names.length);
}

void points_release(Points *points) {
    memory_free(points->items);
    buffer_release(&points->names);
    *points = (Points){0};
}

void points_list(const Points *points, Buffer *out) {
    bool on_axis = true;
    for (size_t i = 0; i < points->count; i++)
        on_axis = on_axis && points->items[i].y == 0;
    for (size_t i = 0; i < points->count; i++) {
        const NumberText x = number_text(points->items[i].x), y = number_text(points->items[i].y);
        if (on_axis)
            buffer_printf(out, "%s%s", i ? ", " : "x = ", x.text);
        else
            buffer_printf(out, "%s(%s, %s)", i ? ", " : "", x.text, y.text);
    }
}

bool points_index(const Points *points, const char *kind, Map *index, Error *error) {
    for (size_t i = 0; i < points->count; i++) {
        const Hash key = hash_string(points_name(points, i));
        uint64_t earlier = 0;
        if (map_find(index, key, &earlier))
            return fail_at(error, points->source ? points->source : "instance",
                           points->items[i].line, "the %s id '%.80s' is already used on line %u",
                           kind, points_name(points, i), points->items[earlier].line);
        map_put(index, key, i);
    }
    return true;
}

/* Whether the names are printable ASCII, and each is longer than the last or else sorts after it.
 * That is how trackers number people, and it shows at once that none is repeated. */
static bool names_ascend(const Points *points) {
    const char *names = points->names.data;
    for (size_t i = 0; i < points->names.length; i++)
        if (names[i] && (names[i] < ' ' || names[i] > '~'))
            return false;
    for (size_t i = 1; i < points->count; i++) {
        const size_t before = points->items[i - 1].name, at = points->items[i].name,
                     end = i + 1 < points->count ? points->items[i + 1].name : points->names.length;
        if (end - at != at - before ? end - at < at - before
                                    : memcmp(names + before, names + at, end - at) >= 0)
            return false;
    }
    return true;
}

bool points_check_names(const Points *points, const char *kind, Error *error) {
    if (names_ascend(points))
        return true;
    for (size_t i = 0; i < points->count; i++)
        if (text_has_control(points_name(points, i)))
            return fail_at(error, points->source, points->items[i].line,
                           "the %s id '%.80s' holds a control character", kind,
                           points_name(points, i));
    Map index = {0};
    const bool ok = points_index(points, kind, &index, error);
    map_release(&index);
    return ok;
}

bool points_check_coordinates(const Points *points, const char *kind, Error *error) {
    for (size_t i = 0; i < points->count; i++) {
        const Point *point = &points->items[i];
        if (!(fabs(point->x) <= LARGEST_COORDINATE && fabs(point->y) <= LARGEST_COORDINATE))
            return fail_at(error, points->source, point->line,
                           "%s '%.80s' has a coordinate beyond the limit of %g", kind,
                           points_name(points, i), LARGEST_COORDINATE);
    }
    return true;
}

double instance_remoteness(const Instance *instance) {
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    Point low = {.x = UNBOUNDED, .y = UNBOUNDED}, high = {.x = -UNBOUNDED, .y = -UNBOUNDED};
    for (size_t i = 0; i < cameras->count; i++) {
        const Point *at = &cameras->items[i];
        low = (Point){.x = real_min(low.x, at->x), .y = real_min(low.y, at->y)};
        high = (Point){.x = real_max(high.x, at->x), .y = real_max(high.y, at->y)};
    }
    double nearest = UNBOUNDED;
    for (size_t k = 0; k < targets->count; k++) {
        const double dx = targets->items[k].x - (low.x + high.x) / 2,
                     dy = targets->items[k].y - (low.y + high.y) / 2;
        nearest = real_min(nearest, dx * dx + dy * dy);
    }
    const double remoteness = sqrt(nearest) / hypot(high.x - low.x, high.y - low.y);
    return isfinite(remoteness) ? remoteness : 0;
}

static void add_points(Buffer *content, const Points *points) {
    hash_add_word(content, points->count);
    for (size_t i = 0; i < points->count; i++)
        hash_add_reals(content, (const double[]){points->items[i].x, points->items[i].y}, 2);
    buffer_append(content, points->names.data, points->names.length);
}

static void add_hash_of(Buffer *content, const Buffer *list) {
    const Hash hash = hash_bytes(buffer_text(list), list->length);
    hash_add_word(content, hash.high);
    hash_add_word(content, hash.low);
}

/* The lists go in one by one, as hashes, since together they may be very long. */
static void add_sight(Buffer *content, const Instance *instance) {
    Buffer list = {0};
    for (size_t k = 0; k < instance->targets.count; k++) {
        const Seers seers = seers_of(instance, k);
        buffer_truncate(&list, 0);
        for (size_t i = 0; i < seers.count; i++)
            hash_add_word(&list, seers.cameras[i]);
        add_hash_of(content, &list);
    }
    buffer_release(&list);
}

static void add_table(Buffer *content, const Instance *instance) {
    const CostTable *table = &instance->table;
    Buffer list = {0};
    buffer_add(content, "table");
    for (size_t k = 0; k < instance->targets.count; k++) {
        buffer_truncate(&list, 0);
        for (size_t i = table->first[k]; i < table->first[k + 1]; i++) {
            const TableEntry *entry = &table->entries[i];
            hash_add_word(&list, (uint64_t)entry->pair.camera[0] << 32 | entry->pair.camera[1]);
            hash_add_reals(&list, &entry->cost, 1);
        }
        add_hash_of(content, &list);
    }
    buffer_release(&list);
}

Hash instance_hash(const Instance *instance) {
    Buffer content = {0};
    add_points(&content, &instance->cameras);
    add_points(&content, &instance->targets);
    if (instance_is_table(instance))
        add_table(&content, instance);
    else if (sight_is_limited(&instance->sight))
        add_sight(&content, instance);
    const Hash hash = hash_bytes(content.data, content.length);
    buffer_release(&content);
    return hash;
}

size_t instance_count_unseen(const Instance *instance) {
    size_t count = 0;
    for (size_t k = 0; k < instance->targets.count; k++)
        count += seers_of(instance, k).count < 2;
    return count;
}

void instance_copy(Instance *copy, const Instance *instance) {
    points_copy(&copy->cameras, &instance->cameras);
    points_copy(&copy->targets, &instance->targets);
    sight_copy(&copy->sight, &instance->sight, instance->targets.count, instance->cameras.count);
    cost_table_copy(&copy->table, &instance->table, instance->targets.count);
}

void instance_release(Instance *instance) {
    cost_table_release(&instance->table);
    sight_release(&instance->sight);
    points_release(&instance->cameras);
    points_release(&instance->targets);
}
