/* A config as a Slurm array of shards, and a job that merges them. */
#pragma once

#include "config/config.h"

typedef struct {
    const char *database;
    size_t shards;
    const char *const *options; /* for sbatch; ends with NULL */
    bool dry;                   /* describe the jobs, and write nothing */
    Listener remarks;
} Submission;

/* Appends what was submitted, or in a dry run what would be. */
bool submit_config(const Config *config, const Submission *submission, Buffer *out, Error *error);
