/* Runs the stored runs again, from the stored points and settings, and compares. */
#pragma once

#include "store/filters.h"

typedef struct {
    size_t workers;
    bool allow_commands;
    Listener differences, remarks;
    Filters filters;
} ReproduceOptions;

typedef struct {
    size_t same, differences;
    size_t stored_at_limit, fresh_at_limit; /* neither is a difference */
    size_t commands_skipped, other_revision;
    double stored_seconds, fresh_seconds; /* of the runs that were compared */
} Reproduction;

bool reproduce_store(Store *store, const ReproduceOptions *options, Reproduction *result,
                     Error *error);
