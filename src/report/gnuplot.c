/* A chart as a script for gnuplot, and the picture that comes of it. */
#include "base/file.h"
#include "base/number.h"
#include "base/process.h"
#include "base/text.h"
#include "report/chart.h"
#include "report/escape.h"

#include <string.h>

#define ZERO_GAP 1e-10 /* where SCALE_GAP draws zero */

enum { WIDTH = 480, PLOT_HEIGHT = 335, KEY_ROW = 18, LONGEST_NAME = 44 };

bool gnuplot_is_installed(void) {
    Pool pool = {0};
    const bool found = process_find(&pool, "gnuplot", ".") != NULL;
    pool_release(&pool);
    return found;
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

static void add_rank_ticks(char axis, struct Ranked ranked, Buffer *script) {
    const size_t stride = 1 + (ranked.count - 1) / (axis == 'x' ? 18 : 12);
    buffer_printf(script, "set %ctics %s(", axis, axis == 'x' ? "rotate by 45 right " : "");
    for (size_t i = 0; i < ranked.count; i += stride)
        buffer_printf(script, "%s'%.6g' %zu", i ? ", " : "", ranked.numbers[i], i);
    buffer_add(script, ")\n");
}

/* Ranges are set here, since gnuplot fails on one that is empty. */
static void add_axis(const Chart *chart, char axis, Buffer *script) {
    const Scale scale = axis == 'x' ? chart->x_scale : chart->y_scale;
    double low = UNBOUNDED, high = -UNBOUNDED;
    for (size_t s = 0; s < chart->series.count; s++)
        for (size_t i = 0; i < chart->series.items[s].spots.count; i++) {
            const Spot *spot = &chart->series.items[s].spots.items[i];
            low = fmin(low, placed(axis == 'x' ? spot->x : spot->y, scale));
            high = fmax(high, placed(axis == 'x' ? spot->x : spot->y, scale));
        }
    if (low > high || scale == SCALE_SHARE) {
        low = scale != SCALE_SHARE;
        high = 1;
    }
    if (scale == SCALE_LOG || scale == SCALE_GAP) {
        const double margin =
            greater(high < 1.5 * low ? 2.6 : 1.15, pow(high, 0.04) / pow(low, 0.04));
        low /= margin;
        high *= margin;
        add_log_ticks(axis, low, high, scale, script);
    } else if (scale == SCALE_RANKS) {
        low -= 0.4;
        high += 0.4;
        add_rank_ticks(axis, axis == 'x' ? chart->x_ranked : chart->y_ranked, script);
    } else {
        const double margin =
            high - low > 1e-9 * fabs(high) ? 0.04 * (high - low) : greater(1, 0.01 * fabs(high));
        low -= scale == SCALE_EXPONENT ? greater(margin, 0.5) : margin;
        high += scale == SCALE_EXPONENT ? greater(margin, 0.5) : margin;
        const double step = (high - low) / 6, unit = pow(10, floor(log10(step)));
        const double nice = unit * (step <= unit       ? 1
                                    : step <= 2 * unit ? 2
                                    : step <= 5 * unit ? 5
                                                       : 10);
        buffer_printf(script, "set %ctics %.17g\nset format %c '%s'\n", axis,
                      scale == SCALE_WHOLE || scale == SCALE_EXPONENT ? greater(nice, 1) : nice,
                      axis, scale == SCALE_EXPONENT ? "1e%.0f" : "%.7g");
    }
    buffer_printf(script, "set %crange [%.17g:%.17g]\nset %clabel ", axis, low, high, axis);
    escape_gnuplot(script, axis == 'x' ? chart->x_label : chart->y_label);
    buffer_add_char(script, '\n');
}

static void add_style(const Series *series, Buffer *script) {
    static const char *const styles[] = {
        [MARK_LINE] = "linespoints lw 2 ps 0.7",
        [MARK_OPEN] = "linespoints lw 1.5 dt 3 ps 0.8",
        [MARK_DASHED] = "linespoints lw 1.5 dt 2 ps 0.5",
        [MARK_STARS] = "linespoints lw 2 dt 4 ps 0.9",
        [MARK_STEPS] = "steps lw 2",
        [MARK_CROSSES] = "points lw 2 ps 1.1",
        [MARK_DOTS] = "points ps 0.5",
        [MARK_CAMERAS] = "points ps 0.7",
        [MARK_RAYS] = "lines lw 1.4",
        [MARK_WIDE_RAYS] = "lines lw 3.5",
    };
    const int filled = series->ink.shape;
    const int shapes[] = {
        [MARK_LINE] = filled, [MARK_OPEN] = filled - 1, [MARK_DASHED] = 1,  [MARK_STARS] = 3,
        [MARK_CROSSES] = 2,   [MARK_DOTS] = 7,          [MARK_CAMERAS] = 9, [MARK_WIDE_RAYS] = 0};
    buffer_printf(script, "with %s lc rgb '%s'", styles[series->mark], series->ink.colour);
    if (shapes[series->mark])
        buffer_printf(script, " pt %d", shapes[series->mark]);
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

static void add_shortened(const char *text, size_t longest, bool svg, Buffer *script) {
    Buffer kept = {0};
    uint32_t code = 0;
    for (size_t count = 0; *text && count < longest; count++) {
        const size_t length = size_max(1, text_decode(text, &code));
        buffer_append(&kept, text, length);
        text += length;
    }
    buffer_add(&kept, *text ? "..." : "");
    if (svg)
        swap_stand_ins(&kept, 0);
    escape_gnuplot(script, kept.data);
    buffer_release(&kept);
}

static void write_script(const Chart *chart, const char *kind, Buffer *script) {
    const bool svg = strcmp(kind, "svg") == 0;
    size_t longest = 0;
    for (size_t s = 0; s < chart->series.count; s++)
        longest = size_max(longest, text_width(chart->series.items[s].name));
    const size_t columns = longest <= 14   ? 3
                           : longest <= 26 ? 2
                                           : 1,
                 rows = (chart->series.count + columns - 1) / columns;
    const double height = (double)(PLOT_HEIGHT + KEY_ROW * rows);
    if (strcmp(kind, "pdf") == 0)
        buffer_printf(script, "set terminal pdfcairo noenhanced size %g,%g font 'sans,13'\n",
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
    buffer_printf(script, "\nset bmargin at screen %g\nset key Left reverse samplen 2\n",
                  (double)(KEY_ROW * rows + (chart->x_scale == SCALE_RANKS ? 106 : 76)) / height);
    add_axis(chart, 'x', script);
    add_axis(chart, 'y', script);
    for (size_t s = 0; s < chart->series.count; s++) {
        buffer_add(script, s ? ", '-' " : "plot '-' ");
        add_style(&chart->series.items[s], script);
        buffer_add(script, " title ");
        add_shortened(chart->series.items[s].name, LONGEST_NAME, svg, script);
        /* Each entry is placed, since gnuplot's own layout drops those that it cannot fit. */
        const size_t from_bottom = rows - s % rows, column = s / rows;
        buffer_printf(script, " at screen %g,%g", 0.12 + 0.92 * (double)column / (double)columns,
                      ((double)(KEY_ROW * from_bottom) - 6) / height);
    }
    buffer_add_char(script, '\n');
    for (size_t s = 0; s < chart->series.count; s++) {
        for (size_t i = 0; i < chart->series.items[s].spots.count; i++) {
            const Spot *spot = &chart->series.items[s].spots.items[i];
            const double x = placed(spot->x, chart->x_scale), y = placed(spot->y, chart->y_scale);
            buffer_printf(script, isnan(x + y) ? "\n" : "%.17g %.17g\n", x, y);
        }
        buffer_add(script, "e\n");
    }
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
