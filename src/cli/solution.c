#include "cli/solution.h"

#include "report/tables/assignment.h"
#include "system/file.h"

#include <string.h>
#include <strings.h>

const char *plot_kind(const char *path, Error *error) {
    static const char *const kinds[] = {"svg", "pdf", "png"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(kinds); i++)
        if (strcasecmp(dot + 1, kinds[i]) == 0)
            return kinds[i];
    error_set(error, ERROR_INPUT,
              "--plot needs a name that ends in .svg, .pdf or .png, not '%.80s'", path);
    return NULL;
}

bool plot_write(Chart *chart, const char *path, Error *error) {
    const Listener remarks = remarks_listener();
    const char *kind = plot_kind(path, error);
    Buffer image = {0};
    const bool ok =
        kind &&
        (gnuplot_is_installed() ||
         fail_runtime(error, "--plot needs gnuplot (on Debian, the package gnuplot-nox)")) &&
        chart_draw(chart, kind, &image, error) && file_write(path, &image, error);
    if (ok && chart->note)
        listener_tell(&remarks, "%s: %s are drawn", path, chart->note);
    buffer_release(&image);
    chart_release(chart);
    return ok;
}

void print_assignment(const Instance *instance, const Pairing *pairings, const char *format) {
    Printer printer;
    Error unknown;
    if (!argument_printer(format, NULL, &printer, &unknown))
        return;
    printer.table_style.unbroken = true;
    const RowSink sink = printer_sink(&printer);
    assignment_list(instance, pairings, &sink);
    printer_finish(&printer, true);
}
