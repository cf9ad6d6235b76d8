/* One run on its way to a worker and back. */
#pragma once

#include "run/workers/protocol.h"

/* An instance that several jobs share. */
typedef struct {
    const Instance *instance;
    LineFrame line_frame;
    uint64_t serial; /* not 0, and different for each instance given to a worker pool */
} SharedInstance;

/* The caller owns it, and usually makes it the first member of something larger. */
typedef struct Job {
    const SharedInstance *shared_instance;
    const RunDefinition *definition;
    Limits limits;
    int64_t trial;
    size_t threads;
    Outcome outcome;
    size_t repeats;   /* because of suspends */
    struct Job *next; /* the worker pool's, while it has the job */
} Job;

/* Appends the message that gives the job to a worker. */
void job_encode(const Job *job, uint64_t number, bool with_instance, Buffer *out);

/* Replaces the job's outcome by the answer that starts at `bytes`. */
void job_decode(Job *job, const AnswerHeader *header, const char *bytes);

/* Checks the assignment and recomputes its cost, fails a run whose claims do not hold, and says
 * which limit a run hit. An anytime solver that has an answer at its time limit is ok. */
void job_settle(Job *job);
