/* A scene that a search has ended with, on its way through the usual runs into the database. */
#pragma once

#include "experiment/hunt/probe.h"
#include "experiment/workers/job.h"

typedef struct {
    const Quarry *quarry;
    InstanceRecord record;
    Subject subject;
    Job jobs[FIND_ROLES];
    size_t job_count; /* 1 if both roles are one solver */
    bool done[FIND_ROLES];
} Find;

/* `serial` is for its subject. NULL if the sketch is no scene, which only a killed search leaves.
 */
Find *find_make(const Quarry *quarry, Sketch sketch, Limits limits, uint64_t serial);

/* Takes NULL. */
void find_release(Find *find);

static inline const Outcome *find_outcome(const Find *find, FindRole role) {
    return &find->jobs[size_min(role, find->job_count - 1)].outcome;
}

/* Once its jobs are back: fails a run whose certificate does not hold, as `verify` would. */
void find_check(Find *find);

/* Unknown unless both runs finished. */
double find_gap(const Find *find);

/* The search that a find came from, and where it goes. */
typedef struct {
    Store *store;
    int64_t experiment, seed, evaluations;
    size_t workers;
} Keeping;

/* In one transaction. A finished run that the database has already stays in place of the new one.
 */
bool find_store(const Find *find, const Keeping *keeping, Error *error);
