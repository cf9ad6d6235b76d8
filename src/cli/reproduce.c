#include "verify/reproduce.h"
#include "base/number.h"
#include "cli/command.h"

enum { ALLOW_COMMANDS, JOBS, FILTERS };

static const Option options[] = {
    {"--allow-commands", 0, NULL,
     "Also start the outside programs that the database names. Only for a database that you trust.",
     NULL, 0},
    JOBS_OPTION,
    FILTER_OPTIONS,
    {0},
};

static void print_skipped(size_t count, const char *reason) {
    if (count)
        printf("Not compared: %zu run%s %s.\n", count, plural(count), reason);
}

static void print_agreement(const Reproduction *result, bool filtered) {
    const size_t skipped = result->stored_at_limit + result->fresh_at_limit +
                           result->other_revision + result->commands_skipped;
    if (!result->same)
        puts("Nothing was compared.");
    else if (skipped)
        printf("Only %zu of %zu runs could be compared, and they agree.\n", result->same,
               result->same + skipped);
    else
        puts(filtered ? "No differences in the runs that pass the filters." : "No differences.");
}

static bool reproduce(const Arguments *arguments, Error *error) {
    ReproduceOptions given = {.allow_commands = argument(arguments, ALLOW_COMMANDS, NULL),
                              .differences = results_listener(),
                              .remarks = results_listener()};
    bool ok = argument_filters(arguments, FILTERS, &given.filters, error) &&
              argument_jobs(argument(arguments, JOBS, NULL), &given.workers, error);
    Store *store =
        ok ? store_open(arguments->operands.items[0], STORE_READ, remarks_listener(), error) : NULL;
    Reproduction result;
    const bool filtered = !filters_are_empty(&given.filters);
    ok = store && reproduce_store(store, &given, &result, error);
    store_close(store);
    filters_release(&given.filters);
    if (!ok)
        return false;
    printf("Reproduced %zu run%s with the same status, cost and count, in %s of solver time "
           "(stored: %s).\n",
           result.same, plural(result.same), duration_text(result.fresh_seconds).text,
           duration_text(result.stored_seconds).text);
    print_skipped(result.stored_at_limit,
                  "stored as timeout or memory, or anytime and at their limit");
    print_skipped(result.fresh_at_limit, "that hit a limit this time");
    print_skipped(result.other_revision, "made by another revision of the solver");
    print_skipped(result.commands_skipped,
                  "of outside commands, which start only with --allow-commands");
    if (!result.differences)
        print_agreement(&result, filtered);
    return !result.differences || fail_runtime(error, "%zu difference%s found", result.differences,
                                               plural(result.differences));
}

const Command reproduce_command = {
    "reproduce",
    "DB [OPTIONS]",
    "Run the stored runs again, and compare.",
    "It needs the database alone, and leaves it unchanged. Statuses, costs and counts must agree; "
    "times and runs that hit a limit are only reported.",
    "foadb reproduce results.db",
    options,
    1,
    1,
    false,
    reproduce};
