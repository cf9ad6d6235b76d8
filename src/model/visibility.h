/* Works out who sees what, from cones, walls and lists. Each function narrows the sight that an
 * instance has, and changes nothing if it fails. A boundary counts as seen, to within the rounding
 * of the coordinates. The arithmetic gives the same bits on every platform, since the instance's
 * hash depends on it. */
#pragma once

#include "model/instance.h"

/* `degrees` is anticlockwise from +x. */
Cone cone_make(double range, double fov, double degrees);

/* `cones` has one for each camera, or is NULL. Both it and the walls are copied. It fails only for
 * more than MAX_SIGHT_LINES. Where every range is finite, a target looks only at the cameras that
 * are within the longest in x. */
bool sight_limit_by_rules(Instance *instance, const Cone *cones, const Wall *walls,
                          size_t wall_count, Error *error);

/* A camera that sees a target, by their positions in the instance. */
typedef struct {
    uint32_t target, camera;
} SightLine;

typedef LIST(SightLine) SightLines;

/* Keeps only these. They may come in any order and be repeated, and get sorted. */
void sight_limit_to_lines(Instance *instance, SightLines *lines);
