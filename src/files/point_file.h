/* Files of bare points, such as a tracker writes, read into groups. */
#pragma once

#include "files/lines.h"
#include "model/layout.h"

typedef struct {
    const char *label; /* the first spelling of its group_by value; NULL without group_by */
    double number;     /* that value, or unknown if it is text */
    Points points;
} Group;

/* In ascending order: numbers, and then text. */
typedef struct {
    Group *items;
    size_t count, capacity;
    Pool pool;
} Groups;

/* `settings` follows point_file_keys, and `kind` is "camera" or "target". Release the groups
 * whatever this returns. */
bool point_file_parse(Lines *lines, const Value *settings, const char *kind, Groups *groups,
                      Error *error);

/* The group with the same value as `like`, or NULL. */
const Group *groups_find(const Groups *groups, const Group *like);
void groups_release(Groups *groups);
