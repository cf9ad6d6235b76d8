/* Checks a database from its own points, and runs no solver. */
#pragma once

#include "store/read.h"

typedef struct {
    size_t instances, runs, assignments, bounds, differences;
    Ids searched; /* runs whose optimum rests on a search that is not recorded */
    Ids counted;  /* runs with a count of candidates */
} Verdict;

/* Tells the listener of each difference. Fails only if the database cannot be read. The caller
 * frees the verdict's lists. */
bool verify_store(Store *store, const Listener *differences, Verdict *verdict, Error *error);

/* Loads an instance, checks its hash, and builds its scene. Release both whatever it returns. */
bool stored_instance_open(Store *store, int64_t id, StoredInstance *stored, Scene *scene,
                          Error *error);
