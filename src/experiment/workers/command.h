/* Someone else's solver, run inside a worker. */
#pragma once

#include "experiment/workers/wire.h"

/* Runs the program in its own process group, and ends the whole group before returning. The
 * outcome's pairings are not yet checked, and it has no cost. */
Outcome command_run(const Recipe *recipe, const Instance *instance, Limits limits, Board *board);

/* Ends the group, and removes the files, of a command that a dead worker left. */
void command_clear_away(Board *board);
