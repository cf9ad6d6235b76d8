#include "solve/general/floor.h"

#include "model/triple_geometry.h"

static double target_floor(const Objective *objective, const Instance *instance, size_t target) {
    const Point *from = &instance->targets.items[target], *cameras = instance->cameras.items;
    double nearest = UNBOUNDED, next = UNBOUNDED; /* squared */
    for (const Point *to = cameras; to < cameras + instance->cameras.count; to++) {
        const double x = to->x - from->x, y = to->y - from->y, square = x * x + y * y;
        if (square < next && sqrt(square) >= 1 / LARGEST_COORDINATE) {
            next = real_max(square, nearest);
            nearest = real_min(square, nearest);
        }
    }
    return right_angle_value(objective, sqrt(nearest), sqrt(next)) * (1 - VALUE_ERROR);
}

static double outside_by(double value, double low, double high) {
    return real_max(0, real_max(low - value, value - high));
}

double floor_bound(const Objective *objective, const Instance *instance) {
    const Points *cameras = &instance->cameras, *targets = &instance->targets;
    Point low = cameras->items[0], high = low;
    for (const Point *at = cameras->items; at < cameras->items + cameras->count; at++) {
        low = (Point){.x = real_min(low.x, at->x), .y = real_min(low.y, at->y)};
        high = (Point){.x = real_max(high.x, at->x), .y = real_max(high.y, at->y)};
    }
    const bool rough = (double)cameras->count * (double)targets->count > MAX_FLOOR_DISTANCES;
    CostAccumulator accumulator = {0};
    for (size_t k = 0; k < targets->count; k++) {
        const double x = outside_by(targets->items[k].x, low.x, high.x),
                     y = outside_by(targets->items[k].y, low.y, high.y),
                     to_box = sqrt(x * x + y * y);
        cost_add(&accumulator, objective,
                 rough ? right_angle_value(objective, to_box, to_box) * (1 - VALUE_ERROR)
                       : target_floor(objective, instance, k));
    }
    return sum_value(accumulator.sum);
}
