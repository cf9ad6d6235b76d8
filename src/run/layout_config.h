/* How a site for the cameras and a site for the targets make an instance. */
#pragma once

#include "config/config.h"

/* One point of a placement's grid. */
typedef struct {
    const Placement *placement;
    size_t cell;
    Value settings[MAX_KEYS];
    const Groups *groups; /* NULL unless it is a file */
    Buffer json;
} Site;

/* Zero a site before it first enters. */
void site_enter(Site *site, const Placement *placement, size_t cell);

/* Moves to the family's next site of a role, or back to the first, and then returns false. */
bool site_step(Site *site, const Family *family, Role role);

/* The layout and its settings, as `parameters` shows them. */
const char *site_json(Site *site) NEVER_NULL;

/* Whether it is a file with `group_by`. */
bool site_is_grouped(const Site *site);

/* False for default targets with cameras that have another default. Such sites make no instance. */
bool placements_go_together(const Placement *cameras, const Placement *targets);

bool sites_are_random(const Site sites[ROLES]);
void sites_release(Site sites[ROLES]);

/* One instance of two sites. */
typedef struct {
    int64_t seed;
    size_t sample, n;
    const Group *leader;         /* NULL without group_by */
    const Points *points[ROLES]; /* NULL for generated ones */
    Objectives wanted;
    bool strict;    /* refuse it if none of those has an assignment of finite cost */
    bool projected; /* those points are in metres, even if their file was in degrees */
} Pick;

/* Replaces the buffer's text by the instance's `parameters`. */
void pick_describe(Site sites[ROLES], const Pick *pick, Buffer *json);

/* Fills an empty record, but for its hash. Release the record whatever this returns. */
bool pick_generate(Site sites[ROLES], const Pick *pick, InstanceRecord *record,
                   LineFrame *line_frame, Error *error);
