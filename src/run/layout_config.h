/* How a layout config for the cameras and a layout config for the targets make an instance. */
#pragma once

#include "config/config.h"

/* One point of a layout grid's grid. */
typedef struct {
    const LayoutGrid *layout_grid;
    size_t cell;
    Value settings[MAX_KEYS];
    const Groups *groups; /* NULL unless it is a file */
    Buffer json;
} LayoutConfig;

/* Zero a layout config before it first enters. */
void layout_config_enter(LayoutConfig *layout_config, const LayoutGrid *layout_grid, size_t cell);

/* Moves to the family's next layout config of a role, or back to the first, and then returns false.
 */
bool layout_config_step(LayoutConfig *layout_config, const Family *family, Role role);

/* The layout and its settings, as `parameters` shows them. */
const char *layout_config_json(LayoutConfig *layout_config) NEVER_NULL;

/* Whether it is a file with `group_by`. */
bool layout_config_is_grouped(const LayoutConfig *layout_config);

/* False for default targets with cameras that have another default. Such layout configs make no
 * instance. */
bool layout_grids_go_together(const LayoutGrid *cameras, const LayoutGrid *targets);

bool layout_configs_are_random(const LayoutConfig layout_configs[ROLES]);
void layout_configs_release(LayoutConfig layout_configs[ROLES]);

/* One instance of two layout configs. */
typedef struct {
    int64_t seed;
    size_t sample, n;
    const Group *leader;         /* NULL without group_by */
    const Points *points[ROLES]; /* NULL for generated ones */
    Visibility visibility;
    ObjectiveKinds wanted;
    const Objectives *solvable; /* unless NULL, it is refused if none of these has an assignment */
    bool projected;             /* those points are in metres, even if their file was in degrees */
} InstanceSpec;

/* Replaces the buffer's text by the instance's `parameters`. */
void spec_describe(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec, Buffer *json);

/* Fills an empty record, but for its hash. Release the record whatever this returns. */
bool spec_generate(LayoutConfig layout_configs[ROLES], const InstanceSpec *spec,
                   InstanceRecord *record, LineFrame *line_frame, Error *error);
