#include "io/sight/visibility_keys.h"

#include "base/number.h"
#include "model/visibility.h"

#include <stdlib.h>

const Key visibility_keys[] = {
    {"range", KEY_QUANTITY, true, NULL,
     "The greatest distance, in metres if the points are in degrees.", 0, LARGEST_COORDINATE, NULL},
    {"fov", KEY_QUANTITY, true, NULL,
     "The whole angle of a camera's cone, or of the sector that it can pan over, in degrees.", 0,
     WHOLE_TURN, NULL},
    {"heading", KEY_QUANTITY, true, NULL,
     "The middle of that, in degrees anticlockwise from +x. inward faces the mean of the cameras.",
     -1e6, 1e6, NULL},
    {"bearing", KEY_QUANTITY, true, NULL,
     "The same, in degrees clockwise from +y, as on a compass.", -1e6, 1e6, NULL},
    {"walls", KEY_TEXT, true, NULL,
     "A file with x1, y1, x2 and y2, or with WKT lines and polygons.", 0, 0, NULL},
    {"seen", KEY_TEXT, true, NULL,
     "A file with camera and target, and the column of group_by if it differs by frame.", 0, 0,
     NULL},
    {0},
};

bool visibility_is_given(const Visibility *visibility) {
    bool given = false;
    for (size_t key = 0; key < VISIBILITY_KEYS; key++)
        given = given || visibility->settings[key].present;
    return given;
}

void visibility_add_json(const Visibility *visibility, Buffer *out) {
    buffer_add_char(out, '{');
    keys_add_json(visibility_keys, visibility->settings, out);
    buffer_add_char(out, '}');
}

bool visibility_check(const Value *settings, size_t *key, Error *error) {
    const bool heading = settings[VISIBILITY_HEADING].present,
               bearing = settings[VISIBILITY_BEARING].present;
    *key = bearing ? VISIBILITY_BEARING : VISIBILITY_FOV;
    if (heading && bearing)
        return fail_input(
            error, "heading and bearing are two ways to give one direction, so give only one");
    return !settings[VISIBILITY_FOV].present || heading || bearing ||
           fail_input(error,
                      "fov needs a direction: a heading, anticlockwise from +x, or a bearing, "
                      "clockwise from +y");
}

bool visibility_is_idle(const Value *settings, size_t key) {
    return (key == VISIBILITY_HEADING || key == VISIBILITY_BEARING) && settings[key].present &&
           !settings[VISIBILITY_FOV].present;
}

static bool is_inward(size_t key, const Value *value) {
    return (key == VISIBILITY_HEADING || key == VISIBILITY_BEARING) && value->integer &&
           strcmp(value->text, "inward") == 0;
}

bool visibility_names_column(size_t key, const Value *value) {
    return visibility_keys[key].type == KEY_QUANTITY && value->integer && !is_inward(key, value);
}

bool visibility_want_column(size_t key, const Value *value, PointColumns *columns, Error *error) {
    if (!visibility_names_column(key, value))
        return true;
    if (columns->count == MAX_POINT_COLUMNS)
        return fail_input(error, "visibility names more than the limit of %d columns",
                          MAX_POINT_COLUMNS);
    columns->items[columns->count++] = (PointColumn){&visibility_keys[key], .name = value->text};
    return true;
}

/* One camera, and what is known of it. */
typedef struct {
    const Value *settings;
    const PointOrigin *origin;
    const Points *cameras;
    size_t index;
    Point mean;
} Camera;

static double value_of(const Camera *camera, size_t key, double otherwise) {
    const Value *value = &camera->settings[key];
    return !value->present ? otherwise
           : !value->integer
               ? value->real
               : point_columns_value(camera->origin->columns, &visibility_keys[key], value->text,
                                     camera->cameras->items[camera->index].line);
}

static bool refuse_camera(const Camera *camera, const char *cause, Error *error) {
    return fail_at(error, camera->cameras->source, camera->cameras->items[camera->index].line,
                   "camera '%.80s' has a fov, but no direction: %s",
                   points_name(camera->cameras, camera->index), cause);
}

static bool face_inward(const Camera *camera, Cone *cone, Error *error) {
    const Point *at = &camera->cameras->items[camera->index];
    const double x = camera->mean.x - at->x, y = camera->mean.y - at->y,
                 length = sqrt(x * x + y * y);
    if (!(length > ROUNDING * (fabs(at->x) + fabs(at->y))))
        return refuse_camera(camera, "it stands at the mean of the cameras, so none is inward",
                             error);
    cone->x = x / length;
    cone->y = y / length;
    return true;
}

static bool make_cone(const Camera *camera, Cone *cone, Error *error) {
    const size_t key =
        camera->settings[VISIBILITY_BEARING].present ? VISIBILITY_BEARING : VISIBILITY_HEADING;
    *cone = cone_make(value_of(camera, VISIBILITY_RANGE, UNBOUNDED),
                      value_of(camera, VISIBILITY_FOV, WHOLE_TURN), 0);
    if (cone->fov >= WHOLE_TURN)
        return true;
    if (is_inward(key, &camera->settings[key]))
        return face_inward(camera, cone, error);
    const double degrees = value_of(camera, key, UNKNOWN);
    if (isnan(degrees))
        return refuse_camera(camera, "that cell is empty", error);
    *cone = cone_make(cone->range, cone->fov, key == VISIBILITY_BEARING ? 90 - degrees : degrees);
    if (camera->origin->plane && camera->origin->cameras)
        plane_turn(camera->origin->plane, &camera->origin->cameras->items[camera->index], &cone->x,
                   &cone->y);
    return true;
}

static bool make_cones(const Value *settings, const PointOrigin *origin, const Points *cameras,
                       Cone *cones, Error *error) {
    Sum x = {0}, y = {0};
    for (size_t c = 0; c < cameras->count; c++) {
        sum_add(&x, cameras->items[c].x);
        sum_add(&y, cameras->items[c].y);
    }
    Camera camera = {
        settings,
        origin,
        cameras,
        0,
        {.x = sum_value(x) / (double)cameras->count, .y = sum_value(y) / (double)cameras->count}};
    for (; camera.index < cameras->count; camera.index++)
        if (!make_cone(&camera, &cones[camera.index], error))
            return false;
    return true;
}

/* A camera that hangs on a wall in degrees is a little off its chord, and must still see both ways.
 */
static bool project_walls(const WallFile *file, const LocalPlane *plane, Wall *walls,
                          Error *error) {
    for (size_t i = 0; i < file->walls.count; i++) {
        Wall *wall = &walls[i];
        for (size_t end = 0; end < 2; end++) {
            Point point = {.x = wall->x[end], .y = wall->y[end]};
            if (!plane_project(plane, &point))
                return fail_at(
                    error, file->source, file->lines.items[i],
                    "this wall is over 500 km from the middle of the cameras; they are in "
                    "degrees, so it must be too, with the longitude as x");
            wall->x[end] = point.x;
            wall->y[end] = point.y;
        }
        const double x = wall->x[1] - wall->x[0], y = wall->y[1] - wall->y[0];
        wall->slack = plane_sagitta(plane, sqrt(x * x + y * y));
    }
    return true;
}

bool visibility_apply(const Visibility *visibility, const PointOrigin *origin, Instance *instance,
                      Error *error) {
    const Value *settings = visibility->settings;
    const size_t count = visibility->walls ? visibility->walls->walls.count : 0;
    Cone *cones = settings[VISIBILITY_RANGE].present || settings[VISIBILITY_FOV].present
                      ? memory_array(instance->cameras.count, sizeof *cones)
                      : NULL;
    Wall *walls = count ? memory_copy(visibility->walls->walls.items, count, sizeof *walls) : NULL;
    const bool ok =
        (!cones || make_cones(settings, origin, &instance->cameras, cones, error)) &&
        (!walls || !origin->plane ||
         project_walls(visibility->walls, origin->plane, walls, error)) &&
        ((!cones && !walls) || sight_limit_by_rules(instance, cones, walls, count, error));
    if (ok && visibility->seen)
        seen_file_apply(visibility->seen, origin->frame, instance);
    free(cones);
    free(walls);
    return ok;
}

bool visibility_apply_to_file(const Visibility *visibility, const PointColumns *columns,
                              Instance *instance, Error *error) {
    bool ok = true;
    for (size_t role = 0; ok && visibility->seen && role < SEEN_ROLES; role++) {
        Map known = {0};
        ok = points_index(role == SEEN_CAMERA ? &instance->cameras : &instance->targets, "point",
                          &known, error) &&
             seen_file_check(visibility->seen, role, &known, 0, error);
        map_release(&known);
    }
    return ok && visibility_apply(visibility, &(PointOrigin){.columns = columns}, instance, error);
}
