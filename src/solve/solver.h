/* The table of solvers. A new solver is one file and one row in solver.c. */
#pragma once

#include "solve/task.h"

typedef struct {
    const char *name, *help;
    int revision; /* raise it when an answer can change: stored runs are then not reused */
    bool takes_epsilon;
    bool by_default;
    bool guided;
    const Key *keys;         /* numbers and choices only; may be NULL */
    void (*run)(Task *task); /* NULL for an outside program */

    /* These may be NULL. */
    double (*promise)(const Task *task); /* the gap, or unknown; a guided solver adds to it */
    size_t (*default_max_n)(const Objective *objective);
    bool (*accepts)(double epsilon, const Value *settings, Error *error);
    /* Fills in what is known without solving. Returns false if the solver does not apply. */
    bool (*prepare)(Task *task);
} Solver;

/* Ends with a row whose name is NULL. */
extern const Solver solvers[];

const Solver *solver_find(const char *name, Error *error);

/* Runs a built-in solver, unless n is beyond `max_n` (0 for no limit). */
void solver_run(const Solver *solver, Task *task, size_t max_n);

/* The half of solver_run that solves nothing: it decides whether to run, and makes the promise. */
bool solver_applies(const Solver *solver, Task *task, size_t max_n);
