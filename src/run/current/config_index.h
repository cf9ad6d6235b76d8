/* What a stored config asks for, as far as its text tells without its data files and programs. */
#pragma once

#include "run/layout_config.h"
#include "store/plans.h"

typedef struct {
    Config config;
    Map labels; /* by key: its max_n, or 0 for the default */
    Map families, seeds;
    Map layout_configs; /* by family, role and JSON: the layout grid and the cell */
    Map known;          /* by family and parameters: the place in `origins` */
    LIST(struct Origin) origins;
} ConfigIndex;

/* A point of a family's grid, as the config makes it. */
typedef struct Origin {
    const Family *family;
    size_t samples; /* 0 if the config does not ask for it */
    bool has_file;  /* some of its points come from a file or a database */
    int64_t seed;
    size_t n;
    const LayoutGrid *layout_grid[ROLES]; /* NULL for an instance that is given whole */
    size_t cell[ROLES], visibility_cell;
} Origin;

/* Release the config index whatever this returns. */
bool config_index_read(ConfigIndex *config_index, const char *text, Error *error);
void config_index_release(ConfigIndex *config_index);

/* Names a label, apart from what a text need not give: its solver's revision, its program's hash,
 * and max_n, whose default is that of the foadb that ran it. */
Hash label_key(const PlanLabel *label);
bool config_index_has_label(const ConfigIndex *config_index, const PlanLabel *label);

/* Whether the config asks for the entry. If it has the entry's instance, sets `origin`. The store
 * only reads JSON. */
bool config_index_has_entry(ConfigIndex *config_index, Store *store, const StoredEntry *entry,
                            Origin *origin);

/* Makes an origin's instance again. Points from a file are those of `stored`, which may be NULL if
 * there are none. Release the record whatever this returns. */
bool origin_make(const Origin *origin, int64_t sample, const Instance *stored,
                 InstanceRecord *record, Error *error);

/* Visits, once each, the points of the grids that read no file. */
typedef void OriginVisitor(void *context, const Origin *origin, const char *parameters);
void config_index_visit_generated(const ConfigIndex *config_index, OriginVisitor *visit,
                                  void *context);
