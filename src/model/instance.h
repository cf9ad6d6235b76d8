/* An instance as the user gave it: named cameras and targets, in their original coordinates or
 * with a table of costs. */
#pragma once

#include "model/cost_table.h"
#include "model/sight.h"

#include <float.h>

/* The largest sizes that the benchmark measures, with spare cameras. Indices then fit 32 bits. */
enum { MAX_TARGETS = 1000000, MAX_CAMERAS = 4000000 };

/* Squares and ratios of coordinates within this stay finite. */
#define LARGEST_COORDINATE 1e60

/* How far a coordinate may be off, as a share of itself. It covers a few operations in double
 * precision, or a file with 15 digits. */
#define ROUNDING (24 * DBL_EPSILON)

typedef struct {
    double x, y;
    uint32_t name; /* offset into the list's names */
    uint32_t line; /* in the file that it came from, or 0 */
} Point;

/* Zero it to start. */
typedef struct {
    Point *items;
    size_t count, capacity;
    Buffer names;
    const char *source; /* the file, for messages; not owned */
} Points;

typedef struct {
    Points cameras, targets;
    Sight sight;
    CostTable table;
} Instance;

static inline bool instance_is_table(const Instance *instance) {
    return instance->table.first != NULL;
}

static inline Seers seers_of(const Instance *instance, size_t target) {
    const size_t *first = instance->sight.first;
    return first
               ? (Seers){instance->sight.cameras + first[target], first[target + 1] - first[target]}
               : (Seers){NULL, instance->cameras.count};
}

static inline bool camera_sees(const Instance *instance, size_t camera, size_t target) {
    const Seers seers = seers_of(instance, target);
    return !seers.cameras || seers_find(seers, camera) < seers.count;
}

/* How many targets are seen by fewer than two cameras. */
size_t instance_count_unseen(const Instance *instance);

/* An empty or NULL name becomes `prefix` and the point's number from 1, such as c3. */
void points_add(Points *points, char prefix, const char *name, double x, double y, size_t line);
const char *points_name(const Points *points, size_t index);
void points_copy(Points *copy, const Points *points);
void points_release(Points *points);
/* Appends "(1, 2), (3, 4)", or "x = 1, 3" if all are on the x axis. */
void points_list(const Points *points, Buffer *out);

/* Maps the hash of each name to its index. Refuses a name that is used twice. */
bool points_index(const Points *points, const char *kind, Map *index, Error *error);

/* Refuses ids that are repeated, or that an instance file could not carry. */
bool points_check_names(const Points *points, const char *kind, Error *error);

/* Refuses a coordinate beyond LARGEST_COORDINATE. */
bool points_check_coordinates(const Points *points, const char *kind, Error *error);
/* How far the nearest target is from the middle of the cameras, in their span. 0 if either is none.
 */
double instance_remoteness(const Instance *instance);

/* Covers the names and coordinates of the cameras and then the targets, in order. If sight is
 * limited, it then covers who sees what, but not the cones or walls that decided that. Of a table
 * it then covers the entries. */
Hash instance_hash(const Instance *instance);
void instance_copy(Instance *copy, const Instance *instance);
void instance_release(Instance *instance);
