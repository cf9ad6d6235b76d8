/* How a target sees two cameras that may stand anywhere. */
#pragma once

#include "model/instance.h"
#include "model/objective.h"
#include "model/pair.h"

typedef struct TripleGeometry {
    double distance[2];  /* from the target */
    double sine, cosine; /* of the angle at the target, which is from 0 to pi */
    bool flat;           /* the three points are in line, for all that their coordinates can tell */
} TripleGeometry;

/* The measures of the objectives in the plane. */
double inverse_sine(const Objective *objective, const TripleGeometry *triple);
double deviation(const Objective *objective, const TripleGeometry *triple);
double uncertainty(const Objective *objective, const TripleGeometry *triple);
double position_error(const Objective *objective, const TripleGeometry *triple);
double perimeter(const Objective *objective, const TripleGeometry *triple);
double area(const Objective *objective, const TripleGeometry *triple);
double observability(const Objective *objective, const TripleGeometry *triple);

#define ONE_DEGREE (M_PI / 180)

/* The relative error of a sine or a cosine, and so of a value. Every bound allows for it. */
#define VALUE_ERROR 1e-13

/* From a target to a camera. */
typedef struct {
    const Point *from, *to;
    double x, y, length;
} Ray;

static inline Ray ray_between(const Point *from, const Point *to) {
    const double x = to->x - from->x, y = to->y - from->y;
    return (Ray){from, to, x, y, sqrt(x * x + y * y)};
}

/* A camera that the target stands on has no direction, so it can serve that target only for
 * an irregular objective. */
static inline bool ray_is_void(const Ray *ray) {
    return ray->length < 1 / LARGEST_COORDINATE;
}

static inline bool ray_may_serve(const Objective *objective, const Ray *ray) {
    return objective->irregular || !ray_is_void(ray);
}

/* Whether `halves` forbids the pair. Of an odd number of cameras, the second half has one more. */
static inline bool is_within_a_half(const Objective *objective, const Instance *instance,
                                    Pair pair) {
    const size_t half = instance->cameras.count / 2;
    return objective->halves && (pair.camera[0] < half) == (pair.camera[1] < half);
}

/* For two rays from one target. Infinite if the pair cannot serve it. */
double rays_measure(const Objective *objective, const Ray *a, const Ray *b);
double triple_measure(const Objective *objective, const Instance *instance, size_t target,
                      Pair pair);

/* The measure at a right angle. No pair of cameras that are at least this far away does better. */
double right_angle_measure(const Objective *objective, double nearest, double next);
