/* The keys of an outside program among a config's solvers. */
#pragma once

#include "config/config.h"

/* Zero it for a built-in solver. */
typedef struct {
    const YamlNode *node; /* of its arguments */
    const char *const *arguments, *const *depends;
    bool persistent;
    size_t count; /* of parameters */
    const char *names[MAX_KEYS + 1];
    const YamlNode *values[MAX_KEYS];
} CommandEntry;

/* Refuses these keys for a built-in solver. */
bool command_entry_read(Config *config, const ConfigReader *reader, const YamlNode *entry,
                        const Solver *solver, CommandEntry *command);

/* How many combinations of parameters it has; 1 without any. */
double command_entry_cells(const CommandEntry *command);

/* Sets the run definition's program to one combination, and appends ",name=value" for each
 * parameter. */
bool command_entry_pick(const CommandEntry *command, const Config *config,
                        const ConfigReader *reader, size_t cell, RunDefinition *definition,
                        Buffer *label);
