/* The state of one solve: its problem and limits, its incumbent, and its dual bound with the
 * certificate of that. A solver offers assignments and bounds as it finds them, and the best are
 * kept. */
#pragma once

#include "base/clock.h"
#include "base/key.h"
#include "model/certificate.h"

typedef enum {
    STATUS_OPTIMAL,
    STATUS_OK,
    STATUS_TIMEOUT,
    STATUS_MEMORY,
    STATUS_FAILED,
    STATUS_NOT_APPLICABLE,
    STATUS_INFEASIBLE,
    STATUSES
} Status;

/* By status, and then NULL. */
extern const char *const status_names[STATUSES + 1];

/* Whether running again would give the same answer, whatever the limits. */
static inline bool status_is_final(Status status) {
    return status == STATUS_OPTIMAL || status == STATUS_OK || status == STATUS_NOT_APPLICABLE ||
           status == STATUS_INFEASIBLE;
}

#define OPTIMAL_GAP 1e-9 /* what "optimal" promises */
#define SEARCH_GAP 4e-10 /* what `exact` searches to */

/* Where a cost can be 0, a search resolves this share of the objective's negligible difference.
 * That of a table is only 10,000 times the allowance for rounding. */
static inline double finest_difference(const Objective *objective) {
    return (objective->geometry == IN_TABLE ? 1e-2 : 1e-4) * objective->negligible;
}

/* The numbers of an answer. A real is NaN when unknown, and a count is -1. */
typedef struct {
    Status status;
    double cost;
    double bound; /* the certificate's, unless a search too long to record has closed the gap */
    double guarantee;
    double candidates_bound_log10;
    int64_t candidates, evaluated;
    double guide_cost; /* of the assignment that a guided solver started from */
} SolveInfo;

SolveInfo info_unknown(Status status);

/* When a search for a proof may stop. */
typedef struct {
    double gap;     /* between cost and bound, as a share of the bound */
    bool optimum;   /* the gap only allows for rounding, so a small scene may be solved outright */
    bool checkable; /* the bound must have a certificate, however long */
    bool brief;     /* stop after a fixed amount of work, the same on every machine */
    bool portable;  /* use no vector instructions beyond the platform's baseline */
} SolveOptions;

/* The most prices of a certificate that is worth its room in memory and in the database. */
static inline size_t certificate_row_limit(SolveOptions options) {
    return options.checkable ? MAX_PRICES : MAX_PRICES / 20;
}

typedef struct {
    const Problem *problem;
    const LineProblem *line; /* its part for the objectives of a line */
    const Objective *objective;
    double epsilon;
    const Value *settings; /* follows the solver's keys */
    Deadline deadline;
    size_t threads;
    bool uncounted; /* only the cost is wanted, so candidates need not be counted */
    double tie; /* a matching takes values within this share as equal, and then goes by number */
    void (*on_progress)(void *context); /* may be NULL */
    void *context;

    /* The answer so far, which is whole at every allocation. Only the functions below may change
     * its cost and bound, so that `on_progress` hears of each improvement. */
    SolveInfo info;
    char message[512];
    Pair *pairs; /* valid once the cost is known */
    Certificate certificate;
    uint64_t polls;
} SolveContext;

/* A solve with one thread, no deadline and an empty answer. */
SolveContext context_make(const Problem *problem, const Objective *objective);
void context_release(SolveContext *solve);

/* The incumbent's cost times the objective's sense, so that less is better. */
static inline double incumbent_cost(const SolveContext *solve) {
    return objective_sense(solve->objective) * solve->info.cost;
}

/* Keeps the assignment if it is the best so far, and says whether it was. */
bool solve_offer(SolveContext *solve, const Pair *pairs);

/* Keeps an assignment that is known to be no worse, though rounding may make its cost seem so. */
void solve_replace(SolveContext *solve, const Pair *pairs);

/* Keeps the certificate if its bound is the best so far. Takes it over either way. */
void solve_offer_bound(SolveContext *solve, Certificate *certificate);

/* The same for the bound of a search that was too long to record. The certificate stays. */
void solve_offer_unrecorded_bound(SolveContext *solve, double bound);

/* Whether cost and bound are known, and within `gap` as objective_within has it. */
bool solve_within(const SolveContext *solve, double gap);

/* Whether time is up, in which case the status becomes a timeout for good. Call it after any step
 * that watches the deadline by itself, so that no finished run depends on the clock. */
bool solve_expired(SolveContext *solve);

/* Whether a search for this gap should end: cost and bound are close enough, or time is up. */
bool solve_is_done(SolveContext *solve, double gap);

/* solve_expired for inner loops: it reads the clock only now and then. */
static inline bool solve_poll(SolveContext *solve) {
    return solve->info.status == STATUS_TIMEOUT ||
           (++solve->polls % 256 == 0 && solve_expired(solve));
}

/* Does the work on both, at once if the solve has two threads. The work must not allocate, since
 * memory_guard covers only the calling thread, and could not unwind it while the other runs. */
void solve_in_parallel(const SolveContext *solve, void (*work)(void *part), void *first,
                       void *second);

/* Sets the status and the message. */
void solve_conclude(SolveContext *solve, Status status, const char *format, ...) PRINTF_LIKE(3);
