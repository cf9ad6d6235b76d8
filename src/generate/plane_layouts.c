#include "generate/plane_layouts.h"

#include "model/globe.h"

#include <stdlib.h>

enum { CIRCLE_CENTRE, CIRCLE_RADIUS };

const Key circle_keys[] = {
    [CIRCLE_CENTRE] = {.name = "centre",
                       .type = KEY_POINT,
                       .axis = true,
                       .fallback = "0 0",
                       .help = "The circle's centre."},
    [CIRCLE_RADIUS] = {.name = "radius",
                       .type = KEY_REAL,
                       .axis = true,
                       .fallback = "50",
                       .help = "Its radius.",
                       .min = 1e-30,
                       .max = 1e30},
    COUNT_KEY,
    {0},
};

#define CORNERS                                                                                    \
    {"from", KEY_POINT, true, "0 0", "One corner of the rectangle.", 0, 0, NULL}, {                \
        "to", KEY_POINT, true, "100 100", "The opposite corner.", 0, 0, NULL                       \
    }

const Key rectangle_keys[] = {CORNERS, {0}}, scattered_camera_keys[] = {CORNERS, COUNT_KEY, {0}};

/* Anticlockwise, from the one due east of the centre. */
void circle_cameras(LayoutContext *context) {
    const Value *centre = &context->settings[CIRCLE_CENTRE];
    const double radius = context->settings[CIRCLE_RADIUS].real;
    for (size_t i = 0; i < context->count; i++) {
        double sine = 0, cosine = 0;
        degrees_sine_cosine(360 * (double)i / (double)context->count, &sine, &cosine);
        points_add(&context->instance->cameras, 'c', NULL, centre->real + radius * cosine,
                   centre->second + radius * sine, 0);
    }
}

static void scatter(LayoutContext *context, Points *points, char prefix, size_t count) {
    const Value *from = &context->settings[LAYOUT_FROM], *to = &context->settings[LAYOUT_TO];
    for (size_t i = 0; i < count; i++) {
        const double x =
            from->real + random_between(&context->random, 0, 1) * (to->real - from->real);
        const double y =
            from->second + random_between(&context->random, 0, 1) * (to->second - from->second);
        points_add(points, prefix, NULL, x, y, 0);
    }
}

void scattered_cameras(LayoutContext *context) {
    scatter(context, &context->instance->cameras, 'c', context->count);
}

void scattered_targets(LayoutContext *context) {
    scatter(context, &context->instance->targets, 't', context->n);
}

/* Twice the area of the triangle, above 0 if it turns left. */
static double turn(const Point *a, const Point *b, const Point *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static int by_x_then_y(const void *a, const void *b) {
    const Point *p = a, *q = b;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

/* Andrew's monotone chain: the corners, anticlockwise, of two points or more. `hull` has room for
 * twice as many. Returns how many, which is 2 if all are in line. */
static size_t find_hull(const Points *points, Point *hull) {
    const size_t m = points->count;
    Point *sorted = memory_copy(points->items, m, sizeof *sorted);
    qsort(sorted, m, sizeof *sorted, by_x_then_y);
    size_t count = 0;
    for (size_t step = 0, kept = 1; step + 1 < 2 * m; step++) {
        const Point *next = &sorted[step < m ? step : 2 * m - 2 - step];
        kept = step == m ? count : kept;
        while (count > kept && turn(&hull[count - 2], &hull[count - 1], next) <= 0)
            count--;
        hull[count++] = *next;
    }
    memory_free(sorted);
    return count - 1;
}

/* The first index from 1 whose running area is above this one, or else the last. */
static size_t find_triangle(const double *area, size_t last, double drawn) {
    size_t low = 1;
    while (low < last) {
        const size_t middle = (low + last) / 2;
        if (area[middle] > drawn)
            last = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* The hull is a fan of triangles from its first corner. A target picks one by its area, and then a
 * point of the parallelogram on it, which is folded back if need be. */
void inside_targets(LayoutContext *context) {
    const Points *cameras = &context->instance->cameras;
    Pool pool = {0};
    Point *hull = pool_array(&pool, 2 * cameras->count, sizeof *hull);
    const size_t corners = find_hull(cameras, hull), last = size_max(1, corners - 2);
    double *area = pool_array(&pool, last + 1, sizeof *area);
    for (size_t i = 1; i <= last; i++)
        area[i] = area[i - 1] + real_max(0, turn(hull, &hull[i], &hull[i + 1]));
    for (size_t k = 0; k < context->n; k++) {
        const Point
            *b = &hull[find_triangle(area, last, random_between(&context->random, 0, area[last]))],
            *c = b + 1;
        double u = random_between(&context->random, 0, 1), v = 0;
        if (corners > 2)
            v = random_between(&context->random, 0, 1);
        if (u + v > 1) {
            u = 1 - u;
            v = 1 - v;
        }
        points_add(&context->instance->targets, 't', NULL,
                   hull->x + (u * (b->x - hull->x) + v * (c->x - hull->x)),
                   hull->y + (u * (b->y - hull->y) + v * (c->y - hull->y)), 0);
    }
    pool_release(&pool);
}
