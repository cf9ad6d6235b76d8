/* What hunts have found. */
#pragma once

#include "store/plans.h"

#define HUNT_SUFFIX "-worst" /* of the experiment that holds a config's finds */
#define HUNT_FAMILY "hunted"

/* Like store_add_experiment. An experiment holds either finds or the runs of families, so this
 * returns 0 if the name is taken by one of the other kind. */
int64_t store_claim_experiment(Store *store, const char *name, bool hunted, Error *error);

typedef enum { HUNTED, AGAINST, FIND_ROLES } FindRole;

typedef struct {
    PlanLabel labels[FIND_ROLES];
    size_t n;
    int64_t seed, evaluations, trials;
} FindRecord;

/* The `parameters` of its two entries. */
const char *find_parameters(const FindRecord *find, Pool *pool) NEVER_NULL;

/* Adds the find and its labels, and sets its entries, which the caller adds with their runs. */
void store_add_find(Store *store, int64_t experiment, int64_t instance, const FindRecord *find,
                    Entry entries[FIND_ROLES]);

typedef struct {
    FindRecord record;
    int64_t label_ids[FIND_ROLES];
    bool planned[FIND_ROLES];
    const char *hash, *parameters;
} StoredFind;

typedef LIST(StoredFind) StoredFinds;

void store_load_finds(Store *store, int64_t experiment, Pool *pool, StoredFinds *finds);

/* The experiment that holds the finds of this one, if its plan gives one of their names to another
 * solver than this one's plan does, as after an edit to a program. Otherwise 0. */
int64_t store_find_outdated_hunt(Store *store, int64_t experiment);

/* Appends the solvers that have a current run in the experiment that breaks their promise. */
void store_list_broken(Store *store, int64_t experiment, Ids *solvers);
