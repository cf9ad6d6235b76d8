#include "experiment/share/submit.h"

#include "base/file.h"
#include "base/process.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Config *config;
    const Submission *submission;
    const char *database;
    const char *shards; /* the folder of shard databases, which outlives a submission */
    char *folder;       /* of this submission's inputs, scripts and logs */
    Pool pool;
} Batch;

static const char shard_script[] =
    "# A requeued shard starts here again, and runs only what its database does not hold.\n"
    "i=$SLURM_ARRAY_TASK_ID\n"
    "exec \"$foadb\" run \"$config\" --frozen \"$frozen\" --shard \"$i/$count\" \\\n"
    "    --db \"$shards/$i-of-$count.db\" ${SLURM_CPUS_ON_NODE:+-j \"$SLURM_CPUS_ON_NODE\"}\n";

static const char merge_script[] =
    "status=0\n"
    "for i in $(seq \"$count\"); do\n"
    "    if [ -s \"$shards/$i-of-$count.db\" ]; then\n"
    "        \"$foadb\" merge \"$database\" \"$shards/$i-of-$count.db\" || status=1\n"
    "    else\n"
    "        echo \"shard $i/$count is missing: it left no database\"\n"
    "    fi\n"
    "done\n"
    "check() { \"$foadb\" run \"$config\" --frozen \"$frozen\" --db \"$database\" --check \"$@\"; "
    "}\n"
    "check && exit $status\n"
    "for i in $(seq \"$count\"); do\n"
    "    left=$(check --shard \"$i/$count\") || printf 'missing from shard %s: %s\\n' "
    "\"$i/$count\" \"$left\"\n"
    "done\n"
    "echo 'Submit the config again to run what is missing.'\n"
    "exit 1\n";

/* Paths reach a script only as quoted values of its variables. */
static Buffer make_script(Batch *batch, const char *body) {
    const char *const variables[][2] = {
        {"foadb", path_of_self(&batch->pool)},
        {"config", batch->config->inputs.items[0]},
        {"frozen", path_join(&batch->pool, batch->folder, "inputs")},
        {"shards", batch->shards},
        {"database", batch->database}};
    Buffer script = {0};
    buffer_printf(&script, "#!/bin/sh\ncount=%zu\n", batch->submission->shards);
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        buffer_printf(&script, "%s=", variables[i][0]);
        text_add_shell(&script, variables[i][1]);
        buffer_add_char(&script, '\n');
    }
    buffer_add(&script, body);
    return script;
}

/* The copies mirror their absolute paths, so the config's text needs no change. */
static bool freeze(Batch *batch, Error *error) {
    if (!folder_make(batch->shards, error))
        return false;
    const char *made = folder_make_unique(&batch->pool, batch->folder, error);
    batch->folder = made ? pool_text(&batch->pool, made) : batch->folder;
    bool ok = made != NULL;
    for (size_t i = 0; ok && i < batch->config->inputs.count; i++) {
        const char *input = batch->config->inputs.items[i],
                   *copy = pool_printf(&batch->pool, "%s/inputs%s", batch->folder, input);
        ok = (path_stays_below_root(input) ||
              fail_input(error, "%s: cannot freeze a path that climbs above /", input)) &&
             folder_make(path_folder(&batch->pool, copy), error) && file_copy(input, copy, error);
    }
    return ok;
}

/* Runs sbatch, or in a dry run describes it, and sets the job's id. */
static bool submit_job(Batch *batch, const char *name, const char *log, const char *own_option,
                       const char *body, const char **id, Buffer *out, Error *error) {
    Pool *pool = &batch->pool;
    const char *path = pool_printf(pool, "%s/%s.sh", batch->folder, name);
    Buffer output = {0}, script = make_script(batch, body);
    buffer_add_replaced(&output, batch->folder, "%", "%%"); /* sbatch expands % in a log's path */
    LIST(const char *) arguments = {0};
    const char *const first[] = {
        "sbatch",
        "--parsable",
        pool_printf(pool, "--job-name=foadb-%s", name),
        pool_printf(pool, "--output=%s/%s", buffer_finish(&output, pool), log),
        "--open-mode=append",
        "--requeue"};
    for (size_t i = 0; i < COUNT_OF(first); i++)
        LIST_PUSH(arguments, first[i]);
    for (const char *const *option = batch->submission->options; *option; option++)
        LIST_PUSH(arguments, *option);
    LIST_PUSH(arguments, own_option);
    LIST_PUSH(arguments, path);
    LIST_PUSH(arguments, NULL);

    bool ok = true;
    if (batch->submission->dry) {
        for (size_t i = 0; arguments.items[i]; i++) {
            if (arguments.items[i][strspn(
                    arguments.items[i],
                    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-=:/._%")])
                text_add_shell(out, arguments.items[i]);
            else
                buffer_add(out, arguments.items[i]);
            buffer_add_char(out, arguments.items[i + 1] ? ' ' : '\n');
        }
        buffer_printf(out, "%s\n", script.data);
        *id = "JOB";
    } else {
        ok = file_write(path, &script, error) &&
             process_capture(arguments.items, NULL, &output, error);
        const char *digits = buffer_text(&output) + strcspn(buffer_text(&output), "0123456789");
        *id = pool_printf(pool, "%.*s", (int)strspn(digits, "0123456789"), digits);
        ok = ok && (**id || fail_runtime(error, "sbatch printed no job id"));
    }
    free(arguments.items);
    buffer_release(&output);
    buffer_release(&script);
    return ok;
}

bool submit_config(const Config *config, const Submission *submission, Buffer *out, Error *error) {
    Batch batch = {.config = config, .submission = submission};
    Pool *pool = &batch.pool;
    batch.database = path_absolute(pool, submission->database);
    batch.shards = pool_printf(pool, "%s.shards", batch.database);
    batch.folder = pool_printf(pool, "%s/job-XXXXXX", batch.shards);
    const char *array = NULL, *merge = NULL;
    bool ok =
        submission->dry || ((process_find(pool, "sbatch", ".") ||
                             fail_runtime(error, "sbatch is not on the PATH; submit needs Slurm "
                                                 "(--dry-run shows what it would do)")) &&
                            freeze(&batch, error));
    ok = ok && submit_job(&batch, "shard", "shard-%a.log",
                          pool_printf(pool, "--array=1-%zu", submission->shards), shard_script,
                          &array, out, error);
    /* afterok would never fire if one shard failed. */
    if (ok && !(ok = submit_job(&batch, "merge", "merge.log",
                                pool_printf(pool, "--dependency=afterany:%s", array), merge_script,
                                &merge, out, error)))
        error_prefix(error,
                     "the shards are job %s, but their merge was not submitted; when they end, run "
                     "%s/merge.sh: ",
                     array, batch.folder);
    if (ok && !submission->dry)
        buffer_printf(out,
                      "Submitted %zu shards as job %s, and their merge as job %s.\nThe results "
                      "will be in %s\nScripts, logs and frozen inputs are in %s\n",
                      submission->shards, array, merge, batch.database, batch.folder);
    pool_release(pool);
    return ok;
}
