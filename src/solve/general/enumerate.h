/* The tree search's shortcut for a few cameras and targets that may go without a pair. It needs no
 * LP, which alone would take ten times as long on a frame of seven cameras. */
#pragma once

#include "solve/context.h"

/* Goes on from an incumbent, for a fixed number of steps. Returns whether it proved the optimum. */
bool general_enumerate(SolveContext *solve);
