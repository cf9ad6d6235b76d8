#include "base/file.h"
#include "base/text.h"
#include "cli/command.h"
#include "report/format.h"
#include "report/queries.h"
#include "store/plans.h"

#include <string.h>

enum { SQL, FORMAT, EXPERIMENT, CURRENT };

static const Option options[] = {
    {"--sql", 0, "SQL", "One statement that only reads, in place of NAME.", NULL, 0},
    {"--format", 0, "F",
     "csv, tsv and json have every column, with numbers that read back bit for bit.",
     CHOICES(table_formats)},
    {"--experiment", 0, "E", "Show only this experiment in the named queries, also within --sql.",
     NULL, 0},
    {"--current", 0, NULL,
     "Show only the rows that each experiment's latest config asks for, also within --sql.", NULL,
     0},
    {0},
};

static bool print(const char *database, const NamedQuery *query, const char *format_name,
                  Scope scope, int64_t *stale, Error *error) {
    const TableFormat *format =
        table_find(table_formats, sizeof *table_formats, format_name, "format", error);
    Store *store = format ? store_open(database, STORE_READ, remarks_listener(), error) : NULL;
    if (!store)
        return false;
    Printer printer = {
        .format = format, .out = stdout, .headings = query->headings, .fits = query->fits};
    const RowSink sink = printer_sink(&printer);
    store_begin(store, STORE_READ); /* so that the count is of the rows that are shown */
    const bool ok =
        store_narrow(store, scope, stale, error) &&
        store_select(store, format->table ? query->readable : query->all, NULL, 0, &sink, error);
    int64_t rows = 0, groups = 0;
    if (ok && query == named_queries)
        store_count_omissions(store, scope.experiment, &rows, &groups);
    store_close(store);
    const bool explained = ok && query->legend && format == table_formats && printer.table.rows;
    printer_finish(&printer, ok);
    if (explained)
        printf("\n%s\n", query->legend);
    const Listener listener = format == table_formats ? results_listener() : remarks_listener();
    tell_of_omissions(&listener, rows, groups);
    return ok;
}

bool summary_print(const char *database, const char *name, Scope scope, Error *error) {
    const Listener results = results_listener();
    int64_t stale = 0;
    const NamedQuery *named =
        table_find(named_queries, sizeof *named_queries, name, "query", error);
    const bool ok = named && print(database, named, table_formats->name, scope, &stale, error);
    if (ok)
        tell_of_stale_rows(&results, stale, scope.current);
    return ok;
}

/* A lone operand is a query's name if it is one, or if it is no file and does not look like one. */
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
    const NamedQuery own = {.all = sql, .readable = sql},
                     *chosen =
                         sql     ? &own
                         : named ? table_find(named_queries, sizeof *named_queries,
                                              operands->items[operands->count - 1], "query", error)
                                 : named_queries;
    const Scope scope = {argument(arguments, EXPERIMENT, NULL), argument(arguments, CURRENT, NULL)};
    const Listener remarks = remarks_listener();
    int64_t stale = 0;
    const bool ok =
        chosen && print(database, chosen, argument(arguments, FORMAT, table_formats->name), scope,
                        &stale, error);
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
    "DB defaults to " DEFAULT_DATABASE ", and is only read. NAME is summary (the default), "
    "candidates, timing, guarantees, worst, failures, "
    "skipped, results or experiments.",
    "foadb query results.db --sql 'SELECT solver, max(gap) FROM results GROUP BY solver'",
    options,
    0,
    2,
    false,
    query};
