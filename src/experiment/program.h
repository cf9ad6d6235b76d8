/* An outside program's arguments and files. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

bool command_takes_epsilon(const char *const *command);

/* Expands a leading ~/ if that names something here. Otherwise it may be meant for another host. */
const char *command_argument(Pool *pool, const char *folder, const char *written);

/* Hashes the program, and each argument that names a file. Fails if the program is not there. */
bool command_fingerprint(const char *const *command, const char *folder, Pool *pool,
                         const char **hash, Error *error);
