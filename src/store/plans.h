/* What an experiment's latest config asked for, and the entries that are judged by it. */
#pragma once

#include "store/read.h"

typedef struct {
    const char *name;
    SolverRecord solver;
} PlanLabel;

/* What a config's key `label` gives to the solvers of one name, for tables and charts. */
typedef struct {
    const char *name, *title;
} SolverTitle;

typedef LIST(SolverTitle) SolverTitles;

typedef struct {
    const char *family, *parameters;
    int64_t sample;
    HashText hash;
} PlanInstance;

/* A row or a group of a data file that was left out. */
typedef struct {
    const char *family, *file;
    int64_t line;
    const char *group; /* NULL without group_by */
    bool whole;
    const char *cause;
} PlanOmission;

typedef LIST(PlanOmission) PlanOmissions;

Hash omission_key(const PlanOmission *omission);

/* Zero it to start. Its strings live in its pool, or longer. */
typedef struct {
    const char *experiment;
    const char *text; /* of the config; NULL if the experiment has no plan */
    bool latest;      /* false if a config of format 1 is later still */
    bool completed;
    bool hunted; /* the experiment holds finds, so the plan has only labels */
    double planned_at;
    HashText digest;
    LIST(PlanLabel) labels;
    LIST(PlanInstance) instances; /* those with points from a file, each once */
    PlanOmissions omissions;
    Pool pool;
} PlanRecord;

/* Names an instance of a family. `hash` is NULL where the other three decide it. */
Hash slot_key(const char *family, const char *parameters, int64_t sample, const char *hash);

/* Covers the experiment's name, the text and the lists, in any order. */
HashText plan_record_digest(const PlanRecord *plan);
void plan_record_release(PlanRecord *plan);

/* The first leaves the lists empty, and the second fills them. */
void store_load_plan(Store *store, int64_t experiment, PlanRecord *plan);
void store_load_plan_lists(Store *store, int64_t experiment, PlanRecord *plan);

/* Whether the experiment's latest config has a plan with this digest. */
bool store_has_plan(Store *store, int64_t experiment, const HashText *digest);

/* Replaces the experiment's plan. Its config must be stored. No entry changes. */
void store_put_plan(Store *store, int64_t experiment, const PlanRecord *plan);

/* Makes the plan and its config the experiment's latest, whatever other machines' clocks said. */
void store_renew_plan(Store *store, int64_t experiment);

/* Marks the plan as completed, if it has this digest. */
void store_complete_plan(Store *store, int64_t experiment, const HashText *digest);

/* How many rows and groups were left out, among those that the view `skipped` shows. */
void store_count_omissions(Store *store, int64_t *rows, int64_t *groups);

typedef struct {
    int64_t id;
    const char *description, *text;
} StoredConfig;

typedef LIST(StoredConfig) StoredConfigs;

void store_list_experiments(Store *store, Ids *ids);

/* Appends the experiment's configs, the latest first. */
void store_load_configs(Store *store, int64_t experiment, Pool *pool, StoredConfigs *configs);

typedef struct {
    int64_t id;
    PlanLabel label;
    bool planned;
} StoredLabel;

typedef LIST(StoredLabel) StoredLabels;
typedef LIST(const char *) Names;

/* Each appends all that the experiment has had. */
void store_load_labels(Store *store, int64_t experiment, Pool *pool, StoredLabels *labels);
void store_load_family_names(Store *store, int64_t experiment, Pool *pool, Names *names);

/* A row of `entries`, with what its ids stand for. */
typedef struct {
    Entry entry;
    int64_t run, experiment, trial;
    const char *family, *parameters, *hash;
    PlanLabel label;
    bool planned; /* its label */
    Status status;
    Limits limits;
} StoredEntry;

/* The entry and its strings are valid only during the call, which must change no entry. */
typedef void EntryVisitor(void *context, const StoredEntry *entry);
void store_visit_experiment(Store *store, int64_t experiment, EntryVisitor *visit, void *context);
void store_visit_run(Store *store, int64_t run, EntryVisitor *visit, void *context);

/* Sets the stored entry's `current` to that of this one. */
void store_mark_entry(Store *store, int64_t run, Entry entry);
