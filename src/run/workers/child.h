/* An outside program's process, and what comes of its output. For the files of this folder. */
#pragma once

#include "run/workers/answers.h"
#include "run/workers/command.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/types.h>

enum { OUTPUT, ERRORS, STREAMS, SPARE_OUTPUT = 16 << 20 };

/* In seconds. A program cannot touch much more than 100 MB between two checks. */
#define MEMORY_CHECK_EVERY 0.02
#define MEMORY_CHECK_REST 20 /* so that watching takes at most a twentieth of a core */

typedef struct {
    pid_t child;
    struct pollfd pipes[STREAMS];
    Buffer text[STREAMS];
    size_t max_output, peak;
    size_t scanned, searched; /* of the output: the end of the last whole line, and of the search */
    size_t taken;             /* of the output: the end of the last answer */
    size_t late_lines;        /* that follow the end of its run */
    double last_output;       /* when that was read */
    Answers answers;          /* of the present run */
    size_t errors_dropped;    /* bytes, since only their end is kept */
    Status cut_short;         /* why the program was ended; STATUS_OK if it ended by itself */
    const char *protocol_error; /* of the protocol, by a persistent program; else NULL */
    bool has_finished;          /* it exited, or printed "# end", so its last answer is whole */
    bool has_helpers;           /* other processes have been seen */
    int wait_status;
    uint64_t kills_before; /* by the kernel, for lack of memory */
    struct rusage usage;
} Child;

/* Below 2^31, and decided by the instance and the trial alone. */
int64_t invocation_seed(const Invocation *invocation);

/* With every placeholder filled in. `instance` is the path of its file. */
const char *const *invocation_arguments(const Invocation *invocation, const char *instance,
                                        Pool *pool);

/* command_run for a persistent program. */
bool persistent_run(const Invocation *invocation, WorkerStatus *worker_status, Outcome *outcome);

/* `input` is 0 for none. If it fails, `by_machine` says whether no program at all could have
 * started. */
bool child_start(Child *child, const char *const *arguments, const char *folder, int input,
                 bool *by_machine, Error *error);

/* Returns whether anything was read. */
bool child_read(Child *child, int milliseconds);

typedef enum { MARKER_NONE, MARKER_READY, MARKER_ANSWER, MARKER_END } Marker;

/* Moves `scanned` past the next line "# ready", "# answer" or "# end" of the output, if there is
 * one. If not, it drops the answers that have been taken. */
Marker child_next_marker(Child *child);

/* Takes the answer that ends at `scanned`, in a run that began at `started`. */
void child_take_answer(Child *child, double started, WorkerStatus *worker_status);

/* Sends SIGTERM to it and its group. */
void child_terminate(const Child *child);

/* Whether neither it nor a process that it started can print any more. */
bool child_is_silent(const Child *child);

/* Keeps only the start of the output. */
void child_cut_output(Child *child, size_t length);

/* Of its first process, so far. */
double child_cpu(const Child *child);

/* Once it has ended or answered: sets the status, the message and the checked assignment. */
void child_judge(Child *child, Limits limits, double started, Outcome *outcome);
void child_release(Child *child);
