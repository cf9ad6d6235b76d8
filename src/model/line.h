/* The line that the cameras stand on. */
#pragma once

#include "model/instance.h"

typedef struct {
    double x, y;   /* the point at position 0 */
    double dx, dy; /* a unit vector along the line */
    double noise;  /* how far rounding alone can put a point of the line off it */
} Line;

/* Finds a line that no camera is off by more than 0.1% of the span, or else names a camera. */
bool line_fit(const Points *cameras, Line *line, Error *error);

/* The line from a to b, with position 0 at a. */
Line line_through(double ax, double ay, double bx, double by);

static inline double line_position(const Line *line, const Point *point) {
    return (point->x - line->x) * line->dx + (point->y - line->y) * line->dy;
}

/* Signed distance: positive on the left of the line's direction. */
static inline double line_offset(const Line *line, const Point *point) {
    return (point->y - line->y) * line->dx - (point->x - line->x) * line->dy;
}

static inline Point line_point(const Line *line, double position, double offset) {
    return (Point){.x = line->x + position * line->dx - offset * line->dy,
                   .y = line->y + position * line->dy + offset * line->dx};
}
