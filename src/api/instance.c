#include "api/call.h"
#include "api/objects.h"
#include "model/table_instance.h"

typedef struct Creation {
    bool (*fill)(const struct Creation *creation, Instance *instance, Error *error);
    size_t camera_count, target_count;
    const double *cameras, *targets, *costs;
    const int32_t *triples;
    size_t count; /* of the triples */
    foa_instance *made;
} Creation;

/* The points of a table are given as NULL. */
static bool copy_points(Points *points, const char *kind, const double *given, size_t count,
                        size_t most, Error *error) {
    if (count > most)
        return fail_input(error, "there are %zu %ss, and the limit is %zu", count, kind, most);
    for (size_t i = 0; i < count; i++) {
        points_add(points, kind[0], NULL, given ? given[2 * i] : 0, given ? given[2 * i + 1] : 0,
                   0);
        if (isnan(points->items[i].x) || isnan(points->items[i].y))
            return fail_input(error, "%s '%s' has a coordinate that is not a number", kind,
                              points_name(points, i));
    }
    return true;
}

static bool add_points(const Creation *creation, Instance *instance, Error *error) {
    return copy_points(&instance->cameras, "camera", creation->cameras, creation->camera_count,
                       MAX_CAMERAS, error) &&
           copy_points(&instance->targets, "target", creation->targets, creation->target_count,
                       MAX_TARGETS, error);
}

static bool fill_points(const Creation *creation, Instance *instance, Error *error) {
    if (creation->camera_count && !creation->cameras)
        return fail_input(error, "the array of cameras is NULL");
    if (creation->target_count && !creation->targets)
        return fail_input(error, "the array of targets is NULL");
    return add_points(creation, instance, error);
}

static bool refuse_size(Error *error) {
    return fail_input(error, "the table has more than the limit of 10,000,000 triples");
}

static bool fill_triples(const Creation *creation, Instance *instance, Error *error) {
    if (creation->count > MAX_TABLE_ENTRIES)
        return refuse_size(error);
    if (creation->count && (!creation->triples || !creation->costs))
        return fail_input(error, "the array of triples or of costs is NULL");
    TableRows rows = {0};
    bool ok = add_points(creation, instance, error);
    for (size_t i = 0; ok && i < creation->count; i++) {
        const int32_t *given = creation->triples + 3 * i;
        const TableRow row = {(uint32_t)given[0], pair_of((uint32_t)given[1], (uint32_t)given[2]),
                              0, creation->costs[i]};
        LIST_PUSH(rows, row);
        ok = (row.target < creation->target_count &&
              size_max(row.pair.camera[0], row.pair.camera[1]) < creation->camera_count) ||
             fail_input(error,
                        "triple %zu is (%d, %d, %d), but there are %zu targets and %zu cameras",
                        i + 1, given[0], given[1], given[2], creation->target_count,
                        creation->camera_count);
    }
    ok = ok && instance_set_table(instance, &rows, error);
    memory_free(rows.items);
    return ok;
}

static bool fill_table(const Creation *creation, Instance *instance, Error *error) {
    const size_t m = creation->camera_count;
    if (!creation->costs)
        return fail_input(error, "the array of costs is NULL");
    TableRows rows = {0};
    bool ok = add_points(creation, instance, error);
    for (uint32_t k = 0; ok && k < creation->target_count; k++)
        for (size_t a = 0; ok && a < m; a++) {
            const double *costs = creation->costs + (k * m + a) * m;
            for (size_t b = a + 1; b < m; b++)
                if (costs[b] != UNBOUNDED)
                    LIST_PUSH(rows, ((TableRow){k, pair_of(a, b), 0, costs[b]}));
            ok = rows.count <= MAX_TABLE_ENTRIES || refuse_size(error);
        }
    ok = ok && instance_set_table(instance, &rows, error);
    memory_free(rows.items);
    return ok;
}

static bool fill_cube(const Creation *creation, Instance *instance, Error *error) {
    return cube_check_size(creation->target_count, error) &&
           (creation->costs || fail_input(error, "the array of costs is NULL")) &&
           instance_set_cube(instance, creation->costs, creation->target_count, error);
}

static bool make_instance(void *context, Error *error) {
    Creation *creation = context;
    OwnedInstance *owned = memory_array(1, sizeof *owned);
    Instance *points = &owned->points;
    owned->handle.problem = &owned->problem;
    points->cameras.source = points->targets.source = CALLER_SOURCE;
    const bool ok = creation->fill(creation, points, error) &&
                    problem_build(&owned->problem, points, EVERY_OBJECTIVE, error);
    if (ok)
        creation->made = &owned->handle;
    else
        foa_instance_free(&owned->handle);
    return ok;
}

static foa_code create(Creation creation, foa_instance **instance, foa_error *error) {
    if (!instance)
        return call_end(error, FOA_INVALID, "the place for the instance is NULL");
    const foa_code code = call_guarded(make_instance, NULL, &creation, error);
    *instance = creation.made;
    return code;
}

foa_code foa_instance_create(const double *cameras, size_t camera_count, const double *targets,
                             size_t target_count, foa_instance **instance, foa_error *error) {
    return create((Creation){fill_points, camera_count, target_count, cameras, .targets = targets},
                  instance, error);
}

foa_code foa_instance_create_triples(const int32_t *triples, const double *costs, size_t count,
                                     size_t camera_count, size_t target_count,
                                     foa_instance **instance, foa_error *error) {
    return create((Creation){fill_triples, camera_count, target_count, .costs = costs,
                             .triples = triples, .count = count},
                  instance, error);
}

foa_code foa_instance_create_table(const double *costs, size_t camera_count, size_t target_count,
                                   foa_instance **instance, foa_error *error) {
    return create((Creation){fill_table, camera_count, target_count, .costs = costs}, instance,
                  error);
}

foa_code foa_instance_create_cube(const double *costs, size_t n, foa_instance **instance,
                                  foa_error *error) {
    return create((Creation){fill_cube, .target_count = n, .costs = costs}, instance, error);
}

void foa_instance_free(foa_instance *instance) {
    OwnedInstance *owned = (OwnedInstance *)instance;
    if (!owned)
        return;
    problem_release(&owned->problem);
    instance_release(&owned->points);
    memory_free(owned);
}
