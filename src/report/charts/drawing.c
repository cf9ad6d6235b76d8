#include "report/charts/drawing.h"

static void add_point(Chart *chart, const char *name, LineStyle style, Mark mark, const Line *line,
                      const Point *point) {
    chart_add(chart, name, style, mark, line_position(line, point), line_offset(line, point));
}

/* The index of the i-th of up to `most` that are drawn, or `count` after the last. */
static size_t drawn_at(size_t i, size_t count, size_t most) {
    return count <= most ? i : i * count / most;
}

static void add_points(Chart *chart, const char *name, Mark mark, const Line *line,
                       const Points *points, size_t most) {
    for (size_t i = 0, k = 0; (k = drawn_at(i, points->count, most)) < points->count; i++)
        add_point(chart, name, style_at(0), mark, line, &points->items[k]);
    if (points->count > most)
        chart->note =
            pool_printf(&chart->pool, "%s%s %zu of %zu %s", chart->note ? chart->note : "Only",
                        chart->note ? "," : "", most, points->count, name);
}

static void add_rays(Chart *chart, const Instance *instance, const Line *line, Rays rays,
                     Mark mark) {
    const size_t n = instance->targets.count;
    for (size_t i = 0, k = 0; rays.pairings && (k = drawn_at(i, n, MAX_DRAWN_TARGETS)) < n; i++) {
        const uint32_t *camera = rays.pairings[k].camera;
        if (camera[0] >= instance->cameras.count || camera[1] >= instance->cameras.count)
            continue;
        add_point(chart, rays.name, rays.style, mark, line, &instance->cameras.items[camera[0]]);
        add_point(chart, rays.name, rays.style, mark, line, &instance->targets.items[k]);
        add_point(chart, rays.name, rays.style, mark, line, &instance->cameras.items[camera[1]]);
        chart_add(chart, rays.name, rays.style, mark, UNKNOWN, UNKNOWN);
    }
}

static void add_camera_line(Chart *chart, const Points *cameras, const Points *targets,
                            const Line *line) {
    double low = UNBOUNDED, high = -UNBOUNDED;
    for (size_t i = 0; i < cameras->count + targets->count; i++) {
        const double position = line_position(
            line, i < cameras->count ? &cameras->items[i] : &targets->items[i - cameras->count]);
        low = real_min(low, position);
        high = real_max(high, position);
    }
    chart_add(chart, "camera line", style_neutral(), MARK_RAYS, low, 0);
    chart_add(chart, "camera line", style_neutral(), MARK_RAYS, high, 0);
}

void draw_solution(Chart *chart, const Instance *instance, const LineFrame *line_frame,
                   Rays solution, Rays reference) {
    const Line *line = line_frame->has_line ? &line_frame->line : &(Line){.dx = 1};
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    chart->x_label = line_frame->has_line ? "position along the camera line" : "x";
    chart->y_label = line_frame->has_line ? "distance from the line" : "y";
    chart->to_scale = !line_frame->has_line;
    add_rays(chart, instance, line, reference, MARK_WIDE_RAYS);
    add_rays(chart, instance, line, solution, MARK_RAYS);
    if (line_frame->has_line)
        add_camera_line(chart, cameras, targets, line);
    add_points(chart, "cameras", MARK_CAMERAS, line, cameras, MAX_DRAWN_CAMERAS);
    add_points(chart, "targets", MARK_DOTS, line, targets, MAX_DRAWN_TARGETS);
}

/* Replaces each value by its rank, and returns the values by rank. Equal ones share theirs unless
 * they are kept `apart`. */
static struct Ranked rank_values(Pool *pool, double *values, size_t count, bool apart) {
    uint32_t *order = pool_array(pool, count, sizeof *order);
    double *numbers = pool_array(pool, count, sizeof *numbers);
    size_t distinct = 0;
    sort_order(values, count, order);
    for (size_t i = 0; i < count; i++) {
        if (!i || apart || values[order[i]] != numbers[distinct - 1])
            numbers[distinct++] = values[order[i]];
        values[order[i]] = (double)(distinct - 1);
    }
    return (struct Ranked){numbers, distinct, NULL};
}

void draw_solution_by_rank(Chart *chart, const Instance *instance, const LineFrame *line_frame,
                           Rays solution, Rays reference) {
    if (!line_frame->has_line) {
        draw_solution(chart, instance, line_frame, solution, reference);
        return;
    }
    const Line *line = &line_frame->line;
    const size_t cameras = instance->cameras.count, count = cameras + instance->targets.count;
    double *x = pool_array(&chart->pool, 2 * count, sizeof *x), *y = x + count;
    for (size_t i = 0; i < count; i++) {
        const Point *point =
            i < cameras ? &instance->cameras.items[i] : &instance->targets.items[i - cameras];
        x[i] = line_position(line, point);
        y[i] = i < cameras ? 0 : fabs(line_offset(line, point));
    }
    chart->x_ranked = rank_values(&chart->pool, x, count, true);
    chart->y_ranked = rank_values(&chart->pool, y, count, false);
    Instance ranks = {0};
    for (size_t i = 0; i < count; i++)
        points_add(i < cameras ? &ranks.cameras : &ranks.targets, 'p', NULL, x[i], y[i], 0);
    draw_solution(chart, &ranks, &(LineFrame){.has_line = true, .line.dx = 1}, solution, reference);
    instance_release(&ranks);
    chart->x_scale = chart->y_scale = SCALE_RANKS;
    chart->x_label = "position along the line (in order; not to scale)";
    chart->y_label = "depth (not to scale)";
}
