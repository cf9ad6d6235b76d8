/* The points of a file, by the value of its `group_by` column. */
#pragma once

#include "io/table/point_columns.h"
#include "model/instance.h"

typedef struct {
    const char *label; /* the first spelling of its group_by value; NULL without group_by */
    double number;     /* that value, or unknown if it is text */
    bool unwanted;     /* `every` does not select it */
    Points points;
} Group;

/* A row or a group that `invalid: skip` left out. */
typedef struct {
    size_t line;
    const char *group; /* NULL without group_by */
    const char *cause;
    bool whole; /* the group */
} Omission;

/* One of the files that are read as one. Their lines are numbered as if they were joined. */
typedef struct {
    const char *name;    /* for messages */
    const char *written; /* as a config would have it */
    size_t lines_before;
} FilePart;

/* Once it is read, in ascending order: numbers, and then text. */
typedef struct {
    Group *items;
    size_t count, capacity;
    const char *source; /* the file, or the pattern */
    LIST(FilePart) parts;
    LIST(Omission) omitted;
    const char *heading;  /* of the column to group by, or "" if it has none */
    double bin;           /* the width of that key, or 0 */
    PointColumns columns; /* of cameras */
    Map ids; /* if they were asked for: those of every row, even one that was not taken */
    Pool pool;
} Groups;

/* The group with the same value as `like`, or NULL. */
const Group *groups_find(const Groups *groups, const Group *like);
void groups_release(Groups *groups);

/* Returns the file that has this line of a point or an omission, and makes it that file's line. */
const FilePart *groups_part(const Groups *groups, size_t *line);

/* If the error is at a line of `source`, moves it to the file that has that line. */
void groups_locate_error(const Groups *groups, Error *error);

/* Marks all but the first group and each k-th after it, in ascending order. None moves. */
void groups_choose_every(Groups *groups, size_t every);

/* Drops those with no points, and sorts the rest. */
void groups_settle(Groups *groups);

/* Finds groups while a file is read. Start it as {groups}. */
typedef struct {
    Groups *groups;
    bool as_text; /* even numbers are told apart by their spelling */
    Map by_spelling, by_number;
    size_t last;
    /* The first value that was spelt in a second way, such as 1.10 after 1.1. */
    const char *spellings[2];
    const char *respelt_file;
    size_t respelt_line;
} Grouper;

/* Sets *group to that of the cell, which it starts if need be. NULL stands for no `group_by`. */
bool grouper_find(Grouper *grouper, const char *cell, size_t line, Decimals *decimals,
                  Group **group, Error *error);
void grouper_release(Grouper *grouper);
