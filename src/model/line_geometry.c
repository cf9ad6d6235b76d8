#include "model/geometry.h"
#include "model/line_measure.h"

static bool place_cameras(Problem *problem, Error *error) {
    if (!line_problem_place_cameras(&problem->line, &problem->instance->cameras, problem->n, error))
        return false;
    problem->line_frame = (LineFrame){true, problem->line.line, line_span(&problem->line)};
    return true;
}

static bool place_targets(Problem *problem, Error *error) {
    return line_problem_place_targets(&problem->line, &problem->instance->targets, error);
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
    const Line *line = &line_frame->line;
    const Point *at = &instance->targets.items[target], *cameras = instance->cameras.items;
    if (!line_frame->has_line)
        return fail_runtime(error, "%s needs cameras on a line", objective->name);
    pairing->value =
        objective->measure.on_line->value(line_position(line, at), fabs(line_offset(line, at)),
                                          line_position(line, &cameras[pairing->camera[0]]),
                                          line_position(line, &cameras[pairing->camera[1]]));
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
