/* What one search is after. */
#pragma once

#include "run/selection.h"

#include "hunt/search_space.h"
#include "store/finds.h"

typedef struct SearchTarget {
    RunDefinition definitions[FIND_ROLES];
    PlanLabel labels[FIND_ROLES];
    size_t n;
    size_t
        trials; /* the config's if either solver is an outside program, and so has a seed; else 1 */
    bool to_optimum; /* it is measured against `exact` */
    const SearchSpace
        *space; /* the widest where both apply, and the hunted one promises what it can */

    double promise;   /* of a gap to the optimum; else unknown */
    const char *name; /* for people */
} SearchTarget;

static inline bool search_target_is_built_in(const SearchTarget *search_target) {
    return !search_target->definitions[HUNTED].command &&
           !search_target->definitions[AGAINST].command;
}

typedef LIST(SearchTarget) SearchTargets;

/* Appends one for each selected label and size, and tells of those whose solvers do not apply.
 * `against` is a label of the config or a built-in solver. Fails if none is left. */
bool search_targets_list(const Config *config, const Selection *selection, const char *against,
                         const Listener *remarks, Pool *pool, SearchTargets *search_targets,
                         Error *error);
