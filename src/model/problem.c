#include "model/problem.h"

#include "model/feasibility.h"
#include "model/geometry.h"

const Geometry *const geometries[GEOMETRIES] = {
    [ON_LINE] = &line_geometry, [IN_PLANE] = &plane_geometry, [IN_TABLE] = &plane_geometry};

/* NULL if nothing that has been placed so far rules out objectives of this kind. */
static const Error *obstacle(const Problem *problem, GeometryId id, bool optional) {
    return !optional && problem->shortage[id] ? problem->shortage[id] : problem->refusal[id];
}

static bool is_in_form_of(const Problem *problem, GeometryId id) {
    return instance_is_table(problem->instance) == (id == IN_TABLE);
}

/* Whether some kind that is wanted is still open. If not, the error has the cause for the last, and
 * if possible for one that takes instances of this form. */
static bool is_open(const Problem *problem, Error *error) {
    const Error *cause = NULL;
    for (GeometryId id = 0; id < GEOMETRIES; id++)
        for (int optional = 0; optional < 2; optional++) {
            if (!(problem->wanted & kind_in(id, optional)))
                continue;
            if (!obstacle(problem, id, optional))
                return true;
            cause = cause && !is_in_form_of(problem, id) ? cause : obstacle(problem, id, optional);
        }
    if (cause)
        *error = *cause;
    return false;
}

static void refuse_other_form(Problem *problem, Error *error) {
    for (GeometryId id = 0; id < GEOMETRIES; id++) {
        if (is_in_form_of(problem, id) || !(problem->wanted & kinds_in(id)))
            continue;
        error_set(error, ERROR_INPUT, "%s",
                  id == IN_TABLE
                      ? "the objective needs a table of costs, and this instance has coordinates"
                      : "the objective needs coordinates, and a table of costs has none; take "
                        "sum-cost, max-cost or most-tracked(measure=cost)");
        error_locate(error, problem->instance->targets.source, 0);
        problem->refusal[id] = pool_copy(&problem->pool, error, 1, sizeof *error);
    }
}

/* Takes one step in each geometry that is wanted and has not refused. */
static bool place(Problem *problem, bool targets, Error *error) {
    for (GeometryId id = 0; id < GEOMETRIES; id++) {
        bool (*step)(Problem *, Error *) =
            targets ? geometries[id]->place_targets : geometries[id]->place_cameras;
        if (step && !problem->refusal[id] && problem->wanted & kinds_in(id) &&
            !step(problem, error))
            problem->refusal[id] = pool_copy(&problem->pool, error, 1, sizeof *error);
    }
    return is_open(problem, error);
}

/* The targets may not have been placed yet, and are then the generated t1, t2 and so on. */
static void note_shortage(Problem *problem, Error *error) {
    const Points *cameras = &problem->instance->cameras, *targets = &problem->instance->targets;
    const size_t count = cameras->count, n = problem->n;
    error_set(error, ERROR_INPUT,
              "too few cameras: there are %zu, and %zu target%s %zu, so target '%.60s' cannot be "
              "served" UNTRACKED_HINT,
              count, n, n == 1 ? " needs" : "s need", 2 * n,
              targets->count == n ? points_name(targets, n - 1)
                                  : pool_printf(&problem->pool, "t%zu", n));
    error_locate(error, cameras->source, count ? cameras->items[count - 1].line : 0);
    problem->shortage[ON_LINE] = problem->shortage[IN_PLANE] =
        pool_copy(&problem->pool, error, 1, sizeof *error);
}

bool problem_place_cameras(Problem *problem, const Instance *instance, size_t n,
                           ObjectiveKinds wanted, Error *error) {
    const Points *cameras = &instance->cameras;
    *problem = (Problem){.instance = instance, .n = n, .wanted = wanted};
    if (!cameras->count)
        return fail_at(error, cameras->source, 0,
                       "too few cameras: there are 0, and %zu target%s %zu", n,
                       n == 1 ? " needs" : "s need", 2 * n);
    refuse_other_form(problem, error);
    if (cameras->count < 2 * n && !instance_is_table(instance))
        note_shortage(problem, error);
    if (!is_open(problem, error) || !points_check_coordinates(cameras, "camera", error))
        return false;
    if (place(problem, false, error))
        return true;
    Buffer text = {0};
    buffer_printf(&text, "%s. These objectives take cameras anywhere: ", error->text);
    objectives_list(IN_PLANE, &text);
    error_set(error, error->kind, "%s", text.data);
    buffer_release(&text);
    return false;
}

bool problem_place_targets(Problem *problem, Error *error) {
    return points_check_coordinates(&problem->instance->targets, "target", error) &&
           place(problem, true, error);
}

bool problem_build(Problem *problem, const Instance *instance, ObjectiveKinds wanted,
                   Error *error) {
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

bool problem_admits(const Problem *problem, const Objective *objective, Error *error) {
    const Error *cause = obstacle(problem, objective->geometry, objective->optional);
    if (cause)
        *error = *cause;
    if (cause || method_geometry(objective, problem) == ON_LINE ||
        objective->geometry == IN_TABLE || (objective->optional && !objective->untracked_each))
        return !cause;
    Pair *pairs = memory_array(problem->n, sizeof *pairs);
    first_pairs(problem, pairs);
    const bool found = find_finite_pairs(objective, problem, pairs, error);
    memory_free(pairs);
    return found;
}

bool problem_admits_any(const Problem *problem, const Objectives *asked, Error *error) {
    for (int in_form = 0; in_form < 2; in_form++)
        for (size_t i = 0; i < asked->count; i++)
            if (is_in_form_of(problem, asked->items[i]->geometry) == in_form &&
                problem_admits(problem, asked->items[i], error))
                return true;
    return false;
}

double assigned_value(const Objective *objective, const Problem *problem, size_t target,
                      Pair pair) {
    return geometries[method_geometry(objective, problem)]->value(objective, problem, target, pair);
}

double assignment_cost(const Objective *objective, const Problem *problem, const Pair *pairs) {
    return geometries[method_geometry(objective, problem)]->cost(objective, problem, pairs);
}

Problem problem_without_noise(const Problem *problem) {
    Problem sharp = *problem;
    sharp.line.max_noise = 0;
    return sharp;
}

LineFrame frame_of(const Instance *instance, ObjectiveKinds wanted) {
    LineFrame line_frame = {0};
    Error off_line;
    line_frame.has_line =
        wanted & kinds_in(ON_LINE) && line_fit(&instance->cameras, &line_frame.line, &off_line);
    return line_frame;
}

bool frame_admits(const LineFrame *line_frame, const Points *targets) {
    Error refused;
    return line_frame->has_line && points_check_coordinates(targets, "target", &refused) &&
           targets_check(targets, &line_frame->line, line_frame->span, &refused);
}
