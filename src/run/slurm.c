#include "run/slurm.h"

#include "base/text.h"
#include "system/file.h"
#include "system/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Config *config;
    const Submission *submission;
    const char *database;
    const char *shards;         /* the folder of shard databases, which outlives a submission */
    char *folder;               /* of this submission's inputs, scripts and logs */
    LIST(const char *) options; /* the user's, for both calls */
    const char *throttle;       /* such as "%4", or "" */
    Pool pool;
} Batch;

/* A call of sbatch. */
typedef struct {
    const char *name, *body;
    const char *log, *log_in_shell; /* as a pattern of Slurm's, and as the script would say it */
    const char *own_option;
} Call;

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

/* A backslash in a log's path turns Slurm's patterns off, and is then dropped from the path. */
static bool slurm_can_log(const Batch *batch) {
    return !strchr(batch->folder, '\\');
}

/* Paths reach a script only as quoted values of its variables. */
static Buffer make_script(Batch *batch, const Call *call) {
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
    if (!slurm_can_log(batch)) {
        buffer_add(&script, "exec >>");
        text_add_shell(&script, batch->folder);
        buffer_printf(&script, "/\"%s\" 2>&1\n", call->log_in_shell);
    }
    buffer_add(&script, call->body);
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

/* sbatch takes any unique start of a long option. */
static bool is_option(const char *word, const char *name, size_t shortest) {
    const size_t length = strcspn(word, "=");
    return length >= shortest && strncmp(word, name, length) == 0;
}

static void take_array(Batch *batch, const char *given) {
    const size_t length = strcspn(given, "%");
    const char *own = pool_printf(&batch->pool, "1-%zu", batch->submission->shards);
    batch->throttle = given + length;
    if (length && (length != strlen(own) || strncmp(given, own, length) != 0))
        listener_tell(&batch->submission->remarks,
                      "warning: --shards decides the array, so it is %s%s and not %s", own,
                      batch->throttle, given);
}

/* Only the shards are an array, and --quiet would hide their id. */
static void sort_options(Batch *batch) {
    batch->throttle = "";
    unsetenv("SBATCH_ARRAY_INX");
    for (const char *const *at = batch->submission->options; *at; at++) {
        const char *word = *at;
        const bool flags = word[0] == '-' && !word[1 + strspn(word + 1, "HOQsvW")];
        Buffer loud = {0};
        buffer_add_replaced(&loud, word, "Q", flags ? "" : "Q");
        const char *kept = buffer_finish(&loud, &batch->pool);
        if (is_option(word, "--array", 4) && strchr(word, '='))
            take_array(batch, strchr(word, '=') + 1);
        else if ((is_option(word, "--array", 4) || strcmp(word, "-a") == 0) && at[1])
            take_array(batch, *++at);
        else if (strncmp(word, "-a", 2) == 0 && word[2])
            take_array(batch, word + 2);
        else if (!is_option(word, "--quiet", 4) && !(flags && word[1] && !kept[1]))
            LIST_PUSH(batch->options, kept);
    }
}

/* A cluster's own wrapper of sbatch may print more. The id is the last line of digits, or
 * digits;cluster.
 */
static const char *find_id(Pool *pool, const char *output) {
    const char *id = NULL;
    char *rest = pool_text(pool, output);
    for (char *line; (line = strsep(&rest, "\r\n"));) {
        const size_t digits = strspn(line, "0123456789");
        if (digits && (!line[digits] || line[digits] == ';'))
            id = pool_printf(pool, "%.*s", (int)digits, line);
    }
    return id;
}

/* Runs sbatch, or in a dry run describes it, and sets the job's id. */
static bool submit_job(Batch *batch, Call call, const char **id, Buffer *out, Error *error) {
    Pool *pool = &batch->pool;
    const char *path = pool_printf(pool, "%s/%s.sh", batch->folder, call.name);
    Buffer output = {0}, script = make_script(batch, &call);
    buffer_add_replaced(&output, batch->folder, "%", "%%"); /* sbatch expands % in a log's path */
    const char *log = pool_printf(pool, "%s/%s", buffer_finish(&output, pool), call.log);
    LIST(const char *) arguments = {0};
    const char *const first[] = {
        "sbatch",
        "--parsable",
        pool_printf(pool, "--job-name=foadb-%s", call.name),
        pool_printf(pool, "--output=%s", slurm_can_log(batch) ? log : "/dev/null"),
        "--open-mode=append",
        "--requeue"};
    for (size_t i = 0; i < COUNT_OF(first); i++)
        LIST_PUSH(arguments, first[i]);
    for (size_t i = 0; i < batch->options.count; i++)
        LIST_PUSH(arguments, batch->options.items[i]);
    LIST_PUSH(arguments, call.own_option);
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
        *id = find_id(pool, buffer_text(&output));
        ok = ok && (*id || fail_runtime(error,
                                        "sbatch printed no job id, so see in squeue whether it "
                                        "queued foadb-%s. It printed: %.500s",
                                        call.name, buffer_text(&output)));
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
    sort_options(&batch);
    const Call shards = {"shard", shard_script, "shard-%a.log", "shard-$SLURM_ARRAY_TASK_ID.log",
                         pool_printf(pool, "--array=1-%zu%s", submission->shards, batch.throttle)};
    ok = ok && submit_job(&batch, shards, &array, out, error);
    /* afterok would never fire if one shard failed. */
    const Call merging = {"merge", merge_script, "merge.log", "merge.log",
                          pool_printf(pool, "--dependency=afterany:%s", ok ? array : "")};
    if (ok && !(ok = submit_job(&batch, merging, &merge, out, error)))
        error_prefix(error,
                     "the shards are job %s, but their merge was not submitted; when they end, run "
                     "%s/merge.sh: ",
                     array, batch.folder);
    if (ok && !submission->dry)
        buffer_printf(out,
                      "Submitted %zu shards as job %s, and their merge as job %s.\nThe results "
                      "will be in %s\nScripts, logs and frozen inputs are in %s\n",
                      submission->shards, array, merge, batch.database, batch.folder);
    free(batch.options.items);
    pool_release(pool);
    return ok;
}
