/* A look over a whole plan before it is run. */
#pragma once

#include "config/config.h"

/* config_load, and then: counts the instances, and makes those that a file or a user's numbers
 * could spoil, so that the fault is found before anything is stored. With `invalid: skip`, a group
 * that cannot be solved is left out of the plan. */
bool plan_load(Config *config, const char *path, const char *frozen, Error *error);
