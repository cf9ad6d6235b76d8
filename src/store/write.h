/* Adding to the database, inside a write transaction. Each function that returns an id finds the
 * row if it is already there. */
#pragma once

#include "store/records.h"
#include "store/store.h"

int64_t store_add_experiment(Store *store, const char *name);

/* The config with the latest `used_at` is the experiment's latest. A time only moves on. */
void store_add_config(Store *store, int64_t experiment, const char *description, const char *text,
                      double used_at);
int64_t store_add_family(Store *store, int64_t experiment, const char *name);
int64_t store_add_parameters(Store *store, const char *json);
int64_t store_add_solver(Store *store, const SolverRecord *solver);
int64_t store_add_label(Store *store, int64_t experiment, int64_t solver, const char *name);
int64_t store_add_environment(Store *store, const Environment *environment);
int64_t store_add_instance(Store *store, const InstanceRecord *record);

typedef struct {
    int64_t instance, solver, trial;
} RunKey;

typedef enum {
    RUN_ADDED,
    RUN_REPLACED,  /* it takes the place of an unfinished run */
    RUN_KNOWN,     /* the stored run agrees with it, or is better */
    RUN_DISSENTED, /* a finished run disagrees with it, and both are kept */
} RunFate;

typedef struct {
    int64_t id;
    RunFate fate;
    int64_t rival; /* a finished run that disagrees with it, or 0 */
    SolveInfo rival_figures;
} RunReceipt;

/* A finished run beats an unfinished one. Of two unfinished runs, the one with the better cost is
 * kept, or else the later. */
RunReceipt store_add_run(Store *store, RunKey key, const Outcome *outcome, size_t n,
                         const SolverRecord *solver, int64_t environment);

typedef struct {
    int64_t family, label, parameters, sample;
    bool current;
} Entry;

/* An entry that is already there stays as it is. */
void store_add_entry(Store *store, int64_t run, Entry entry);

/* For the bytes of a solver's identity that `solvers.tag` shows. */
HashText solver_tag(const SolverRecord *solver);
