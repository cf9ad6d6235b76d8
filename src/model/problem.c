#include "model/problem.h"

#include "model/geometry.h"

const Geometry *const geometries[GEOMETRIES] = {
    [ON_LINE] = &line_geometry, [IN_PLANE] = &plane_geometry};

/* Takes one step in each geometry that is still open. Returns whether any is afterwards. */
static bool place(Scene *scene, bool targets, Error *error) {
    bool open = false;
    for (GeometryId id = 0; id < GEOMETRIES; id++) {
        bool (*step)(Scene *, Error *) =
            targets ? geometries[id]->place_targets : geometries[id]->place_cameras;
        if (scene->refusal[id] || !(scene->wanted & objectives_of(id)))
            continue;
        if (!step || step(scene, error))
            open = true;
        else
            scene->refusal[id] = pool_copy(&scene->pool, error, 1, sizeof *error);
    }
    return open;
}

bool scene_place_cameras(Scene *scene, const Instance *instance, size_t n, Objectives wanted,
                         Error *error) {
    const Points *cameras = &instance->cameras;
    const size_t count = cameras->count;
    *scene = (Scene){.instance = instance, .n = n, .wanted = wanted};
    if (count < 2 * n || n == 0)
        return fail_at(error, cameras->source, count ? cameras->items[count - 1].line : 0,
                       "too few cameras: there are %zu, and %zu target%s %zu", count, n,
                       n == 1 ? " needs" : "s need", 2 * n);
    if (!points_check_coordinates(cameras, "camera", error))
        return false;
    if (place(scene, false, error))
        return true;
    Buffer text = {0};
    buffer_printf(&text, "%s. These objectives take cameras anywhere: ", error->text);
    objectives_list(objectives_of(IN_PLANE), &text);
    error_set(error, error->kind, "%s", text.data);
    buffer_release(&text);
    return false;
}

bool scene_place_targets(Scene *scene, Error *error) {
    return points_check_coordinates(&scene->instance->targets, "target", error) &&
           place(scene, true, error);
}

bool scene_build(Scene *scene, const Instance *instance, Objectives wanted, Error *error) {
    const Points *targets = &instance->targets;
    *scene = (Scene){0};
    if (!targets->count)
        return fail_at(error, targets->source, 0, "there are no targets");
    return scene_place_cameras(scene, instance, targets->count, wanted, error) &&
           scene_place_targets(scene, error);
}

void scene_release(Scene *scene) {
    line_scene_release(&scene->line);
    pool_release(&scene->pool);
}

bool scene_admits(const Scene *scene, Objectives asked, Error *error) {
    for (const Objective *objective = objectives; objective->name; objective++) {
        const Geometry *geometry = geometries[objective->geometry];
        if (!(asked & objective_alone(objective)))
            continue;
        if (scene->refusal[objective->geometry])
            *error = *scene->refusal[objective->geometry];
        else if (!geometry->is_solvable || geometry->is_solvable(scene, objective, error))
            return true;
    }
    return false;
}

double assigned_value(const Objective *objective, const Scene *scene, size_t target, Pair pair) {
    return geometries[objective->geometry]->value(objective, scene, target, pair);
}

double assignment_cost(const Objective *objective, const Scene *scene, const Pair *pairs) {
    return geometries[objective->geometry]->cost(objective, scene, pairs);
}

Scene scene_sharpened(const Scene *scene) {
    Scene sharp = *scene;
    sharp.line.most_noise = 0;
    return sharp;
}

Bearings bearings_of(const Instance *instance, Objectives wanted) {
    Bearings bearings = {0};
    Error off_line;
    bearings.has_line =
        wanted & objectives_of(ON_LINE) && line_fit(&instance->cameras, &bearings.line, &off_line);
    return bearings;
}

bool bearings_admit(const Bearings *bearings, const Points *targets) {
    Error refused;
    return bearings->has_line && points_check_coordinates(targets, "target", &refused) &&
           targets_check(targets, &bearings->line, bearings->span, &refused);
}
