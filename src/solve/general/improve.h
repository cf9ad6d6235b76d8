/* A first assignment in the plane, and local search from it. */
#pragma once

#include "solve/context.h"

/* The task's objective must be one that its scene admits. */
void general_start(SolveContext *solve);
void general_improve(SolveContext *solve, size_t neighbourhood);

/* Re-solves each target on its own cameras and the idle ones, until none gains. No value rises.
 * The task has an assignment, on which work began at that time. */
void general_use_idle_cameras(SolveContext *solve, double started);
