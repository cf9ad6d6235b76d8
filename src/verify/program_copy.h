/* Which copy of a stored outside program to start, on a machine that may not be its author's. */
#pragma once

#include "config/run_definition.h"

typedef struct {
    const char *folder; /* to start it in */
    const char *files;  /* for people: its scripts, or else the program itself */
    bool matches;       /* the contents are those that the runs were made with */
} ProgramCopy;

/* Looks beside the database, then in the current folder, and last in the run definition's own.
 * Takes the first copy that matches, or else the first that has the most of its files. */
ProgramCopy program_copy_find(const RunDefinition *definition, const char *database, Pool *pool);
