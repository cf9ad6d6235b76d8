/* An instance as the three-index integer program, for other people's solvers. */
#pragma once

#include "model/objective.h"

#include <stdio.h>

enum { LARGEST_PROGRAM = 200 }; /* there are n^3 variables */

/* CPLEX LP format. */
void program_write_lp(const Scene *scene, const Objective *objective, FILE *out);

/* Free MPS format. It has no portable way to maximise, so such an objective is negated. */
void program_write_mps(const Scene *scene, const Objective *objective, FILE *out);
