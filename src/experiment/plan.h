/* The instances of a config, made one at a time, so that a grid of millions starts at once. */
#pragma once

#include "experiment/site.h"
#include "store/plans.h"

/* Walks blocks: a family's given instances, or one camera site with one target site. */
typedef struct {
    const Config *config;
    bool started;
    size_t family, block; /* the latter counts through all families */
    Site site[ROLES];
    size_t seeds, groups, sizes, samples; /* the block's axes, slowest first */
    size_t index, count;                  /* within the block */
    Buffer parameters;
} Plan;

typedef struct {
    InstanceRecord record; /* the caller releases it */
    Hash hash;
    Line line;
    size_t family;
    const char *parameters; /* JSON, valid until the next draft */
    int64_t sample;
} Draft;

/* Start a plan as {.config = config}. Whether there is another instance. */
bool plan_has_next(Plan *plan);
bool plan_next(Plan *plan, Draft *draft, Error *error);
void plan_release(Plan *plan);

/* config_load, and then: counts the instances, and makes those that a file or a user's numbers
 * could spoil, so that the fault is found before anything is stored. */
bool plan_load(Config *config, const char *path, const char *frozen, Error *error);

/* What the database must know to tell which rows the config asks for. It makes each instance that
 * has points from a file, and no other. Release the record whatever this returns. */
bool plan_record(const Config *config, PlanRecord *record, Error *error);
