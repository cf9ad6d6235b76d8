/* From longitude and latitude to metres, by arithmetic that gives the same bits on every platform.
 */
#pragma once

#include "model/instance.h"

/* The plane that touches the WGS 84 ellipsoid at an origin, with x to the east and y to the north.
 */
typedef struct {
    double origin[3], east[3], north[3];
} LocalPlane;

typedef LIST(LocalPlane) LocalPlanes;

/* The origin is the middle of the points, which are in degrees. There is at least one. */
LocalPlane plane_among(const Point *points, size_t count);

/* Replaces degrees by metres. Returns false for a point over 500 km from the origin, where the
 * plane would shorten lengths by 0.3%. */
bool plane_project(const LocalPlane *plane, Point *point);

/* The sine and the cosine of an angle in degrees, to a few units in the last place. */
void degrees_sine_cosine(double degrees, double *sine, double *cosine);
