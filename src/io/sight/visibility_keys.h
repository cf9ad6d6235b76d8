/* The keys of `visibility`, which `solve` has as flags, and what they do to an instance. */
#pragma once

#include "io/sight/seen_file.h"
#include "io/sight/wall_file.h"
#include "model/globe.h"

enum {
    VISIBILITY_RANGE,
    VISIBILITY_FOV,
    VISIBILITY_HEADING,
    VISIBILITY_BEARING,
    VISIBILITY_WALLS,
    VISIBILITY_SEEN,
    VISIBILITY_KEYS
};
extern const Key visibility_keys[];

/* Zero it for cameras that see everything. */
typedef struct {
    Value settings[VISIBILITY_KEYS];
    const WallFile *walls; /* these two are NULL where the key is not given */
    const SeenFile *seen;
} Visibility;

bool visibility_is_given(const Visibility *visibility);

/* Appends the settings as a JSON object. */
void visibility_add_json(const Visibility *visibility, Buffer *out);

/* Refuses keys that do not go together, and sets the one that is to blame. */
bool visibility_check(const Value *settings, size_t *key, Error *error);

/* Whether the key gives a direction to no cone, and so does nothing. */
bool visibility_is_idle(const Value *settings, size_t key);

/* Whether the value of this key names a column of the cameras' table. */
bool visibility_names_column(size_t key, const Value *value);

/* Adds that column, if it does. Refuses more than MAX_POINT_COLUMNS. */
bool visibility_want_column(size_t key, const Value *value, PointColumns *columns, Error *error);

/* Where an instance's points came from. */
typedef struct {
    const PointColumns *columns; /* with those that the settings name */
    const Group *frame;          /* among those that `seen` was read for */
    const LocalPlane *plane;     /* NULL unless they were in degrees */
    const Points *cameras;       /* as they were read, or NULL if they were generated */
} PointOrigin;

/* Narrows the instance's sight. */
bool visibility_apply(const Visibility *visibility, const PointOrigin *origin, Instance *instance,
                      Error *error);

/* The same for an instance file, whose ids must be all that `seen` has. */
bool visibility_apply_to_file(const Visibility *visibility, const PointColumns *columns,
                              Instance *instance, Error *error);
