/* What one search is after. */
#pragma once

#include "run/selection.h"

#include "hunt/search_space.h"
#include "store/finds.h"

typedef struct Quarry {
    Recipe recipes[FIND_ROLES];
    PlanLabel labels[FIND_ROLES];
    size_t n;
    size_t
        trials; /* the config's if either solver is an outside program, and so has a seed; else 1 */
    bool to_optimum; /* it is measured against `exact` */
    const Terrain
        *terrain; /* the widest where both apply, and the hunted one promises what it can */

    double promise;   /* of a gap to the optimum; else unknown */
    const char *name; /* for people */
} Quarry;

static inline bool quarry_is_built_in(const Quarry *quarry) {
    return !quarry->recipes[HUNTED].command && !quarry->recipes[AGAINST].command;
}

typedef LIST(Quarry) Quarries;

/* Appends one for each selected label and size, and tells of those whose solvers do not apply.
 * `against` is a label of the config or a built-in solver. Fails if none is left. */
bool quarries_list(const Config *config, const Selection *selection, const char *against,
                   const Listener *remarks, Pool *pool, Quarries *quarries, Error *error);
