#include "base/clock.h"
#include "cli/command.h"
#include "cli/config.h"
#include "cli/progress.h"
#include "run/runner.h"
#include "run/sight_survey.h"
#include "system/file.h"

#include <stdlib.h>
#include <string.h>

enum { DB, JOBS, SHARD, DRY_RUN, CHECK, RETRY, QUIET, ALL, FROZEN, FILTERS };

static const Option options[] = {
    {"--db", 0, "DB", "The database. Default: the config's, or " DEFAULT_DATABASE ".", NULL, 0},
    JOBS_OPTION,
    {"--shard", 0, "I/N", "Take the I-th of N shares of the instances, I from 1.", NULL, 0},
    {"--dry-run", 0, NULL,
     "Check the config, count the runs, and show how each file is read and how many targets too "
     "few cameras see. It writes nothing.",
     NULL, 0},
    {"--check", 0, NULL, "Only count the runs, and exit with 1 if any is left to do.", NULL, 0},
    {"--retry", 0, NULL, "Repeat the runs that ended timeout, memory or failed.", NULL, 0},
    {"--quiet", 'q', NULL, "Print no progress.", NULL, 0},
    {"--all", 0, NULL, "Also summarise the experiment's rows that this config does not ask for.",
     NULL, 0},
    {"--frozen", 0, "DIR", "Read the config and its data from the copies that submit made in DIR.",
     NULL, 0},
    {"--experiment", 0, "E", "Refuse a config of another experiment.", NULL, 0},
    {"--family", 0, "F", "Run only this family. Each of these filters may be repeated.", NULL, 0},
    {"--objective", 0, "O", "Run only this objective.", CHOICES(objectives)},
    {"--solver", 0, "S", "Run only the solver that the config calls so.", NULL, 0},
    {"--n", 0, "N", "Run only the instances with N targets.", NULL, 0},
    {0},
};

static void on_progress(const RunTally *tally, void *context) {
    Progress *progress = context;
    if (!progress_is_due(progress))
        return;
    const double elapsed = clock_now() - progress->started;
    const size_t done = tally->known + tally->fresh,
                 planned = size_max(size_max(tally->planned, done), 1);
    char remaining[80] = "", text[128];
    if (tally->fresh)
        snprintf(
            remaining, sizeof remaining, ", about %s remaining",
            duration_text(ceil(elapsed / (double)tally->fresh * (double)(planned - done))).text);
    snprintf(text, sizeof text, "%zu/%zu%s", done, planned, remaining);
    if (progress->terminal)
        progress_draw((double)done / (double)planned, text);
    else
        fprintf(stderr, "foadb: %zu of %zu runs%s\n", done, planned, remaining);
}

static bool parse_shard(const char *text, RunOptions *run, Error *error) {
    char *copy = memory_text(text), *slash = strchr(copy, '/');
    int64_t shard = 0, shards = 0;
    if (slash)
        *slash = '\0';
    const bool ok = slash && integer_parse(copy, &shard) && integer_parse(slash + 1, &shards) &&
                    shard >= 1 && shard <= shards && shards <= 10000000;
    free(copy);
    run->shard = (size_t)shard;
    run->shards = (size_t)shards;
    return ok || fail_input(error, "--shard must be I/N with 1 <= I <= N, such as 2/8, not '%.80s'",
                            text);
}

static void print_omissions(const PlanOmissions *omissions) {
    enum { MAX_SHOWN = 5 };
    const Listener results = results_listener();
    for (size_t i = 0; i < size_min(omissions->count, MAX_SHOWN); i++) {
        const PlanOmission *at = &omissions->items[i];
        listener_tell(&results, "Skipped: %s:%lld: %s%s%s%s", at->file, (long long)at->line,
                      at->whole ? "the group " : "", at->whole ? at->group : "",
                      at->whole ? ": " : "", at->cause);
    }
    if (omissions->count > MAX_SHOWN)
        listener_tell(&results, "Skipped: %zu more rows or groups", omissions->count - MAX_SHOWN);
}

static bool count_runs(const Config *config, const char *database, const RunOptions *run,
                       bool check, Error *error) {
    RunTally tally;
    if (!experiment_run(config, database, run, &tally, error))
        return false;
    printf("%zu run%s on %zu instance%s: %zu already stored, %zu to run\n", tally.planned,
           plural(tally.planned), tally.instances, plural(tally.instances), tally.known,
           tally.fresh);
    const Listener results = results_listener();
    for (size_t i = 0; !check && i < config->details.count; i++)
        listener_tell(&results, "%s", config->details.items[i]);
    if (!check)
        print_omissions(&config->omissions);
    return check ? !tally.fresh || fail_runtime(error, "%s", "")
                 : sight_survey(config, run->selection, &results, error);
}

static void report_tally(const RunTally *tally, const char *database, double seconds) {
    const Listener remarks = remarks_listener();
    Buffer statuses = {0};
    for (size_t status = 0; status < STATUSES; status++)
        if (tally->by_status[status])
            buffer_printf(&statuses, "%s%zu %s", statuses.length ? ", " : " (",
                          tally->by_status[status], status_names[status]);
    buffer_add(&statuses, statuses.length ? ")" : "");
    listener_tell(&remarks, "%zu new run%s in %s%s; %zu already in %s", tally->fresh,
                  plural(tally->fresh), duration_text(seconds).text, statuses.data, tally->known,
                  database);
    if (tally->known_unfinished)
        listener_tell(&remarks, "%zu stored run%s hit a limit or failed; --retry repeats them",
                      tally->known_unfinished, plural(tally->known_unfinished));
    buffer_release(&statuses);
}

static bool do_runs(const Config *config, const char *database, RunOptions run,
                    const Arguments *arguments, Error *error) {
    const bool quiet = argument(arguments, QUIET, NULL);
    Progress progress = progress_start();
    run.on_progress = quiet ? NULL : on_progress;
    run.context = &progress;
    RunTally tally;
    const bool ok = experiment_run(config, database, &run, &tally, error);
    if (!ok && error->kind == ERROR_INTERRUPTED) {
        const Error cause = *error;
        error_set(error, cause.kind, "%s: %zu new run%s stored%s; run again to go on", cause.text,
                  tally.fresh - tally.unstored, plural(tally.fresh - tally.unstored),
                  tally.unstored ? ", and the latest could not be" : "");
    }
    if (!ok)
        return false;
    if (!quiet)
        report_tally(&tally, database, clock_now() - progress.started);
    const size_t failed = tally.by_status[STATUS_FAILED];
    return summary_print(database, "summary", config->name, !argument(arguments, ALL, NULL),
                         error) &&
           (!failed ||
            fail_runtime(error, "%zu run%s failed, as `foadb query failures` lists. The first: %s",
                         failed, plural(failed), tally.first_failure));
}

static bool run(const Arguments *arguments, Error *error) {
    const bool check = argument(arguments, CHECK, NULL);
    RunOptions options_given = {.remarks = remarks_listener(),
                                .sharded = argument(arguments, SHARD, NULL),
                                .retry = argument(arguments, RETRY, NULL),
                                .dry = check || argument(arguments, DRY_RUN, NULL)};
    if (!argument_jobs(argument(arguments, JOBS, NULL), &options_given.workers, error) ||
        !parse_shard(argument(arguments, SHARD, "1/1"), &options_given, error))
        return false;
    Config config = {0};
    Filters filters;
    Selection selection = {0};
    const char *database = argument(arguments, DB, NULL);
    bool ok = argument_filters(arguments, FILTERS, &filters, error) &&
              config_open(&config, arguments->operands.items[0], argument(arguments, FROZEN, NULL),
                          &database, error) &&
              selection_make(&selection, &config, &filters, error) &&
              selection_count(&selection, &config, error);
    options_given.selection = &selection;
    if (ok && options_given.dry)
        ok = count_runs(&config, database, &options_given, check, error);
    else if (ok)
        ok = do_runs(&config, database, options_given, arguments, error);
    selection_release(&selection);
    filters_release(&filters);
    config_release(&config);
    return ok;
}

const Command run_command = {
    "run",
    "CONFIG [OPTIONS]",
    "Run what a config asks for and the database does not hold yet.",
    "Then print the summary. Ctrl-C keeps what has finished, and running again goes on from there.",
    "foadb run config.yaml --db results.db -j 4",
    options,
    1,
    1,
    false,
    run};
