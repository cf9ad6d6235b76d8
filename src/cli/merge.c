#include "run/current/merge.h"
#include "cli/command.h"
#include "system/file.h"

static const Option options[] = {{0}};

/* So that a slip in the last name is found before anything is written. */
static bool check_inputs(const Words *operands, Error *error) {
    for (size_t i = 1; i < operands->count; i++) {
        if (file_is_same(operands->items[0], operands->items[i]))
            return fail_at(error, operands->items[i], 0,
                           "this is the output too, and an input is never changed");
        Store *store = store_open(operands->items[i], STORE_READ, remarks_listener(), error);
        if (!store)
            return false;
        store_close(store);
    }
    return true;
}

static bool merge(const Arguments *arguments, Error *error) {
    const Words *operands = &arguments->operands;
    const Listener results = results_listener();
    Store *out = check_inputs(operands, error)
                     ? store_open(operands->items[0], STORE_WRITE, remarks_listener(), error)
                     : NULL;
    size_t disagreements = 0;
    bool ok = out != NULL;
    for (size_t i = 1; ok && i < operands->count; i++) {
        Store *in = store_open(operands->items[i], STORE_READ, remarks_listener(), error);
        MergeTally tally = {0};
        ok = in && merge_store(out, in, &results, &tally, error);
        store_close(in);
        if (ok) {
            listener_tell(
                &results, "%s: %zu run%s added, %zu in place of unfinished ones, %zu already there",
                operands->items[i], tally.added, plural(tally.added), tally.replaced, tally.known);
            disagreements += tally.disagreements;
        }
    }
    store_close(out);
    return ok && (!disagreements ||
                  fail_runtime(error, "%zu pair%s of finished runs disagree; all are kept",
                               disagreements, plural(disagreements)));
}

const Command merge_command = {
    "merge",
    "OUT IN...",
    "Add databases to another, which is created if need be.",
    "Order does not matter, and merging twice adds nothing. A finished run beats an unfinished "
    "one. Finished runs that disagree are both kept, and the exit status is 1.",
    "foadb merge all.db laptop.db cluster.db",
    options,
    2,
    SIZE_MAX,
    false,
    merge};
