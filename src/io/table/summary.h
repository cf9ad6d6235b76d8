/* What is said of a file once it has been read. */
#pragma once

#include "io/table/file_layout.h"
#include "model/instance.h"

/* A zeroed set of listeners hears nothing. */
typedef struct {
    Listener details; /* how it was read, in a few lines */
    Listener remarks; /* a line if that was unusual, and warnings */
} ReadListeners;

/* Of all the points of one kind that a file gave. Zero it to start. */
typedef struct {
    size_t count;
    double least[2], most[2];
    bool fine; /* some coordinate has over two decimals */
    char first[400];
} Extent;

void extent_add(Extent *extent, const Points *points);

/* Tells of the layout, and warns of what was guessed. `decimal_mark` is 0 if none was seen. */
void summarise_layout(const ReadListeners *listeners, const FileLayout *layout,
                      const ReadOptions *read_options, char decimal_mark);

/* Tells of the points, and warns if all the targets are at one. */
void summarise_points(const ReadListeners *listeners, const char *file, const Extent *extent,
                      const char *kind);

/* Warns if x and y are probably not the lengths that they are taken for. */
void warn_of_units(const ReadListeners *listeners, const FileLayout *layout,
                   const ReadOptions *read_options, const Extent *extent);

/* Warns unless the header or the user has said which column is the longitude. */
void warn_of_axis_order(const ReadListeners *listeners, const FileLayout *layout,
                        const ReadOptions *read_options);

/* Warns if the nearest target is more than REMOTE spans from the cameras. */
#define REMOTE 1000
void warn_of_remoteness(const ReadListeners *listeners, const char *file, double remoteness);
