/* Files of walls: a table with x1, y1, x2 and y2, or WKT lines and polygons in any column. */
#pragma once

#include "io/table/summary.h"
#include "model/sight.h"

typedef struct {
    const char *source; /* for messages; not owned */
    Walls walls;
    LIST(size_t) lines; /* of each wall */
} WallFile;

/* Release the file whatever this returns. */
bool wall_file_parse(const Source *source, const ReadListeners *listeners, WallFile *file,
                     Error *error);
void wall_file_release(WallFile *file);
