/* What the files of this folder share. */
#pragma once

#include "config/run_definition.h"
#include "run/current/counter.h"
#include "verify/verify.h"

#define SAME 1e-12 /* arctangents may differ in their last bit between C libraries */

typedef struct {
    Store *store;
    const VerifyOptions *options;
    Verdict *verdict;
    Map within_limits;   /* the runs that have the limits of a config of one of their experiments */
    bool limits_unknown; /* some config could not be read */
} Audit;

/* Tells of a difference, and counts it. */
void audit_tell(const Audit *audit, const char *format, ...) PRINTF_LIKE(2);

bool same_number(const char *what, double stored, double found, Error *error);

/* Checks an experiment's configs, plan, labels and entries. */
void audit_experiment(Audit *audit, int64_t experiment);

/* After all experiments, checks every instance, and every run on it. */
void audit_instances(const Audit *audit);

/* Checks that a run's status, promise, counts and evidence are those that its solver gives. Its
 * assignment and certificate have been checked. */
bool check_claims(const Audit *audit, const Problem *problem, const RunDefinition *definition,
                  const StoredRun *run, Error *error);
