/* What a worker and its parent say to each other. Both are the same binary on the same machine,
 * so structs travel as they are. */
#pragma once

#include "config/run_definition.h"

#include <limits.h>
#include <stdatomic.h>

/* Shared memory has a fixed size, so these are the most process groups that are tracked. */
enum { MAX_GROUPS = 16, MAX_PERSISTENT = 32 };

/* Memory that both can see. */
typedef struct {
    /* The first job that is not claimed. The worker claims a job by moving this past it; the parent
     * takes back all unclaimed jobs by moving it past the last that it sent. */
    _Atomic uint64_t next;
    _Atomic double started;     /* when the claimed job, or its solver, began */
    _Atomic double cost, bound; /* of that job so far, or unknown; only to be shown */

    /* What the parent must clear away if the worker dies while a command runs. */
    _Atomic int command_groups[MAX_GROUPS];        /* 0 for none */
    _Atomic int persistent_groups[MAX_PERSISTENT]; /* of its persistent programs */
    char command_folder[PATH_MAX];
} WorkerStatus;

/* Followed by the instance if it is new (cameras, their names, targets, their names, any
 * lists of who sees what, and any table of costs), and then by a command's folder, parameters and
 * arguments, each ending in NUL. */
typedef struct {
    uint64_t number;
    size_t solver; /* a row of its table */
    char objective[LONGEST_OBJECTIVE];
    double epsilon;
    Value settings[MAX_SETTINGS];
    size_t max_n, threads;
    Limits limits;
    int64_t trial;
    bool persistent, anytime;
    size_t points[2], name_bytes[2]; /* cameras, targets; all 0 to keep the last instance */
    bool limited_sight, table;
    size_t command_bytes;
} JobHeader;

static const char killed_for_memory[] =
    "the kernel killed it, since its control group or the machine ran out of memory";

/* What the machine did to a run. */
typedef struct {
    double started; /* on clock_now() */
    double stalled; /* seconds that it waited for the parent to take its progress */
    bool suspended; /* the worker was stopped during it */
    bool prevented; /* it could not start, through no fault of the solver; the message says why */
} RunConditions;

/* Followed by the message, what was reported, the pairings, the prices, the branches and the
 * trace. */
typedef struct {
    bool final; /* else the best so far, in case the worker dies */
    RunConditions conditions;
    SolveInfo info;
    double wall_seconds, cpu_seconds;
    int64_t peak_bytes;
    CertificateKind certificate;
    double certified_bound;
    size_t message_bytes, reported_bytes, pairings, prices, branches, improvements;
} AnswerHeader;

static inline size_t answer_size(const AnswerHeader *header) {
    return sizeof *header + header->message_bytes + header->reported_bytes +
           header->pairings * sizeof(Pairing) + header->prices * sizeof(DualValue) +
           header->branches * sizeof(Branch) + header->improvements * sizeof(Improvement);
}
