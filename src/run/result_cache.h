/* The runs of one config on their way into the database: what is there already, and batches.
 * A second thread writes each batch, on its own connection, while the next is being made. */
#pragma once

#include "run/options.h"
#include "run/plan.h"
#include "run/workers/job.h"

#include <pthread.h>

/* An instance of the plan, shared by its runs. */
typedef struct {
    PlannedInstance planned_instance;
    SharedInstance shared_instance;
    char *parameters;
    int64_t found_id;   /* if it was stored when it was planned; else 0 */
    int64_t written_id; /* the writing thread's */
    size_t references;
} CachedInstance;

typedef struct {
    Job job;
    CachedInstance *item;
    size_t variant;
    int64_t stored; /* the run's id if it only needs entering in this experiment; else 0 */
} Run;

typedef LIST(Run *) Runs;

typedef struct {
    const Config *config;
    const RunOptions *options;
    Store *reader; /* NULL for a database that does not exist yet */
    Store *writer; /* NULL in a dry run */
    int64_t experiment, environment;
    int64_t *families, *solvers, **labels;
    HashText digest; /* of its plan */
    bool renewed;    /* the plan has this run's date */
    Error failure;   /* of the last batch */
    Runs waiting, writing;
    size_t waiting_rows;
    pthread_t thread;
    bool threaded;
    atomic_bool busy; /* a batch is being written */
    Pool pool;
} ResultCache;

/* Unless the run is dry, it stores the config at once. Release the result cache whatever this
 * returns. */
bool cache_open(ResultCache *cache, const Config *config, const char *database,
                const RunOptions *options, Error *error);
void cache_release(ResultCache *cache);

/* Takes over the planned instance. The item starts with one reference. */
CachedInstance *cache_make_item(ResultCache *cache, const PlannedInstance *planned_instance,
                                uint64_t serial) NEVER_NULL;
void item_drop(CachedInstance *item);

/* Looks the run up, and sets `known` if it is stored. */
Run *cache_make_run(ResultCache *cache, CachedInstance *item, size_t variant, int64_t trial,
                    KnownRun *known) NEVER_NULL;
void run_drop(Run *run);

/* Takes over a finished or stored run, for the next batch. */
void cache_add(ResultCache *cache, Run *run);

/* Waits for the batch that is being written, and starts to write the next in one transaction. */
bool cache_start_batch(ResultCache *cache, Error *error);

/* Writes everything, and waits for it. */
bool cache_flush(ResultCache *cache, Error *error);

/* Records, after the last flush, that every run of the config is entered. */
bool cache_complete(ResultCache *cache, Error *error);

/* New runs that have not been committed. */
size_t cache_unstored(const ResultCache *cache);
