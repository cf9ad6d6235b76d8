/* What the database holds, as C values. Strings belong to whoever made the record. */
#pragma once

#include "model/pairing.h"
#include "model/trace.h"
#include "solve/context.h"

typedef struct {
    const char *objective;
    bool maximise;
    const char *algorithm;
    int64_t revision;
    const char *settings; /* JSON */
    double epsilon;
    const char *folder; /* of a command; else NULL */
    double negligible;
} SolverRecord;

/* The settings of an anytime solver start with these members. */
#define ANYTIME_SETTINGS "\"anytime\":true,\"time_limit\":"

/* Unknown unless the solver is anytime. */
double anytime_limit(const SolverRecord *solver);

/* Whether a run that took this long is `ok` with an answer that depends on the clock, so that a
 * repeat need not agree with it. An outside program may watch the clock and stop a little early. */
bool depends_on_clock(const SolverRecord *solver, Status status, double seconds);

typedef struct {
    double seconds;
    int64_t bytes; /* -1 for none */
} Limits;

/* A deadline is a sum on a clock that reads in the millions of seconds, and so is rounded. */
static inline bool reaches_limit(double seconds, double limit) {
    return seconds >= limit - 1e-6;
}

typedef struct {
    const char *host, *machine, *version, *build;
    Limits limits;
    int64_t workers, cores; /* -1 if unknown */
} Environment;

/* Whether a run was made by a foadb that wrote format 1, and so stored less of its evidence. */
static inline bool is_of_format_1(const Environment *environment) {
    return environment->cores < 0;
}

/* What came of a run. It owns what it points to. */
typedef struct {
    SolveInfo info;
    char *message;     /* or NULL */
    char *reported;    /* the numbers that an outside program printed, as JSON; or NULL */
    Pairing *pairings; /* one for each target, or NULL */
    Certificate certificate;
    Trace trace;
    double wall_seconds, cpu_seconds, finished_at;
    int64_t peak_bytes;
} Outcome;

Outcome outcome_empty(Status status);
void outcome_release(Outcome *outcome);

/* Sets the status and the message of a run that did not finish, which then promises nothing. */
void outcome_conclude(Outcome *outcome, Status status, const char *format, ...) PRINTF_LIKE(3);

/* Whether two answers to one run have the same status, cost and count. If not, and `difference`
 * is not NULL, appends how they differ. */
bool info_agrees(const SolverRecord *solver, const SolveInfo *a, const SolveInfo *b,
                 Buffer *difference);

/* An instance with what is stored beside it. It owns the instance and `planted`. */
typedef struct {
    Instance instance;
    HashText hash;
    Pairing *planted; /* or NULL */
    double planted_optimum;
} InstanceRecord;

void instance_record_release(InstanceRecord *record);
double factorial_log10(size_t n);
