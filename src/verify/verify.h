/* Checks a database from its own points and configs, and trusts no solver. */
#pragma once

#include "run/current/coverage.h"
#include "store/read.h"

typedef struct {
    size_t differences;
    size_t instances, runs, assignments, bounds;
    size_t entries, configs, generated; /* the last are instances that were made again */
    size_t finds;
    size_t unlisted_hunts; /* experiments of finds, in a format that did not list them */
    Coverages coverage;

    /* Runs with a claim that was not checked. */
    Ids searched;  /* an optimum that rests on a search that is not recorded */
    Ids counted;   /* a count of candidates, or of evaluations */
    Ids inherited; /* a promise that rests on a guide, whose assignment is not stored */
    Ids later;     /* any promise, since the solver's revision is later than this build's */
    Pool pool;
} Verdict;

typedef struct {
    bool complete; /* a missing run is a difference */
    Listener differences;
    Listener news; /* of removals */
} VerifyOptions;

/* Tells of each difference. Fails only if the database cannot be read. Release the verdict
 * whatever this returns. */
bool verify_store(Store *store, const VerifyOptions *options, Verdict *verdict, Error *error);
void verdict_release(Verdict *verdict);

/* Loads an instance, checks its hash, and builds its scene. Release both whatever it returns. */
bool stored_instance_open(Store *store, int64_t id, StoredInstance *stored, Problem *problem,
                          Error *error);
