#include "model/objective.h"

#include "base/text.h"
#include "model/line_measure.h"
#include "model/triple_geometry.h"

const char *const geometry_names[GEOMETRIES] = {
    [ON_LINE] = "on a line", [IN_PLANE] = "in the plane", [IN_TABLE] = "in a table of costs"};

const Objective objectives[] = {
    {.name = "sum-angles",
     .help = "Maximise the sum of the tracking angles, in radians.",
     .geometry = ON_LINE,
     .measure.on_line = &angle_measure,
     .maximise = true,
     .by_default = true},
    {.name = "sum-ratios",
     .help = "Minimise the sum of depth / baseline.",
     .geometry = ON_LINE,
     .measure.on_line = &ratio_measure,
     .by_default = true},
    {.name = "min-angle",
     .help = "Maximise the smallest tracking angle.",
     .geometry = ON_LINE,
     .measure.on_line = &angle_measure,
     .maximise = true,
     .bottleneck = true},
    {.name = "max-ratio",
     .help = "Minimise the largest depth / baseline.",
     .geometry = ON_LINE,
     .measure.on_line = &ratio_measure,
     .bottleneck = true},
    {.name = "sum-inverse-sine",
     .help = "Minimise the sum of 1 / sin of the angles.",
     .geometry = IN_PLANE,
     .measure.in_plane = inverse_sine},
    {.name = "max-inverse-sine",
     .help = "Minimise the largest 1 / sin of an angle.",
     .geometry = IN_PLANE,
     .measure.in_plane = inverse_sine,
     .bottleneck = true},
    {.name = "sum-deviation",
     .help = "Minimise the sum of the angles' distances from a right angle, in radians.",
     .geometry = IN_PLANE,
     .measure.in_plane = deviation,
     .negligible = 1e-9},
    {.name = "sum-uncertainty",
     .help = "Minimise the sum of d1 d2 / sin of the angle, for the distances to the cameras.",
     .geometry = IN_PLANE,
     .measure.in_plane = uncertainty},
    {.name = "max-uncertainty",
     .help = "Minimise the largest d1 d2 / sin of an angle.",
     .geometry = IN_PLANE,
     .measure.in_plane = uncertainty,
     .bottleneck = true},
    {.name = "sum-error",
     .help = "Minimise the sum of the errors of position, noise x sqrt(d1^2 + d2^2) / sin of the "
             "angle.",
     .geometry = IN_PLANE,
     .measure.in_plane = position_error,
     .noise = ONE_DEGREE},
    {.name = "max-error",
     .help = "Minimise the largest error of position.",
     .geometry = IN_PLANE,
     .measure.in_plane = position_error,
     .noise = ONE_DEGREE,
     .bottleneck = true},
    {.name = "most-tracked",
     .help = "Maximise the number of targets with a pair whose measure is within the threshold.",
     .geometry = IN_PLANE,
     .measure.in_plane = position_error,
     .noise = ONE_DEGREE,
     .maximise = true,
     .counts = true,
     .optional = true,
     .threshold = DBL_MAX},
    {.name = "sum-perimeter",
     .help = "Minimise the sum of the perimeters of the triangles of targets and their cameras.",
     .geometry = IN_PLANE,
     .measure.in_plane = perimeter,
     .irregular = true,
     .takes_halves = true},
    {.name = "sum-area",
     .help = "Minimise the sum of the areas of those triangles.",
     .geometry = IN_PLANE,
     .measure.in_plane = area,
     .irregular = true,
     .takes_halves = true},
    {.name = "sum-observability",
     .help = "Maximise the sum of Zhou and Tokekar's bounds on the inverse condition number.",
     .geometry = IN_PLANE,
     .measure.in_plane = observability,
     .maximise = true,
     .irregular = true,
     .ideal = 1,
     .speed = 1},
    {.name = "sum-cost",
     .help = "Minimise the sum of a table's costs.",
     .geometry = IN_TABLE,
     .by_default = true,
     .irregular = true},
    {.name = "max-cost",
     .help = "Minimise the largest of a table's costs.",
     .geometry = IN_TABLE,
     .irregular = true,
     .bottleneck = true},
    {0},
};

const Objective *objective_find(const char *name, Error *error) {
    return table_find(objectives, sizeof *objectives, name, "objective", error);
}

void objectives_list(GeometryId geometry, Buffer *out) {
    const char *separator = "";
    for (const Objective *objective = objectives; objective->name; objective++)
        if (objective->geometry == geometry) {
            buffer_printf(out, "%s%s", separator, objective->name);
            separator = ", ";
        }
}

/* A measure that only rounding puts over the threshold meets it. */
double objective_value(const Objective *objective, size_t target, Pair pair, double measure) {
    if (!isfinite(measure) ||
        (objective->counts && !objective_allows(objective, measure, VALUE_ERROR)))
        return objective_sense(objective) * UNBOUNDED;
    double value = objective->counts ? 1 : measure;
    for (size_t end = 0; objective->previous && end < 2; end++) {
        const uint32_t *had = objective->previous[target].camera;
        if (pair.camera[end] != had[0] && pair.camera[end] != had[1])
            value += objective_sense(objective) * objective->switch_cost;
    }
    return value;
}
