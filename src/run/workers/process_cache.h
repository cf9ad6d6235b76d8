/* The persistent programs that this process keeps alive. For persistent.c. */
#pragma once

#include "run/workers/child.h"

typedef struct {
    Child child; /* with no process, its `child` is 0 */
    Hash key;    /* of its folder and arguments */
    int input;
    bool has_read;     /* any of its input, and so has started */
    bool has_answered; /* with "# end", so it is too late for "# ready" */
    bool has_solved;   /* it has given a valid answer */
    bool never_idle;   /* it stayed busy after an answer, and is not waited for again */
    bool never_read;   /* an earlier process of it never read */
    bool never_ready;  /* an earlier process of it started without "# ready" */
    double next_check;
    size_t memory; /* at the last check */
} PersistentProcess;

/* The place of the invocation's program, which may have no process yet. */
PersistentProcess *process_cache_find(const Invocation *invocation,
                                      WorkerStatus *worker_status) NEVER_NULL;

/* If it fails, `by_machine` says whether no program at all could have started. */
bool persistent_start(PersistentProcess *process, const Invocation *invocation, bool *by_machine,
                      Error *error);

/* Kills it and all that it started, and sets its wait status. Its output can still be read. */
void persistent_end(PersistentProcess *process);

/* Closes the pipes of one that has been ended. */
void persistent_clear(PersistentProcess *process);
