/* Where generated cameras and targets go. A new layout is a function, and a row in layout.c.
 * Changing what a layout draws, or its keys, changes the instances of users' configs. */
#pragma once

#include "base/key.h"
#include "base/random.h"
#include "model/globe.h"
#include "model/line_measure.h"
#include "model/problem.h"

typedef struct {
    const Value *settings; /* follows the layout's keys */
    Random random;
    size_t n, count; /* of targets, and of cameras that are to be drawn */
    Instance *instance;
    const Problem *cameras; /* for a target layout that is `on_line`: the cameras, placed */
    Pair *planted;          /* room for n; a layout that knows its optimum fills it */
} LayoutContext;

typedef struct {
    const char *name, *help;
    const Key *keys;
    void (*draw)(LayoutContext *context); /* NULL for points from a file */
    bool random, plants;
    bool on_line;        /* cameras: they stand on a line; targets: they need cameras that do */
    const char *targets; /* of cameras: the default target layout, unless that is the first */
} Layout;

/* Each ends with a row whose name is NULL. The first row is the default. */
extern const Layout camera_layouts[], target_layouts[];

const Layout *layout_usual_targets(const Layout *cameras);

/* A generated layout's keys start with the points that say where it is, such as from and to.
 * Returns how many. */
size_t layout_anchors(const Layout *layout);
enum { LAYOUT_FROM, LAYOUT_TO };

/* The last key of each generated camera layout. */
#define COUNT_KEY                                                                                  \
    { "count", KEY_INTEGER, true, NULL, "How many cameras. Default: 2n.", 2, MAX_CAMERAS, NULL }

static inline size_t layout_camera_count(const Layout *layout, const Value *settings, size_t n) {
    const Value *count = &settings[key_count(layout->keys) - 1];
    return count->present ? (size_t)count->integer : 2 * n;
}

/* The plane at the middle of those points, where they are in degrees. */
LocalPlane layout_plane(const Layout *layout, const Value *settings);

/* The keys of the layout `file`, which src/io reads. */
enum {
    POINTS_FILE,
    POINTS_X,
    POINTS_Y,
    POINTS_ID,
    POINTS_GROUP_BY,
    POINTS_EVERY,
    POINTS_SCALE,
    POINTS_OFFSET,
    POINTS_HEADER,
    POINTS_SEPARATOR,
    POINTS_ENCODING,
    POINTS_WHERE,
    POINTS_INVALID,
    POINTS_DEGREES,
    POINTS_WKT,
    POINTS_BIN
};
enum { INVALID_REFUSE, INVALID_SKIP };
extern const Key point_file_keys[];
