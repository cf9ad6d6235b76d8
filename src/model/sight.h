/* Which cameras see which targets. */
#pragma once

#include "base/hash.h"

/* What one camera can see. With an infinite range and a whole turn, that is everything. */
typedef struct {
    double range, fov; /* the latter is the whole angle, in degrees */
    double x, y;       /* a unit vector along the middle of the cone */
} Cone;

#define WHOLE_TURN 360
#define OPEN_CONE ((Cone){(double)INFINITY, WHOLE_TURN, 1, 0})

typedef struct {
    double x[2], y[2];
    double slack; /* a camera or target within this distance of its line stands on it */
} Wall;

typedef LIST(Wall) Walls;

/* Zero it for cameras that see everything. */
typedef struct {
    /* Target k is seen by cameras[first[k]] up to, but without, cameras[first[k + 1]], in ascending
     * order. Both are NULL if every camera sees every target. */
    size_t *first;
    uint32_t *cameras;

    /* Where that came from. It is what gets stored and drawn, and no solver reads it. */
    Cone *cones; /* one for each camera, or NULL */
    Walls walls;
    bool listed; /* the lists do not follow from the cones and walls alone */
} Sight;

/* The lists take 4 bytes for each. */
enum { MAX_SIGHT_LINES = 250000000 };

static inline bool sight_is_limited(const Sight *sight) {
    return sight->first != NULL;
}

/* The cameras that see one target. */
typedef struct {
    const uint32_t *cameras; /* NULL for all of them */
    size_t count;
} Seers;

static inline uint32_t seer_at(Seers seers, size_t index) {
    return seers.cameras ? seers.cameras[index] : (uint32_t)index;
}

/* The place of a camera among them, or their count if it is not one. */
size_t seers_find(Seers seers, size_t camera);

/* These need the numbers of targets and cameras. */
void sight_copy(Sight *copy, const Sight *sight, size_t n, size_t m);
/* A hash of the cones and walls. */
Hash sight_rules_hash(const Sight *sight, size_t m);
void sight_release(Sight *sight);
