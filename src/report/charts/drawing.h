/* A solution, drawn: the cameras, the targets, the rays, and any cones and walls. With a line, that
 * is the x axis. With none, the coordinates are the instance's own, on equal scales, so that angles
 * look right. */
#pragma once

#include "model/pairing.h"
#include "report/charts/chart.h"

/* With more, the rays hide each other. */
enum { MAX_DRAWN_TARGETS = 100, MAX_DRAWN_CAMERAS = 400, MAX_DRAWN_WALLS = 5000 };

typedef struct {
    const char *name;
    LineStyle style;
    const Pairing *pairings;    /* may be NULL */
    const Objective *objective; /* likewise; it tells which differences matter most */
} Rays;

/* Adds the series and axes. `reference` goes under `solution`, in wide lines. Where the two differ,
 * those pairs stand out, and the caption lists them. It also says whether angles are true. Of a
 * large instance it draws some targets and cameras, evenly spaced in the instance's order, and the
 * chart's note then says how many. */
void draw_solution(Chart *chart, const Instance *instance, const LineFrame *line_frame,
                   Rays solution, Rays reference);

/* The same for a scene whose lengths are too far apart to be seen together: each axis has the
 * coordinates in order, evenly spaced. No two points share a column, so none hides another's rays.
 * A scene with no line is drawn to scale all the same.
 */
void draw_solution_by_rank(Chart *chart, const Instance *instance, const LineFrame *line_frame,
                           Rays solution, Rays reference);
