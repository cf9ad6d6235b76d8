#include "model/objective.h"

#include "base/text.h"
#include "model/line_measure.h"
#include "model/triple_geometry.h"

const char *const geometry_names[GEOMETRIES] = {
    [ON_LINE] = "on a line", [IN_PLANE] = "in the plane"};

double inverse_sine(const TripleGeometry *triple) {
    return triple->flat ? UNBOUNDED : 1 / triple->sine;
}

static double deviation(const TripleGeometry *triple) {
    return atan2(fabs(triple->cosine), triple->sine);
}

static double uncertainty(const TripleGeometry *triple) {
    return triple->flat ? UNBOUNDED : triple->distance[0] * triple->distance[1] / triple->sine;
}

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
    {0},
};

const Objective *objective_find(const char *name, Error *error) {
    return table_find(objectives, sizeof *objectives, name, "objective", error);
}

Objectives objectives_of(GeometryId geometry) {
    Objectives set = 0;
    for (const Objective *objective = objectives; objective->name; objective++)
        set |= objective->geometry == geometry ? objective_alone(objective) : 0;
    return set;
}

void objectives_list(Objectives set, Buffer *out) {
    const char *separator = "";
    for (const Objective *objective = objectives; objective->name; objective++)
        if (set & objective_alone(objective)) {
            buffer_printf(out, "%s%s", separator, objective->name);
            separator = ", ";
        }
}
