#include "model/geometry.h"
#include "model/line_measure.h"

static bool place_cameras(Problem *problem, Error *error) {
    const Points *cameras = &problem->instance->cameras;
    LineFrame *frame = &problem->line_frame;
    if (!line_fit(cameras, &frame->line, error))
        return false;
    double first = UNBOUNDED, last = -UNBOUNDED;
    for (size_t c = 0; c < cameras->count; c++) {
        first = real_min(first, line_position(&frame->line, &cameras->items[c]));
        last = real_max(last, line_position(&frame->line, &cameras->items[c]));
    }
    *frame = (LineFrame){true, frame->line, first, last - first};
    if (!problem->shortage[ON_LINE] &&
        !line_problem_place_cameras(&problem->line, cameras, &frame->line, problem->n, error))
        problem->shortage[ON_LINE] = pool_copy(&problem->pool, error, 1, sizeof *error);
    return true;
}

static bool place_targets(Problem *problem, Error *error) {
    const Points *targets = &problem->instance->targets;
    if (!targets_check(targets, &problem->line_frame.line, problem->line_frame.span, error))
        return false;
    if (!problem->shortage[ON_LINE])
        line_problem_place_targets(&problem->line, targets);
    return true;
}

static double value(const Objective *objective, const Problem *problem, size_t target, Pair pair) {
    return pair_value(objective, &problem->line, target, pair);
}

static double cost(const Objective *objective, const Problem *problem, const Pair *pairs) {
    return line_cost(objective, &problem->line, pairs);
}

static uint32_t camera(const Problem *problem, Pair pair, size_t end) {
    return pair.rank[end] < problem->n ? problem->line.camera[end][pair.rank[end]] : UINT32_MAX;
}

static bool measure(const Objective *objective, const Instance *instance,
                    const LineFrame *line_frame, size_t target, Pairing *pairing, Error *error) {
    const Point *cameras = instance->cameras.items;
    if (!line_frame->has_line)
        return fail_runtime(error, "%s needs cameras on a line", objective->name);
    pairing->value = points_measure(objective, &line_frame->line, &instance->targets.items[target],
                                    &cameras[pairing->camera[0]], &cameras[pairing->camera[1]]);
    return isfinite(pairing->value) ||
           fail_runtime(error,
                        "the cameras of target '%.80s' share a position, so its baseline is zero",
                        points_name(&instance->targets, target));
}

const Geometry line_geometry = {.place_cameras = place_cameras,
                                .place_targets = place_targets,
                                .value = value,
                                .cost = cost,
                                .camera = camera,
                                .measure = measure};
