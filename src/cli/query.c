#include "base/file.h"
#include "base/text.h"
#include "cli/command.h"
#include "report/format.h"
#include "report/queries.h"
#include "store/read.h"

#include <string.h>

enum { SQL, FORMAT, EXPERIMENT };

static const Option options[] = {
    {"--sql", 0, "SQL", "One statement that only reads, in place of NAME.", NULL, 0},
    {"--format", 0, "F",
     "csv, tsv and json have every column, with numbers that read back bit for bit.",
     CHOICES(table_formats)},
    {"--experiment", 0, "E", "Show only this experiment in the named queries, also within --sql.",
     NULL, 0},
    {0},
};

static bool focus(Store *store, const char *experiment, Error *error) {
    bool ok = store_check_experiment(store, experiment, error);
    for (const NamedQuery *query = named_queries; ok && query->name; query++)
        ok = store_focus(store, experiment, query->name, error);
    return ok;
}

static bool print(const char *database, const NamedQuery *query, const char *format_name,
                  const char *experiment, Error *error) {
    const TableFormat *format =
        table_find(table_formats, sizeof *table_formats, format_name, "format", error);
    Store *store = format ? store_open(database, STORE_READ, remarks_listener(), error) : NULL;
    if (!store)
        return false;
    Printer printer = {
        .format = format, .out = stdout, .headings = query->headings, .fits = query->fits};
    const RowSink sink = printer_sink(&printer);
    const bool ok =
        (!experiment || focus(store, experiment, error)) &&
        store_select(store, format->table ? query->readable : query->all, NULL, 0, &sink, error);
    store_close(store);
    const bool explained = ok && query->legend && format == table_formats && printer.table.rows;
    printer_finish(&printer, ok);
    if (explained)
        printf("\n%s\n", query->legend);
    return ok;
}

bool query_print(const char *database, const char *name, const char *format, const char *experiment,
                 Error *error) {
    const NamedQuery *query =
        table_find(named_queries, sizeof *named_queries, name, "query", error);
    return query && print(database, query, format, experiment, error);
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
    const char *sql = argument(arguments, SQL, NULL),
               *format = argument(arguments, FORMAT, table_formats->name),
               *experiment = argument(arguments, EXPERIMENT, NULL);
    if (!sql)
        return query_print(database,
                           named ? operands->items[operands->count - 1] : named_queries->name,
                           format, experiment, error);
    if (named)
        return fail_input(error, "give a named query or --sql, not both");
    return print(database, &(NamedQuery){.all = sql, .readable = sql}, format, experiment, error);
}

const Command query_command = {
    "query",
    "[DB] [NAME | --sql SQL] [OPTIONS]",
    "Print a named query, or the answer to SQL.",
    "DB defaults to " DEFAULT_DATABASE
    ", and is only read. NAME is summary (the default), candidates, timing, guarantees, failures, "
    "results or experiments.",
    "foadb query results.db --sql 'SELECT solver, max(gap) FROM results GROUP BY solver'",
    options,
    0,
    2,
    false,
    query};
