/* How to run a solver: everything about a run but its instance, trial and limits. */
#pragma once

#include "api/objects.h"
#include "config/program.h"
#include "model/objective_settings.h"
#include "store/read.h"

typedef struct {
    const Solver *solver;
    const Objective *objective;
    double epsilon; /* unknown if the solver takes none */
    Value settings[MAX_SETTINGS];
    size_t max_n;      /* 0 for no limit */
    bool anytime;      /* it is meant to use its whole time */
    double time_limit; /* if that or an argument lets it decide the answer; else 0 */

    /* For an outside program. */
    const char *const *command; /* with its parameters filled in; ends with NULL */
    const char *parameters;     /* a JSON object, or NULL */
    const char *const *depends; /* NULL, or ends with NULL */
    bool persistent;
    const char *folder;
    const char *program_hash;
} RunDefinition;

/* With the solver's default settings, and its default max_n. */
RunDefinition definition_make(const Solver *solver, const Objective *objective);

static inline int definition_revision(const RunDefinition *definition) {
    return definition->solver->revision[definition->objective->geometry];
}

/* Sets one of the solver's keys, or max_n, from text. */
bool definition_set(RunDefinition *definition, const char *name, const char *text, Error *error);

/* What the library needs to run it, if it is built in. */
static inline foa_options definition_options(const RunDefinition *definition) {
    return options_make(definition->solver, definition->objective, definition->epsilon,
                        definition->settings, definition->max_n);
}

/* Refuses an epsilon that the solver cannot take with these settings. */
bool definition_check(const RunDefinition *definition, Error *error);

/* The run definition's identity, and back. */
SolverRecord definition_record(const RunDefinition *definition, Pool *pool);
bool definition_from_record(Store *store, const SolverRecord *record, Pool *pool,
                            RunDefinition *definition, Error *error);
