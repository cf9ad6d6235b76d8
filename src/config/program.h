/* An outside program: its arguments and its files. */
#pragma once

#include "base/buffer.h"

/* What foadb fills in, by PLACEHOLDER_ number, and then NULL. */
enum {
    PLACEHOLDER_OBJECTIVE,
    PLACEHOLDER_EPSILON,
    PLACEHOLDER_TIME_LIMIT,
    PLACEHOLDER_TRIAL,
    PLACEHOLDER_SEED,
    PLACEHOLDER_INSTANCE,
    PLACEHOLDERS
};
extern const char *const placeholder_names[PLACEHOLDERS + 1];

/* Whether some argument has {name}. */
bool command_has(const char *const *command, const char *name);

/* Replaces each {name} that is among the names, which end with NULL, by its value. A value is not
 * searched in turn. */
const char **command_fill(Pool *pool, const char *const *command, const char *const *names,
                          const char *const *values) NEVER_NULL;

/* Expands a leading ~/ if that names something here. Otherwise it may be meant for another host. */
const char *command_argument(Pool *pool, const char *folder, const char *written);

/* Hashes the program, each argument that names a file, and the files that match `depends`, which
 * may be NULL. Fails if the program is not there, or a pattern matches nothing. */
bool command_fingerprint(const char *const *command, const char *const *depends, const char *folder,
                         Pool *pool, const char **hash, Error *error);
