#include "model/line.h"

#include "base/number.h"

#include <float.h>

/* How far a camera may be off the line, as a share of the span: a centimetre in ten metres, as a
 * survey leaves it. */
#define TOLERANCE 1e-3

Line line_through(double ax, double ay, double bx, double by) {
    const double length = sqrt((bx - ax) * (bx - ax) + (by - ay) * (by - ay));
    return (Line){ax, ay, (bx - ax) / length, (by - ay) / length, 0};
}

/* The direction points right, or else up. A line along an axis measures positions by that
 * coordinate itself, so that no baseline is rounded; any other measures them from the foot of
 * `middle`, where the shortest baselines are. */
static Line line_of(const Point *a, const Point *b, const Point *middle) {
    if (a->y == b->y)
        return (Line){0, a->y, 1, 0, 0};
    if (a->x == b->x)
        return (Line){a->x, 0, 0, 1, 0};
    Line line =
        a->x < b->x ? line_through(a->x, a->y, b->x, b->y) : line_through(b->x, b->y, a->x, a->y);
    line.noise = 4 * DBL_EPSILON * (fabs(a->x) + fabs(a->y) + fabs(b->x) + fabs(b->y));
    const double offset = line_offset(&line, middle);
    const bool on_line = fabs(offset) <= line.noise;
    line.x = on_line ? middle->x : middle->x + offset * line.dy;
    line.y = on_line ? middle->y : middle->y - offset * line.dx;
    return line;
}

typedef struct {
    Line line;
    double typical; /* the offset that a majority of three or more cameras stay within */
    double worst;   /* in spans */
    size_t worst_camera;
} Fit;

static Fit measure(const Points *cameras, Line line, double *offsets) {
    Fit fit = {.line = line};
    double low = UNBOUNDED, high = -UNBOUNDED;
    for (size_t i = 0; i < cameras->count; i++) {
        low = real_min(low, line_position(&line, &cameras->items[i]));
        high = real_max(high, line_position(&line, &cameras->items[i]));
        offsets[i] = real_max(0, fabs(line_offset(&line, &cameras->items[i])) - line.noise);
        if (offsets[i] > offsets[fit.worst_camera])
            fit.worst_camera = i;
    }
    fit.worst = offsets[fit.worst_camera] / (high - low);
    if (fit.worst > 0) {
        sort_doubles(offsets, cameras->count);
        fit.typical = offsets[size_min(size_max(cameras->count / 2, 2), cameras->count - 1)];
    }
    return fit;
}

static bool is_acceptable(const Fit *fit) {
    return fit->worst <= TOLERANCE * (1 + 1e-9);
}

/* A camera that is off the line must not tilt it, even at an end. So this tries the lines through
 * a few pairs of cameras, outermost first, and keeps the one that a majority is closest to. */
static Fit best_fit(const Points *cameras, bool steep) {
    const size_t count = cameras->count, last = count - 1;
    Pool pool = {0};
    double *scratch = pool_array(&pool, count, sizeof *scratch);
    uint32_t *order = pool_array(&pool, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        scratch[i] = steep ? cameras->items[i].y : cameras->items[i].x;
    sort_order(scratch, count, order);

    const size_t ends[][2] = {{0, last},
                              {1, last},
                              {0, last - 1},
                              {1, last - 1},
                              {count / 4, last - count / 4},
                              {0, count / 2},
                              {count / 2, last}};
    Fit best = {.typical = UNBOUNDED, .worst = UNBOUNDED};
    for (size_t i = 0; i < COUNT_OF(ends) && best.worst > 0; i++) {
        const Point *a = &cameras->items[order[ends[i][0]]],
                    *b = &cameras->items[order[ends[i][1]]];
        if (fabs(a->x - b->x) + fabs(a->y - b->y) < 1 / LARGEST_COORDINATE)
            continue;
        const Fit fit = measure(cameras, line_of(a, b, &cameras->items[order[count / 2]]), scratch);
        if (is_acceptable(&fit) != is_acceptable(&best) ? is_acceptable(&fit)
                                                        : fit.typical < best.typical)
            best = fit;
    }
    pool_release(&pool);
    return best;
}

static const Point *farthest_from(const Points *cameras, const Point *from) {
    const Point *farthest = from;
    double longest = 0;
    for (const Point *at = cameras->items; at < cameras->items + cameras->count; at++) {
        const double length =
            (at->x - from->x) * (at->x - from->x) + (at->y - from->y) * (at->y - from->y);
        farthest = length > longest ? at : farthest;
        longest = real_max(longest, length);
    }
    return farthest;
}

/* The strip with this slope against `axis` that just holds the cameras. */
typedef struct {
    double low, high; /* its edges' offsets at position 0 */
    double growth;    /* of its width, with the slope */
} Strip;

static Strip strip_at(const Points *cameras, const Line *axis, double slope) {
    Strip strip = {UNBOUNDED, -UNBOUNDED, 0};
    double at_low = 0, at_high = 0;
    for (size_t i = 0; i < cameras->count; i++) {
        const double position = line_position(axis, &cameras->items[i]),
                     offset = line_offset(axis, &cameras->items[i]) - slope * position;
        at_low = offset < strip.low ? position : at_low;
        at_high = offset > strip.high ? position : at_high;
        strip =
            (Strip){real_min(strip.low, offset), real_max(strip.high, offset), at_low - at_high};
    }
    return strip;
}

/* The width is convex in the slope, so bisection finds where its growth passes `growth`. The ends
 * of the axis are cameras, so an acceptable line has a slope of little more than 2 TOLERANCE. */
static double slope_where(const Points *cameras, const Line *axis, double growth) {
    double low = -4 * TOLERANCE, high = 4 * TOLERANCE;
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        const double slope = (low + high) / 2;
        *(strip_at(cameras, axis, slope).growth < growth ? &low : &high) = slope;
    }
    return (low + high) / 2;
}

/* The middle of the narrowest strip, which is the line whose farthest camera is nearest. Two
 * cameras that face each other make a range of slopes as good, and then it takes the middle one. */
static Fit narrowest_fit(const Points *cameras) {
    const Point *start = farthest_from(cameras, cameras->items),
                *end = farthest_from(cameras, start);
    const Line axis = line_through(start->x, start->y, end->x, end->y);
    const double span = line_position(&axis, end), level = 1e-7 * span;
    const double slope =
        (slope_where(cameras, &axis, -level) + slope_where(cameras, &axis, level)) / 2;
    const Strip strip = strip_at(cameras, &axis, slope);
    const double centre = (strip.low + strip.high) / 2;
    Point a = line_point(&axis, 0, centre), b = line_point(&axis, span, centre + slope * span);
    /* The bisection's rounding must not tip an upright line over, which would swap the sides. */
    if (fabs(a.x - b.x) <= 8 * DBL_EPSILON * (span + fabs(a.x)))
        a.x = b.x;
    double *offsets = memory_array(cameras->count, sizeof *offsets);
    const Fit fit = measure(cameras, line_of(&a, &b, &a), offsets);
    memory_free(offsets);
    return fit;
}

bool line_fit(const Points *cameras, Line *line, Error *error) {
    const Point *first = &cameras->items[0];
    double width = 0, height = 0;
    for (size_t i = 1; i < cameras->count; i++) {
        width = real_max(width, fabs(cameras->items[i].x - first->x));
        height = real_max(height, fabs(cameras->items[i].y - first->y));
    }
    if (real_max(width, height) < 1 / LARGEST_COORDINATE)
        return fail_at(error, cameras->source, first->line,
                       "all cameras are at one position, so no pair has a positive baseline");
    if (height == 0) {
        *line = (Line){0, first->y, 1, 0, 0};
        return true;
    }
    const Fit fit = best_fit(cameras, height > width);
    const Fit taken = is_acceptable(&fit) ? fit : narrowest_fit(cameras);
    *line = taken.line;
    return is_acceptable(&taken) ||
           fail_at(error, cameras->source, cameras->items[fit.worst_camera].line,
                   "camera '%.80s' is off the line of the cameras by %.3g%% of their span, and no "
                   "line passes within the allowed 0.1%% of them all",
                   points_name(cameras, fit.worst_camera), 100 * fit.worst);
}
