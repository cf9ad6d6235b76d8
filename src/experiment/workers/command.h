/* Someone else's solver, run inside a worker. */
#pragma once

#include "experiment/workers/wire.h"

/* Runs the program, and ends all that it started before returning. The outcome has no cost yet.
 * Returns false if the machine could not start it, with the cause as the outcome's message. */
bool command_run(const Recipe *recipe, const Instance *instance, Limits limits, Board *board,
                 Outcome *outcome);

/* Ends the groups, and removes the files, of a command that a dead worker left. */
void command_clear_away(Board *board);
