/* A chart as a script for gnuplot, and the picture that comes of it. */
#include "base/number.h"
#include "base/text.h"
#include "report/charts/axes.h"
#include "report/charts/chart_text.h"
#include "report/charts/labels.h"
#include "system/file.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 480, DRAWING_HEIGHT = 460, PLOT_HEIGHT = 265, KEY_ROW = 18, LONGEST_NAME = 44 };

bool gnuplot_is_installed(void) {
    Pool pool = {0};
    const bool found = process_find(&pool, "gnuplot", ".") != NULL;
    pool_release(&pool);
    return found;
}

/* One plot command. Each of its layers has a style, and data that follow the whole command. */
typedef struct {
    const Chart *chart;
    Range x;
    double dodge;
    size_t index; /* of the series */
    Buffer command, data;
} Plot;

/* Moves x by a share of the range of the data. */
static double moved(const Plot *plot, double x, double share) {
    return is_logarithmic(plot->chart->x_scale)
               ? x * (pow(plot->x.high, share) / pow(plot->x.low, share))
               : x + share * (plot->x.high - plot->x.low);
}

/* How much of the axis the series at one x may take, and stay clear of those at the next. */
static double dodge_of(const Chart *chart, Range range) {
    const bool logarithmic = is_logarithmic(chart->x_scale);
    const double whole = logarithmic ? log(range.high / range.low) : range.high - range.low,
                 count = (double)chart->series.count;
    double share = chart->x_ranked.count ? real_min(0.7, 0.12 * count) / whole
                                         : real_min(DODGE, 0.022 * count);
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 1; i < chart->series.items[s].data_points.count; i++) {
            const DataPoint *data_point = &chart->series.items[s].data_points.items[i];
            share = fmin(share, 0.7 *
                                    fabs(logarithmic ? log(data_point->x / data_point[-1].x)
                                                     : data_point->x - data_point[-1].x) /
                                    whole);
        }
    return chart->dodged && whole > 0 ? share : 0;
}

static double x_of(const Plot *plot, const DataPoint *data_point) {
    const Chart *chart = plot->chart;
    const double x = placed(data_point->x, chart->x_scale),
                 side = ((double)plot->index + 0.5) / (double)chart->series.count - 0.5;
    return chart->series.items[plot->index].mark == MARK_REFERENCE
               ? x
               : moved(plot, x, plot->dodge * side);
}

static void add_point(Plot *plot, double x, double y) {
    y = placed(y, plot->chart->y_scale);
    buffer_printf(&plot->data, isnan(x + y) ? "\n" : "%.17g %.17g\n", x, y);
}

static void end_layer(Plot *plot, const char *style, const char *colour, int dashes, int shape) {
    buffer_printf(&plot->command, "%s '-' with %s lc rgb '%s'", plot->command.length ? "," : "plot",
                  style, colour);
    if (dashes)
        buffer_printf(&plot->command, " dt %d", dashes);
    if (shape)
        buffer_printf(&plot->command, " pt %d", shape);
    buffer_add(&plot->data, "e\n");
}

static void add_bars(Plot *plot, const Series *series, size_t from, size_t to, const char *style) {
    const size_t before = plot->data.length;
    for (const DataPoint *data_point = series->data_points.items;
         data_point < series->data_points.items + series->data_points.count; data_point++)
        if (data_point->has_spread && data_point->spread[from] < data_point->spread[to]) {
            add_point(plot, x_of(plot, data_point), data_point->spread[from]);
            add_point(plot, x_of(plot, data_point), data_point->spread[to]);
            add_point(plot, UNKNOWN, UNKNOWN);
        }
    if (plot->data.length > before) {
        end_layer(plot, style, series->style.colour, 0, 0);
        buffer_add(&plot->command, " notitle");
    }
}

/* A white symbol on top of the filled one. */
static void add_hollows(Plot *plot, const Series *series) {
    const size_t before = plot->data.length;
    for (const DataPoint *data_point = series->data_points.items;
         data_point < series->data_points.items + series->data_points.count; data_point++)
        if (data_point->hollow)
            add_point(plot, x_of(plot, data_point), data_point->y);
    if (plot->data.length > before) {
        end_layer(plot, "points ps 0.4", "#ffffff", 0, series->style.shape);
        buffer_add(&plot->command, " notitle");
    }
}

static void add_data_points(Plot *plot, const Series *series) {
    for (size_t i = 0; i < series->data_points.count; i++)
        add_point(plot, x_of(plot, &series->data_points.items[i]), series->data_points.items[i].y);
}

/* Curves that coincide still show their symbols, since each has them at other places. */
static void add_step_symbols(Plot *plot, const Series *series) {
    enum { SYMBOLS = 3 };
    for (size_t k = 0, i = 0; k < SYMBOLS; k++) {
        const double x =
            moved(plot, plot->x.low,
                  ((double)k + ((double)plot->index + 0.5) / (double)plot->chart->series.count) /
                      SYMBOLS);
        while (i + 1 < series->data_points.count &&
               x_of(plot, &series->data_points.items[i + 1]) <= x)
            i++;
        add_point(plot, x,
                  x_of(plot, &series->data_points.items[i]) <= x ? series->data_points.items[i].y
                                                                 : UNKNOWN);
        add_point(plot, UNKNOWN, UNKNOWN);
    }
}

/* Ends with the layer that the key shows. */
static void add_series(Plot *plot, const Series *series) {
    const LineStyle style = series->style;
    const struct {
        const char *style;
        int dashes, shape;
    } styles[] = {
        [MARK_LINE] = {"linespoints lw 1.5 ps 0.75", style.dashes, style.shape},
        [MARK_POINTS] = {"points ps 0.75", 0, style.shape},
        [MARK_OPEN] = {"linespoints lw 1.5 ps 0.8", 3, style.shape - 1},
        [MARK_DASHED] = {"linespoints lw 1 ps 0.55", 2, style.shape - 1},
        [MARK_LARGE] = {"linespoints lw 2 ps 1.1", 4, style.shape},
        [MARK_STEPS] = {"linespoints lw 1.8 ps 0.8", style.dashes, style.shape},
        [MARK_CROSSES] = {"points lw 2 ps 1.1", 0, 2},
        [MARK_REFERENCE] = {"lines lw 1.5", 2, 0},
        [MARK_DOTS] = {"points ps 0.5", 0, 7},
        [MARK_CAMERAS] = {"points ps 0.7", 0, 9},
        [MARK_RAYS] = {"lines lw 1.4", 0, 0},
        [MARK_WIDE_RAYS] = {"lines lw 3.5", 0, 0},
        [MARK_WALLS] = {"lines lw 3", 0, 0},
        [MARK_RINGS] = {"points lw 1.5 ps 0.6", 0, 6},
        [MARK_WEDGES] = {"filledcurves closed fs transparent solid 0.6 noborder", 0, 0},
        [MARK_AREAS] = {"filledcurves closed fs transparent solid 0.035 border lw 0.4", 0, 0},
    };
    add_bars(plot, series, LEAST, GREATEST, "lines lw 0.8");
    add_bars(plot, series, LOWER_QUARTILE, UPPER_QUARTILE, "lines lw 3");
    add_data_points(plot, series);
    if (series->mark == MARK_STEPS) {
        end_layer(plot, "steps lw 1.8", style.colour, style.dashes, 0);
        buffer_add(&plot->command, " notitle");
        add_step_symbols(plot, series);
    }
    end_layer(plot, styles[series->mark].style, style.colour, styles[series->mark].dashes,
              styles[series->mark].shape);
}

/* The plot's size is a little less than gnuplot will make it, which only leaves more room. */
static void add_labels(const Chart *chart, Range x, Range y, const char *kind, Buffer *script) {
    static const char *const placings[LABEL_PLACES] = {[LABEL_ABOVE] = "center offset 0,0.42",
                                                       [LABEL_BELOW] = "center offset 0,-0.5",
                                                       [LABEL_RIGHT] = "left offset 0.55,0",
                                                       [LABEL_LEFT] = "right offset -0.55,0"};
    const bool svg = strcmp(kind, "svg") == 0;
    const int extra_size = strcmp(kind, "png") == 0 ? 3 : 0; /* as its other text has */
    const double across = 1.08 * (x.high - x.low), up = 1.08 * (y.high - y.low);
    double width = WIDTH - 120, height = (chart->to_scale ? DRAWING_HEIGHT : PLOT_HEIGHT) - 110;
    if (!(across > 0 && up > 0))
        return;
    if (chart->to_scale) {
        height = real_min(height, width * up / across);
        width = height * across / up;
    }
    LabelPlace *places = memory_array(chart->labels.count, sizeof *places);
    labels_place(chart,
                 (Box){(x.low + x.high - across) / 2, (x.low + x.high + across) / 2,
                       (y.low + y.high - up) / 2, (y.low + y.high + up) / 2},
                 width, height, places);
    for (size_t i = 0; i < chart->labels.count; i++) {
        const Label *label = &chart->labels.items[i];
        if (!places[i])
            continue;
        buffer_add(script, "set label ");
        add_shortened(label->text, LONGEST_NAME, svg, script);
        buffer_printf(script, " at %.17g,%.17g %s front font ',%d' tc rgb '#333333'\n", label->x,
                      label->y, placings[places[i]], LABEL_FONT + extra_size);
    }
    free(places);
}

/* With its title. A flat scene fills the width before it fills the height. */
static double plot_height(const Chart *chart) {
    if (!chart->to_scale)
        return PLOT_HEIGHT;
    const Range x = range_of(chart, 'x', chart->x_scale), y = range_of(chart, 'y', chart->y_scale);
    const double aspect = (y.high - y.low) / (x.high - x.low);
    return aspect < 1 ? round(DRAWING_HEIGHT - (WIDTH - 80) * (1 - real_max(aspect, MIN_ASPECT)))
                      : DRAWING_HEIGHT;
}

static void write_script(const Chart *chart, const char *kind, Buffer *script) {
    const bool svg = strcmp(kind, "svg") == 0;
    size_t longest = 0;
    for (size_t s = 0; s < chart->series.count; s++)
        longest = size_max(longest, text_width(chart->series.items[s].name));
    const size_t columns = longest <= 12   ? 3
                           : longest <= 26 ? 2
                                           : 1,
                 rows = (chart->series.count + columns - 1) / columns;
    const double below =
                     (double)(KEY_ROW * rows) +
                     (chart->x_scale == SCALE_RANKS || chart->x_scale == SCALE_NAMES ? 106 : 76),
                 height = plot_height(chart) + below + (chart->note ? 22 : 0);
    if (strcmp(kind, "pdf") == 0)
        buffer_printf(script, "set terminal pdfcairo noenhanced size %g,%g font 'sans,15'\n",
                      WIDTH / 96.0, height / 96);
    else if (strcmp(kind, "png") == 0)
        buffer_printf(
            script,
            "set terminal pngcairo noenhanced size %d,%g font 'sans,19' linewidth 2 pointscale 2\n",
            2 * WIDTH, 2 * height);
    else
        buffer_printf(script,
                      "set terminal svg noenhanced size %d,%g dynamic font 'sans-serif,14' "
                      "background 'white'\n",
                      WIDTH, height);
    buffer_add(
        script,
        "set encoding utf8\nset border 3 lc rgb '#444444'\nset tics nomirror out scale 0.5\nset "
        "grid lt 1 lw 0.5 lc rgb '#e2e2e2'\nunset mxtics\nunset mytics\nset rmargin 3\nset title ");
    add_shortened(chart->title, LONGEST_NAME + 10, svg, script);
    if (chart->note) {
        buffer_add(script, ".\"\\n\".");
        add_shortened(chart->note, LONGEST_NAME + 10, svg, script);
    }
    buffer_printf(script, "\nset bmargin at screen %g\nset key Left reverse samplen 2.5\n",
                  below / height);
    buffer_add(script, chart->to_scale ? "set size ratio -1\n" : "");
    Plot plot = {.chart = chart, .x = add_axis(chart, 'x', svg, script)};
    plot.dodge = dodge_of(chart, plot.x);
    add_labels(chart, plot.x, add_axis(chart, 'y', svg, script), kind, script);
    for (; plot.index < chart->series.count; plot.index++) {
        const Series *series = &chart->series.items[plot.index];
        add_series(&plot, series);
        buffer_add(&plot.command, " title ");
        add_shortened(series->name, LONGEST_NAME, svg, &plot.command);
        /* Each entry is placed, since gnuplot's own layout drops those that it cannot fit. */
        const size_t from_bottom = rows - plot.index % rows, column = plot.index / rows;
        buffer_printf(&plot.command, " at screen %g,%g",
                      0.12 + 0.92 * (double)column / (double)columns,
                      ((double)(KEY_ROW * from_bottom) - 6) / height);
        add_hollows(&plot, series);
    }
    buffer_printf(script, "%s\n%s", buffer_text(&plot.command), buffer_text(&plot.data));
    buffer_release(&plot.command);
    buffer_release(&plot.data);
}

bool chart_draw(const Chart *chart, const char *kind, Buffer *out, Error *error) {
    Pool pool = {0};
    Buffer script = {0};
    write_script(chart, kind, &script);
    const char *folder = folder_make_temporary(&pool, error);
    const char *path = folder ? path_join(&pool, folder, "chart.gp") : NULL;
    const bool ok =
        path && file_write(path, &script, error) &&
        process_capture((const char *const[]){"gnuplot", "--default-settings", path, NULL}, NULL,
                        out, error);
    if (ok && strcmp(kind, "svg") == 0)
        swap_stand_ins(out, 1);
    if (folder)
        folder_remove(folder);
    buffer_release(&script);
    pool_release(&pool);
    return ok;
}
