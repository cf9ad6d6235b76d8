/* The keys of a config, apart from those that layouts and solvers declare. */
#pragma once

#include "base/key.h"

enum {
    TOP_NAME,
    TOP_DESCRIPTION,
    TOP_DATABASE,
    TOP_SEED,
    TOP_OBJECTIVES,
    TOP_EPSILONS,
    TOP_SOLVERS,
    TOP_LIMITS,
    TOP_TRIALS,
    TOP_FAMILIES
};
extern const Key top_keys[];

/* Just `use`. The settings are in objective_keys. */
extern const Key objective_entry_keys[];

enum { LIMIT_TIME, LIMIT_MEMORY };
extern const Key limit_keys[];

enum {
    ENTRY_USE,
    ENTRY_NAME,
    ENTRY_LABEL,
    ENTRY_EPSILONS,
    ENTRY_MAX_N,
    ENTRY_ANYTIME,
    ENTRY_COMMAND,
    ENTRY_PARAMETERS,
    ENTRY_DEPENDS,
    ENTRY_PERSISTENT
};
extern const Key solver_entry_keys[];

enum {
    FAMILY_NAME,
    FAMILY_N,
    FAMILY_INSTANCES,
    FAMILY_CAMERAS,
    FAMILY_TARGETS,
    FAMILY_FILES,
    FAMILY_TABLES,
    FAMILY_CUBE,
    FAMILY_STORED,
    FAMILY_ENCODING,
    FAMILY_VISIBILITY
};
extern const Key family_keys[];

enum { SIZE_MIN, SIZE_LAST, SIZE_STEP, SIZE_FACTOR };
extern const Key size_keys[];

enum { STORED_DATABASE, STORED_EXPERIMENT, STORED_FAMILY };
extern const Key stored_keys[];

/* Just `layout`. */
extern const Key layout_grid_keys[];
