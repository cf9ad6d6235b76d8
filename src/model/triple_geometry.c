#include "model/triple_geometry.h"

/* A sine or cosine below this has lost digits by cancellation, and is worked out again. Above it,
 * the few roundings of the plain formula stay within VALUE_ERROR. */
#define CANCELLED 0.01
/* Coordinates so coarse that their rounding could hide a larger sine are taken as exact. */
#define MAX_FLAT 1e-4

double inverse_sine(const Objective *objective, const TripleGeometry *triple) {
    (void)objective;
    return triple->flat ? UNBOUNDED : 1 / triple->sine;
}

double deviation(const Objective *objective, const TripleGeometry *triple) {
    (void)objective;
    return atan2(fabs(triple->cosine), triple->sine);
}

double uncertainty(const Objective *objective, const TripleGeometry *triple) {
    (void)objective;
    return triple->flat ? UNBOUNDED : triple->distance[0] * triple->distance[1] / triple->sine;
}

/* The root mean square error where two bearings cross, to first order in their noise. */
double position_error(const Objective *objective, const TripleGeometry *triple) {
    const double *d = triple->distance;
    return triple->flat ? UNBOUNDED
                        : objective->noise * sqrt(d[0] * d[0] + d[1] * d[1]) / triple->sine;
}

/* The third side is by the law of cosines, in a form in which nothing cancels. */
double perimeter(const Objective *objective, const TripleGeometry *triple) {
    (void)objective;
    const double *d = triple->distance, cosine = triple->cosine,
                 versine = cosine > 0 ? triple->sine * triple->sine / (1 + cosine) : 1 - cosine;
    return d[0] + d[1] + sqrt((d[0] - d[1]) * (d[0] - d[1]) + 2 * d[0] * d[1] * versine);
}

double area(const Objective *objective, const TripleGeometry *triple) {
    (void)objective;
    return triple->flat ? 0 : triple->distance[0] * triple->distance[1] * triple->sine / 2;
}

/* The two eigenvalues add up to the squares of the distances, and their product is the square of
 * twice the area. So only the larger need be found, in which nothing cancels. */
double observability(const Objective *objective, const TripleGeometry *triple) {
    const double *d = triple->distance, both = d[0] * d[1],
                 larger = (d[0] * d[0] + d[1] * d[1] +
                           hypot((d[0] - d[1]) * (d[0] + d[1]), 2 * both * triple->cosine)) /
                          2;
    return triple->flat ? 0
                        : real_min(1, both * triple->sine / sqrt(larger) /
                                          sqrt(larger + objective->speed * objective->speed));
}

/* A number as the sum of two, where `low` is what rounding took from `high`. */
typedef struct {
    double high, low;
} Wide;

/* Knuth's exact difference. */
static Wide difference(double a, double b) {
    const double high = a - b, taken = a - high;
    return (Wide){high, (a - (high + taken)) + (taken - b)};
}

/* ab - cd, to the last few bits however much cancels. fma rounds once on every platform. */
static double determinant(Wide a, Wide b, Wide c, Wide d) {
    const double first = a.high * b.high, second = c.high * d.high;
    return (first - second) +
           ((fma(a.high, b.high, -first) - fma(c.high, d.high, -second)) +
            ((a.high * b.low + a.low * b.high) - (c.high * d.low + c.low * d.high)));
}

/* How far the rounding of the six coordinates may have moved the cross product. */
static double cross_noise(const Ray *a, const Ray *b) {
    return ROUNDING * ((fabs(a->to->x * b->y) + fabs(a->to->y * b->x)) +
                       (fabs(b->to->x * a->y) + fabs(b->to->y * a->x)) +
                       (fabs(a->from->x * (a->y - b->y)) + fabs(a->from->y * (a->x - b->x))));
}

static void sharpen(TripleGeometry *triple, const Ray *a, const Ray *b) {
    const double both = a->length * b->length;
    const Wide ax = difference(a->to->x, a->from->x), ay = difference(a->to->y, a->from->y),
               bx = difference(b->to->x, b->from->x), by = difference(b->to->y, b->from->y);
    if (triple->sine >= CANCELLED) {
        triple->cosine = determinant(ax, bx, (Wide){-ay.high, -ay.low}, by) / both;
        return;
    }
    triple->sine = fabs(determinant(ax, by, ay, bx)) / both;
    triple->flat = triple->sine <=
                   real_max(real_min(cross_noise(a, b) / both, MAX_FLAT), 1 / LARGEST_COORDINATE);
}

double rays_measure(const Objective *objective, const Ray *a, const Ray *b) {
    if (ray_is_void(a) || ray_is_void(b))
        return objective->irregular
                   ? objective->measure.in_plane(
                         objective, &(TripleGeometry){{a->length, b->length}, 0, 1, true})
                   : UNBOUNDED;
    const double both = a->length * b->length;
    /* Rounding must not lift a sine over 1, or a cost would pass under its floor. */
    TripleGeometry triple = {{a->length, b->length},
                             real_min(fabs(a->x * b->y - a->y * b->x) / both, 1),
                             (a->x * b->x + a->y * b->y) / both,
                             false};
    if (triple.sine < CANCELLED || fabs(triple.cosine) < CANCELLED)
        sharpen(&triple, a, b);
    return objective->measure.in_plane(objective, &triple);
}

double triple_measure(const Objective *objective, const Instance *instance, size_t target,
                      Pair pair) {
    if (objective->geometry == IN_TABLE)
        return table_cost(&instance->table, target, pair);
    const Point *from = &instance->targets.items[target], *cameras = instance->cameras.items;
    const Ray a = ray_between(from, &cameras[pair.camera[0]]),
              b = ray_between(from, &cameras[pair.camera[1]]);
    return rays_measure(objective, &a, &b);
}

double right_angle_measure(const Objective *objective, double nearest, double next) {
    return objective->measure.in_plane(objective, &(TripleGeometry){{nearest, next}, 1, 0, false});
}
