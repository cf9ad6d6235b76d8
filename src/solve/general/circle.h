/* Cameras that are equally spaced on a circle, in any order. */
#pragma once

#include "model/instance.h"

typedef struct {
    double x, y, radius;
    double cosine, sine; /* of the first camera's direction from the centre */
    double error;        /* no camera is further than this from its exact place */
} Circle;

/* Refuses cameras that are off by more than a millionth of the radius, so a file with seven digits
 * will do. Unless `order` is NULL, fills it with them, anticlockwise from the first. */
bool circle_find(const Points *cameras, Circle *circle, uint32_t *order);

/* A point, as it is when the ring is the unit circle and its first camera is at (1, 0). */
Point circle_relative(const Circle *circle, const Point *point);
