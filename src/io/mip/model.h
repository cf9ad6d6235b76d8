/* An instance as the three-index integer program, for other people's solvers. */
#pragma once

#include "model/problem.h"

#include <stdio.h>

typedef struct {
    const Problem *problem;
    const Objective *objective;
    double unit, cutoff; /* of the rows that measure; unknown if they hold the values themselves */
    double cost_unit;    /* of the objective: 1, unless a solver could not hold the cost */
    double max_value;    /* a variable of greater value is left out */
} MipModel;

/* Whether the model is worth a search for a better cost than this first one. */
bool mip_wants_optimum(const Problem *problem, const Objective *objective, double cost);

/* `cost` is that of some assignment. If it is so far from 1 that a solver's absolute tolerances
 * call for it, the rows are in units of that, and ask for a cost that is as good. */
MipModel mip_make(const Problem *problem, const Objective *objective, double cost);

/* Refuses a model that is too large to write. */
bool mip_check_size(const Problem *problem, const Objective *objective, Error *error);

/* CPLEX LP format. */
void mip_write_lp(const MipModel *model, FILE *out);

/* Free MPS format. It has no portable way to maximise, so such an objective is negated. */
void mip_write_mps(const MipModel *model, FILE *out);
