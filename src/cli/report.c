#include "cli/command.h"
#include "report/page.h"
#include "system/file.h"

#include <string.h>

enum { OUTPUT, FIGURES, ALL, FILTERS };

static const Option options[] = {
    {"--output", 'o', "FILE", "Default: report.html. - is standard output.", NULL, 0},
    {"--figures", 0, "DIR", "Also write each chart there as SVG and PDF, with its data as CSV.",
     NULL, 0},
    ALL_OPTION,
    FILTER_OPTIONS,
    {0},
};

static bool report(const Arguments *arguments, Error *error) {
    const char *database =
        arguments->operands.count ? arguments->operands.items[0] : DEFAULT_DATABASE;
    const char *path = argument(arguments, OUTPUT, "report.html");
    if (file_is_same(database, path))
        return fail_at(error, path, 0, "this is the database; the report needs another name");
    const Listener remarks = remarks_listener(), results = results_listener();
    Scope scope = {.current = !argument(arguments, ALL, NULL), .with_finds = true};
    Store *store = argument_filters(arguments, FILTERS, &scope.filters, error)
                       ? store_open(database, STORE_READ, remarks, error)
                       : NULL;
    Buffer page = {0};
    bool ok = store &&
              page_write(store, &scope, argument(arguments, FIGURES, NULL), &remarks, &page, error);
    filters_release(&scope.filters);
    store_close(store);
    if (ok && strcmp(path, "-") == 0)
        fputs(page.data, stdout);
    else if (ok && (ok = file_write(path, &page, error)))
        listener_tell(&results, "The report is in %s", path);
    buffer_release(&page);
    return ok;
}

const Command report_command = {
    "report",
    "[DB] [OPTIONS]",
    "Write the results as one HTML page, with charts.",
    "The page needs no network. The charts need gnuplot; without it the page has the tables.",
    "foadb report results.db -o report.html --figures figures",
    options,
    0,
    1,
    false,
    report};
