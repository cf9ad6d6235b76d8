/* Objectives with settings, and their names, such as sum-error(noise=2,untracked=2.5). A name has
 * the settings that differ from the default, in the order of the keys, so equal objectives have
 * equal names. */
#pragma once

#include "base/key.h"
#include "model/objective.h"

enum {
    SETTING_HALVES,
    SETTING_MEASURE,
    SETTING_NOISE,
    SETTING_SPEED,
    SETTING_THRESHOLD,
    SETTING_UNTRACKED,
    OBJECTIVE_SETTINGS
};
extern const Key objective_keys[];

enum { LONGEST_OBJECTIVE = 160 }; /* bytes of a name, with its NUL */

/* Refuses a setting that this row of the table does not take. */
bool objective_takes(const Objective *row, size_t setting, Error *error);

/* The row with those of the settings that are present, which it must take. A copy is made in the
 * pool only if some differ from the default. */
const Objective *objective_with(const Objective *row, const Value *settings, Pool *pool) NEVER_NULL;

/* Reads a name, whose settings may come in any order and with spaces. NULL for an error. */
const Objective *objective_parse(const char *name, Pool *pool, Error *error);

/* As for qsort: by the rows of the table, and then by the settings. */
int objective_order(const Objective *a, const Objective *b);
