/* A first assignment of the general problem, and local search from it. */
#pragma once

#include "solve/context.h"

/* The problem must admit the objective. Both go on from an incumbent, if there is one. */
void general_start(SolveContext *solve);
void general_improve(SolveContext *solve, size_t neighbourhood);

/* Re-solves each target on its own cameras and the idle ones, until none gains. No value rises.
 * There must be an incumbent, and `started` is when the solve began. */
void general_use_idle_cameras(SolveContext *solve, double started);
