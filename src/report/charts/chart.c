#include "report/charts/chart.h"

#include "report/statistics/statistics.h"
#include "report/tables/escape.h"
#include "report/tables/format.h"

#include <stdlib.h>
#include <string.h>

/* Okabe and Ito's colours, and then Paul Tol's muted ones. */
static const char *const colours[] = {"#000000", "#d55e00", "#0072b2", "#e69f00", "#009e73",
                                      "#cc79a7", "#56b4e9", "#332288", "#999933", "#882255",
                                      "#44aa99", "#aa4499", "#117733"};

LineStyle style_at(size_t index) {
    static const int shapes[] = {5, 7, 9, 11, 13, 15};
    return (LineStyle){colours[index % COUNT_OF(colours)], shapes[index % COUNT_OF(shapes)],
                       1 + (int)(index % 5)};
}

LineStyle style_neutral(void) {
    return (LineStyle){"#8a8a8a", 7, 1};
}

LineStyle style_pale(void) {
    return (LineStyle){"#cfcfcf", 7, 1};
}

LineStyle style_palest(void) {
    return (LineStyle){"#eeeeee", 7, 1};
}

DataPoint *chart_add(Chart *chart, const char *name, LineStyle style, Mark mark, double x,
                     double y) {
    size_t at = 0;
    while (at < chart->series.count && strcmp(chart->series.items[at].name, name) != 0)
        at++;
    if (at == chart->series.count)
        LIST_PUSH(chart->series, ((Series){pool_text(&chart->pool, name), style, mark, {0}}));
    Series *series = &chart->series.items[at];
    LIST_PUSH(series->data_points, ((DataPoint){.x = x, .y = y}));
    return &series->data_points.items[series->data_points.count - 1];
}

void data_point_spread(DataPoint *data_point, const double *sorted, size_t count) {
    static const double shares[SPREAD] = {0, 0.25, 0.75, 1};
    data_point->has_spread = true;
    for (size_t part = 0; part < SPREAD; part++)
        data_point->spread[part] = quantile_of(sorted, count, shares[part]);
}

bool chart_has_extent(const Chart *chart) {
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 0; i < chart->series.items[s].data_points.count; i++)
            if (chart->series.items[s].data_points.items[i].x !=
                chart->series.items->data_points.items->x)
                return true;
    return false;
}

void chart_release(Chart *chart) {
    for (size_t i = 0; i < chart->series.count; i++)
        free(chart->series.items[i].data_points.items);
    free(chart->series.items);
    free(chart->labels.items);
    pool_release(&chart->pool);
    *chart = (Chart){0};
}

/* Text between tags is the user's and is left alone. */
static void add_tag(const char *slug, const char *tag, size_t length, Buffer *out) {
    static const char *const references[] = {" id=\"", " id='", "href='#", "href=\"#", "url(#"};
    for (size_t at = 0; at < length; at++) {
        buffer_add_char(out, tag[at]);
        for (size_t r = 0; r < COUNT_OF(references); r++) {
            const size_t size = strlen(references[r]);
            if (at + 1 >= size && strncmp(tag + at + 1 - size, references[r], size) == 0)
                buffer_printf(out, "%s-", slug);
        }
    }
}

void chart_inline(const Chart *chart, const char *svg, Buffer *out) {
    const char *view = strstr(svg, "viewBox=\""), *at = view ? strchr(view, '>') : NULL;
    if (!at)
        return;
    buffer_printf(out, "<svg %.*s\" role=\"img\" aria-label=\"", (int)(9 + strcspn(view + 9, "\"")),
                  view);
    escape_html(out, chart->title, false);
    buffer_add(out, "\">");
    for (at++; *at;) {
        /* gnuplot's own titles would show as tooltips that say "gnuplot_plot_1". */
        const char *end = strncmp(at, "<title>", 7) == 0  ? strstr(at, "</title>")
                          : strncmp(at, "<desc>", 6) == 0 ? strstr(at, "</desc>")
                                                          : NULL;
        const size_t length = end          ? (size_t)(end - at) + strcspn(end, ">") + 1
                              : *at == '<' ? strcspn(at, ">")
                                           : strcspn(at, "<");
        if (!end && *at == '<')
            add_tag(chart->slug, at, length, out);
        else if (!end)
            buffer_append(out, at, length);
        at += length;
    }
}

static Cell meant(double value, struct Ranked ranked) {
    return !ranked.count || isnan(value) ? cell_real(value)
           : ranked.numbers              ? cell_real(ranked.numbers[(size_t)value])
                                         : cell_text(ranked.names[(size_t)value]);
}

static void add_row(const Chart *chart, const Series *series, const char *part, double x, double y,
                    Buffer *out) {
    Buffer name = {0};
    buffer_printf(&name, "%s%s", series->name, part);
    const Cell cells[] = {cell_text(name.data), meant(x, chart->x_ranked),
                          meant(y, chart->y_ranked)};
    for (size_t c = 0; c < COUNT_OF(cells); c++) {
        cell_add_csv(&cells[c], out);
        buffer_add_char(out, c + 1 < COUNT_OF(cells) ? ',' : '\n');
    }
    buffer_release(&name);
}

void chart_write_csv(const Chart *chart, Buffer *out) {
    static const char *const parts[SPREAD] = {", least", ", lower quartile", ", upper quartile",
                                              ", greatest"};
    buffer_printf(out, "series,%s,%s%s\n", chart->x_label,
                  chart->y_scale == SCALE_EXPONENT ? "log10 of " : "", chart->y_label);
    for (size_t s = 0; s < chart->series.count; s++) {
        const Series *series = &chart->series.items[s];
        for (const DataPoint *data_point = series->data_points.items;
             data_point < series->data_points.items + series->data_points.count; data_point++) {
            add_row(chart, series, "", data_point->x, data_point->y, out);
            for (size_t i = 0; data_point->has_spread && i < SPREAD; i++)
                add_row(chart, series, parts[i], data_point->x, data_point->spread[i], out);
            if (data_point->hollow)
                add_row(chart, series, ", hollow", data_point->x, data_point->y, out);
        }
    }
}
