#include "report/drawing.h"

enum { MOST_DRAWN_POINTS = 300 };

static void add_point(Chart *chart, const char *name, Ink ink, Mark mark, const Line *line,
                      const Point *point) {
    chart_add(chart, name, ink, mark, line_position(line, point), line_offset(line, point));
}

static size_t stride_for(size_t count, size_t most) {
    return (count + most - 1) / most;
}

static void add_rays(Chart *chart, const Instance *instance, const Line *line, Rays rays,
                     Mark mark) {
    const size_t n = instance->targets.count;
    for (size_t k = 0; rays.pairings && k < n; k += stride_for(n, MOST_DRAWN_TARGETS)) {
        const uint32_t *camera = rays.pairings[k].camera;
        if (camera[0] >= instance->cameras.count || camera[1] >= instance->cameras.count)
            continue;
        add_point(chart, rays.name, rays.ink, mark, line, &instance->cameras.items[camera[0]]);
        add_point(chart, rays.name, rays.ink, mark, line, &instance->targets.items[k]);
        add_point(chart, rays.name, rays.ink, mark, line, &instance->cameras.items[camera[1]]);
        chart_add(chart, rays.name, rays.ink, mark, UNKNOWN, UNKNOWN);
    }
}

void draw_solution(Chart *chart, const Instance *instance, const Line *line, Rays solution,
                   Rays reference) {
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    const Ink black = ink_at(0);
    chart->x_label = "position along the camera line";
    chart->y_label = "distance from the line";
    add_rays(chart, instance, line, reference, MARK_WIDE_RAYS);
    add_rays(chart, instance, line, solution, MARK_RAYS);
    double low = UNBOUNDED, high = -UNBOUNDED;
    for (size_t i = 0; i < cameras->count + targets->count; i++) {
        const double position = line_position(
            line, i < cameras->count ? &cameras->items[i] : &targets->items[i - cameras->count]);
        low = lesser(low, position);
        high = greater(high, position);
    }
    chart_add(chart, "camera line", ink_neutral(), MARK_RAYS, low, 0);
    chart_add(chart, "camera line", ink_neutral(), MARK_RAYS, high, 0);
    for (size_t i = 0; i < cameras->count; i += stride_for(cameras->count, MOST_DRAWN_POINTS))
        add_point(chart, "cameras", black, MARK_CAMERAS, line, &cameras->items[i]);
    for (size_t k = 0; k < targets->count; k += stride_for(targets->count, MOST_DRAWN_TARGETS))
        add_point(chart, "targets", black, MARK_DOTS, line, &targets->items[k]);
}
