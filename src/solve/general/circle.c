#include "solve/general/circle.h"

#include "base/number.h"
#include "model/globe.h"

/* In radii, so that coordinates with seven digits pass. */
#define MAX_ERROR 1e-6

Point circle_relative(const Circle *circle, const Point *point) {
    const double x = (point->x - circle->x) / circle->radius,
                 y = (point->y - circle->y) / circle->radius;
    return (Point){.x = x * circle->cosine + y * circle->sine,
                   .y = y * circle->cosine - x * circle->sine};
}

static Circle circle_through_first(const Points *cameras) {
    const Point *first = cameras->items;
    Sum x = {0}, y = {0};
    for (size_t c = 0; c < cameras->count; c++) {
        sum_add(&x, cameras->items[c].x - first->x);
        sum_add(&y, cameras->items[c].y - first->y);
    }
    const double dx = sum_value(x) / (double)cameras->count,
                 dy = sum_value(y) / (double)cameras->count, radius = sqrt(dx * dx + dy * dy);
    return (Circle){first->x + dx, first->y + dy,
                    radius,        -dx / radius,
                    -dy / radius,  ROUNDING * (fabs(first->x) + fabs(first->y) + 4 * radius)};
}

bool circle_find(const Points *cameras, Circle *circle, uint32_t *order) {
    const size_t m = cameras->count;
    *circle = circle_through_first(cameras);
    const double rounding = circle->error;
    bool *taken = memory_array(m, sizeof *taken), regular = circle->radius > 0;
    for (uint32_t c = 0; regular && c < m; c++) {
        const Point at = circle_relative(circle, &cameras->items[c]);
        const size_t place = (size_t)round((atan2(at.y, at.x) / (2 * M_PI) + 1) * (double)m) % m;
        Point exact = {0};
        degrees_sine_cosine(360 * (double)place / (double)m, &exact.y, &exact.x);
        circle->error = real_max(circle->error,
                                 rounding + circle->radius * hypot(at.x - exact.x, at.y - exact.y));
        regular = !taken[place] && circle->error <= MAX_ERROR * circle->radius;
        taken[place] = true;
        if (order)
            order[place] = c;
    }
    memory_free(taken);
    return regular;
}
