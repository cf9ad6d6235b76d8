#include "solve/general/floor.h"

#include "model/line_measure.h"
#include "solve/general/triple.h"

static double nearest_measure(const Objective *objective, const Instance *instance, size_t target) {
    const Point *from = &instance->targets.items[target];
    const Seers seers = seers_of(instance, target);
    double nearest = UNBOUNDED, next = UNBOUNDED; /* squared */
    for (size_t i = 0; i < seers.count; i++) {
        const Point *to = &instance->cameras.items[seer_at(seers, i)];
        const double x = to->x - from->x, y = to->y - from->y, square = x * x + y * y;
        if (square < next && sqrt(square) >= 1 / LARGEST_COORDINATE) {
            next = real_max(square, nearest);
            nearest = real_min(square, nearest);
        }
    }
    return isinf(next) ? UNBOUNDED : right_angle_measure(objective, sqrt(nearest), sqrt(next));
}

/* Sets the outermost two of some cameras, of which there is one or more. */
static void find_ends(const Problem *problem, Seers seers, const Point *ends[SIDES]) {
    const Line *line = &problem->line_frame.line;
    for (size_t i = 0; i < seers.count; i++) {
        const Point *camera = &problem->instance->cameras.items[seer_at(seers, i)];
        if (!i || line_position(line, camera) < line_position(line, ends[LEFT]))
            ends[LEFT] = camera;
        if (!i || line_position(line, camera) > line_position(line, ends[RIGHT]))
            ends[RIGHT] = camera;
    }
}

static double outside_by(double value, double low, double high) {
    return real_max(0, real_max(low - value, value - high));
}

/* The measure is infinite for a target that can have no pair. */
static double floor_cost(const Objective *objective, size_t target, double measure) {
    const double alone = untracked_cost(objective, target);
    const bool barred = isinf(measure) || (objective->counts &&
                                           !objective_allows(objective, measure, 2 * VALUE_ERROR));
    const double cost =
        barred ? alone
               : real_min(alone, objective_sense(objective) * (objective->counts ? 1 : measure));
    return objective_is_whole(objective) ? cost : cost_lowered(cost);
}

Certificate floor_certificate(const Objective *objective, const Problem *problem) {
    const Instance *instance = problem->instance;
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    Point low = cameras->items[0], high = low;
    for (const Point *at = cameras->items; at < cameras->items + cameras->count; at++) {
        low = (Point){.x = real_min(low.x, at->x), .y = real_min(low.y, at->y)};
        high = (Point){.x = real_max(high.x, at->x), .y = real_max(high.y, at->y)};
    }
    const bool rough = !sight_is_limited(&instance->sight) &&
                       (double)cameras->count * (double)targets->count > MAX_FLOOR_DISTANCES;
    const Point *ends[SIDES] = {cameras->items, cameras->items};
    CostAccumulator accumulator = {0};
    for (size_t k = 0; k < targets->count; k++) {
        const Point *at = &targets->items[k];
        const Seers seers = seers_of(instance, k);
        const double x = outside_by(at->x, low.x, high.x), y = outside_by(at->y, low.y, high.y),
                     to_box = sqrt(x * x + y * y);
        if (objective->geometry == ON_LINE && (!k || seers.cameras))
            find_ends(problem, seers, ends);
        const double measure =
            seers.count < 2                   ? UNBOUNDED
            : objective->geometry == IN_TABLE ? table_least_cost(&instance->table, k)
            : objective->irregular            ? objective->ideal
            : objective->geometry == ON_LINE
                ? points_measure(objective, &problem->line_frame.line, at, ends[LEFT], ends[RIGHT])
            : rough ? right_angle_measure(objective, to_box, to_box)
                    : nearest_measure(objective, instance, k);
        cost_add(&accumulator, objective,
                 objective_sense(objective) * floor_cost(objective, k, measure));
    }
    return (Certificate){.kind = CERTIFICATE_FLOOR, .bound = sum_value(accumulator.sum)};
}
