#include "model/globe.h"

#include "base/number.h"

#define EQUATOR_RADIUS 6378137.0
#define FLATTENING (1 / 298.257223563)

/* In metres. Beyond it, the tangent plane shortens lengths by over 0.3%. */
#define FARTHEST 5e5

/* The C library's functions differ in their last bit, and that would change an instance's hash.
 * Taking off quarter turns is exact, and within 45 degrees ten terms of each series are enough. */
void degrees_sine_cosine(double degrees, double *sine, double *cosine) {
    const double turned = isfinite(degrees) ? fmod(degrees, 360) : 0, quarters = round(turned / 90),
                 x = (turned - 90 * quarters) * (M_PI / 180);
    double s = 1, c = 1;
    for (int k = 20; k > 0; k -= 2) {
        s = 1 - s * x * x / (k * (k + 1));
        c = 1 - c * x * x / (k * (k - 1));
    }
    const double cycle[] = {s * x, c, -s * x, -c};
    *sine = cycle[((int)quarters + 4) % 4];
    *cosine = cycle[((int)quarters + 5) % 4];
}

/* A place on the ellipsoid, from the centre of the earth, and its own east and north. */
static LocalPlane plane_at(double longitude, double latitude) {
    const double squared_eccentricity = FLATTENING * (2 - FLATTENING);
    double sin_lon = 0, cos_lon = 0, sin_lat = 0, cos_lat = 0;
    degrees_sine_cosine(longitude, &sin_lon, &cos_lon);
    degrees_sine_cosine(latitude, &sin_lat, &cos_lat);
    const double normal = EQUATOR_RADIUS / sqrt(1 - squared_eccentricity * sin_lat * sin_lat);
    return (LocalPlane){{normal * cos_lat * cos_lon, normal * cos_lat * sin_lon,
                         normal * (1 - squared_eccentricity) * sin_lat},
                        {-sin_lon, cos_lon, 0},
                        {-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat}};
}

/* Longitudes are taken from the first point's, so that 179 and -179 have their middle at 180. */
LocalPlane plane_among(const Point *points, size_t count) {
    double west = 0, east = 0, south = UNBOUNDED, north = -UNBOUNDED;
    for (size_t i = 0; i < count; i++) {
        const double step = remainder(points[i].x - points->x, 360);
        west = real_min(west, step);
        east = real_max(east, step);
        south = real_min(south, points[i].y);
        north = real_max(north, points[i].y);
    }
    return plane_at(points->x + (west + east) / 2, (south + north) / 2);
}

bool plane_project(const LocalPlane *plane, Point *point) {
    const LocalPlane there = plane_at(point->x, point->y);
    double square = 0;
    const bool on_earth = fabs(point->x) <= 360 && fabs(point->y) <= 90;
    point->x = point->y = 0;
    for (size_t k = 0; k < 3; k++) {
        const double step = there.origin[k] - plane->origin[k];
        point->x += step * plane->east[k];
        point->y += step * plane->north[k];
        square += step * step;
    }
    return on_earth && square <= FARTHEST * FARTHEST;
}

void plane_turn(const LocalPlane *plane, const Point *place, double *x, double *y) {
    const LocalPlane there = plane_at(place->x, place->y);
    double east = 0, north = 0;
    for (size_t k = 0; k < 3; k++) {
        const double step = *x * there.east[k] + *y * there.north[k];
        east += step * plane->east[k];
        north += step * plane->north[k];
    }
    *x = east / sqrt(east * east + north * north);
    *y = north / sqrt(east * east + north * north);
}

/* Such a line bends by up to about (1 + 2 tan latitude) / radius. The last term covers the rounding
 * of the degrees and of the projection. */
double plane_sagitta(const LocalPlane *plane, double length) {
    const double cosine = real_max(plane->north[2], 1e-3);
    return length * length * (1 + 2 / cosine) / (8 * EQUATOR_RADIUS) + 1e-6;
}
