#include "base/text.h"
#include "cli/command.h"
#include "store/removal.h"

#include <string.h>

enum { STALE, DRY_RUN, FILTERS };

static const Option options[] = {
    {"--stale", 0, NULL, "Only the rows that no experiment's latest config asks for.", NULL, 0},
    {"--dry-run", 0, NULL, "Only say what would go.", NULL, 0},
    FILTER_OPTIONS,
    {0},
};

/* The options that choose rows, as they could be typed again. */
static const char *options_text(const Arguments *arguments, Pool *pool) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.@";
    Buffer text = {0};
    for (size_t o = 0; options[o].name; o++)
        for (size_t i = 0; o != DRY_RUN && i < arguments->given[o].count; i++) {
            const char *value = arguments->given[o].items[i];
            buffer_printf(&text, "%s%s%s", text.length ? " " : "", options[o].name,
                          options[o].argument ? " " : "");
            if (options[o].argument)
                (value[strspn(value, plain)] ? text_add_shell : buffer_add)(&text, value);
        }
    return buffer_finish(&text, pool);
}

static void tell_count(int64_t count, const char *one, const char *several) {
    const Listener results = results_listener();
    if (count)
        listener_tell(&results, "%lld %s.", (long long)count, count == 1 ? one : several);
}

static void print_tally(const RemovalTally *tally, bool dry) {
    const Listener results = results_listener();
    const Removal *record = &tally->record;
    if (record->rows || tally->wiped)
        listener_tell(&results, "%s %lld row%s of %s, and %lld run%s%s.",
                      dry ? "Would remove" : "Removed", (long long)record->rows,
                      plural((size_t)record->rows), record->experiments, (long long)record->runs,
                      plural((size_t)record->runs), tally->wiped ? ", with the configs" : "");
    else
        listener_tell(&results, "There is nothing to remove.");
    tell_count(tally->shared, "run stays, since another row uses it",
               "runs stay, since other rows use them");
    tell_count(tally->references, "row stays, since a find is measured against it",
               "rows stay, since finds are measured against them");
    tell_count(tally->ungraded, "other row loses its gap, which rests on an optimum that goes",
               "other rows lose their gaps, which rest on optima that go");
    if (tally->current && !tally->wiped)
        listener_tell(
            &results,
            "The latest config asks for %lld of the rows, so running it brings them back.",
            (long long)tally->current);
}

static bool remove_rows(const Arguments *arguments, Error *error) {
    const char *database = arguments->operands.items[0];
    Filters filters;
    RemovalTally tally = {0};
    const RemovalOrder order = {&filters, argument(arguments, STALE, NULL),
                                argument(arguments, DRY_RUN, NULL),
                                options_text(arguments, &tally.pool)};
    bool ok =
        argument_filters(arguments, FILTERS, &filters, error) &&
        (order.stale || !filters_are_empty(&filters) ||
         fail_input(error, "say what to remove, with --stale or a filter such as --solver NAME"));
    /* Reading first, so that a mistake neither makes a database nor migrates one. */
    for (StoreMode mode = STORE_READ; ok && mode <= STORE_WRITE; mode++) {
        RemovalOrder step = order;
        step.dry = mode == STORE_READ;
        Store *store = store_open(database, mode, remarks_listener(), error);
        ok = store && store_remove(store, &step, &tally, error);
        store_close(store);
        if (order.dry || !(tally.record.rows || tally.wiped))
            break;
    }
    if (ok)
        print_tally(&tally, order.dry);
    filters_release(&filters);
    pool_release(&tally.pool);
    return ok;
}

const Command remove_command = {
    "remove",
    "DB [OPTIONS]",
    "Take rows out of a database, all or none.",
    "It needs --stale or a filter, and a row goes if it passes all that are given. A run that "
    "another row uses stays. --experiment alone takes the experiment's configs too. The database "
    "records the removal, and verify and report mention it.",
    "foadb remove results.db --solver 'anneal(heat=10)' --dry-run",
    options,
    1,
    1,
    false,
    remove_rows};
