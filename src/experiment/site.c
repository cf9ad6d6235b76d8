#include "experiment/site.h"

#include "base/clock.h"
#include "base/text.h"
#include "proof/planted.h"

#include <stdlib.h>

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

static void place(Site sites[ROLES], const Pick *pick, Role role, Drawing *drawing) {
    Points *points = role == CAMERAS ? &drawing->instance->cameras : &drawing->instance->targets;
    if (pick->points[role]) {
        points_copy(points, pick->points[role]);
        return;
    }
    points->source = role == CAMERAS ? "the generated cameras" : "the generated targets";
    drawing->settings = sites[role].settings;
    drawing->random = random_for(sites, pick, role);
    sites[role].placement->layout->draw(drawing);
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

bool pick_generate(Site sites[ROLES], const Pick *pick, InstanceRecord *record, Line *line,
                   Error *error) {
    const bool plants = sites[TARGETS_OF].placement->layout->plants;
    Scene scene = {0};
    Drawing drawing = {.n = pick->n,
                       .instance = &record->instance,
                       .cameras = &scene,
                       .planted = plants ? memory_array(pick->n, sizeof(Pair)) : NULL};
    place(sites, pick, CAMERAS, &drawing);
    bool ok = interrupt_check(error) &&
              scene_place_cameras(&scene, &record->instance.cameras, pick->n, error) &&
              interrupt_check(error);
    if (ok)
        place(sites, pick, TARGETS_OF, &drawing);
    ok = ok && interrupt_check(error) &&
         scene_place_targets(&scene, &record->instance.targets, error);
    if (ok && plants &&
        !isnan(record->planted_optimum = planted_optimum(&scene, drawing.planted))) {
        record->planted = memory_array(pick->n, sizeof(Pairing));
        pairings_from_pairs(&scene, drawing.planted, record->planted);
        ok = pairings_check(&record->instance, &scene.line, planted_objective(), record->planted,
                            &record->planted_optimum, error);
    }
    *line = scene.line;
    free(drawing.planted);
    scene_release(&scene);
    return ok;
}
