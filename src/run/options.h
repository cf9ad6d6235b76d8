/* How a config is run, and how far it has come. */
#pragma once

#include "run/selection.h"

typedef struct {
    size_t planned;          /* an estimate until the plan has ended */
    size_t known;            /* stored before, or asked for twice */
    size_t known_unfinished; /* of those, what --retry would repeat */
    size_t fresh;            /* done now, or to do in a dry run */
    size_t by_status[STATUSES];
    size_t instances;
    size_t unstored; /* finished, but the database could not take them */
    char first_failure[sizeof(Error) - 200];
} RunTally;

typedef struct {
    const Selection *selection; /* what is run; all of the config is planned */
    size_t workers;
    size_t shard, shards; /* from 1; both 1 for the whole config */
    bool sharded;         /* asked for as a shard, even as the only one */
    bool retry, dry;
    Listener remarks; /* may be told from a second thread */
    void (*on_progress)(const RunTally *tally, void *context); /* may be NULL */
    void *context;
} RunOptions;
