#include "io/table/groups.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

static int by_value(const void *first, const void *second) {
    const Group *a = first, *b = second;
    if (!isnan(a->number) != !isnan(b->number))
        return isnan(a->number) ? 1 : -1;
    if (!isnan(a->number) && (a->number != b->number || fabs(a->number) <= 0x1p53))
        return (a->number > b->number) - (a->number < b->number);
    return strverscmp(a->label, b->label);
}

const Group *groups_find(const Groups *groups, const Group *like) {
    return bsearch(like, groups->items, groups->count, sizeof *groups->items, by_value);
}

void groups_release(Groups *groups) {
    for (size_t i = 0; i < groups->count; i++)
        points_release(&groups->items[i].points);
    free(groups->items);
    free(groups->parts.items);
    free(groups->omitted.items);
    point_columns_clear(&groups->columns);
    map_release(&groups->ids);
    pool_release(&groups->pool);
    *groups = (Groups){0};
}

const FilePart *groups_part(const Groups *groups, size_t *line) {
    const FilePart *part = &groups->parts.items[groups->parts.count - 1];
    while (part->lines_before && part->lines_before >= *line)
        part--;
    *line -= part->lines_before;
    return part;
}

void groups_locate_error(const Groups *groups, Error *error) {
    const Error joined = *error;
    const char *cause = NULL;
    size_t line = error_split(&joined, groups->source, &cause);
    if (!line)
        return;
    const FilePart *part = groups_part(groups, &line);
    error_set(error, joined.kind, "%s", cause);
    error_locate(error, part->name, line);
}

static int by_pointed_value(const void *first, const void *second) {
    return by_value(*(Group *const *)first, *(Group *const *)second);
}

void groups_choose_every(Groups *groups, size_t every) {
    Group **order = memory_array(groups->count, sizeof(Group *));
    for (size_t i = 0; i < groups->count; i++)
        order[i] = &groups->items[i];
    qsort(order, groups->count, sizeof(Group *), by_pointed_value);
    for (size_t i = 0; i < groups->count; i++)
        order[i]->unwanted = i % every != 0;
    free(order);
}

void groups_settle(Groups *groups) {
    size_t kept = 0;
    for (size_t i = 0; i < groups->count; i++) {
        if (groups->items[i].points.count)
            groups->items[kept++] = groups->items[i];
        else
            points_release(&groups->items[i].points);
    }
    groups->count = kept;
    if (kept > 1)
        qsort(groups->items, kept, sizeof *groups->items, by_value);
}

static bool start_group(Grouper *grouper, const char *cell, size_t line, Decimals *decimals,
                        Error *error) {
    Groups *groups = grouper->groups;
    Group fresh = {.number = UNKNOWN, .points.source = groups->source};
    if (cell && !grouper->as_text && decimal_is_number(cell) &&
        !decimal_read(decimals, cell, "the value to group by", line, &fresh.number, error))
        return false;
    /* Whole numbers too long for a double, such as times in nanoseconds, stay apart as text. */
    const bool numeric = fabs(fresh.number) <= 0x1p53;
    const Hash key = hash_bytes(&fresh.number, sizeof fresh.number);
    uint64_t index = groups->count;
    fresh.label = cell ? pool_text(&groups->pool, cell) : NULL;
    if (!numeric || !map_find(&grouper->by_number, key, &index)) {
        /* A frame is likely to hold as many points as the one before. */
        const size_t likely = groups->count ? groups->items[groups->count - 1].points.count : 0;
        if (likely)
            fresh.points.items =
                memory_reserve(NULL, &fresh.points.capacity, likely, sizeof(Point));
        LIST_PUSH(*groups, fresh);
    } else if (!grouper->respelt_line) {
        grouper->spellings[0] = groups->items[index].label;
        grouper->spellings[1] = fresh.label;
        grouper->respelt_file = decimals->file;
        grouper->respelt_line = line;
    }
    if (numeric)
        map_put(&grouper->by_number, key, index);
    grouper->last = index;
    return true;
}

/* The next row is usually of the same group, or of the one that followed it before. */
bool grouper_find(Grouper *grouper, const char *cell, size_t line, Decimals *decimals,
                  Group **group, Error *error) {
    const Groups *groups = grouper->groups;
    for (size_t i = grouper->last; i < size_min(grouper->last + 2, groups->count); i++)
        if (!cell || strcmp(groups->items[i].label, cell) == 0) {
            *group = &groups->items[grouper->last = i];
            return true;
        }
    const Hash key = hash_string(cell ? cell : "");
    uint64_t index = 0;
    if (map_find(&grouper->by_spelling, key, &index))
        grouper->last = index;
    else if (start_group(grouper, cell, line, decimals, error))
        map_put(&grouper->by_spelling, key, grouper->last);
    else
        return false;
    *group = &groups->items[grouper->last];
    return true;
}

void grouper_release(Grouper *grouper) {
    map_release(&grouper->by_spelling);
    map_release(&grouper->by_number);
}
