/* A scene that a search has ended with, on its way through the usual runs into the database. */
#pragma once

#include "hunt/evaluator.h"
#include "run/workers/job.h"

typedef struct {
    const SearchTarget *search_target;
    InstanceRecord record;
    SharedInstance shared_instance;
    size_t roles; /* 1 if both are one solver */
    size_t job_count, done_count;
    Job *jobs; /* for each trial, one of each role */
    bool *done;
} Find;

/* `serial` is for its shared instance. NULL if the candidate is no scene, which only a killed
 * search leaves.
 */
Find *find_make(const SearchTarget *search_target, Candidate candidate, Limits limits,
                uint64_t serial);

/* Takes NULL. */
void find_release(Find *find);

/* `trial` counts from 0. */
static inline const Job *find_job(const Find *find, FindRole role, size_t trial) {
    return &find->jobs[trial * find->roles + size_min(role, find->roles - 1)];
}

/* Once its jobs are back: fails a run whose certificate does not hold, as `verify` would. */
void find_check(Find *find);

/* The mean over its trials. Unknown unless all its runs finished. */
double find_gap(const Find *find);

/* The search that a find came from, and where it goes. */
typedef struct {
    Store *store;
    int64_t experiment, seed, evaluations;
    size_t workers;
} FindOrigin;

/* In one transaction. A finished run that the database has already stays in place of the new one.
 */
bool find_store(const Find *find, const FindOrigin *origin, Error *error);
