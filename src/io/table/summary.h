/* What is said of a file once it has been read. */
#pragma once

#include "io/table/file_layout.h"
#include "model/instance.h"

/* A zeroed audience hears nothing. */
typedef struct {
    Listener details; /* how it was read, in a few lines */
    Listener remarks; /* a line if that was unusual, and warnings */
} Audience;

/* Of all the points of one kind that a file gave. Zero it to start. */
typedef struct {
    size_t count;
    double least[2], most[2];
    bool fine; /* some coordinate has over two decimals */
    char first[400];
} Extent;

void extent_add(Extent *extent, const Points *points);

/* Tells of the layout, and warns of what was guessed. `decimal_mark` is 0 if none was seen. */
void account_layout(const Audience *audience, const FileLayout *layout, const Wishes *wishes,
                    char decimal_mark);

/* Tells of the points, and warns if all the targets are at one. */
void account_points(const Audience *audience, const char *file, const Extent *extent,
                    const char *kind);

/* Warns if x and y are probably not the lengths that they are taken for. */
void account_units(const Audience *audience, const FileLayout *layout, const Wishes *wishes,
                   const Extent *extent);

/* Warns unless the header or the user has said which column is the longitude. */
void account_order(const Audience *audience, const FileLayout *layout, const Wishes *wishes);

/* Warns if the nearest target is more than REMOTE spans from the cameras. */
#define REMOTE 1000
void account_remoteness(const Audience *audience, const char *file, double remoteness);
