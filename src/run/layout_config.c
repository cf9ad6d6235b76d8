#include "run/layout_config.h"

#include "base/clock.h"
#include "base/text.h"
#include "check/line/planted.h"
#include "model/globe.h"

#include <stdlib.h>
#include <string.h>

void site_enter(Site *site, const Placement *placement, size_t cell) {
    site->placement = placement;
    site->cell = cell;
    grid_pick(&placement->grid, cell, site->settings);
    /* These two came later, and at their defaults must leave `parameters` as it was. */
    for (size_t key = POINTS_INVALID; !placement->layout->draw && key <= POINTS_DEGREES; key++)
        site->settings[key].present = site->settings[key].integer != 0;
    site->groups = placement->groups ? &placement->groups[cell] : NULL;
    buffer_truncate(&site->json, 0);
}

bool site_step(Site *site, const Family *family, Role role) {
    const Placement *first = family->placements[role].items;
    if (site->cell + 1 < (size_t)site->placement->grid.size) {
        site_enter(site, site->placement, site->cell + 1);
        return true;
    }
    const bool more = site->placement + 1 < first + family->placements[role].count;
    site_enter(site, more ? site->placement + 1 : first, 0);
    return more;
}

/* Put off until it is needed, so that counting a grid of millions is quick. */
const char *site_json(Site *site) {
    if (!site->json.length) {
        buffer_printf(&site->json, "{\"layout\":\"%s\"", site->placement->layout->name);
        keys_add_json(site->placement->layout->keys, site->settings, &site->json);
        buffer_add_char(&site->json, '}');
    }
    return buffer_text(&site->json);
}

bool placements_go_together(const Placement *cameras, const Placement *targets) {
    return !targets->implied || targets->layout == layout_usual_targets(cameras->layout);
}

bool sites_are_random(const Site sites[ROLES]) {
    return sites[CAMERAS].placement->layout->random || sites[TARGETS_OF].placement->layout->random;
}

void sites_release(Site sites[ROLES]) {
    buffer_release(&sites[CAMERAS].json);
    buffer_release(&sites[TARGETS_OF].json);
}

/* The stream depends on the seed, n, the index and the settings of the generators so far, with
 * defaults written out. A file's name is left out, so that moving the file changes nothing. */
static Random random_for(Site sites[ROLES], const Pick *pick, Role role) {
    Buffer key = {0};
    hash_add_word(&key, (uint64_t)pick->seed);
    hash_add_word(&key, pick->n);
    hash_add_word(&key, pick->sample);
    for (size_t r = 0; r <= role; r++)
        buffer_add(&key, pick->points[r] ? "file" : site_json(&sites[r]));
    const Random random = {hash_bytes(key.data, key.length).low};
    buffer_release(&key);
    return random;
}

static bool in_degrees(const Site *site) {
    return !site->placement->layout->draw && site->settings[POINTS_DEGREES].integer;
}

static const char *anchor_names(const Layout *layout) {
    return layout_anchors(layout) == 1 ? layout->keys->name : "from and to";
}

/* Where one side is in degrees, so is the other: its file, or the points among its settings. */
static bool find_plane(const Site sites[ROLES], const Pick *pick, LocalPlane *plane, Error *error) {
    for (size_t role = 0; role < ROLES; role++)
        if (pick->points[role] && !in_degrees(&sites[role]))
            return fail_input(error, "only one of its two files has degrees: true; give both in "
                                     "degrees, or both in metres");
    const Points *cameras = pick->points[CAMERAS];
    if (cameras) {
        *plane = plane_among(cameras->items, cameras->count);
        return true;
    }
    const Placement *placement = sites[CAMERAS].placement;
    *plane = layout_plane(placement->layout, sites[CAMERAS].settings);
    return node_get(placement->node, placement->layout->keys->name) ||
           fail_input(error,
                      "its targets are in degrees, so its cameras need %s, as "
                      "longitude and latitude",
                      anchor_names(placement->layout));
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
static bool place(Site sites[ROLES], const Pick *pick, Role role, const LocalPlane *plane,
                  Drawing *drawing, Error *error) {
    Points *points = role == CAMERAS ? &drawing->instance->cameras : &drawing->instance->targets;
    if (pick->points[role]) {
        points_copy(points, pick->points[role]);
        return (!plane || pick->projected || project_points(plane, points, error)) &&
               interrupt_check(error);
    }
    Value settings[MAX_KEYS];
    memcpy(settings, sites[role].settings, sizeof settings);
    if (plane && !project_anchors(plane, sites[role].placement->layout, role, settings, error))
        return false;
    points->source = role == CAMERAS ? "the generated cameras" : "the generated targets";
    drawing->settings = settings;
    drawing->random = random_for(sites, pick, role);
    sites[role].placement->layout->draw(drawing);
    drawing->settings = NULL;
    return interrupt_check(error);
}

void pick_describe(Site sites[ROLES], const Pick *pick, Buffer *json) {
    buffer_truncate(json, 0);
    buffer_printf(json, "{\"n\":%zu", pick->n);
    if (sites_are_random(sites))
        buffer_printf(json, ",\"seed\":%lld", (long long)pick->seed);
    if (pick->leader) {
        json_add_name(json, "group");
        if (fabs(pick->leader->number) <= 0x1p53)
            buffer_add(json, number_text(pick->leader->number).text);
        else
            text_add_json(json, pick->leader->label);
    }
    for (size_t role = 0; role < ROLES; role++) {
        buffer_add(json, role == CAMERAS ? ",\"cameras\":" : ",\"targets\":");
        buffer_add(json, site_json(&sites[role]));
    }
    buffer_add_char(json, '}');
}

/* Targets may need a line even if no objective does. */
static bool place_cameras(Problem *problem, const Instance *instance, const Pick *pick,
                          const Layout *targets, Error *error) {
    const Objectives wanted = pick->wanted | (targets->on_line ? objectives_of(ON_LINE) : 0);
    if (!problem_place_cameras(problem, instance, pick->n, wanted, error))
        return false;
    if (!targets->on_line || !problem->refusal[ON_LINE])
        return true;
    return fail_input(error,
                      "the target layout '%s' needs cameras on a line, so choose inside, scattered "
                      "or a file: %.1000s",
                      targets->name, problem->refusal[ON_LINE]->text);
}

bool pick_generate(Site sites[ROLES], const Pick *pick, InstanceRecord *record,
                   LineFrame *line_frame, Error *error) {
    const bool plants = sites[TARGETS_OF].placement->layout->plants;
    Problem problem = {0};
    Drawing drawing = {.n = pick->n,
                       .instance = &record->instance,
                       .cameras = &problem.line,
                       .planted = plants ? memory_array(pick->n, sizeof(Pair)) : NULL};
    LocalPlane found = {{0}, {0}, {0}};
    const LocalPlane *plane =
        in_degrees(&sites[CAMERAS]) || in_degrees(&sites[TARGETS_OF]) ? &found : NULL;
    bool ok = (!plane || find_plane(sites, pick, &found, error)) &&
              place(sites, pick, CAMERAS, plane, &drawing, error) &&
              place_cameras(&problem, &record->instance, pick, sites[TARGETS_OF].placement->layout,
                            error) &&
              place(sites, pick, TARGETS_OF, plane, &drawing, error) &&
              problem_place_targets(&problem, error) &&
              (!pick->strict || problem_admits(&problem, pick->wanted, error));
    if (ok && plants &&
        !isnan(record->planted_optimum = planted_optimum(&problem, drawing.planted))) {
        record->planted = memory_array(pick->n, sizeof(Pairing));
        pairings_from_pairs(planted_objective(), &problem, drawing.planted, record->planted);
        ok = pairings_check(&record->instance, &problem.line_frame, planted_objective(),
                            record->planted, &record->planted_optimum, error);
    }
    *line_frame = problem.line_frame;
    free(drawing.planted);
    problem_release(&problem);
    return ok;
}

bool site_is_grouped(const Site *site) {
    return site->groups && site->groups->items[0].label;
}
