/* Runs what a config asks for and the database does not hold yet. */
#pragma once

#include "config/config.h"
#include "run/options.h"

/* When interrupted, it stores what has finished and fails. */
bool experiment_run(const Config *config, const char *database, const RunOptions *options,
                    RunTally *tally, Error *error);
