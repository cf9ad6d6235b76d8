#include "api/call.h"
#include "api/objects.h"

/* An instance that foa_instance_create has made, and so owns what it points to. */
typedef struct {
    foa_instance handle;
    Instance points;
    Problem problem;
} OwnedInstance;

typedef struct {
    const double *cameras, *targets;
    size_t camera_count, target_count;
    foa_instance *made;
} Creation;

static bool copy_points(Points *points, const char *kind, const double *given, size_t count,
                        size_t most, Error *error) {
    points->source = CALLER_SOURCE;
    if (count > most)
        return fail_input(error, "there are %zu %ss, and the limit is %zu", count, kind, most);
    if (count && !given)
        return fail_input(error, "the array of %ss is NULL", kind);
    for (size_t i = 0; i < count; i++) {
        points_add(points, kind[0], NULL, given[2 * i], given[2 * i + 1], 0);
        if (isnan(given[2 * i]) || isnan(given[2 * i + 1]))
            return fail_input(error, "%s '%s' has a coordinate that is not a number", kind,
                              points_name(points, i));
    }
    return true;
}

static bool create(void *context, Error *error) {
    Creation *creation = context;
    OwnedInstance *owned = memory_array(1, sizeof *owned);
    Instance *points = &owned->points;
    owned->handle.problem = &owned->problem;
    const bool ok = copy_points(&points->cameras, "camera", creation->cameras,
                                creation->camera_count, MAX_CAMERAS, error) &&
                    copy_points(&points->targets, "target", creation->targets,
                                creation->target_count, MAX_TARGETS, error) &&
                    problem_build(&owned->problem, points, EVERY_OBJECTIVE, error);
    if (ok)
        creation->made = &owned->handle;
    else
        foa_instance_free(&owned->handle);
    return ok;
}

foa_code foa_instance_create(const double *cameras, size_t camera_count, const double *targets,
                             size_t target_count, foa_instance **instance, foa_error *error) {
    if (!instance)
        return call_end(error, FOA_INVALID, "the place for the instance is NULL");
    Creation creation = {cameras, targets, camera_count, target_count, NULL};
    const foa_code code = call_guarded(create, NULL, &creation, error);
    *instance = creation.made;
    return code;
}

void foa_instance_free(foa_instance *instance) {
    OwnedInstance *owned = (OwnedInstance *)instance;
    if (!owned)
        return;
    problem_release(&owned->problem);
    instance_release(&owned->points);
    memory_free(owned);
}
