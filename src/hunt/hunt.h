/* Searches for the instances on which a config's solvers do worst, and stores them. docs/hunt.md
 * has the method. */
#pragma once

#include "hunt/evaluator.h"

/* A search keeps a dozen scenes in shared memory, and at this n makes only a few evaluations. */
enum { LARGEST_HUNTED = 100000 };

typedef struct {
    size_t searches, done;
    double share; /* of all the searches' budgets that is spent */
    size_t finds; /* that are stored */
    size_t
        broken; /* hunted solvers that break a promise, on a find of this hunt or an earlier one */
    int64_t evaluations; /* of the searches that are done */

    /* One of the searches under way; else NULL. */
    const char *leader;
    double leader_gap;
} HuntTally;

typedef struct {
    const Selection *selection;
    const char *against;
    Budget budget;
    int64_t seed;
    size_t workers;
    Listener remarks;                                           /* hears of faults, and warnings */
    Listener news;                                              /* hears of each gap */
    void (*on_progress)(const HuntTally *tally, void *context); /* may be NULL */
    void *context;
} HuntOptions;

/* After an interruption it stores what the searches under way have found, and then fails as
 * interrupted. A second one ends it at once. */
bool hunt_run(const Config *config, const char *database, const HuntOptions *options,
              HuntTally *tally, Error *error);
