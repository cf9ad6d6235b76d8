#include "base/text.h"
#include "cli/command.h"
#include "report/statistics/over_time.h"
#include "report/statistics/paired_comparison.h"
#include "report/statistics/ranks.h"
#include "report/statistics/summary_table.h"
#include "report/statistics/tuning.h"
#include "report/tables/escape.h"
#include "report/tables/queries.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

enum { MEASURE, BY, AT, AGAINST, RANK, CHOOSE_ON, FORMAT, NULL_TEXT, ALL, FILTERS };

static const char *const rows[] = {"n", "family", NULL};

static const Option options[] = {
    {"--measure", 0, "M",
     "gap, time, cost, integral (the mean primal gap over the time limit) or spread (the standard "
     "deviation over trials). Default: gap.",
     CHOICES(measure_names)},
    {"--by", 0, "B", "What has a row. Default: n.", CHOICES(rows)},
    {"--at", 0, "T",
     "Count each run with its best answer at this time, such as 0.5 or 200ms, whatever its status.",
     NULL, 0},
    {"--against", 0, "SOLVER",
     "Pair each other solver with this one, and test the differences. 'qptas(epsilon=0.5)' names "
     "one epsilon.",
     NULL, 0},
    {"--rank", 0, NULL,
     "Give each solver its mean rank, with Friedman's test and the critical difference.", NULL, 0},
    {"--choose-on", 0, "F",
     "Keep each solver's best parameters on this family, and report on the others alone. It may be "
     "repeated.",
     NULL, 0},
    {"--format", 0, "F",
     "csv, tsv and json have one table, with numbers that read back bit for bit. booktabs is LaTeX "
     "for that package.",
     CHOICES(table_formats)},
    NULL_OPTION,
    ALL_OPTION,
    FILTER_OPTIONS,
    {0},
};

static void print_markdown(const char *text) {
    Buffer escaped = {0};
    escape_markdown(&escaped, text);
    puts(buffer_text(&escaped));
    buffer_release(&escaped);
}

/* LaTeX gets it as a comment, to be put in a caption. */
static void print_paragraph(const TableFormat *format, const char *line) {
    Buffer printable = {0};
    text_add_printable(&printable, line);
    const char *text = buffer_text(&printable);
    if (format->table == table_write_latex || format->table == table_write_booktabs)
        printf("%% %s\n", text);
    else if (format == table_formats)
        print_wrapped(stdout, 0, text);
    else
        print_markdown(text);
    buffer_release(&printable);
}

static void print_legend(const TableFormat *format, const char *legend) {
    putchar('\n');
    print_paragraph(format, legend);
}

/* It goes above the tables. A terminal that shows them needs no second copy, but a file of LaTeX
 * hides it, and a machine format has no place for it. */
static void print_warning(void *printer, const char *line) {
    const TableFormat *format = ((const Printer *)printer)->format;
    const Listener remarks = remarks_listener();
    if (format != table_formats)
        listener_tell(&remarks, "%s", line);
    if (format->table) {
        print_paragraph(format, line);
        putchar('\n');
    }
}

static void print_time(const TableFormat *format, double seconds) {
    char line[160];
    snprintf(line, sizeof line,
             "These are the answers at %g s. A run has finished if it had one by then.", seconds);
    print_paragraph(format, line);
    putchar('\n');
}

/* `count` is of the rows so far. */
static void warn_of_mixed_row(void *count, const char *row) {
    enum { MAX_NAMED = 10 };
    const Listener remarks = remarks_listener();
    const size_t before = (*(size_t *)count)++;
    if (before < MAX_NAMED)
        listener_tell(&remarks, "warning: the row of %s", row);
    else if (before == MAX_NAMED)
        listener_tell(&remarks, "warning: more rows do; --format table has them all");
}

static void print_summaries(const ResultSet *results, SummaryKind kind, Printer printer) {
    Table table = {0};
    if (printer.format->row || !results->matrices.count) {
        summary_table_list_mixed(results, kind, &(Listener){warn_of_mixed_row, &(size_t){0}});
        summary_table_whole(results, kind, &table);
        printer_print(&printer, &table);
        table_release(&table);
        return;
    }
    for (size_t c = 0; c < results->matrices.count; c++) {
        Printer own = printer;
        summary_table_readable(&results->matrices.items[c], kind, &table, &own.table_style);
        fputs(c ? "\n" : "", stdout);
        printer_print(&own, &table);
        table_release(&table);
    }
    print_legend(
        printer.format,
        summary_table_legend(kind, printer.format == table_formats ? "[ ]" : "Bold", &table.pool));
    table_release(&table);
}

static bool print_comparisons(const ResultSet *results, const char *against, Measure measure,
                              Printer printer, Error *error) {
    const Listener remarks = remarks_listener();
    PairedComparisons comparisons = {0};
    Table table = {0};
    const bool ok = comparisons_against(&comparisons, results, against, measure, &remarks, error) &&
                    interrupt_check(error);
    if (ok) {
        if (!printer.format->table)
            comparisons_list_mixed(&comparisons, &(Listener){warn_of_mixed_row, &(size_t){0}});
        (printer.format->table ? comparisons_readable : comparisons_whole)(&comparisons, measure,
                                                                           &table);
        printer.table_style = (TableStyle){.headings = 3, .keys = 5};
        printer_print(&printer, &table);
    }
    if (table.rows && printer.format->table)
        print_legend(printer.format, comparisons_legend(measure, &table.pool));
    table_release(&table);
    free(comparisons.items);
    return ok;
}

static void print_ranks(const ResultSet *results, Measure measure, Printer printer) {
    Table table = {0};
    ranks_table(results, measure, printer.format->table, &table);
    printer.table_style = (TableStyle){.headings = 2, .keys = 4};
    printer_print(&printer, &table);
    if (table.rows && printer.format->table)
        print_legend(printer.format, ranks_legend(measure, &table.pool));
    table_release(&table);
}

/* `at` is unknown unless it is given. */
static bool read_kind(const Arguments *arguments, SummaryKind *kind, double *at, Error *error) {
    const char *by = argument(arguments, BY, rows[0]),
               *against = argument(arguments, AGAINST, NULL),
               *rank = argument(arguments, RANK, NULL);
    const char *const *measure =
        table_find(measure_names, sizeof *measure_names,
                   argument(arguments, MEASURE, *measure_names), "measure", error);
    Value seconds;
    if (!measure || !table_find(rows, sizeof *rows, by, "value of --by", error) ||
        !argument_parse(&options[AT], (Key){.type = KEY_DURATION}, argument(arguments, AT, NULL),
                        &seconds, error))
        return false;
    *at = seconds.present ? seconds.real : UNKNOWN;
    *kind = (SummaryKind){(Measure)(measure - measure_names), strcmp(by, "family") == 0,
                          seconds.present};
    if (kind->at_a_time && kind->measure == MEASURE_TIME)
        return fail_input(error, "--at compares answers at one time, so --measure cannot be time");
    if (against && rank)
        return fail_input(error, "--rank and --against make different tables; give one of them");
    const Listener remarks = remarks_listener();
    if (argument(arguments, BY, NULL) && (against || rank))
        listener_tell(&remarks,
                      "warning: %s all instances at once, so --by is not used; --n and --family "
                      "choose a part",
                      against ? "--against pairs" : "--rank takes");
    return true;
}

static bool load(const Arguments *arguments, bool with_trials, const Listener *warnings,
                 ResultSet *results, int64_t *stale, Error *error) {
    const char *against = argument(arguments, AGAINST, NULL);
    const Words *tuning = &arguments->given[CHOOSE_ON];
    Scope scope = {.current = !argument(arguments, ALL, NULL)};
    Pool pool = {0};
    Store *store = argument_filters(arguments, FILTERS, &scope.filters, error)
                       ? store_open(arguments->operands.count ? arguments->operands.items[0]
                                                              : DEFAULT_DATABASE,
                                    STORE_READ, remarks_listener(), error)
                       : NULL;
    if (against && scope.filters.names[BY_SOLVER].count) {
        const char *epsilon = strstr(against, "(epsilon=");
        LIST_PUSH(scope.filters.names[BY_SOLVER],
                  epsilon ? pool_printf(&pool, "%.*s", (int)(epsilon - against), against)
                          : against);
    }
    for (size_t i = 0; scope.filters.names[BY_FAMILY].count && i < tuning->count; i++)
        LIST_PUSH(scope.filters.names[BY_FAMILY], tuning->items[i]);
    if (store)
        store_begin(store, STORE_READ);
    const Listener remarks = remarks_listener();
    Coverages coverages = {0};
    const bool ok =
        store && coverages_measure(store, &scope.filters, &remarks, &pool, &coverages, error) &&
        store_narrow(store, &scope, stale, error) &&
        result_set_load(results, store,
                        (ResultOptions){&scope.filters, &coverages, false, with_trials}, error);
    int64_t skipped_rows = 0, skipped_groups = 0;
    if (ok) {
        tell_of_missing_runs(warnings, &coverages, !filters_are_empty(&scope.filters));
        store_count_omissions(store, &skipped_rows, &skipped_groups);
    }
    free(coverages.items);
    tell_of_omissions(&remarks, skipped_rows, skipped_groups);
    store_close(store);
    filters_release(&scope.filters);
    pool_release(&pool);
    return ok;
}

static bool compare(const Arguments *arguments, Error *error) {
    const char *against = argument(arguments, AGAINST, NULL);
    const Words *tuning = &arguments->given[CHOOSE_ON];
    SummaryKind kind;
    Printer printer;
    const Listener warnings = {print_warning, &printer};
    ResultSet results = {0};
    int64_t stale = 0;
    double at = UNKNOWN;
    if (!read_kind(arguments, &kind, &at, error) ||
        !argument_printer(argument(arguments, FORMAT, NULL), argument(arguments, NULL_TEXT, NULL),
                          &printer, error))
        return false;
    const bool with_trials = kind.at_a_time || kind.measure >= MEASURE_INTEGRAL;
    bool ok = load(arguments, with_trials, &warnings, &results, &stale, error);
    if (ok && with_trials)
        result_set_measure(&results, kind.measure, at, &warnings);
    ok = ok &&
         (!tuning->count || result_set_choose(&results, &(Names){tuning->items, tuning->count, 0},
                                              kind.measure, &warnings, error));
    if (ok && kind.at_a_time && printer.format->table &&
        (against || argument(arguments, RANK, NULL)))
        print_time(printer.format, at);
    if (ok && against)
        ok = print_comparisons(&results, against, kind.measure, printer, error);
    else if (ok && argument(arguments, RANK, NULL))
        print_ranks(&results, kind.measure, printer);
    else if (ok)
        print_summaries(&results, kind, printer);
    result_set_release(&results);
    fflush(stdout);
    if (ok) {
        const Listener listener =
            printer.format == table_formats ? results_listener() : remarks_listener();
        tell_of_stale_rows(&listener, stale, !argument(arguments, ALL, NULL));
    }
    return ok;
}

const Command compare_command = {
    "compare",
    "[DB] [OPTIONS]",
    "Put the solvers side by side, or test them against one.",
    "Each objective gets a table of means, with a column for each solver and epsilon. With "
    "--against, each solver gets its wins and losses, an interval and Wilcoxon's test, and by time "
    "also its speedup. Trials are "
    "averaged first, and what hunts found is left out.",
    "foadb compare results.db --against shift --format latex",
    options,
    0,
    1,
    false,
    compare};
