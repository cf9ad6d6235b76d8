#include "experiment/verify/verify.h"
#include "cli/command.h"

#include <stdlib.h>

enum { MOST_NAMED = 10 };

static const Option options[] = {{0}};

static void print_unchecked(const Ids *runs, const char *claim) {
    if (!runs->count)
        return;
    printf("Not checked without solving: %s, in %zu run%s (", claim, runs->count,
           plural(runs->count));
    for (size_t i = 0; i < size_min(runs->count, MOST_NAMED); i++)
        printf("%s%lld", i ? ", " : "", (long long)runs->items[i]);
    puts(runs->count > MOST_NAMED ? ", ...)." : ").");
}

static bool verify(const Arguments *arguments, Error *error) {
    Store *store = store_open(arguments->operands.items[0], STORE_READ, remarks_listener(), error);
    const Listener differences = results_listener();
    Verdict verdict = {0};
    const bool ok = store && verify_store(store, &differences, &verdict, error);
    store_close(store);
    if (ok) {
        printf(
            "Checked %zu instance%s and %zu run%s, with %zu assignment%s and %zu certificate%s.\n",
            verdict.instances, plural(verdict.instances), verdict.runs, plural(verdict.runs),
            verdict.assignments, plural(verdict.assignments), verdict.bounds,
            plural(verdict.bounds));
        print_unchecked(&verdict.searched, "an optimum closed by branching");
        print_unchecked(&verdict.counted, "a count of candidates");
        if (verdict.searched.count || verdict.counted.count)
            puts("foadb reproduce checks those by running the solvers again.");
        if (!verdict.differences)
            puts("No differences.");
    }
    free(verdict.searched.items);
    free(verdict.counted.items);
    return ok &&
           (!verdict.differences || fail_runtime(error, "%zu difference%s found",
                                                 verdict.differences, plural(verdict.differences)));
}

const Command verify_command = {"verify",
                                "DB",
                                "Check every hash, cost and certified bound of a database.",
                                "It works from the stored points and runs no solver. It names each "
                                "row that differs, and the claims that only solving could check.",
                                "foadb verify results.db",
                                options,
                                1,
                                1,
                                false,
                                verify};
