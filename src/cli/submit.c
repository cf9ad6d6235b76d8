#include "cli/command.h"
#include "cli/config.h"
#include "run/slurm.h"

enum { SHARDS, DB, DRY_RUN };

static const Option options[] = {
    {"--shards", 0, "N", "How many jobs the array has. Slurm's usual limit is 1000.", NULL, 0},
    {"--db", 0, "DB", "The merged database. Default: the config's, or " DEFAULT_DATABASE ".", NULL,
     0},
    {"--dry-run", 0, NULL, "Print the sbatch calls and their scripts, writing nothing.", NULL, 0},
    {0},
};

static bool submit(const Arguments *arguments, Error *error) {
    static const Key count = {.type = KEY_INTEGER, .min = 1, .max = 1e6};
    Value shards;
    if (!argument_parse(&options[SHARDS], count, argument(arguments, SHARDS, NULL), &shards, error))
        return false;
    if (!shards.present)
        return fail_input(error, "submit needs --shards N");
    Config config;
    const char *database = argument(arguments, DB, NULL);
    bool ok = config_open(&config, arguments->operands.items[0], NULL, &database, error);
    const Submission submission = {database, (size_t)shards.integer, arguments->passed.items,
                                   argument(arguments, DRY_RUN, NULL), remarks_listener()};
    /* A database that the merge would refuse is better refused now. */
    Store *store = NULL;
    ok = ok && store_open_if_any(submission.database, remarks_listener(), &store, error);
    store_close(store);
    Buffer out = {0};
    ok = ok && submit_config(&config, &submission, &out, error);
    print_text(buffer_text(&out));
    buffer_release(&out);
    config_release(&config);
    return ok;
}

const Command submit_command = {
    "submit",
    "CONFIG --shards N [OPTIONS] [-- SBATCH_OPTION...]",
    "Run a config as a Slurm array, and merge the shards.",
    "The config and its data files are copied first, so later edits do not reach the jobs. The "
    "merge runs even if a shard fails, and says what is missing.",
    "foadb submit config.yaml --shards 32 -- --partition=short --time=1:00:00",
    options,
    1,
    1,
    true,
    submit};
