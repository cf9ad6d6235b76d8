/* A crew of worker processes. Every job that is submitted comes back with an outcome, whatever
 * happens to its worker. One that a suspend interrupts is run again. */
#pragma once

#include "run/workers/job.h"

typedef struct Crew Crew;

/* Workers start when there is work for them. `on_done` gets each job back, settled. */
Crew *crew_make(size_t workers, void (*on_done)(Job *job, void *context), void *context) NEVER_NULL;

/* Its workers are then forks of this process, which saves the 5 ms of loading the libraries again.
 * Only for a small process with one thread, no database and no output waiting. */
void crew_use_forks(Crew *crew);

void crew_submit(Crew *crew, Job *job);

/* Jobs submitted and not yet back. */
size_t crew_load(const Crew *crew);

/* How a running job stands. Its numbers are the solver's own, and not yet checked. */
typedef struct {
    double seconds, cost, bound;
} Glimpse;

/* Returns false unless the job is running. */
bool crew_glimpse(const Crew *crew, const Job *job, Glimpse *glimpse);

/* Whether more jobs would keep the workers busier. */
bool crew_is_hungry(const Crew *crew);

/* Hands out jobs and collects answers, waiting at most this long for one. Fails only for a fault
 * of the machine, such as a worker that cannot be started. */
bool crew_work(Crew *crew, double seconds, Error *error);

/* Collects the answers that are ready, ends the workers, and passes each unfinished job to
 * `on_dropped`, which may be NULL. */
void crew_release(Crew *crew, void (*on_dropped)(Job *job));
