#include "model/line_problem.h"

#include <float.h>

/* Of the shortest baseline that some pairing can keep to. Coordinates so coarse that their rounding
 * is more than this are taken as exact, or else no baseline might be left. */
#define MOST_NOISE 1e-4

/* Camera i with camera n + i has the longest shortest baseline of all pairings. */
static bool check_baselines(LineScene *scene, const Points *cameras, Error *error) {
    scene->most_noise = UNBOUNDED;
    for (size_t right = 0; right < scene->n; right++) {
        const uint32_t camera = scene->camera[RIGHT][right];
        const double baseline = scene_baseline(scene, scene->n - 1 - right, right);
        scene->most_noise = lesser(scene->most_noise, MOST_NOISE * baseline);
        if (baseline < 1 / LARGEST_COORDINATE)
            return fail_at(error, cameras->source, cameras->items[camera].line,
                           "more than half of the cameras share the position of '%.80s', so no "
                           "pairing has positive baselines",
                           points_name(cameras, camera));
    }
    return true;
}

bool line_scene_place_cameras(LineScene *scene, const Points *cameras, size_t n, Error *error) {
    *scene = (LineScene){.n = n};
    const size_t count = cameras->count;
    if (!line_fit(cameras, &scene->line, error))
        return false;

    Pool scratch = {0};
    double *position = pool_array(&scratch, count, sizeof *position);
    uint32_t *order = pool_array(&scratch, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        position[i] = line_position(&scene->line, &cameras->items[i]);
    sort_order(position, count, order);
    for (size_t side = 0; side < SIDES; side++) {
        scene->position[side] = pool_array(&scene->pool, n, sizeof(double));
        scene->camera[side] = pool_array(&scene->pool, n, sizeof(uint32_t));
        for (size_t rank = 0; rank < n; rank++) {
            const uint32_t camera = order[side == LEFT ? n - 1 - rank : count - n + rank];
            scene->camera[side][rank] = camera;
            scene->position[side][rank] = position[camera];
        }
    }
    pool_release(&scratch);
    scene->middle = (scene->position[LEFT][0] + scene->position[RIGHT][0]) / 2;
    return check_baselines(scene, cameras, error);
}

bool targets_check(const Points *targets, const Line *line, double span, Error *error) {

    for (size_t k = 0; k < targets->count; k++) {
        const Point *target = &targets->items[k];
        const double noise = line->noise * (1 + fabs(line_position(line, target)) / span);
        if (fabs(line_offset(line, target)) <= greater(noise, 1 / LARGEST_COORDINATE))
            return fail_at(error, targets->source, target->line,
                           "target '%.80s' lies on the line of the cameras",
                           points_name(targets, k));
    }
    return true;
}

bool line_scene_place_targets(LineScene *scene, const Points *targets, Error *error) {
    const size_t n = scene->n;
    if (!targets_check(targets, &scene->line, scene_span(scene), error))
        return false;
    scene->x = pool_array(&scene->pool, n, sizeof *scene->x);
    scene->depth = pool_array(&scene->pool, n, sizeof *scene->depth);
    scene->by_depth = pool_array(&scene->pool, n, sizeof *scene->by_depth);
    for (size_t k = 0; k < n; k++) {
        scene->x[k] = line_position(&scene->line, &targets->items[k]);
        scene->depth[k] = fabs(line_offset(&scene->line, &targets->items[k]));
    }
    sort_order(scene->depth, n, scene->by_depth);
    return true;
}

void line_scene_release(LineScene *scene) {
    pool_release(&scene->pool);
}

/* A line along an axis measures positions by one coordinate alone, from 0. */
double scene_noise(const LineScene *scene, double position) {
    const Line *line = &scene->line;
    const double origin = fabs(line->x * line->dx) + fabs(line->y * line->dy);
    return lesser(ROUNDING * (fabs(position) + origin), scene->most_noise);
}

Length scene_noisy_baseline(const LineScene *scene, Pair pair) {
    return (Length){pair_baseline(scene, pair),
                    scene_noise(scene, scene->position[LEFT][pair.rank[LEFT]]) +
                        scene_noise(scene, scene->position[RIGHT][pair.rank[RIGHT]])};
}

Length scene_noisy_distance(const LineScene *scene, size_t side, size_t rank) {
    return (Length){scene_distance(scene, side, rank),
                    scene_noise(scene, scene->position[side][rank]) +
                        scene_noisy_baseline(scene, pair_of(0, 0)).noise / 2};
}

/* Depths also carry the rounding of the coordinate across the line. */
double scene_blur(const LineScene *scene) {
    const Length span = scene_noisy_baseline(scene, pair_of(scene->n - 1, scene->n - 1));
    return (span.noise + scene_noise(scene, fabs(scene->line.x) + fabs(scene->line.y))) /
           span.value;
}

bool scene_outside_thales(const LineScene *scene) {
    const double first = scene->position[LEFT][scene->n - 1],
                 last = scene->position[RIGHT][scene->n - 1];
    const double noise = scene_blur(scene) * (last - first) * (last - first);
    for (size_t k = 0; k < scene->n; k++) {
        /* Beside an outermost camera, a target can be near the circle and yet see a wide angle. */
        const double square = scene->depth[k] * scene->depth[k];
        if ((scene->x[k] - first) * (last - scene->x[k]) >
            square * (1 + 64 * DBL_EPSILON) + lesser(noise, MOST_NOISE * square))
            return false;
    }
    return true;
}
