#include "hunt/hunt.h"
#include "base/clock.h"
#include "base/text.h"
#include "cli/config.h"
#include "cli/progress.h"
#include "config/keys.h"

enum { DB, JOBS, AGAINST_SOLVER, TIME_LIMIT, EVALUATIONS, SEED, QUIET, FILTERS };

static const Option options[] = {
    {"--db", 0, "DB", "The database. Default: the config's, or " DEFAULT_DATABASE ".", NULL, 0},
    JOBS_OPTION,
    {"--against", 0, "SOLVER",
     "Measure from this solver's cost, and not from the optimum. It is one of the config's, or "
     "built in.",
     NULL, 0},
    {"--time-limit", 0, "T", "For each search. Default: 10s.", NULL, 0},
    {"--evaluations", 0, "K",
     "Try K scenes in each search, in place of a time. The seed then decides the finds.", NULL, 0},
    {"--seed", 0, "S", "Another seed makes other searches. Default: the config's first.", NULL, 0},
    {"--quiet", 'q', NULL, "Print no progress.", NULL, 0},
    {"--experiment", 0, "E", "Refuse a config of another experiment.", NULL, 0},
    {"--family", 0, "F",
     "Start only from this family's instances, and from random ones. Each of these filters may be "
     "repeated.",
     NULL, 0},
    {"--objective", 0, "O", "Hunt only on this objective.", CHOICES(objectives)},
    {"--solver", 0, "S", "Hunt only the solver that the config calls so.", NULL, 0},
    {"--n", 0, "N", "Search among scenes of N targets. Default: 3 and 4.", NULL, 0},
    {0},
};

static void on_progress(const HuntTally *tally, void *context) {
    Progress *progress = context;
    if (!tally->leader || !progress_is_due(progress))
        return;
    Buffer text = {0};
    buffer_printf(&text, "%zu of %zu searches done; ", tally->done, tally->searches);
    if (!isnan(tally->leader_gap))
        buffer_printf(&text, "%.4g so far for ", tally->leader_gap);
    text_add_printable(&text, tally->leader);
    if (progress->terminal)
        progress_draw(tally->share, text.data);
    else
        fprintf(stderr, "foadb: %s\n", text.data);
    buffer_release(&text);
}

static bool read_options(const Arguments *arguments, const Filters *filters, HuntOptions *given,
                         Value *seed, Error *error) {
    static const Key count = {.type = KEY_INTEGER, .min = 1, .max = 1e15};
    const char *time_text = argument(arguments, TIME_LIMIT, NULL);
    Value time, evaluations;
    if (!argument_jobs(argument(arguments, JOBS, NULL), &given->workers, error) ||
        !argument_parse(&options[TIME_LIMIT], limit_keys[LIMIT_TIME], time_text ? time_text : "10s",
                        &time, error) ||
        !argument_parse(&options[EVALUATIONS], count, argument(arguments, EVALUATIONS, NULL),
                        &evaluations, error) ||
        !argument_parse(&options[SEED], top_keys[TOP_SEED], argument(arguments, SEED, NULL), seed,
                        error))
        return false;
    given->budget = evaluations.present ? (Budget){UNBOUNDED, (double)evaluations.integer}
                                        : (Budget){time.real, UNBOUNDED};
    for (size_t i = 0; i < filters->sizes.count; i++)
        if (filters->sizes.items[i] > LARGEST_HUNTED)
            return fail_input(error, "--n is %zu, and a hunt goes up to %d",
                              filters->sizes.items[i], LARGEST_HUNTED);
    return !time_text || !evaluations.present ||
           fail_input(error, "give --time-limit or --evaluations, not both");
}

static bool hunt_and_print(const Config *config, const char *database, HuntOptions given,
                           bool quiet, Error *error) {
    Progress progress = progress_start();
    given.news.hear = quiet ? NULL : given.remarks.hear;
    given.on_progress = quiet ? NULL : on_progress;
    given.context = &progress;
    HuntTally tally;
    if (!hunt_run(config, database, &given, &tally, error)) {
        if (error->kind == ERROR_INTERRUPTED)
            error_set(error, ERROR_INTERRUPTED,
                      "interrupted: %zu find%s stored; foadb query worst shows them", tally.finds,
                      plural(tally.finds));
        return false;
    }
    listener_tell(&given.news, "%zu search%s made %lld evaluations in %s; %zu find%s in %s",
                  tally.searches, tally.searches == 1 ? "" : "es", (long long)tally.evaluations,
                  duration_text(clock_now() - progress.started).text, tally.finds,
                  plural(tally.finds), database);
    Pool pool = {0};
    const bool ok = summary_print(database, "worst",
                                  pool_printf(&pool, "%s" HUNT_SUFFIX, config->name), true, error);
    pool_release(&pool);
    fflush(stdout);
    return ok &&
           (!tally.broken ||
            fail_runtime(error,
                         "a guarantee was broken, for %zu of the solvers, objectives and epsilons",
                         tally.broken));
}

static bool hunt(const Arguments *arguments, Error *error) {
    Config config = {0};
    Filters filters;
    Selection selection = {0};
    Value seed;
    HuntOptions given = {.selection = &selection,
                         .against = argument(arguments, AGAINST_SOLVER, solvers->name),
                         .remarks = remarks_listener()};
    const char *database = argument(arguments, DB, NULL);
    bool ok = argument_filters(arguments, FILTERS, &filters, error) &&
              read_options(arguments, &filters, &given, &seed, error) &&
              config_open(&config, arguments->operands.items[0], NULL, &database, error) &&
              selection_make(&selection, &config, &filters, error);
    if (ok) {
        given.seed = (argument(arguments, SEED, NULL) ? &seed : config.seeds.values)->integer;
        ok = hunt_and_print(&config, database, given, argument(arguments, QUIET, NULL), error);
    }
    selection_release(&selection);
    filters_release(&filters);
    config_release(&config);
    return ok;
}

const Command hunt_command = {
    "hunt",
    "CONFIG [OPTIONS]",
    "Search for the instances on which the config's solvers do worst.",
    "There is one search for each objective, solver, epsilon and n. What each finds is stored in "
    "the "
    "experiment NAME-worst, also after Ctrl-C. The status is 1 if a guarantee was broken.",
    "foadb hunt config.yaml --solver mine --n 4 --time-limit 1m",
    options,
    1,
    1,
    false,
    hunt};
