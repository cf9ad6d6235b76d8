/* The part of a config that the filters of a command line leave. */
#pragma once

#include "run/plan.h"
#include "store/filters.h"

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
