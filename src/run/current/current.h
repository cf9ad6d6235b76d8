/* Which rows of an experiment are current.
 *
 * A row is current if the latest config asks for it, with its programs and data files as its plan
 * recorded them. This is worked out from the config's text, and never from what a run got round to,
 * so it holds for a shard, after an interruption, and after a merge.
 *
 * A find of a hunt is current if the plan of NAME-worst has its solver, and either
 * has the one that it is measured against, or needs not, since that one is built in. */
#pragma once

#include "run/current/config_index.h"
#include "store/finds.h"

typedef struct {
    Store *store;
    PlanRecord plan;
    Map planned_instances;
    StoredConfigs configs; /* the latest first */
    ConfigIndex latest;
    StoredFinds finds;
    Map found; /* the entries of those, with twice their trials, and 1 more if current */
    Pool pool;
} CurrentRows;

/* Fails if the experiment has no config, or its latest cannot be read. Release it either way. */
bool current_rows_open(CurrentRows *current_rows, Store *store, int64_t experiment, Error *error);
void current_rows_release(CurrentRows *current_rows);

/* Whether the latest config asks for the entry. If it has the entry's instance, sets `origin`. */
bool current_rows_asks(CurrentRows *current_rows, const StoredEntry *entry, Origin *origin);

/* Whether a find accounts for the entry. */
bool current_rows_has_found(const CurrentRows *current_rows, const StoredEntry *entry,
                            bool *current);

/* Whether it is a built-in solver under its own name, with its default settings. */
bool label_is_plain(const PlanLabel *label);

/* An experiment of format 1 has no plan until it is next run, and until then all its rows count. */
static inline bool row_is_current(const CurrentRows *current_rows, bool asked) {
    return asked || !current_rows->plan.text;
}

/* Inside a write transaction, brings `current` up to date in every entry of the experiment. */
bool current_rows_update(Store *store, int64_t experiment, Error *error);

/* Inside a write transaction, makes the plan the experiment's latest, unless it is that already.
 * Sets `known` if so. */
bool current_rows_adopt(Store *store, int64_t experiment, const char *description,
                        const PlanRecord *plan, bool *known, Error *error);

/* Inside a write transaction. If the experiment was run after it was hunted, and one of its names
 * now stands for another solver, its plan becomes that of its finds too. */
bool current_rows_update_finds(Store *store, int64_t experiment, Error *error);
