#include "model/problem.h"

#include "model/geometry.h"

const Geometry *const geometries[GEOMETRIES] = {
    [ON_LINE] = &line_geometry, [IN_PLANE] = &plane_geometry};

/* Takes one step in each geometry that is still open. Returns whether any is afterwards. */
static bool place(Problem *problem, bool targets, Error *error) {
    bool open = false;
    for (GeometryId id = 0; id < GEOMETRIES; id++) {
        bool (*step)(Problem *, Error *) =
            targets ? geometries[id]->place_targets : geometries[id]->place_cameras;
        if (problem->refusal[id] || !(problem->wanted & objectives_of(id)))
            continue;
        if (!step || step(problem, error))
            open = true;
        else
            problem->refusal[id] = pool_copy(&problem->pool, error, 1, sizeof *error);
    }
    return open;
}

bool problem_place_cameras(Problem *problem, const Instance *instance, size_t n, Objectives wanted,
                           Error *error) {
    const Points *cameras = &instance->cameras;
    const size_t count = cameras->count;
    *problem = (Problem){.instance = instance, .n = n, .wanted = wanted};
    if (count < 2 * n || n == 0)
        return fail_at(error, cameras->source, count ? cameras->items[count - 1].line : 0,
                       "too few cameras: there are %zu, and %zu target%s %zu", count, n,
                       n == 1 ? " needs" : "s need", 2 * n);
    if (!points_check_coordinates(cameras, "camera", error))
        return false;
    if (place(problem, false, error))
        return true;
    Buffer text = {0};
    buffer_printf(&text, "%s. These objectives take cameras anywhere: ", error->text);
    objectives_list(objectives_of(IN_PLANE), &text);
    error_set(error, error->kind, "%s", text.data);
    buffer_release(&text);
    return false;
}

bool problem_place_targets(Problem *problem, Error *error) {
    return points_check_coordinates(&problem->instance->targets, "target", error) &&
           place(problem, true, error);
}

bool problem_build(Problem *problem, const Instance *instance, Objectives wanted, Error *error) {
    const Points *targets = &instance->targets;
    *problem = (Problem){0};
    if (!targets->count)
        return fail_at(error, targets->source, 0, "there are no targets");
    return problem_place_cameras(problem, instance, targets->count, wanted, error) &&
           problem_place_targets(problem, error);
}

void problem_release(Problem *problem) {
    line_problem_release(&problem->line);
    pool_release(&problem->pool);
}

bool problem_admits(const Problem *problem, Objectives asked, Error *error) {
    for (const Objective *objective = objectives; objective->name; objective++) {
        const Geometry *geometry = geometries[objective->geometry];
        if (!(asked & objective_alone(objective)))
            continue;
        if (problem->refusal[objective->geometry])
            *error = *problem->refusal[objective->geometry];
        else if (!geometry->is_solvable || geometry->is_solvable(problem, objective, error))
            return true;
    }
    return false;
}

double assigned_value(const Objective *objective, const Problem *problem, size_t target,
                      Pair pair) {
    return geometries[objective->geometry]->value(objective, problem, target, pair);
}

double assignment_cost(const Objective *objective, const Problem *problem, const Pair *pairs) {
    return geometries[objective->geometry]->cost(objective, problem, pairs);
}

Problem problem_without_noise(const Problem *problem) {
    Problem sharp = *problem;
    sharp.line.max_noise = 0;
    return sharp;
}

LineFrame frame_of(const Instance *instance, Objectives wanted) {
    LineFrame line_frame = {0};
    Error off_line;
    line_frame.has_line = wanted & objectives_of(ON_LINE) &&
                          line_fit(&instance->cameras, &line_frame.line, &off_line);
    return line_frame;
}

bool frame_admits(const LineFrame *line_frame, const Points *targets) {
    Error refused;
    return line_frame->has_line && points_check_coordinates(targets, "target", &refused) &&
           targets_check(targets, &line_frame->line, line_frame->span, &refused);
}
