/* One search from its start to the database: its process, and then each of its finds in turn. */
#pragma once

#include "hunt/find.h"
#include "hunt/hunt.h"
#include "hunt/search_process.h"
#include "run/workers/worker_pool.h"

/* What all campaigns of a hunt share. */
typedef struct {
    const HuntOptions *options;
    HuntTally *tally;
    FindOrigin origin;
    WorkerPool *worker_pool;
    uint64_t serial;
    Error failure;         /* of the machine, in a search; the others still store what they have */
    bool interrupted_once; /* the hunt was interrupted */
} CampaignContext;

typedef struct {
    SearchProcess process; /* with no search state, the campaign is over */
    size_t next;           /* the candidate to confirm next */
    size_t candidate;      /* that of `find` */
    Find *find;            /* being confirmed */
    Find *doubted;         /* the simplest candidate, if it has lost its gap */
    size_t stored;
} Campaign;

/* For worker_pool_make, with the campaigns as its context. The last has a NULL `config`. */
void campaigns_take_job(Job *job, void *campaigns);

/* Does what can be done without waiting. */
bool campaign_step(Campaign *campaign, CampaignContext *shared, Error *error);

/* Gives a new worker pool the runs that the last one dropped. */
void campaign_resume(Campaign *campaign, CampaignContext *shared);

/* How much of its budget it has spent, from 0 to 1. */
double campaign_share(const Campaign *campaign);

/* The worker pool must have none of its jobs. */
void campaign_release(Campaign *campaign);
