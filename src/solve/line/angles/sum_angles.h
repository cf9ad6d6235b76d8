/* The largest sum of angles. An angle splits at M into a left and a right part, each of which
 * depends on one camera, so the optimum is two assignment problems. Small ones take O(n^3), and
 * large ones about O(n^1.2) by a multiscale auction. */
#pragma once

#include "solve/assignment/hungarian.h"
#include "solve/line/pairs.h"

void sum_angles_match(SolveContext *solve, Pair *pairs);
void sum_angles_prove(SolveContext *solve, SolveOptions options);

/* sum_angles_match on a stored matrix. `matched` must not be `pairs`. */
void sum_angles_match_stored(const LineProblem *problem, Hungarian *matrix, const Pair *pairs,
                             Pair *matched);

/* Solves one side on a stored matrix: costs are minus the angles, by target and rank. */
void sum_angles_side_stored(const LineProblem *problem, size_t side, Hungarian *matrix);
