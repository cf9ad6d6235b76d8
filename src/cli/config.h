/* What the commands that take a config share. */
#pragma once

#include "cli/command.h"
#include "run/selection.h"

/* Loads and checks the config, and prints its warnings. `database` is what --db gave, or NULL, and
 * becomes the one to use. Release the config whatever this returns. */
bool config_open(Config *config, const char *path, const char *frozen, const char **database,
                 Error *error);
