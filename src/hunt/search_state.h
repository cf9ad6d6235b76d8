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

enum { CANDIDATE_TRIED, CANDIDATE_WORST, CANDIDATE_SIMPLEST, CANDIDATE_FAULTS };

typedef struct {
    WorkerStatus worker_status; /* `started` is that of the present run */
    _Atomic double patience;    /* how long that may take, or 0 between runs */
    _Atomic int role;           /* whose it is */
    _Atomic bool stopping;      /* the hunt was interrupted */

    double started;
    _Atomic int64_t evaluations;
    int64_t finished;   /* those that gave a gap */
    double longest;     /* of the runs that finished */
    bool hung;          /* some run has reached the config's limit */
    _Atomic double gap; /* of the worst candidate; unknown until there is one */
    bool searching_smaller, searched_smaller, simplifying;
    size_t fault_count;
    Fault faults[MAX_FAULTS];
    char prevented[400]; /* why the machine could not start a program */

    const SearchSpace *space;
    size_t n;
    double candidates[];
} SearchState;

/* Zeroed, with its clock started. */
SearchState *search_state_make(const SearchTarget *search_target) NEVER_NULL;
void search_state_release(SearchState *state);

/* CANDIDATE_FAULTS + i is the scene of fault i. */
Candidate search_state_candidate(SearchState *state, size_t which);

Fault fault_make(FindRole role, Status status, const char *message);

/* Keeps it, with the candidate that was being tried, if it is of a new kind and there is room. */
void search_state_add_fault(SearchState *state, const Fault *fault);
