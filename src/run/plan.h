/* The instances of a config, made one at a time, so that a grid of millions starts at once. */
#pragma once

#include "run/layout_config.h"
#include "store/plans.h"

/* Walks blocks: a family's given instances, or one camera layout config with one target layout
 * config and one point of the grid of `visibility`. */
typedef struct {
    const Config *config;
    bool started;
    size_t family, block; /* the latter counts through all families */
    LayoutConfig layout_config[ROLES];
    size_t visibility_cell;
    Visibility visibility;
    size_t seeds, groups, sizes, samples; /* the block's axes, slowest first */
    size_t index, count;                  /* within the block */
    Buffer parameters;
} Plan;

typedef struct {
    InstanceRecord record; /* the caller releases it */
    Hash hash;
    LineFrame line_frame;
    size_t family;
    const char *parameters; /* JSON, valid until the next planned instance */
    int64_t sample;
} PlannedInstance;

/* Start a plan as {.config = config}. Whether there is another instance. */
bool plan_has_next(Plan *plan);
bool plan_next(Plan *plan, PlannedInstance *planned_instance, Error *error);
void plan_release(Plan *plan);

/* What the database must know to tell which rows the config asks for. It makes each instance that
 * has points from a file, and no other. Release the record whatever this returns. */
bool plan_record(const Config *config, PlanRecord *record, Error *error);

/* The same with no instances, for an experiment that does not run the config's families. */
void plan_record_labels(const Config *config, const char *experiment, PlanRecord *record);

/* For those that go block by block. An index counts the block's instances. */
bool plan_next_block(Plan *plan);
bool plan_block_has_next(Plan *plan);
const Family *plan_family(const Plan *plan);
bool plan_spec(const Plan *plan, size_t index, InstanceSpec *spec, Error *error);

/* The number of targets of an instance of the block, without making it. */
size_t plan_size(const Plan *plan, size_t index);

/* The layout config whose groups make the instances. */
const LayoutConfig *plan_leading_layout_config(const Plan *plan);

/* Whether the instances of the block depend on a file. */
bool plan_block_has_file(const Plan *plan);

/* The key in `config->left_out`, which is the same for each seed and sample of a group and n. */
Hash plan_omission_key(const Plan *plan, size_t index);

/* Puts the family and the group in front of the error, and returns false. */
bool plan_locate_error(const Plan *plan, const InstanceSpec *spec, Error *error);
