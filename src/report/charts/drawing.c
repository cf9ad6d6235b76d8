#include "report/charts/drawing.h"

#include "model/globe.h"
#include "report/charts/differences.h"

#include <string.h>

#define ARC_STEP 6 /* degrees */

static void add_point(Chart *chart, const char *name, LineStyle style, Mark mark, const Line *line,
                      const Point *point) {
    chart_add(chart, name, style, mark, line_position(line, point), line_offset(line, point));
}

/* The index of the i-th of up to `most` that are drawn, or `count` after the last. */
static size_t drawn_at(size_t i, size_t count, size_t most) {
    return count <= most ? i : i * count / most;
}

static void add_named_point(Chart *chart, const char *name, LineStyle style, Mark mark,
                            const Line *line, const Points *points, size_t index) {
    const Point *point = &points->items[index];
    add_point(chart, name, style, mark, line, point);
    LIST_PUSH(chart->labels,
              ((Label){pool_text(&chart->pool, points_name(points, index)),
                       line_position(line, point), line_offset(line, point), LABEL_PLAIN}));
}

static void note_share(Chart *chart, const char *name, size_t count, size_t most) {
    if (count > most)
        chart->note =
            pool_printf(&chart->pool, "%s%s %zu of %zu %s", chart->note ? chart->note : "Only",
                        chart->note ? "," : "", most, count, name);
}

static void add_cameras(Chart *chart, const Line *line, const Points *cameras) {
    for (size_t i = 0, c = 0; (c = drawn_at(i, cameras->count, MAX_DRAWN_CAMERAS)) < cameras->count;
         i++)
        add_named_point(chart, "cameras", style_at(0), MARK_CAMERAS, line, cameras, c);
    note_share(chart, "cameras", cameras->count, MAX_DRAWN_CAMERAS);
}

/* A target with no pair may have lost its cameras to others, or be seen by too few to have one. */
static void add_targets(Chart *chart, const Line *line, const Instance *instance,
                        const Pairing *pairings) {
    const Points *targets = &instance->targets;
    for (size_t i = 0, k = 0; (k = drawn_at(i, targets->count, MAX_DRAWN_TARGETS)) < targets->count;
         i++)
        if (seers_of(instance, k).count < 2)
            add_named_point(chart, "no pair: seen by under two", style_at(9), MARK_CROSSES, line,
                            targets, k);
        else if (pairings && !pairing_is_tracked(&pairings[k]))
            add_named_point(chart, "no pair: untracked", style_at(9), MARK_RINGS, line, targets, k);
        else
            add_named_point(chart, "targets", style_at(0), MARK_DOTS, line, targets, k);
    note_share(chart, "targets", targets->count, MAX_DRAWN_TARGETS);
}

/* Further than any two things that are drawn are apart, so that the plot's edge cuts it off. */
static double beyond_scene(const Instance *instance) {
    const Point *first = instance->cameras.items;
    const Walls *walls = &instance->sight.walls;
    double farthest = 0;
    for (size_t i = 0; i < instance->cameras.count + instance->targets.count; i++) {
        const Point *at = i < instance->cameras.count
                              ? &first[i]
                              : &instance->targets.items[i - instance->cameras.count];
        farthest = real_max(farthest, hypot(at->x - first->x, at->y - first->y));
    }
    for (size_t i = 0; i < 2 * walls->count; i++)
        farthest = real_max(farthest, hypot(walls->items[i / 2].x[i % 2] - first->x,
                                            walls->items[i / 2].y[i % 2] - first->y));
    return 4 * farthest;
}

static void add_cone(Chart *chart, const Line *line, const Point *camera, const Cone *cone,
                     double radius, Mark mark) {
    const char *name = mark == MARK_AREAS ? "cones and ranges" : "where each faces";
    const LineStyle style = style_at(6);
    const size_t steps = (size_t)ceil(real_min(fabs(cone->fov), WHOLE_TURN) / ARC_STEP) + 1;
    if (cone->fov < WHOLE_TURN)
        add_point(chart, name, style, mark, line, camera);
    for (size_t i = 0; i <= steps; i++) {
        double sine = 0, cosine = 0;
        degrees_sine_cosine(cone->fov * ((double)i / (double)steps - 0.5), &sine, &cosine);
        add_point(chart, name, style, mark, line,
                  &(Point){.x = camera->x + radius * (cone->x * cosine - cone->y * sine),
                           .y = camera->y + radius * (cone->y * cosine + cone->x * sine)});
    }
    chart_add(chart, name, style, mark, UNKNOWN, UNKNOWN);
}

/* A cone is drawn whole, also where a wall hides it. Cones overlap, so each has a small copy too.
 */
static void add_network(Chart *chart, const Line *line, const Instance *instance) {
    const Sight *sight = &instance->sight;
    const size_t m = sight->cones ? instance->cameras.count : 0;
    const double beyond = m ? beyond_scene(instance) : 0;
    for (size_t i = 0, c = 0; (c = drawn_at(i, m, MAX_DRAWN_CAMERAS)) < m; i++)
        if (sight->cones[c].fov < WHOLE_TURN || sight->cones[c].range < beyond)
            add_cone(chart, line, &instance->cameras.items[c], &sight->cones[c],
                     real_min(sight->cones[c].range, beyond), MARK_AREAS);
    for (size_t i = 0, c = 0; (c = drawn_at(i, m, MAX_DRAWN_CAMERAS)) < m; i++)
        if (sight->cones[c].fov < WHOLE_TURN)
            add_cone(chart, line, &instance->cameras.items[c], &sight->cones[c],
                     real_min(sight->cones[c].range, beyond / 110), MARK_WEDGES);
    for (size_t i = 0, w = 0;
         (w = drawn_at(i, sight->walls.count, MAX_DRAWN_WALLS)) < sight->walls.count; i++) {
        const Wall *wall = &sight->walls.items[w];
        for (size_t end = 0; end < 2; end++)
            add_point(chart, "walls", style_at(0), MARK_WALLS, line,
                      &(Point){.x = wall->x[end], .y = wall->y[end]});
        chart_add(chart, "walls", style_at(0), MARK_WALLS, UNKNOWN, UNKNOWN);
    }
    note_share(chart, "walls", sight->walls.count, MAX_DRAWN_WALLS);
}

static void add_pair(Chart *chart, const Instance *instance, const Line *line, Rays rays, Mark mark,
                     size_t target) {
    const uint32_t *camera = rays.pairings[target].camera;
    if (camera[0] >= instance->cameras.count || camera[1] >= instance->cameras.count)
        return;
    add_point(chart, rays.name, rays.style, mark, line, &instance->cameras.items[camera[0]]);
    add_point(chart, rays.name, rays.style, mark, line, &instance->targets.items[target]);
    add_point(chart, rays.name, rays.style, mark, line, &instance->cameras.items[camera[1]]);
    chart_add(chart, rays.name, rays.style, mark, UNKNOWN, UNKNOWN);
}

static void add_rays(Chart *chart, const Instance *instance, const Line *line, Rays rays,
                     Mark mark) {
    const size_t n = instance->targets.count;
    for (size_t i = 0, k = 0; rays.pairings && (k = drawn_at(i, n, MAX_DRAWN_TARGETS)) < n; i++)
        add_pair(chart, instance, line, rays, mark, k);
}

/* Takes the place of the point's label, if it has one. */
static void label_again(Chart *chart, const Line *line, const Points *points, size_t index,
                        const char *values) {
    const char *name = points_name(points, index);
    const Point *point = &points->items[index];
    const Label label = {
        values ? pool_printf(&chart->pool, "%s: %s", name, values) : pool_text(&chart->pool, name),
        line_position(line, point), line_offset(line, point), values ? LABEL_STRONG : LABEL_PLAIN};
    for (Label *old = chart->labels.items; old < chart->labels.items + chart->labels.count; old++)
        if (old->x == label.x && old->y == label.y && strcmp(old->text, name) == 0) {
            *old = label;
            return;
        }
    LIST_PUSH(chart->labels, label);
}

static void add_differences(Chart *chart, const Instance *instance, const Line *line, Rays rays,
                            Mark mark, const Differences *differences) {
    rays.name = pool_printf(&chart->pool, "%s that differ", rays.name);
    for (size_t i = 0; rays.pairings && i < differences->marked; i++)
        add_pair(chart, instance, line, rays, mark, differences->target[i]);
}

static void label_differences(Chart *chart, const Instance *instance, const Line *line,
                              const Pairing *own, const Pairing *other,
                              const Differences *differences) {
    for (size_t i = 0; differences->marked && i < chart->labels.count; i++)
        chart->labels.items[i].weight = LABEL_PALE;
    for (size_t i = 0; i < differences->marked; i++) {
        const uint32_t k = differences->target[i];
        label_again(chart, line, &instance->targets, k,
                    differences_values(&own[k], &other[k], &chart->pool));
        for (size_t end = 0; end < 4; end++) {
            const uint32_t camera = (end < 2 ? own : other)[k].camera[end % 2];
            if (camera < instance->cameras.count)
                label_again(chart, line, &instance->cameras, camera, NULL);
        }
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

/* `scale` is the caption's sentence on the axes. */
static void draw(Chart *chart, const Instance *instance, const LineFrame *line_frame, Rays solution,
                 Rays reference, const char *scale) {
    const Line *line = line_frame->has_line ? &line_frame->line : &(Line){.dx = 1};
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    const Differences differences = differences_find(instance, solution, reference);
    Rays all[] = {reference, solution};
    if (differences.all) {
        all[0].style = style_palest();
        all[1].style = style_pale();
    }
    add_network(chart, line, instance);
    add_rays(chart, instance, line, all[0], MARK_WIDE_RAYS);
    add_rays(chart, instance, line, all[1], MARK_RAYS);
    reference.style = style_at(0);
    add_differences(chart, instance, line, solution, MARK_BOLD_RAYS, &differences);
    add_differences(chart, instance, line, reference, MARK_DASHED_RAYS, &differences);
    if (line_frame->has_line)
        add_camera_line(chart, cameras, targets, line);
    add_cameras(chart, line, cameras);
    add_targets(chart, line, instance, solution.pairings);
    if (solution.pairings && reference.pairings)
        label_differences(chart, instance, line, solution.pairings, reference.pairings,
                          &differences);
    Buffer caption = {0};
    differences_describe(&differences, instance, solution, reference, &caption);
    buffer_add(&caption, scale);
    chart->caption = buffer_finish(&caption, &chart->pool);
}

void draw_solution(Chart *chart, const Instance *instance, const LineFrame *line_frame,
                   Rays solution, Rays reference) {
    chart->x_label = line_frame->has_line ? "position along the camera line" : "x";
    chart->y_label = line_frame->has_line ? "distance from the line" : "y";
    chart->to_scale = !line_frame->has_line;
    draw(chart, instance, line_frame, solution, reference,
         chart->to_scale ? "The drawing is to scale."
                         : "The axes have different scales, so angles are not true.");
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
        points_add(i < cameras ? &ranks.cameras : &ranks.targets, 'p',
                   i < cameras ? points_name(&instance->cameras, i)
                               : points_name(&instance->targets, i - cameras),
                   x[i], y[i], 0);
    draw(chart, &ranks, &(LineFrame){.has_line = true, .line.dx = 1}, solution, reference,
         "The axes keep only the order of the coordinates, which are often powers of ten apart.");
    instance_release(&ranks);
    chart->x_scale = chart->y_scale = SCALE_RANKS;
    chart->x_label = "position along the line (in order; not to scale)";
    chart->y_label = "depth (not to scale)";
}
