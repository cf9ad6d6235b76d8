/* Someone else's solver, run inside a worker. */
#pragma once

#include "run/workers/protocol.h"

typedef struct {
    const RunDefinition *definition;
    const Instance *instance;
    int64_t trial;
    Limits limits;
    double told_seconds; /* the time limit that the program is told */
    bool held_out;       /* its seed is one that no stored run has */
} Invocation;

/* Runs the program, and unless it is persistent ends all that it started before returning. The
 * outcome has no cost yet. Returns false if the machine could not start it, with the cause as the
 * outcome's message. */
bool command_run(const Invocation *invocation, WorkerStatus *worker_status, Outcome *outcome);

/* Seconds for a program to print its answer, after SIGTERM at its time limit. */
#define TIME_TO_ANSWER 0.5

/* Seconds for a persistent program to write its logs and leave, once its input has ended. */
#define TIME_TO_END 5

/* Ends this process's persistent programs, after that time for them to leave by themselves. */
void command_end_persistent(void);

/* Ends the groups, and removes the files, of the commands that a dead worker left. */
void command_clear_away(WorkerStatus *worker_status);
