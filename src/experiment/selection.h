/* The part of a config that the filters of a command line leave. */
#pragma once

#include "experiment/plan.h"

typedef enum { BY_EXPERIMENT, BY_FAMILY, BY_OBJECTIVE, BY_SOLVER, NAME_FILTERS } NameFilter;

/* A run must match one item of each list that has any. */
typedef struct {
    Names names[NAME_FILTERS];
    LIST(size_t) sizes;
} Filters;

bool filters_are_empty(const Filters *filters);
void filters_release(Filters *filters);

/* Whether `name` is the label, or the label without its settings in brackets. */
bool label_has_name(const char *label, const char *name);

typedef struct {
    const Filters *filters;
    LIST(size_t) variants;
    double instances, targets; /* as a config counts them */
} Selection;

/* Fails for a name that the config does not have, and offers the nearest. It leaves the sizes
 * alone. Release the selection whatever this returns. */
bool selection_make(Selection *selection, const Config *config, const Filters *filters,
                    Error *error);

/* Counts the instances, and fails for a size that the selected families do not have. */
bool selection_count(Selection *selection, const Config *config, Error *error);
void selection_release(Selection *selection);

bool selection_has_label(const Selection *selection, const char *label);
bool selection_has_family(const Selection *selection, const Family *family);

/* Whether it has the instance that the plan would make next. */
bool selection_has_next(const Selection *selection, const Plan *plan);
