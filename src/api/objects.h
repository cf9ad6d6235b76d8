/* The insides of the objects of foa.h. foadb makes its own in place, from the problems and settings
 * that it has already checked, and stores more of a result than the header gives out. */
#pragma once

#include "foa.h"
#include "model/objective_settings.h"
#include "model/pairing.h"
#include "solve/solver.h"

struct foa_instance {
    const Problem *problem;
};

/* An instance that foa_instance_create has made, and so owns what it points to. */
typedef struct {
    foa_instance handle;
    Instance points;
    Problem problem;
} OwnedInstance;

struct foa_options {
    const Solver *solver;
    const Objective *objective;
    double epsilon;
    Value settings[MAX_SETTINGS];
    size_t max_n; /* 0 for no limit */
    double seconds;
    size_t threads;
    bool uncounted; /* candidates need not be counted */
    foa_progress_callback on_progress;
    foa_stop_callback on_stop;
    void *progress_data, *stop_data;

    /* The caller's arrays by target, or NULL. options_objective puts them into the objective. */
    double *untracked;
    Pair *previous;
    size_t untracked_count, previous_count;
    double switch_cost;
    Pool pool; /* holds an objective with settings */
};

struct foa_result {
    SolveContext solve;
    Objective objective; /* its arrays and its name last only while it is being solved */
    char objective_name[LONGEST_OBJECTIVE];
    const foa_options *options; /* while it is being solved, and then NULL */
    size_t n;
    double started, seconds;
    Pairing *pairings;
};

/* Options with one thread, no limit and no callback. `settings` has MAX_SETTINGS values. */
foa_options options_make(const Solver *solver, const Objective *objective, double epsilon,
                         const Value *settings, size_t max_n);

/* Sets the objective with the arrays of the options. Refuses those if they do not fit the problem.
 */
bool options_objective(const foa_options *options, const Problem *problem, Objective *objective,
                       Error *error);

/* A deadline at that time, which also passes when the options' stop callback says so. */
Deadline options_deadline(const foa_options *options, double time);

/* The result's assignment, with no values, or NULL if it has none. It allocates nothing. */
Pairing *result_pairings(const foa_result *result);
