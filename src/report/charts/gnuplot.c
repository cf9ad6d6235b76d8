/* A chart as a script for gnuplot, and the picture that comes of it. */
#include "base/number.h"
#include "base/text.h"
#include "report/charts/labels.h"
#include "report/tables/escape.h"
#include "system/file.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>

#define ZERO_GAP 1e-10 /* where SCALE_GAP draws zero */
#define DODGE 0.07     /* the most that the series at one x take of the axis */

enum {
    WIDTH = 480,
    DRAWING_HEIGHT = 460,
    PLOT_HEIGHT = 265,
    KEY_ROW = 18,
    LONGEST_NAME = 44,
    LONGEST_TICK = 12
};

bool gnuplot_is_installed(void) {
    Pool pool = {0};
    const bool found = process_find(&pool, "gnuplot", ".") != NULL;
    pool_release(&pool);
    return found;
}

/* gnuplot escapes only some of what XML needs. So for SVG these travel as private-use characters,
 * and become entities afterwards. */
static const char *const stand_ins[][3] = {
    {"&", "\ue000", "&amp;"}, {"<", "\ue001", "&lt;"}, {">", "\ue002", "&gt;"}};

static void swap_stand_ins(Buffer *text, size_t from) {
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        Buffer swapped = {0};
        buffer_add_replaced(&swapped, buffer_text(text), stand_ins[i][from],
                            stand_ins[i][from + 1]);
        buffer_release(text);
        *text = swapped;
    }
}

/* Keeps both ends, since names tend to differ at the end. */
static Buffer shortened(const char *text, size_t longest, bool svg) {
    Buffer kept = {0};
    uint32_t code = 0;
    size_t whole = 0;
    for (const char *at = text; *at; at += size_max(1, text_decode(at, &code)))
        whole++;
    for (size_t count = 0; *text; count++) {
        const size_t length = size_max(1, text_decode(text, &code));
        if (whole <= longest || count < longest / 3 || whole - count < longest - longest / 3)
            buffer_append(&kept, text, length);
        else if (count == longest / 3)
            buffer_add(&kept, "\u2026");
        text += length;
    }
    if (svg)
        swap_stand_ins(&kept, 0);
    return kept;
}

static void add_shortened(const char *text, size_t longest, bool svg, Buffer *script) {
    Buffer kept = shortened(text, longest, svg);
    escape_gnuplot(script, buffer_text(&kept));
    buffer_release(&kept);
}

/* gnuplot reads the label of a tick as a format, as printf would. */
static void add_tick_label(const char *text, bool svg, Buffer *script) {
    Buffer kept = shortened(text, LONGEST_TICK, svg), format = {0};
    buffer_add_replaced(&format, buffer_text(&kept), "%", "%%");
    escape_gnuplot(script, buffer_text(&format));
    buffer_release(&kept);
    buffer_release(&format);
}

/* Unknown for a value that the scale cannot show. */
static double placed(double value, Scale scale) {
    if (!(fabs(value) < 1e200) || (scale == SCALE_LOG && value < 1e-200))
        return UNKNOWN;
    return scale == SCALE_GAP && value <= 1e-9 ? ZERO_GAP : value;
}

static void add_log_ticks(char axis, double low, double high, Scale scale, Buffer *script) {
    const double decades = log10(high) - log10(low);
    const int stride = (int)ceil(decades / (axis == 'x' ? 5 : 7));
    buffer_printf(script, "set logscale %c\nset %ctics (", axis, axis);
    const char *separator = "";
    if (scale == SCALE_GAP && low <= ZERO_GAP) {
        buffer_printf(script, "'0' %g", ZERO_GAP);
        separator = ", ";
    }
    for (int power = (int)floor(log10(low)); power <= (int)ceil(log10(high)); power++)
        for (int digit = 1; digit <= (decades < 2.5 ? 9 : 1); digit++) {
            const double value = digit * pow(10, power);
            if (power % stride || (scale == SCALE_GAP && value < 2e-9) ||
                (digit > 2 && digit != 5 &&
                 (decades > 0.8 || (decades > 0.3 && power && digit != 3))))
                continue;
            buffer_printf(script, power < -3 || power > 5 ? "%s'%.0e' %g" : "%s'%g' %g", separator,
                          value, value);
            separator = ", ";
        }
    buffer_add(script, ")\n");
}

static void add_rank_ticks(char axis, struct Ranked ranked, bool svg, Buffer *script) {
    const size_t stride = 1 + (ranked.count - 1) / (axis == 'x' ? 18 : 12);
    buffer_printf(script, "set %ctics %s(", axis, axis == 'x' ? "rotate by 30 right " : "");
    for (size_t i = 0; i < ranked.count; i += stride) {
        buffer_add(script, i ? ", " : "");
        if (ranked.names)
            add_tick_label(ranked.names[i], svg, script);
        else
            buffer_printf(script, "'%.6g'", ranked.numbers[i]);
        buffer_printf(script, " %zu", i);
    }
    buffer_add(script, ")\n");
}

typedef struct {
    double low, high;
} Range;

static bool is_logarithmic(Scale scale) {
    return scale == SCALE_LOG || scale == SCALE_GAP;
}

static Range range_of(const Chart *chart, char axis, Scale scale) {
    Range range = {UNBOUNDED, -UNBOUNDED};
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 0; i < chart->series.items[s].data_points.count &&
                           chart->series.items[s].mark < MARK_WEDGES;
             i++) {
            const DataPoint *data_point = &chart->series.items[s].data_points.items[i];
            const double value = axis == 'x' ? data_point->x : data_point->y;
            const bool spread = axis == 'y' && data_point->has_spread;
            range.low = fmin(range.low, placed(spread ? data_point->spread[LEAST] : value, scale));
            range.high =
                fmax(range.high, placed(spread ? data_point->spread[GREATEST] : value, scale));
        }
    return range.low > range.high || scale == SCALE_SHARE ? (Range){scale != SCALE_SHARE, 1}
                                                          : range;
}

/* Both axes get at least this share of the other's length, or a flat scene would leave no room for
 * labels. */
#define MIN_ASPECT 0.6

static Range widened(Range range, Range other) {
    const double missing =
        real_max(0, MIN_ASPECT * (other.high - other.low) - (range.high - range.low));
    return (Range){range.low - missing / 2, range.high + missing / 2};
}

/* Ranges are set here, since gnuplot fails on one that is empty. Returns that of the data. */
static Range add_axis(const Chart *chart, char axis, bool svg, Buffer *script) {
    const Scale scale = axis == 'x' ? chart->x_scale : chart->y_scale;
    Range range = range_of(chart, axis, scale);
    if (chart->to_scale)
        range = widened(range, range_of(chart, axis == 'x' ? 'y' : 'x', scale));
    const double share = axis == 'x' && chart->dodged ? DODGE : 0.04;
    double low = range.low, high = range.high;
    if (is_logarithmic(scale)) {
        const double margin =
            real_max(high < 1.5 * low ? 2.6 : 1.15, pow(high, share) / pow(low, share));
        low /= margin;
        high *= margin;
        add_log_ticks(axis, low, high, scale, script);
    } else if (scale == SCALE_RANKS || scale == SCALE_NAMES) {
        low -= 0.45;
        high += 0.45;
        add_rank_ticks(axis, axis == 'x' ? chart->x_ranked : chart->y_ranked, svg, script);
    } else {
        const double margin =
            high - low > 1e-9 * fabs(high) ? share * (high - low) : real_max(1, 0.01 * fabs(high));
        low -= scale == SCALE_EXPONENT ? real_max(margin, 0.5) : margin;
        high += scale == SCALE_EXPONENT ? real_max(margin, 0.5) : margin;
        const double step = (high - low) / 6, unit = pow(10, floor(log10(step)));
        const double nice = unit * (step <= unit       ? 1
                                    : step <= 2 * unit ? 2
                                    : step <= 5 * unit ? 5
                                                       : 10);
        buffer_printf(script, "set %ctics %.17g\nset format %c '%s'\n", axis,
                      scale == SCALE_WHOLE || scale == SCALE_EXPONENT ? real_max(nice, 1) : nice,
                      axis, scale == SCALE_EXPONENT ? "1e%.0f" : "%.7g");
    }
    buffer_printf(script, "set %crange [%.17g:%.17g]\nset %clabel ", axis, low, high, axis);
    escape_gnuplot(script, axis == 'x' ? chart->x_label : chart->y_label);
    buffer_add_char(script, '\n');
    return range;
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
