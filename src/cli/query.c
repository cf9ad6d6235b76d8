#include "base/text.h"
#include "cli/command.h"
#include "report/tables/format.h"
#include "report/tables/queries.h"
#include "store/plans.h"
#include "system/file.h"

#include <string.h>

enum { SQL, FORMAT, NULL_TEXT, CURRENT, FILTERS };

static const Option options[] = {
    {"--sql", 0, "SQL", "One statement that only reads, in place of NAME.", NULL, 0},
    {"--format", 0, "F",
     "csv, tsv and json have every column, with numbers that read back bit for bit.",
     CHOICES(table_formats)},
    NULL_OPTION,
    {"--current", 0, NULL,
     "Show only the rows that each experiment's latest config asks for, also within --sql.", NULL,
     0},
    FILTER_OPTIONS,
    {0},
};

/* `sql` stands in for the query's own, if it is not NULL. */
static bool print(const char *database, const NamedQuery *query, const char *sql, Printer printer,
                  const Scope *scope, int64_t *stale, Error *error) {
    Store *store = store_open(database, STORE_READ, remarks_listener(), error);
    if (!store)
        return false;
    Pool pool = {0};
    if (!sql)
        sql = printer.format->table ? query_readable(query) : query_whole(query, &pool);
    printer.table_style = query->table_style;
    const RowSink sink = printer_sink(&printer);
    store_begin(store, STORE_READ); /* so that the count is of the rows that are shown */
    const bool ok =
        store_narrow(store, scope, stale, error) && store_select(store, sql, NULL, 0, &sink, error);
    int64_t rows = 0, groups = 0;
    if (ok && query == named_queries)
        store_count_omissions(store, &rows, &groups);
    store_close(store);
    const bool terminal = printer.format == table_formats,
               explained = ok && query->legend && terminal && printer.table.rows;
    printer_finish(&printer, ok);
    if (explained) {
        putchar('\n');
        print_wrapped(stdout, 0, query->legend);
    }
    const Listener listener = terminal ? results_listener() : remarks_listener();
    tell_of_omissions(&listener, rows, groups);
    pool_release(&pool);
    return ok;
}

bool summary_print(const char *database, const char *name, const char *experiment, bool current,
                   Error *error) {
    const Listener results = results_listener();
    const Scope scope = {.filters.names[BY_EXPERIMENT] = {&experiment, 1, 1}, .current = current};
    int64_t stale = 0;
    Printer printer;
    const NamedQuery *named =
        table_find(named_queries, sizeof *named_queries, name, "query", error);
    const bool ok = named && argument_printer(NULL, NULL, &printer, error) &&
                    print(database, named, NULL, printer, &scope, &stale, error);
    if (ok)
        tell_of_stale_rows(&results, stale, current);
    return ok;
}

/* A lone operand is a query's name if it is one, or if it is no file and does not look like one.
 */
static bool is_name(const char *word) {
    Error unknown;
    return table_find(named_queries, sizeof *named_queries, word, "query", &unknown) ||
           (!file_exists(word) && !strpbrk(word, "./"));
}

static bool query(const Arguments *arguments, Error *error) {
    const Words *operands = &arguments->operands;
    const bool named =
        operands->count == 2 || (operands->count == 1 && is_name(operands->items[0]));
    const char *database = operands->count > named ? operands->items[0] : DEFAULT_DATABASE;
    const char *sql = argument(arguments, SQL, NULL);
    if (sql && named)
        return fail_input(error, "give a named query or --sql, not both");
    const NamedQuery own = {.table_style = {.keys = 1, .unbroken = true}},
                     *chosen =
                         sql     ? &own
                         : named ? table_find(named_queries, sizeof *named_queries,
                                              operands->items[operands->count - 1], "query", error)
                                 : named_queries;
    Scope scope = {.current = argument(arguments, CURRENT, NULL)};
    const Listener remarks = remarks_listener();
    int64_t stale = 0;
    Printer printer;
    const bool ok = chosen &&
                    argument_printer(argument(arguments, FORMAT, NULL),
                                     argument(arguments, NULL_TEXT, NULL), &printer, error) &&
                    argument_filters(arguments, FILTERS, &scope.filters, error) &&
                    print(database, chosen, sql, printer, &scope, &stale, error);
    filters_release(&scope.filters);
    fflush(stdout);
    if (ok && stale && !scope.current)
        listener_tell(&remarks,
                      "warning: %lld row%s not current: only an earlier config, data file or "
                      "program asked for %s. --current leaves such rows out",
                      (long long)stale, stale == 1 ? " is" : "s are", stale == 1 ? "it" : "them");
    return ok;
}

const Command query_command = {
    "query",
    "[DB] [NAME | --sql SQL] [OPTIONS]",
    "Print a named query, or the answer to SQL.",
    "DB defaults to " DEFAULT_DATABASE
    ", and is only read. NAME is summary (the default), candidates, timing, guarantees, worst, "
    "failures, skipped, results or experiments. The filters also narrow the views that --sql "
    "reads.",
    "foadb query results.db timing --solver shift --format csv --null NA",
    options,
    0,
    2,
    false,
    query};
