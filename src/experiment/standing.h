/* Which rows of an experiment are current.
 *
 * A row is current if the latest config asks for it, with its programs and data files as its plan
 * recorded them. This is worked out from the config's text, and never from what a run got round to,
 * so it holds for a shard, after an interruption, and after a merge. */
#pragma once

#include "experiment/request.h"

typedef struct {
    Store *store;
    PlanRecord plan;
    Map planned_instances;
    StoredConfigs configs; /* the latest first */
    Request latest;
    Pool pool;
} Standing;

/* Fails if the experiment has no config, or its latest cannot be read. Release it either way. */
bool standing_open(Standing *standing, Store *store, int64_t experiment, Error *error);
void standing_release(Standing *standing);

/* Whether the latest config asks for the entry. If it has the entry's instance, sets `origin`. */
bool standing_asks(Standing *standing, const StoredEntry *entry, Origin *origin);

/* An experiment of format 1 has no plan until it is next run, and until then all its rows count. */
static inline bool standing_is_current(const Standing *standing, bool asked) {
    return asked || !standing->plan.text;
}

/* Inside a write transaction, brings `current` up to date in every entry of the experiment. */
bool standing_settle(Store *store, int64_t experiment, Error *error);
