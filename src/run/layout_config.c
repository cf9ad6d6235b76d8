#include "run/layout_config.h"

#include "base/text.h"
#include "check/assignment.h"
#include "check/line/planted.h"
#include "generate/cube.h"
#include "model/globe.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

void layout_config_enter(LayoutConfig *layout_config, const LayoutGrid *layout_grid, size_t cell) {
    layout_config->layout_grid = layout_grid;
    layout_config->cell = cell;
    grid_pick(&layout_grid->grid, cell, layout_config->settings);
    /* These two came later, and at their defaults must leave `parameters` as it was. */
    for (size_t key = POINTS_INVALID; !layout_grid->layout->draw && key <= POINTS_DEGREES; key++)
        layout_config->settings[key].present = layout_config->settings[key].integer != 0;
    layout_config->groups = layout_grid->groups ? &layout_grid->groups[cell] : NULL;
    buffer_truncate(&layout_config->json, 0);
}

bool layout_config_step(LayoutConfig *layout_config, const Family *family, Role role) {
    const LayoutGrid *first = family->layout_grids[role].items;
    if (layout_config->cell + 1 < (size_t)layout_config->layout_grid->grid.size) {
        layout_config_enter(layout_config, layout_config->layout_grid, layout_config->cell + 1);
        return true;
    }
    const bool more = layout_config->layout_grid + 1 < first + family->layout_grids[role].count;
    layout_config_enter(layout_config, more ? layout_config->layout_grid + 1 : first, 0);
    return more;
}

/* Put off until it is needed, so that counting a grid of millions is quick. */
const char *layout_config_json(LayoutConfig *layout_config) {
    if (!layout_config->json.length) {
        buffer_printf(&layout_config->json, "{\"layout\":\"%s\"",
                      layout_config->layout_grid->layout->name);
        keys_add_json(layout_config->layout_grid->layout->keys, layout_config->settings,
                      &layout_config->json);
        buffer_add_char(&layout_config->json, '}');
    }
    return buffer_text(&layout_config->json);
}

bool layout_grids_go_together(const LayoutGrid *cameras, const LayoutGrid *targets) {
    return !targets->implied || targets->layout == layout_usual_targets(cameras->layout);
}

bool layout_configs_are_random(const LayoutConfig layout_configs[ROLES]) {
    return layout_configs[CAMERAS].layout_grid->layout->random ||
           layout_configs[TARGETS_OF].layout_grid->layout->random;
}

void layout_configs_release(LayoutConfig layout_configs[ROLES]) {
    buffer_release(&layout_configs[CAMERAS].json);
    buffer_release(&layout_configs[TARGETS_OF].json);
}

/* The stream depends on the seed, n, the index and the settings of the generators so far, with
 * defaults written out. A file's name is left out, so that moving the file changes nothing. */
static Random random_for(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec, Role role) {
    Buffer key = {0};
    hash_add_word(&key, (uint64_t)spec->seed);
    hash_add_word(&key, spec->n);
    hash_add_word(&key, spec->sample);
    for (size_t r = 0; r <= role; r++)
        buffer_add(&key, spec->points[r] ? "file" : layout_config_json(&layout_configs[r]));
    const Random random = {hash_bytes(key.data, key.length).low};
    buffer_release(&key);
    return random;
}

static bool in_degrees(const LayoutConfig *layout_config) {
    return !layout_config->layout_grid->layout->draw &&
           layout_config->settings[POINTS_DEGREES].integer;
}

static const char *anchor_names(const Layout *layout) {
    return layout_anchors(layout) == 1 ? layout->keys->name : "from and to";
}

/* Where one side is in degrees, so is the other: its file, or the points among its settings. */
static bool find_plane(const LayoutConfig layout_configs[ROLES], const InstanceSpec *spec,
                       LocalPlane *plane, Error *error) {
    for (size_t role = 0; role < ROLES; role++)
        if (spec->points[role] && !in_degrees(&layout_configs[role]))
            return fail_input(error, "only one of its two files has degrees: true; give both in "
                                     "degrees, or both in metres");
    const Points *cameras = spec->points[CAMERAS];
    if (cameras) {
        *plane = plane_among(cameras->items, cameras->count);
        return true;
    }
    const LayoutGrid *layout_grid = layout_configs[CAMERAS].layout_grid;
    *plane = layout_plane(layout_grid->layout, layout_configs[CAMERAS].settings);
    return node_get(layout_grid->node, layout_grid->layout->keys->name) ||
           fail_input(error,
                      "its targets are in degrees, so its cameras need %s, as "
                      "longitude and latitude",
                      anchor_names(layout_grid->layout));
}

static bool project_points(const LocalPlane *plane, Points *points, Error *error) {
    for (size_t i = 0; i < points->count; i++)
        if (!plane_project(plane, &points->items[i]))
            return fail_at(error, points->source, points->items[i].line,
                           "'%.80s' is over 500 km from the middle of the cameras; are all in "
                           "degrees, with the longitude as x?",
                           points_name(points, i));
    return true;
}

static bool project_anchors(const LocalPlane *plane, const Layout *layout, Role role,
                            Value *settings, Error *error) {
    for (size_t key = 0; key < layout_anchors(layout); key++) {
        Point end = {.x = settings[key].real, .y = settings[key].second};
        if (!plane_project(plane, &end))
            return fail_input(
                error, "its %s are in degrees, so %s must be longitude and latitude, within %s",
                role == CAMERAS ? "targets" : "cameras", anchor_names(layout),
                role == CAMERAS ? "1,000 km of each other" : "500 km of them");
        settings[key].real = end.x;
        settings[key].second = end.y;
    }
    return true;
}

/* `plane` is NULL unless the family is in degrees. */
static bool place(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec, Role role,
                  const LocalPlane *plane, LayoutContext *context, Error *error) {
    Points *points = role == CAMERAS ? &context->instance->cameras : &context->instance->targets;
    if (spec->points[role]) {
        points_copy(points, spec->points[role]);
        return (!plane || spec->projected || project_points(plane, points, error)) &&
               interrupt_check(error);
    }
    Value settings[MAX_KEYS];
    memcpy(settings, layout_configs[role].settings, sizeof settings);
    if (plane &&
        !project_anchors(plane, layout_configs[role].layout_grid->layout, role, settings, error))
        return false;
    points->source = role == CAMERAS ? "the generated cameras" : "the generated targets";
    context->settings = settings;
    if (role == CAMERAS)
        context->count =
            layout_camera_count(layout_configs[role].layout_grid->layout, settings, spec->n);
    context->random = random_for(layout_configs, spec, role);
    layout_configs[role].layout_grid->layout->draw(context);
    context->settings = NULL;
    return interrupt_check(error);
}

void spec_describe(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec, Buffer *json) {
    buffer_truncate(json, 0);
    buffer_printf(json, "{\"n\":%zu", spec->n);
    if (layout_configs_are_random(layout_configs))
        buffer_printf(json, ",\"seed\":%lld", (long long)spec->seed);
    if (spec->leader) {
        json_add_name(json, "group");
        if (fabs(spec->leader->number) <= 0x1p53)
            buffer_add(json, number_text(spec->leader->number).text);
        else
            text_add_json(json, spec->leader->label);
    }
    for (size_t role = 0; role < ROLES; role++) {
        buffer_add(json, role == CAMERAS ? ",\"cameras\":" : ",\"targets\":");
        buffer_add(json, layout_config_json(&layout_configs[role]));
    }
    if (visibility_is_given(&spec->visibility)) {
        json_add_name(json, "visibility");
        visibility_add_json(&spec->visibility, json);
    }
    buffer_add_char(json, '}');
}

/* Targets may need a line even if no objective does, and planted ones need two cameras each. */
static bool place_cameras(Problem *problem, const Instance *instance, const InstanceSpec *spec,
                          const Layout *targets, Error *error) {
    const ObjectiveKinds wanted =
        spec->wanted |
        (targets->on_line && spec->wanted & ~kinds_in(IN_TABLE) ? kind_in(ON_LINE, false) : 0);
    if (!problem_place_cameras(problem, instance, spec->n, wanted, error))
        return false;
    if (targets->draw && instance->cameras.count < 2)
        return fail_input(error, "the target layout '%s' needs two cameras or more", targets->name);
    if (targets->plants && problem->shortage[ON_LINE])
        return fail_input(error, "the target layout '%s' needs a pair for each target: %.1000s",
                          targets->name, problem->shortage[ON_LINE]->text);
    return !targets->on_line || !problem->refusal[ON_LINE] ||
           fail_input(error,
                      "the target layout '%s' needs cameras on a line, so choose inside, scattered "
                      "or a file: %.1000s",
                      targets->name, problem->refusal[ON_LINE]->text);
}

static bool generate_cube(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec,
                          Instance *instance, Error *error) {
    instance->cameras.source = instance->targets.source = "the generated cube";
    cube_layout.draw(&(LayoutContext){layout_configs[CAMERAS].settings,
                                      random_for(layout_configs, spec, CAMERAS), spec->n,
                                      .instance = instance});
    Problem problem;
    const bool ok = problem_build(&problem, instance, spec->wanted, error);
    problem_release(&problem);
    return ok;
}

bool spec_generate(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec,
                   InstanceRecord *record, LineFrame *line_frame, Error *error) {
    *line_frame = (LineFrame){0};
    if (layout_configs[CAMERAS].layout_grid->layout == &cube_layout)
        return generate_cube(layout_configs, spec, &record->instance, error);
    const bool plants = layout_configs[TARGETS_OF].layout_grid->layout->plants;
    Problem problem = {0};
    LayoutContext context = {.n = spec->n,
                             .instance = &record->instance,
                             .cameras = &problem,
                             .planted = plants ? memory_array(spec->n, sizeof(Pair)) : NULL};
    LocalPlane found = {{0}, {0}, {0}};
    const LocalPlane *plane =
        in_degrees(&layout_configs[CAMERAS]) || in_degrees(&layout_configs[TARGETS_OF]) ? &found
                                                                                        : NULL;
    const Groups *cameras = layout_configs[CAMERAS].groups;
    const PointOrigin origin = {cameras ? &cameras->columns : NULL, spec->leader, plane,
                                spec->points[CAMERAS]};
    /* A file's targets come before the cameras are judged, so that a refusal can name one. */
    const bool given = spec->points[TARGETS_OF];
    bool ok = (!plane || find_plane(layout_configs, spec, &found, error)) &&
              place(layout_configs, spec, CAMERAS, plane, &context, error) &&
              (!given || place(layout_configs, spec, TARGETS_OF, plane, &context, error)) &&
              place_cameras(&problem, &record->instance, spec,
                            layout_configs[TARGETS_OF].layout_grid->layout, error) &&
              (given || place(layout_configs, spec, TARGETS_OF, plane, &context, error)) &&
              problem_place_targets(&problem, error) &&
              visibility_apply(&spec->visibility, &origin, &record->instance, error) &&
              (!spec->solvable || problem_admits_any(&problem, spec->solvable, error));
    if (ok && plants && !sight_is_limited(&record->instance.sight) &&
        !isnan(record->planted_optimum = planted_optimum(&problem, context.planted))) {
        record->planted = memory_array(spec->n, sizeof(Pairing));
        pairings_from_pairs(planted_objective(), &problem, context.planted, record->planted);
        ok = pairings_check(&record->instance, &problem.line_frame, planted_objective(),
                            record->planted, &record->planted_optimum, error);
    }
    *line_frame = problem.line_frame;
    free(context.planted);
    problem_release(&problem);
    return ok;
}

bool layout_config_is_grouped(const LayoutConfig *layout_config) {
    return layout_config->groups && layout_config->groups->items[0].label;
}
