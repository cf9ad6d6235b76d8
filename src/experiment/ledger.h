/* The runs of one config on their way into the database: what is there already, and batches. */
#pragma once

#include "experiment/plan.h"
#include "experiment/workers/job.h"

/* An instance of the plan, shared by its runs. */
typedef struct {
    Draft draft;
    Subject subject;
    char *parameters;
    int64_t id; /* 0 until it is known to be stored */
    bool planting_stored;
    size_t references;
} Item;

typedef struct {
    Job job;
    Item *item;
    size_t variant;
    int64_t trial;
    int64_t stored; /* the run's id if it only needs entering in this experiment; else 0 */
} Run;

typedef struct {
    const Config *config;
    Store *store; /* NULL for a database that does not exist yet */
    int64_t experiment, environment;
    int64_t *families, *solvers, **labels;
    LIST(Run *) waiting;
    size_t waiting_rows;
    Pool pool;
} Ledger;

/* For writing, it stores the config at once. */
bool ledger_open(Ledger *ledger, const Config *config, Store *store, StoreMode mode, Error *error);
void ledger_release(Ledger *ledger);

/* Takes over the draft. The item starts with one reference. */
Item *ledger_make_item(Ledger *ledger, const Draft *draft, uint64_t serial) NEVER_NULL;
void item_drop(Item *item);

/* Looks the run up, and sets `status` if it is stored. */
Run *ledger_make_run(Ledger *ledger, Item *item, size_t variant, int64_t trial,
                     Status *status) NEVER_NULL;
void run_drop(Run *run);

/* Takes over a finished or stored run, for the next batch. */
void ledger_add(Ledger *ledger, Run *run);

/* Writes the batch in one transaction. */
bool ledger_flush(Ledger *ledger, Error *error);
