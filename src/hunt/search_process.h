/* The process of one search. It is a fork, so it has the config, and it touches no database. If a
 * built-in solver takes it down or never returns, that is a fault, and another goes on. */
#pragma once

#include "hunt/evaluator.h"

#include <sys/types.h>

typedef struct {
    Evaluator evaluator;
    const Config *config;
    const Selection *selection;
    int64_t seed;
    pid_t pid;         /* 0 once the search is over */
    int64_t inherited; /* the evaluations before this process began */
    double killed_at;
} SearchProcess;

/* These two set the error only for a fault of the machine, after which the search is over. The
 * first takes a search process with all but its search state and its process. The second takes one
 * with a process, and does not wait. */
void search_process_start(SearchProcess *process, Error *error);
void search_process_check(SearchProcess *process, Error *error);

/* Asks the search to simplify what it has, and ends it if it has not done so within a second. */
void search_process_stop(SearchProcess *process);
void search_process_release(SearchProcess *process);
