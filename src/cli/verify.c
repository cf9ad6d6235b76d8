#include "experiment/verify/verify.h"
#include "cli/command.h"

enum { MOST_NAMED = 10 };

enum { COMPLETE };

static const Option options[] = {
    {"--complete", 0, NULL, "Also exit with 1 if a run that a latest config asks for is missing.",
     NULL, 0},
    {0},
};

static void print_unchecked(const Ids *runs, const char *claim) {
    if (!runs->count)
        return;
    printf("Not checked without solving: %s, in %zu run%s (", claim, runs->count,
           plural(runs->count));
    for (size_t i = 0; i < size_min(runs->count, MOST_NAMED); i++)
        printf("%s%lld", i ? ", " : "", (long long)runs->items[i]);
    puts(runs->count > MOST_NAMED ? ", ...)." : ").");
}

static void print_checked(const Verdict *verdict) {
    printf("Checked %zu instance%s and %zu run%s, with %zu assignment%s and %zu certificate%s.\n",
           verdict->instances, plural(verdict->instances), verdict->runs, plural(verdict->runs),
           verdict->assignments, plural(verdict->assignments), verdict->bounds,
           plural(verdict->bounds));
    printf("Checked %zu row%s of results against %zu config%s, and drew %zu instance%s again from "
           "seeds and layouts.\n",
           verdict->entries, plural(verdict->entries), verdict->configs, plural(verdict->configs),
           verdict->generated, plural(verdict->generated));
    if (verdict->finds)
        printf("Checked the runs of %zu find%s. No check can know how a hunt came to one, or that "
               "no instance is worse.\n",
               verdict->finds, plural(verdict->finds));
    const Listener results = results_listener();
    for (size_t i = 0; i < verdict->coverage.count; i++) {
        const Coverage *coverage = &verdict->coverage.items[i];
        listener_tell(&results,
                      "The latest config of '%s' asks for %s%zu run%s: %zu missing, %zu "
                      "unfinished.%s",
                      coverage->experiment, coverage->files_unknown ? "at least " : "",
                      coverage->asked, plural(coverage->asked), coverage->missing,
                      coverage->unfinished,
                      coverage->files_unknown ? " Format 1 does not say what its files held." : "");
    }
}

static void print_verdict(const Verdict *verdict) {
    print_checked(verdict);
    print_unchecked(&verdict->searched, "an optimum closed by branching");
    print_unchecked(&verdict->counted, "a count of candidates");
    print_unchecked(&verdict->inherited, "the guide that a promise rests on");
    puts("Not checked without solving: that each assignment and failure is its solver's own.\n"
         "foadb reproduce checks those by running the solvers again.");
    if (verdict->later.count)
        printf("Not checked without a later foadb: the promises of %zu run%s.\n",
               verdict->later.count, plural(verdict->later.count));
    puts("No check can know times, memory, hosts, builds, or what a data file held.");
    if (!verdict->differences)
        puts("No differences.");
}

static bool verify(const Arguments *arguments, Error *error) {
    Store *store = store_open(arguments->operands.items[0], STORE_READ, remarks_listener(), error);
    const VerifyOptions given = {argument(arguments, COMPLETE, NULL), results_listener(),
                                 results_listener()};
    Verdict verdict = {0};
    const bool ok = store && verify_store(store, &given, &verdict, error);
    store_close(store);
    if (ok)
        print_verdict(&verdict);
    const size_t differences = verdict.differences;
    verdict_release(&verdict);
    return ok && (!differences ||
                  fail_runtime(error, "%zu difference%s found", differences, plural(differences)));
}

const Command verify_command = {
    "verify",
    "DB [OPTIONS]",
    "Check a database against its own points and configs.",
    "It runs no solver. It names each row that differs, counts the runs that are missing, and says "
    "what it could not check.",
    "foadb verify results.db --complete",
    options,
    1,
    1,
    false,
    verify};
