/* Files of bare points, such as a tracker writes, read into groups. */
#pragma once

#include "io/table/point_rows.h"
#include "io/table/summary.h"

/* The files that are read as one, and how. */
typedef struct {
    const Source *sources;
    const char *const *written; /* the name of each, as a config would have it */
    size_t count;
    const char *pattern;   /* that they matched, or NULL for a file that was given by its name */
    const Value *settings; /* follows point_file_keys */
    const char *kind;      /* "camera" or "target" */
    LocalPlanes cameras;   /* for targets in degrees: where the cameras stand, if that is known */
    PointColumns columns;  /* that are wanted of cameras */
    bool with_ids;         /* whether to fill the groups' `ids` */
} PointFiles;

/* The groups keep the names of the files. Release them whatever this returns. */
bool point_files_parse(const PointFiles *files, const ReadListeners *listeners, Groups *groups,
                       Error *error);
