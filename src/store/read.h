/* Reading records back. Nothing in the file is trusted: a record whose rows do not fit together
 * comes back with a `flaw`, and is safe to release. An id of 0 means "not there". */
#pragma once

#include "store/write.h"

typedef LIST(int64_t) Ids;

/* STATUSES for a name that is not one. */
Status status_named(const char *name);

int64_t store_find_instance(Store *store, const char *hash);
int64_t store_find_solver(Store *store, const SolverRecord *solver);

typedef struct {
    Status status;
    double seconds, time_limit;
} KnownRun;

/* Sets `known` if the run is there. */
int64_t store_find_run(Store *store, RunKey key, KnownRun *known);

/* Each appends ids in ascending order. */
void store_list_instances(Store *store, Ids *ids);
void store_list_runs(Store *store, int64_t instance, Ids *ids);

/* An instance of a family, with the parameters that it has there, as JSON. */
typedef struct {
    int64_t instance;
    const char *parameters;
    bool current;
} Member;

typedef LIST(Member) Members;

void store_list_family(Store *store, const char *experiment, const char *family, Pool *pool,
                       Members *members);

/* Finds the one instance whose hash starts so. */
bool store_find_instance_by_prefix(Store *store, const char *prefix, int64_t *id, Error *error);

/* If there is no such experiment, the error names the nearest. */
int64_t store_find_experiment(Store *store, const char *name, Error *error);

typedef struct {
    InstanceRecord record;
    int64_t n;
    double factorial_log10;
    const char *flaw;
} StoredInstance;

void store_load_instance(Store *store, int64_t id, StoredInstance *stored);

typedef struct {
    int64_t id, trial, dissent, solver_id, environment_id;
    SolverRecord solver;
    const char *tag;
    Environment environment;
    Outcome outcome;
    const char *flaw;
    Pool pool;
} StoredRun;

/* `n` is the number of targets of its instance. */
void store_load_run(Store *store, int64_t id, size_t n, StoredRun *run);
void stored_run_release(StoredRun *run);

/* The members of a JSON object, or the items of an array (with no names), as text. Returns how
 * many there are; text that is not JSON has none. */
typedef struct {
    const char *name, *text;
} JsonMember;

size_t store_split_json(Store *store, const char *json, Pool *pool, JsonMember **members);
