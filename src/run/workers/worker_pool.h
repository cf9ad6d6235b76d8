/* A pool of worker processes. Every job that is submitted comes back with an outcome,
 * whatever happens to its worker. One that a suspend interrupts is run again. */
#pragma once

#include "run/workers/job.h"

typedef struct WorkerPool WorkerPool;

/* Workers start when there is work for them. `on_done` gets each job back, settled. */
WorkerPool *worker_pool_make(size_t workers, void (*on_done)(Job *job, void *context),
                             void *context) NEVER_NULL;

/* Its workers are then forks of this process, which saves the 5 ms of loading the libraries again.
 * Only for a small process with one thread, no database and no output waiting. */
void worker_pool_use_forks(WorkerPool *worker_pool);

void worker_pool_submit(WorkerPool *worker_pool, Job *job);

/* Jobs submitted and not yet back. */
size_t worker_pool_load(const WorkerPool *worker_pool);

/* How a running job stands. Its numbers are the solver's own, and not yet checked. */
typedef struct {
    double seconds, cost, bound;
} JobProgress;

/* Returns false unless the job is running. */
bool worker_pool_progress(const WorkerPool *worker_pool, const Job *job, JobProgress *job_progress);

/* Whether more jobs would keep the workers busier. */
bool worker_pool_wants_jobs(const WorkerPool *worker_pool);

/* Hands out jobs and collects answers, waiting at most this long for one. Fails only for a fault
 * of the machine, such as a worker that cannot be started. */
bool worker_pool_work(WorkerPool *worker_pool, double seconds, Error *error);

/* Collects the answers that are ready, ends the workers, and passes each unfinished job to
 * `on_dropped`, which may be NULL. */
void worker_pool_release(WorkerPool *worker_pool, void (*on_dropped)(Job *job));
