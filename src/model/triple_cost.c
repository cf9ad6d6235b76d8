#include "model/triple_cost.h"

#include "model/line_measure.h"

double any_rays_cost(const Objective *objective, const Problem *problem, const Ray *a,
                     const Ray *b) {
    const Instance *instance = problem->instance;
    const size_t target = (size_t)(a->from - instance->targets.items);
    const Pair pair = pair_of((size_t)(a->to - instance->cameras.items),
                              (size_t)(b->to - instance->cameras.items));
    const double measure =
        objective->geometry == IN_PLANE ? rays_measure(objective, a, b)
        : objective->geometry == IN_TABLE
            ? table_cost(&instance->table, target, pair)
            : points_measure(objective, &problem->line_frame.line, a->from, a->to, b->to);
    return is_within_a_half(objective, instance, pair)
               ? UNBOUNDED
               : objective_sense(objective) * objective_value(objective, target, pair, measure);
}

double any_triple_cost(const Objective *objective, const Problem *problem, size_t target,
                       Pair pair) {
    const Instance *instance = problem->instance;
    if (pair_is_none(pair))
        return untracked_cost(objective, target);
    if (!camera_sees(instance, pair.camera[0], target) ||
        !camera_sees(instance, pair.camera[1], target))
        return UNBOUNDED;
    const Point *from = &instance->targets.items[target], *cameras = instance->cameras.items;
    const Ray a = ray_between(from, &cameras[pair.camera[0]]),
              b = ray_between(from, &cameras[pair.camera[1]]);
    return rays_cost(objective, problem, &a, &b);
}
