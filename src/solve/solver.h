/* The table of solvers. A new solver is one file and one row in solver.c. */
#pragma once

#include "solve/context.h"

/* What a finished run has for a bound. */
typedef enum {
    EVIDENCE_NONE,
    EVIDENCE_GUIDE,  /* that of its guide, whose gap adds to its promise */
    EVIDENCE_PROOF,  /* a certified one, within its promise of its cost */
    EVIDENCE_SEARCH, /* the same, or else a search that was too long to keep */
} Evidence;

/* What a finished run has in `candidates` and `evaluated`. */
typedef enum {
    COUNTS_NOTHING,
    COUNTS_ONE,      /* it costs one pairing */
    COUNTS_BOTH,     /* unless there are too many candidates to store */
    COUNTS_REPORTED, /* any candidates that it reports */
} Counts;

typedef struct {
    const char *name, *help;
    /* Raise it for a geometry when a finished run's status, cost or counts can change there.
     * Stored runs are then neither reused nor reproduced. */
    int revision[GEOMETRIES];
    bool takes_epsilon;
    bool networks; /* it honours limited sight, `untracked` and a cost for switching */
    /* Sets of geometries: whose objectives it is a default for, and is made for. 0 is all of them
     * for the latter. */
    unsigned default_in, only_in;
    Evidence evidence;
    Counts counts;
    /* Numbers and choices only; may be NULL. One that is added after a release must have no
     * fallback, so that stored runs keep their identity. Its first choice then means "not given".
     */
    const Key *keys;
    void (*run)(SolveContext *solve); /* NULL for an outside program */

    /* These may be NULL. */
    double (*promise)(
        const SolveContext *solve); /* the gap, or unknown; a guided solver adds to it */
    size_t (*default_max_n)(const Objective *objective);
    bool (*accepts)(double epsilon, const Value *settings, Error *error);
    /* Fills in what is known without solving. Returns false if the solver does not apply. */
    bool (*prepare)(SolveContext *solve);
} Solver;

#define GEOMETRY(id) (1U << (id))

/* Ends with a row whose name is NULL. */
extern const Solver solvers[];

const Solver *solver_find(const char *name, Error *error);

enum { MAX_SETTINGS = 4 };

/* The setting that every solver has. */
#define MAX_N_KEY                                                                                  \
    {                                                                                              \
        "max_n", KEY_INTEGER, true, NULL, "On larger instances the run is not_applicable.", 1,     \
            MAX_TARGETS, NULL                                                                      \
    }

/* Fills MAX_SETTINGS values with the solver's defaults, and returns its default max_n, or 0. */
size_t solver_defaults(const Solver *solver, const Objective *objective, Value *settings);

/* Sets one of the solver's keys, or max_n, from text. */
bool solver_set(const Solver *solver, const char *name, const char *text, Value *settings,
                size_t *max_n, Error *error);

/* Refuses an epsilon that the solver cannot take with these settings. */
bool solver_accepts(const Solver *solver, double epsilon, const Value *settings, Error *error);

/* The kinds of objective that get it when a config names no solvers. */
ObjectiveKinds solver_default_for(const Solver *solver, bool with_epsilons);

/* Runs a built-in solver, unless n is beyond `max_n` (0 for no limit). */
void solver_run(const Solver *solver, SolveContext *solve, size_t max_n);

/* What is known of a run without solving it: its promise, or else the status not_applicable and a
 * message. It owns nothing. */
SolveContext solver_preview(const Solver *solver, const Problem *problem,
                            const Objective *objective, double epsilon, const Value *settings,
                            size_t max_n);
