#include "model/line_problem.h"

#include <float.h>

/* Of the shortest baseline that some pairing can keep to. Coordinates so coarse that their rounding
 * is more than this are taken as exact, or else no baseline might be left. */
#define MAX_NOISE 1e-4

/* Camera i with camera n + i has the longest shortest baseline of all pairings. */
static bool check_baselines(LineProblem *problem, const Points *cameras, Error *error) {
    problem->max_noise = UNBOUNDED;
    for (size_t right = 0; right < problem->n; right++) {
        const uint32_t camera = problem->camera[RIGHT][right];
        const double baseline = line_baseline(problem, problem->n - 1 - right, right);
        problem->max_noise = real_min(problem->max_noise, MAX_NOISE * baseline);
        if (baseline < 1 / LARGEST_COORDINATE)
            return fail_at(error, cameras->source, cameras->items[camera].line,
                           "more than half of the cameras share the position of '%.80s', so no "
                           "pairing has positive baselines",
                           points_name(cameras, camera));
    }
    return true;
}

bool line_problem_place_cameras(LineProblem *problem, const Points *cameras, const Line *line,
                                size_t n, Error *error) {
    *problem = (LineProblem){.n = n, .line = *line};
    const size_t count = cameras->count;
    Pool scratch = {0};
    double *position = pool_array(&scratch, count, sizeof *position);
    uint32_t *order = pool_array(&scratch, count, sizeof *order);
    for (size_t i = 0; i < count; i++)
        position[i] = line_position(&problem->line, &cameras->items[i]);
    sort_order(position, count, order);
    for (size_t side = 0; side < SIDES; side++) {
        problem->position[side] = pool_array(&problem->pool, n, sizeof(double));
        problem->camera[side] = pool_array(&problem->pool, n, sizeof(uint32_t));
        for (size_t rank = 0; rank < n; rank++) {
            const uint32_t camera = order[side == LEFT ? n - 1 - rank : count - n + rank];
            problem->camera[side][rank] = camera;
            problem->position[side][rank] = position[camera];
        }
    }
    pool_release(&scratch);
    problem->middle = (problem->position[LEFT][0] + problem->position[RIGHT][0]) / 2;
    return check_baselines(problem, cameras, error);
}

bool targets_check(const Points *targets, const Line *line, double span, Error *error) {
    for (size_t k = 0; k < targets->count; k++) {
        const Point *target = &targets->items[k];
        const double noise = line->noise * (1 + fabs(line_position(line, target)) / span);
        if (fabs(line_offset(line, target)) <= real_max(noise, 1 / LARGEST_COORDINATE))
            return fail_at(error, targets->source, target->line,
                           "target '%.80s' lies on the line of the cameras",
                           points_name(targets, k));
    }
    return true;
}

void line_problem_place_targets(LineProblem *problem, const Points *targets) {
    const size_t n = problem->n;
    problem->x = pool_array(&problem->pool, n, sizeof *problem->x);
    problem->depth = pool_array(&problem->pool, n, sizeof *problem->depth);
    problem->by_depth = pool_array(&problem->pool, n, sizeof *problem->by_depth);
    for (size_t k = 0; k < n; k++) {
        problem->x[k] = line_position(&problem->line, &targets->items[k]);
        problem->depth[k] = fabs(line_offset(&problem->line, &targets->items[k]));
    }
    sort_order(problem->depth, n, problem->by_depth);
}

void line_problem_release(LineProblem *problem) {
    pool_release(&problem->pool);
}

/* A line along an axis measures positions by one coordinate alone, from 0. */
double position_noise(const LineProblem *problem, double position) {
    const Line *line = &problem->line;
    const double origin = fabs(line->x * line->dx) + fabs(line->y * line->dy);
    return real_min(ROUNDING * (fabs(position) + origin), problem->max_noise);
}

Length noisy_baseline(const LineProblem *problem, Pair pair) {
    return (Length){pair_baseline(problem, pair),
                    position_noise(problem, problem->position[LEFT][pair.rank[LEFT]]) +
                        position_noise(problem, problem->position[RIGHT][pair.rank[RIGHT]])};
}

Length noisy_distance(const LineProblem *problem, size_t side, size_t rank) {
    return (Length){camera_distance(problem, side, rank),
                    position_noise(problem, problem->position[side][rank]) +
                        noisy_baseline(problem, pair_of(0, 0)).noise / 2};
}

/* Depths also carry the rounding of the coordinate across the line. */
double cost_noise(const LineProblem *problem) {
    const Length span = noisy_baseline(problem, pair_of(problem->n - 1, problem->n - 1));
    return (span.noise + position_noise(problem, fabs(problem->line.x) + fabs(problem->line.y))) /
           span.value;
}

bool targets_outside_thales(const LineProblem *problem) {
    const double first = problem->position[LEFT][problem->n - 1],
                 last = problem->position[RIGHT][problem->n - 1];
    const double noise = cost_noise(problem) * (last - first) * (last - first);
    for (size_t k = 0; k < problem->n; k++) {
        /* Beside an outermost camera, a target can be near the circle and yet see a wide angle. */
        const double square = problem->depth[k] * problem->depth[k];
        if ((problem->x[k] - first) * (last - problem->x[k]) >
            square * (1 + 64 * DBL_EPSILON) + real_min(noise, MAX_NOISE * square))
            return false;
    }
    return true;
}
