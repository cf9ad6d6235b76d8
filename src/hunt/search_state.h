/* All that a search has come to, in memory that it shares with the hunt. So nothing is lost when a
 * solver takes the search's process down. */
#pragma once

#include "hunt/candidate.h"
#include "hunt/search_target.h"
#include "run/workers/protocol.h"

enum { MAX_FAULTS = 6 }; /* kinds of them, in one search */

/* A run that did not finish. */
typedef struct {
    FindRole role;
    Status status;
    uint64_t kind; /* equal for two that have the same cause */
    char message[400];
} Fault;

enum { SKETCH_TRIED, SKETCH_WORST, SKETCH_SIMPLEST, SKETCH_FAULTS };

typedef struct {
    Board board;             /* `started` is that of the present run */
    _Atomic double patience; /* how long that may take, or 0 between runs */
    _Atomic int role;        /* whose it is */
    _Atomic bool hurry;      /* the hunt was interrupted */

    double started;
    _Atomic int64_t evaluations;
    int64_t finished;   /* those that gave a gap */
    double longest;     /* of the runs that finished */
    bool hung;          /* some run has reached the config's limit */
    _Atomic double gap; /* of the worst sketch; unknown until there is one */
    bool scouting, scouted, simplifying;
    size_t fault_count;
    Fault faults[MAX_FAULTS];
    char prevented[400]; /* why the machine could not start a program */

    const Terrain *terrain;
    size_t n;
    double sketches[];
} Trail;

/* Zeroed, with its clock started. */
Trail *trail_make(const Quarry *quarry) NEVER_NULL;
void trail_release(Trail *trail);

/* SKETCH_FAULTS + i is the scene of fault i. */
Sketch trail_sketch(Trail *trail, size_t which);

Fault fault_make(FindRole role, Status status, const char *message);

/* Keeps it, with the sketch that was being tried, if it is of a new kind and there is room. */
void trail_add_fault(Trail *trail, const Fault *fault);
