/* One search from its start to the database: its process, and then each of its finds in turn. */
#pragma once

#include "hunt/find.h"
#include "hunt/hunt.h"
#include "hunt/search_process.h"
#include "run/workers/worker_pool.h"

/* What all chases of a hunt share. */
typedef struct {
    const HuntOptions *options;
    HuntTally *tally;
    Keeping keeping;
    Crew *crew;
    uint64_t serial;
    Error failure; /* of the machine, in a search; the others still store what they have */
    bool hurried;  /* the hunt was interrupted */
} Party;

typedef struct {
    Tracker tracker; /* with no trail, the chase is over */
    size_t next;     /* the sketch to confirm next */
    size_t sketch;   /* that of `find` */
    Find *find;      /* being confirmed */
    Find *doubted;   /* the simplest sketch, if it has lost its gap */
    size_t stored;
} Chase;

/* For crew_make, with the chases as its context. The last has a NULL `config`. */
void chases_take_job(Job *job, void *chases);

/* Does what can be done without waiting. */
bool chase_step(Chase *chase, Party *party, Error *error);

/* Gives a new crew the runs that the last one dropped. */
void chase_resume(Chase *chase, Party *party);

/* How much of its budget it has spent, from 0 to 1. */
double chase_share(const Chase *chase);

/* The crew must have none of its jobs. */
void chase_release(Chase *chase);
