#include "verify/verify.h"
#include "base/text.h"
#include "cli/command.h"

#include <string.h>

/* So many ids fit on one line of a message. */
enum { MAX_NAMED = 10 };

enum { COMPLETE, FORMAT };

static const Option options[] = {
    {"--complete", 0, NULL, "Also exit with 1 if a run that a latest config asks for is missing.",
     NULL, 0},
    {"--format", 0, "F", "text, or json for a script. Default: text.", NULL, 0},
    {0},
};

static void print_unchecked(const Ids *runs, const char *claim) {
    if (!runs->count)
        return;
    printf("Not checked without solving: %s, in %zu run%s (", claim, runs->count,
           plural(runs->count));
    for (size_t i = 0; i < size_min(runs->count, MAX_NAMED); i++)
        printf("%s%lld", i ? ", " : "", (long long)runs->items[i]);
    puts(runs->count > MAX_NAMED ? ", ...)." : ").");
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

/* What could be false in a database that has no differences. */
typedef struct {
    const char *key, *one, *many;
    size_t count;
} Unchecked;

enum { KINDS_UNCHECKED = 6 };

static void list_unchecked(const Verdict *verdict, Unchecked kinds[static KINDS_UNCHECKED]) {
    size_t unplanned = 0;
    for (size_t i = 0; i < verdict->coverage.count; i++)
        unplanned += verdict->coverage.items[i].files_unknown;
    const Unchecked all[KINDS_UNCHECKED] = {
        {"optima", "optimum", "optima", verdict->searched.count},
        {"counts", "count of candidates", "counts of candidates", verdict->counted.count},
        {"guides", "guide", "guides", verdict->inherited.count},
        {"promises", "promise", "promises", verdict->later.count},
        {"file_lists", "experiment for missing frames and files",
         "experiments for missing frames and files", unplanned},
        {"find_lists", "experiment for missing finds", "experiments for missing finds",
         verdict->unlisted_hunts}};
    memcpy(kinds, all, sizeof all);
}

static void print_last_line(const Verdict *verdict) {
    Unchecked kinds[KINDS_UNCHECKED];
    Buffer list = {0};
    list_unchecked(verdict, kinds);
    for (const Unchecked *at = kinds; at < kinds + KINDS_UNCHECKED; at++)
        if (at->count)
            buffer_printf(&list, "%s%zu %s", list.length ? ", " : "", at->count,
                          at->count == 1 ? at->one : at->many);
    if (list.length)
        printf("No differences in what was checked. Not checked: %s.\n", list.data);
    else
        puts("No differences.");
    buffer_release(&list);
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
    if (verdict->unlisted_hunts)
        puts("Format 2 does not say how many finds a hunt stored.");
    puts("No check can know times, memory, hosts, builds, or what a data file held.");
    if (!verdict->differences)
        print_last_line(verdict);
}

static void add_json_item(void *list, const char *line) {
    Buffer *items = list;
    buffer_add(items, items->length ? "," : "");
    text_add_json(items, line);
}

static void print_json(const Verdict *verdict, const Buffer *messages, const Buffer *notes) {
    Unchecked kinds[KINDS_UNCHECKED];
    size_t asked = 0, missing = 0, unfinished = 0;
    for (size_t i = 0; i < verdict->coverage.count; i++) {
        asked += verdict->coverage.items[i].asked;
        missing += verdict->coverage.items[i].missing;
        unfinished += verdict->coverage.items[i].unfinished;
    }
    printf("{\"differences\":%zu,\"runs\":%zu,\"asked\":%zu,\"missing\":%zu,\"unfinished\":%zu,"
           "\"unchecked\":",
           verdict->differences, verdict->runs, asked, missing, unfinished);
    list_unchecked(verdict, kinds);
    for (size_t i = 0; i < KINDS_UNCHECKED; i++)
        printf("%c\"%s\":%zu", i ? ',' : '{', kinds[i].key, kinds[i].count);
    printf("},\"messages\":[%s],\"removals\":[%s]}\n", buffer_text(messages), buffer_text(notes));
}

static bool verify(const Arguments *arguments, Error *error) {
    const char *format = argument(arguments, FORMAT, "text");
    const bool json = strcmp(format, "json") == 0;
    if (!json && strcmp(format, "text") != 0)
        return fail_input(error, "--format must be text or json, not '%.80s'", format);
    Buffer messages = {0}, notes = {0};
    Store *store = store_open(arguments->operands.items[0], STORE_READ, remarks_listener(), error);
    const VerifyOptions given = {argument(arguments, COMPLETE, NULL),
                                 json ? (Listener){add_json_item, &messages} : results_listener(),
                                 json ? (Listener){add_json_item, &notes} : results_listener()};
    Verdict verdict = {0};
    const bool ok = store && verify_store(store, &given, &verdict, error);
    store_close(store);
    if (ok && json)
        print_json(&verdict, &messages, &notes);
    else if (ok)
        print_verdict(&verdict);
    const size_t differences = verdict.differences;
    verdict_release(&verdict);
    buffer_release(&messages);
    buffer_release(&notes);
    return ok && (!differences ||
                  fail_runtime(error, "%zu difference%s found", differences, plural(differences)));
}

const Command verify_command = {"verify",
                                "DB [OPTIONS]",
                                "Check a database against its own points and configs.",
                                "It trusts no solver. It names each row that differs, counts the "
                                "runs that are missing, and says "
                                "what it could not check.",
                                "foadb verify results.db --complete",
                                options,
                                1,
                                1,
                                false,
                                verify};
