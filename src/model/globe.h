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

/* Turns a unit vector east and north at a place, which is in degrees, into the plane's axes. Away
 * from the origin, north is no longer +y. */
void plane_turn(const LocalPlane *plane, const Point *place, double *x, double *y);

/* How far the middle of a line that is straight in degrees may be from its chord in the plane. */
double plane_sagitta(const LocalPlane *plane, double length);

/* The sine and the cosine of an angle in degrees, to a few units in the last place. */
void degrees_sine_cosine(double degrees, double *sine, double *cosine);
