/* A config, with the files that it names already read. */
#pragma once

#include "config/grid.h"
#include "config/run_definition.h"
#include "generate/layout.h"
#include "io/sight/visibility_keys.h"
#include "io/table/point_file.h"
#include "store/plans.h"

/* A grid that is larger is likelier a slip than a study, and would fill gigabytes. */
#define MAX_RUNS 1e7

typedef LIST(const char *) Texts;

/* A run definition, and the names that the config gives it. */
typedef struct {
    RunDefinition definition;
    SolverRecord record;
    LIST(const char *) labels;
} Variant;

/* A layout with a grid of settings. */
typedef struct {
    const Layout *layout;
    Grid grid;
    const YamlNode *node;
    bool implied;   /* no targets are named: it goes only with the cameras whose default it is */
    Groups *groups; /* for a file: one for each point of the grid */
} LayoutGrid;

/* An instance that is given whole. */
typedef struct {
    InstanceRecord record;
    const char *parameters;
} GivenInstance;

typedef enum { CAMERAS, TARGETS_OF, ROLES } Role;

/* A family's `visibility`, and the files that it names. Without that key, the grid is one point
 * with no settings. */
typedef struct {
    const YamlNode *node; /* or NULL */
    Grid grid;
    PointColumns columns; /* that it names, with no values */
    WallFile *walls;      /* one for each value of that key */
    LIST(SeenFile) seen;  /* for each value of that key, one for each set of frames */
} VisibilityGrid;

/* Either `given` instances, or every combination of camera and target layout grids. */
typedef struct {
    const char *name;
    const YamlNode *node;
    enum { FROM_LAYOUTS, FROM_FILES, FROM_STORE } source;
    LIST(GivenInstance) given;
    LIST(LayoutGrid) layout_grids[ROLES];
    LIST(uint32_t) sizes; /* ascending; empty when files decide n */
    size_t samples;
    VisibilityGrid visibility;
} Family;

typedef struct {
    const char *path;   /* as the user gave it */
    const char *folder; /* absolute */
    const char *frozen; /* NULL, or the folder that holds copies of the inputs at their paths */
    bool recalled;      /* from its text alone: no file was read, and no program was found */
    const char *text;
    const YamlNode *root;
    LIST(const char *) inputs; /* absolute paths of the config and every data file */

    const char *name, *description;
    bool named;           /* else it has the name of its file */
    const char *database; /* NULL if the config names none */
    Axis seeds;
    size_t trials;
    Limits limits;
    Objectives objectives;
    ObjectiveKinds kinds; /* of those */
    LIST(Variant) variants;
    SolverTitles titles;
    LIST(Family) families;
    double instances;        /* equal ones are counted each time */
    double targets;          /* in all of them */
    Texts remarks;           /* warnings, and what was unusual in a file; each names its file */
    Texts details;           /* how each file was read */
    PlanOmissions omissions; /* each once */
    Map said;                /* the keys of those, and the remarks */
    Map left_out;            /* the groups that the plan passes over */
    Pool pool;
} Config;

/* Release the config whatever these return. To run one, use plan_load, which checks more. */
bool config_load(Config *config, const char *path, const char *frozen, Error *error);

/* What a stored text says by itself. Given instances and groups are missing, and each program's
 * hash is empty. */
bool config_recall(Config *config, const char *text, Error *error);

/* The first half of config_load, which opens no other file: the document and its top level. */
bool config_parse(Config *config, const Source *source, Error *error);
void config_release(Config *config);

static inline double config_runs(const Config *config) {
    return config->instances * (double)config->variants.count * (double)config->trials;
}

/* One point of the family's grid, for instances that go by these frames, which may be NULL. It has
 * no files in a config that was only recalled. */
Visibility family_visibility(const Family *family, size_t cell, const Groups *frames);

/* A family's `files` or `tables`, or NULL. */
static inline const YamlNode *family_files(const YamlNode *family) {
    return node_get(family, node_get(family, "tables") ? "tables" : "files");
}

/* Whether a config with no `objectives` has this one. A table has sum-cost, and a scene the paper's
 * two. */
bool objective_is_default(const YamlNode *root, const Objective *objective);

/* For the files of this folder. */
bool visibility_read(Config *config, const ConfigReader *reader, Family *family);
/* It needs the family's points, apart from those of `files`. */
bool visibility_load(Config *config, const ConfigReader *reader, Family *family);
void visibility_release(VisibilityGrid *visibility);
bool families_read(Config *config, const ConfigReader *reader);
bool families_load(Config *config, const ConfigReader *reader);
void family_release(Family *family);
bool objectives_read(Config *config, const ConfigReader *reader);
bool variants_read(Config *config, const ConfigReader *reader);
bool check_run_count(const ConfigReader *reader, const YamlNode *node, double runs);
void config_warn(Config *config, const YamlNode *node, const char *format, ...) PRINTF_LIKE(3);
/* It keeps what it hears in the config, with each remark once. */
ReadListeners config_listeners(Config *config);
void config_omit(Config *config, PlanOmission omission);
bool check_name(const ConfigReader *reader, const YamlNode *node, const char *name);
