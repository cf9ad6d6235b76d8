/* What the commands that take a config share. */
#pragma once

#include "cli/command.h"
#include "experiment/selection.h"

/* Loads and checks the config, and prints its warnings. `database` is what --db gave, or NULL, and
 * becomes the one to use. Release the config whatever this returns. */
bool config_open(Config *config, const char *path, const char *frozen, const char **database,
                 Error *error);

/* Reads five options in a row, from `first`: those of NameFilter, and then --n. Release the filters
 * whatever this returns. */
bool argument_filters(const Arguments *arguments, size_t first, Filters *filters, Error *error);
