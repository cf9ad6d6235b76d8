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

enum {
    WIDTH = 480,
    DRAWING_HEIGHT = 460,
    LINE_DRAWING_HEIGHT = 360,
    PLOT_HEIGHT = 265,
    KEY_ROW = 18,
    NAMED_ROW = 36
};

bool gnuplot_is_installed(void) {
    Pool pool = {0};
    const bool found = process_find(&pool, "gnuplot", ".") != NULL;
    pool_release(&pool);
    return found;
}

/* One plot command. Each of its layers has a style, and data that follow the whole command. */
typedef struct {
    const Chart *chart;
    Axis x, y;
    double dodge;
    size_t index; /* of the series */
    bool svg;
    Buffer command, data;
    Pool pool;
} Plot;

/* Moves x by a share of the range of the data. */
static double moved(const Plot *plot, double x, double share) {
    const Range range = plot->x.data;
    return plot->x.scale == SCALE_LOG ? x * (pow(range.high, share) / pow(range.low, share))
                                      : x + share * (range.high - range.low);
}

/* How much of the axis the series at one x may take, and stay clear of those at the next. */
static double dodge_of(const Chart *chart, const Axis *axis) {
    const bool logarithmic = axis->scale == SCALE_LOG;
    const Range range = axis->data;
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
    const double x = axis_place(&plot->x, data_point->x),
                 side = ((double)plot->index + 0.5) / (double)chart->series.count - 0.5;
    return chart->series.items[plot->index].mark == MARK_REFERENCE
               ? x
               : moved(plot, x, plot->dodge * side);
}

static void add_point(Plot *plot, double x, double y) {
    y = axis_place(&plot->y, y);
    buffer_printf(&plot->data, isnan(x + y) ? "\n" : "%.17g %.17g\n", x, y);
}

static void add_layer(Plot *plot, const char *source, const char *style, const char *colour,
                      int dashes, int shape) {
    buffer_printf(&plot->command, "%s %s with %s lc rgb '%s'", plot->command.length ? "," : "plot",
                  source, style, colour);
    if (dashes)
        buffer_printf(&plot->command, " dt %d", dashes);
    if (shape)
        buffer_printf(&plot->command, " pt %d", shape);
}

/* Draws the points that were added since the last layer. */
static void end_layer(Plot *plot, const char *style, const char *colour, int dashes, int shape) {
    add_layer(plot, "'-'", style, colour, dashes, shape);
    buffer_add(&plot->command, " notitle");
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
    if (plot->data.length > before)
        end_layer(plot, style, series->style.colour, 0, 0);
}

/* Along the upper quartiles, and back along the lower ones. */
static void add_band(Plot *plot, const Series *series) {
    const size_t count = series->data_points.count;
    for (size_t i = 0; i < 2 * count; i++) {
        const DataPoint *data_point = &series->data_points.items[i < count ? i : 2 * count - 1 - i];
        add_point(plot, x_of(plot, data_point),
                  data_point->spread[i < count ? UPPER_QUARTILE : LOWER_QUARTILE]);
    }
    end_layer(plot, "filledcurves closed fs transparent solid 0.13 noborder", series->style.colour,
              0, 0);
}

/* A white symbol on top of the filled one. */
static void add_hollows(Plot *plot, const Series *series) {
    const size_t before = plot->data.length;
    for (const DataPoint *data_point = series->data_points.items;
         data_point < series->data_points.items + series->data_points.count; data_point++)
        if (data_point->hollow)
            add_point(plot, x_of(plot, data_point), data_point->y);
    if (plot->data.length > before)
        end_layer(plot, "points ps 0.4", "#ffffff", 0, series->style.shape);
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
            moved(plot, plot->x.data.low,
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

/* Ends with its entry in the key, which is there even if no point of it can be drawn. */
static void add_series(Plot *plot, const Series *series) {
    const LineStyle style = series->style;
    const struct {
        const char *style;
        int dashes, shape;
    } styles[] = {
        [MARK_LINE] = {"linespoints lw 1.5 ps 0.75", style.dashes, style.shape},
        [MARK_BAND] = {"linespoints lw 1.8 ps 0.75", style.dashes, style.shape},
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
        [MARK_BOLD_RAYS] = {"lines lw 2.6", 0, 0},
        [MARK_DASHED_RAYS] = {"lines lw 1.3", 2, 0},
        [MARK_WIDE_RAYS] = {"lines lw 3.5", 0, 0},
        [MARK_WALLS] = {"lines lw 3", 0, 0},
        [MARK_RINGS] = {"points lw 1.5 ps 0.6", 0, 6},
        [MARK_WEDGES] = {"filledcurves closed fs transparent solid 0.6 noborder", 0, 0},
        [MARK_AREAS] = {"filledcurves closed fs transparent solid 0.035 border lw 0.4", 0, 0},
    };
    if (series->mark == MARK_BAND) {
        add_band(plot, series);
    } else {
        add_bars(plot, series, LEAST, GREATEST, "lines lw 0.8");
        add_bars(plot, series, LOWER_QUARTILE, UPPER_QUARTILE, "lines lw 3");
    }
    add_data_points(plot, series);
    if (series->mark == MARK_STEPS) {
        end_layer(plot, "steps lw 1.8", style.colour, style.dashes, 0);
        add_step_symbols(plot, series);
    }
    end_layer(plot, styles[series->mark].style, style.colour, styles[series->mark].dashes,
              styles[series->mark].shape);
    add_hollows(plot, series);
    add_layer(plot, "keyentry", styles[series->mark].style, style.colour,
              styles[series->mark].dashes, styles[series->mark].shape);
}

/* The plot's size is a little less than gnuplot will make it, which only leaves more room. */
static void add_labels(const Plot *plot, double height, const char *kind, Buffer *script) {
    const Chart *chart = plot->chart;
    const Range x = plot->x.shown, y = plot->y.shown;
    const int extra_size = strcmp(kind, "png") == 0 ? 3 : 0; /* as its other text has */
    const double across = x.high - x.low, up = y.high - y.low;
    double width = WIDTH - 120;
    height -= 80;
    if (!(across > 0 && up > 0))
        return;
    if (chart->to_scale) {
        height = real_min(height, width * up / across);
        width = height * across / up;
    }
    LabelPlace *places = memory_array(chart->labels.count, sizeof *places);
    labels_place(chart, (Box){x.low, x.high, y.low, y.high}, width, height, places);
    for (size_t i = 0; i < chart->labels.count; i++) {
        const Label *label = &chart->labels.items[i];
        const LabelPlace place = places[i];
        if (!place.across && !place.up)
            continue;
        buffer_add(script, "set label ");
        script_add_text(script, label->text, plot->svg);
        buffer_printf(script, " at %.17g,%.17g %s offset %g,%g front font ',%d' tc rgb '%s'%s\n",
                      label->x, label->y,
                      place.across > 0 ? "left"
                      : place.across   ? "right"
                                       : "center",
                      place.up ? 0 : 0.55 * place.across, place.up > 0 ? 0.42 : 0.5 * place.up,
                      LABEL_FONT + extra_size, label->weight == LABEL_PALE ? "#999999" : "#222222",
                      label->weight == LABEL_STRONG ? " boxed" : "");
    }
    free(places);
}

/* With its title. A flat scene fills the width before it fills the height. */
static double plot_height(const Plot *plot) {
    if (plot->y.scale == SCALE_NAMES)
        return (double)(60 + NAMED_ROW * plot->y.ticks);
    const Range x = plot->x.data, y = plot->y.data;
    const double aspect = (y.high - y.low) / (x.high - x.low);
    return !plot->chart->labels.count ? PLOT_HEIGHT
           : !plot->chart->to_scale   ? LINE_DRAWING_HEIGHT
           : aspect < 1               ? round(DRAWING_HEIGHT - (WIDTH - 80) * (1 - aspect))
                                      : DRAWING_HEIGHT;
}

static void write_terminal(const char *kind, double height, Buffer *script) {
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
        "set border 3 lc rgb '#444444'\nset tics nomirror out scale 0.5\n"
        "set grid lt 1 lw 0.5 lc rgb '#e2e2e2'\nunset mxtics\nunset mytics\nset rmargin 3\n"
        "set key Left reverse samplen 2.5\nset style textbox opaque noborder margins 0.3,0.3\n");
}

/* Returns the height of the lines after the first. */
static double write_title(const Plot *plot, Buffer *script) {
    buffer_add(script, "set encoding utf8\nset title ");
    size_t lines = script_add_title(script, plot->chart->title, plot->svg);
    if (plot->chart->note) {
        buffer_add(script, ".\"\\n\".");
        lines += script_add_title(script, plot->chart->note, plot->svg);
    }
    buffer_add_char(script, '\n');
    return 22 * (double)(lines - 1);
}

/* That of x is placed here, since gnuplot can only guess how far turned ticks reach. */
static void write_axis_labels(const Plot *plot, double x_label_at, Buffer *script) {
    const Chart *chart = plot->chart;
    buffer_add(script, "set label ");
    script_add_text(script, chart->x_label, plot->svg);
    buffer_printf(script, " at graph 0.5, screen %g center", x_label_at);
    if (chart->y_scale != SCALE_NAMES) {
        buffer_add(script, "\nset ylabel ");
        script_add_text(script, chart->y_label, plot->svg);
    }
    buffer_add(script, chart->to_scale ? "\nset size ratio -1\n" : "\n");
}

static void write_script(const Chart *chart, const char *kind, Buffer *script) {
    Plot plot = {.chart = chart, .svg = strcmp(kind, "svg") == 0};
    plot.x = axis_make(chart, 'x', &plot.pool);
    plot.y = axis_make(chart, 'y', &plot.pool);
    plot.dodge = dodge_of(chart, &plot.x);
    const char **names = pool_array(&plot.pool, chart->series.count, sizeof *names);
    size_t longest = 0;
    for (size_t s = 0; s < chart->series.count; s++)
        longest = size_max(longest, text_width(names[s] = chart->series.items[s].name));
    names = names_shorten(names, chart->series.count, LONGEST_NAME, 0, &plot.pool);
    const size_t columns = longest <= 12   ? 3
                           : longest <= 24 ? 2
                                           : 1,
                 rows = (chart->series.count + columns - 1) / columns;
    const double key = (double)(KEY_ROW * rows), below = round(key + plot.x.tick_room + 56),
                 height = plot_height(&plot) + below + write_title(&plot, script);
    write_terminal(kind, height, script);
    write_axis_labels(&plot, (key + 24) / height, script);
    buffer_printf(script, "set bmargin at screen %g\n", below / height);
    axis_write(&plot.x, plot.svg, script);
    axis_write(&plot.y, plot.svg, script);
    add_labels(&plot, plot_height(&plot), kind, script);
    for (; plot.index < chart->series.count; plot.index++) {
        add_series(&plot, &chart->series.items[plot.index]);
        buffer_add(&plot.command, " title ");
        script_add_text(&plot.command, names[plot.index], plot.svg);
        /* Each entry is placed, since gnuplot's own layout drops those that it cannot fit. */
        const size_t from_bottom = rows - plot.index % rows, column = plot.index / rows;
        buffer_printf(&plot.command, " at screen %g,%g",
                      0.12 + 0.92 * (double)column / (double)columns,
                      ((double)(KEY_ROW * from_bottom) - 6) / height);
    }
    buffer_printf(script, "%s\n%s", buffer_text(&plot.command), buffer_text(&plot.data));
    buffer_release(&plot.command);
    buffer_release(&plot.data);
    pool_release(&plot.pool);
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
        svg_restore_entities(out);
    if (folder)
        folder_remove(folder);
    buffer_release(&script);
    pool_release(&pool);
    return ok;
}
