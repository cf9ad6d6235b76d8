/* The solver `greedy`, and a start from the pairs of the last frame, which it completes. */
#pragma once

#include "solve/context.h"

double greedy_promise(const SolveContext *solve);
void greedy_run(SolveContext *solve);

/* Offers the objective's previous pairs, if it has any, with those that no longer do replaced. */
void start_from_previous(SolveContext *solve);
