/* The functions that narrow who sees what. */
#include "api/call.h"
#include "api/objects.h"
#include "model/visibility.h"

typedef struct {
    Instance *instance;
    const uint8_t *seen;
    const double *ranges, *fovs, *headings, *walls;
    size_t wall_count;
} Limit;

static bool limit_to_seen(void *context, Error *error) {
    const Limit *limit = context;
    const size_t n = limit->instance->targets.count, m = limit->instance->cameras.count;
    SightLines lines = {0};
    for (uint32_t k = 0; k < n && lines.count <= MAX_SIGHT_LINES; k++)
        for (uint32_t c = 0; c < m; c++)
            if (limit->seen[k * m + c])
                LIST_PUSH(lines, ((SightLine){k, c}));
    const bool ok =
        lines.count <= MAX_SIGHT_LINES ||
        fail_input(error, "there are more than the limit of %d lines of sight", MAX_SIGHT_LINES);
    if (ok)
        sight_limit_to_lines(limit->instance, &lines);
    memory_free(lines.items);
    return ok;
}

static bool limit_to_cones(void *context, Error *error) {
    const Limit *limit = context;
    const size_t m = limit->instance->cameras.count;
    Cone *cones = memory_array(m, sizeof *cones);
    bool ok = true;
    for (size_t c = 0; ok && c < m; c++) {
        const double range = limit->ranges ? limit->ranges[c] : UNBOUNDED,
                     fov = limit->fovs ? limit->fovs[c] : WHOLE_TURN,
                     heading = limit->fovs ? limit->headings[c] : 0;
        ok = (range >= 0 ||
              fail_input(error, "the range of c%zu must be 0 or more, not %g", c + 1, range)) &&
             ((fov >= 0 && fov <= WHOLE_TURN) ||
              fail_input(error, "the fov of c%zu must be from 0 to 360, not %g", c + 1, fov)) &&
             (isfinite(heading) || fail_input(error, "the heading of c%zu is %g", c + 1, heading));
        cones[c] = cone_make(range, fov, heading);
    }
    ok = ok && sight_limit_by_rules(limit->instance, cones, NULL, 0, error);
    memory_free(cones);
    return ok;
}

static bool limit_by_walls(void *context, Error *error) {
    const Limit *limit = context;
    for (size_t i = 0; i / 4 < limit->wall_count; i++)
        if (!(fabs(limit->walls[i]) <= LARGEST_COORDINATE))
            return fail_input(error,
                              "wall %zu has the coordinate %g, which is not within 1e60 of 0",
                              i / 4 + 1, limit->walls[i]);
    Wall *walls = memory_array(limit->wall_count, sizeof *walls);
    for (size_t i = 0; i < limit->wall_count; i++) {
        const double *ends = limit->walls + 4 * i;
        walls[i] = (Wall){{ends[0], ends[2]}, {ends[1], ends[3]}, 0};
    }
    const bool ok = sight_limit_by_rules(limit->instance, NULL, walls, limit->wall_count, error);
    memory_free(walls);
    return ok;
}

/* `missing` says which array is NULL and must not be, or is NULL itself. */
static foa_code narrow(foa_instance *instance, bool (*work)(void *, Error *), Limit limit,
                       const char *missing, foa_error *error) {
    if (!instance || missing)
        return call_end(error, FOA_INVALID, "%s", instance ? missing : "the instance is NULL");
    limit.instance = &((OwnedInstance *)instance)->points;
    if (instance_is_table(limit.instance) && !limit.seen)
        return call_end(error, FOA_INVALID,
                        "cones and walls need coordinates, and a table has none");
    return call_guarded(work, NULL, &limit, error);
}

foa_code foa_instance_limit_to_seen(foa_instance *instance, const uint8_t *seen, foa_error *error) {
    return narrow(instance, limit_to_seen, (Limit){.seen = seen},
                  seen ? NULL : "the array of what is seen is NULL", error);
}

foa_code foa_instance_limit_to_cones(foa_instance *instance, const double *ranges,
                                     const double *fovs, const double *headings, foa_error *error) {
    return narrow(
        instance, limit_to_cones, (Limit){.ranges = ranges, .fovs = fovs, .headings = headings},
        !fovs == !headings ? NULL : "fovs and headings go together, and one is NULL", error);
}

foa_code foa_instance_limit_by_walls(foa_instance *instance, const double *walls, size_t wall_count,
                                     foa_error *error) {
    return narrow(instance, limit_by_walls, (Limit){.walls = walls, .wall_count = wall_count},
                  walls || !wall_count ? NULL : "the array of walls is NULL", error);
}
