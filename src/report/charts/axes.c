#include "report/charts/axes.h"

#include "base/number.h"
#include "base/text.h"
#include "report/charts/chart_text.h"

#include <stdlib.h>

#define LEAST_GAP 1e-9     /* up to which a gap counts as 0 */
#define LONGEST_STRETCH 2  /* powers of ten with no gap in them, that are still drawn */
#define STRETCH_MARGIN 0.4 /* powers of ten that stay at each end of one that is left out */

/* In the units of the picture. The plot is at least so wide, and so far from the left edge. */
enum { PLOT_WIDTH = 360, LEFT_MARGIN = 75, TEXT_HEIGHT = 13 };
enum { LONGEST_TICK = 12, TICK_SLACK = 8, MAX_Y_RANKS = 12 };

double axis_place(const Axis *axis, double value) {
    if (!(fabs(value) < 1e200) || (axis->scale == SCALE_LOG && value < 1e-200))
        return UNKNOWN;
    if (axis->scale != SCALE_GAP || value <= LEAST_GAP)
        return axis->scale != SCALE_GAP ? value : axis->zero;
    const double power = real_max(log10(value), axis->least);
    double place = power;
    for (const Range *at = axis->stretches; at < axis->stretches + axis->stretch_count; at++)
        place -= real_max(0, real_min(power, at->high) - at->low);
    return place;
}

typedef LIST(double) Places;

/* Of the data points, with or without their bars, in ascending order. */
static Places places_of(const Chart *chart, const Axis *axis, bool with_bars) {
    Places places = {0};
    for (const Series *series = chart->series.items;
         series < chart->series.items + chart->series.count; series++)
        for (size_t i = 0; i < series->data_points.count && series->mark < MARK_WEDGES; i++) {
            const DataPoint *point = &series->data_points.items[i];
            const size_t parts = with_bars && axis->name == 'y' && point->has_spread ? SPREAD : 0;
            for (size_t part = 0; part <= parts; part++) {
                const double place = axis_place(axis, part < parts        ? point->spread[part]
                                                      : axis->name == 'x' ? point->x
                                                                          : point->y);
                if (!isnan(place))
                    LIST_PUSH(places, place);
            }
        }
    sort_doubles(places.items, places.count);
    return places;
}

/* It is unknown if nothing is drawn. */
static Range range_of(const Chart *chart, const Axis *axis, bool with_bars) {
    const Places places = places_of(chart, axis, with_bars);
    Range range = {UNKNOWN, UNKNOWN};
    if (places.count)
        range = (Range){places.items[0], places.items[places.count - 1]};
    free(places.items);
    return range;
}

static Range linear_range_of(const Chart *chart, char name) {
    const Range range = range_of(chart, &(Axis){.name = name}, true);
    return isnan(range.low) ? (Range){1, 1} : range;
}

static void fit_linear(Axis *axis, const Chart *chart, double share) {
    Range range = axis->scale == SCALE_SHARE ? (Range){0, 1} : linear_range_of(chart, axis->name);
    if (chart->to_scale) {
        const Range other = linear_range_of(chart, axis->name == 'x' ? 'y' : 'x');
        const double missing =
            real_max(0, MIN_ASPECT * (other.high - other.low) - (range.high - range.low));
        range = (Range){range.low - missing / 2, range.high + missing / 2};
    }
    double margin = range.high - range.low > 1e-9 * fabs(range.high)
                        ? share * (range.high - range.low)
                        : real_max(1, 0.01 * fabs(range.high));
    margin = axis->scale == SCALE_RANKS || axis->scale == SCALE_NAMES ? 0.45
             : axis->scale == SCALE_EXPONENT                          ? real_max(margin, 0.5)
                                                                      : margin;
    axis->data = range;
    axis->shown = (Range){range.low - margin, range.high + margin};
}

static Range with_log_margins(Range range, double share) {
    const double margin = real_max(range.high < 1.5 * range.low ? 2.6 : 1.15,
                                   pow(range.high, share) / pow(range.low, share));
    return (Range){range.low / margin, range.high * margin};
}

static void fit_logarithmic(Axis *axis, const Chart *chart, double share) {
    const Range range = range_of(chart, axis, true);
    axis->data = isnan(range.low) ? (Range){1, 1} : range;
    axis->shown = with_log_margins(axis->data, share);
}

static void find_stretches(Axis *axis, const Chart *chart) {
    const Places powers = places_of(chart, axis, true);
    for (size_t i = 1; i < powers.count && axis->stretch_count < MAX_STRETCHES; i++)
        if (powers.items[i] - powers.items[i - 1] > LONGEST_STRETCH)
            axis->stretches[axis->stretch_count++] =
                (Range){powers.items[i - 1] + STRETCH_MARGIN, powers.items[i] - STRETCH_MARGIN};
    free(powers.items);
}

/* One tiny gap would leave most of the axis empty. So a bar may take it only one power of ten below
 * the data points, and 0 comes right after that. */
static void fit_gaps(Axis *axis, const Chart *chart, double share) {
    axis->zero = UNKNOWN;
    axis->least = -UNBOUNDED;
    const double lowest = range_of(chart, axis, true).low;
    axis->least = fmax(lowest, range_of(chart, axis, false).low - 1);
    if (!isnan(lowest))
        find_stretches(axis, chart);
    const Range range = axis->data = isnan(lowest) ? (Range){0, 0} : range_of(chart, axis, true);
    const double margin =
        real_max(range.high - range.low < 0.2 ? 0.42 : 0.06, share * (range.high - range.low));
    axis->shown = (Range){range.low - margin, range.high + margin};
    const bool clipped = lowest < axis->least;
    const double step = 0.07 * (axis->shown.high - axis->shown.low);
    axis->least = axis->shown.low;
    axis->zero = axis->least - step;
    if (range_of(chart, axis, true).low < axis->least || clipped)
        axis->shown.low = (axis->data.low = axis->zero) - step;
    axis->least = isnan(lowest) ? UNBOUNDED : axis->least;
}

static double share_along(const Axis *axis, double place) {
    const Range shown = axis->shown;
    return axis->scale == SCALE_LOG ? log(place / shown.low) / log(shown.high / shown.low)
                                    : (place - shown.low) / (shown.high - shown.low);
}

/* Labels are level if they fit so, and else slanted or upright. Returns whether they fit at all. */
static bool turn_ticks(Axis *axis) {
    bool level = true, slanted = true, upright = true;
    double before = 0, widest = 0;
    for (size_t i = 0; i < axis->ticks; i++) {
        const double width = LETTER_WIDTH * (double)text_width(axis->tick_text[i]),
                     at = PLOT_WIDTH * share_along(axis, axis->tick_at[i]),
                     apart =
                         i ? at - PLOT_WIDTH * share_along(axis, axis->tick_at[i - 1]) : UNBOUNDED;
        level = level && apart >= (before + width) / 2 + 5 && at + width / 2 <= PLOT_WIDTH + 20;
        slanted = slanted && apart >= 1.5 * TEXT_HEIGHT && width * M_SQRT1_2 <= at + LEFT_MARGIN;
        upright = upright && apart >= TEXT_HEIGHT;
        widest = real_max(widest, before = width);
    }
    axis->turn = level ? 0 : slanted ? 45 : 90;
    axis->tick_room = level ? TEXT_HEIGHT : slanted ? (widest + TEXT_HEIGHT) * M_SQRT1_2 : widest;
    return level || upright;
}

static void set_ticks(Axis *axis, const double *values, size_t count, Pool *pool) {
    for (axis->ticks = 0; axis->ticks < count; axis->ticks++) {
        axis->tick_at[axis->ticks] = values[axis->ticks];
        axis->tick_text[axis->ticks] = pool_printf(pool, "%.7g", values[axis->ticks]);
    }
    if (!turn_ticks(axis)) {
        axis->ticks = 0;
        turn_ticks(axis);
    }
}

bool axis_has_room(const double *values, size_t count) {
    if (!count || count > MAX_TICKS)
        return false;
    Pool pool = {0};
    Axis axis = {.scale = SCALE_LOG,
                 .shown = with_log_margins((Range){values[0], values[count - 1]}, DODGE)};
    set_ticks(&axis, values, count, &pool);
    pool_release(&pool);
    return axis.ticks;
}

static void set_ticks_at_data(Axis *axis, const Chart *chart, Pool *pool) {
    double values[MAX_TICKS];
    size_t count = 0;
    for (const Series *series = chart->series.items;
         series < chart->series.items + chart->series.count; series++)
        for (size_t i = 0; i < series->data_points.count && series->mark != MARK_REFERENCE; i++) {
            const double x = axis_place(axis, series->data_points.items[i].x);
            size_t at = 0;
            while (at < count && values[at] != x)
                at++;
            if (at == MAX_TICKS)
                return;
            if (at == count && !isnan(x))
                values[count++] = x;
        }
    sort_doubles(values, count);
    set_ticks(axis, values, count, pool);
}

static void set_ticks_at_ranks(Axis *axis, struct Ranked ranked, Pool *pool) {
    const bool rows = axis->name == 'y' && axis->scale == SCALE_NAMES;
    const size_t stride =
        1 + (ranked.count - 1) / (axis->name == 'x' || rows ? MAX_TICKS : MAX_Y_RANKS);
    const char *const *names =
        axis->scale != SCALE_NAMES
            ? ranked.names
            : names_shorten(ranked.names, ranked.count, rows ? LONGEST_NAME : LONGEST_TICK,
                            rows ? 0 : TICK_SLACK, pool);
    for (size_t i = 0; i < ranked.count; i += stride) {
        axis->tick_at[axis->ticks] = (double)i;
        axis->tick_text[axis->ticks++] =
            names ? names[i] : pool_printf(pool, "%.6g", ranked.numbers[i]);
    }
    if (axis->name == 'x')
        turn_ticks(axis);
    axis->shown = (Range){-0.45, (double)ranked.count - (rows ? 0.35 : 0.55)};
}

static bool is_on_axis(const Axis *axis, double value) {
    const double power = log10(value), share = share_along(axis, axis_place(axis, value));
    for (size_t i = 0; i < axis->stretch_count; i++)
        if (axis->stretches[i].low < power && power < axis->stretches[i].high)
            return false;
    return share >= 0 && share <= 1 &&
           (axis->scale == SCALE_LOG || (value > LEAST_GAP && power > axis->least));
}

static void add_log_tick(Axis *axis, double value, Pool *pool) {
    axis->tick_at[axis->ticks] = axis_place(axis, value);
    axis->tick_text[axis->ticks++] =
        pool_printf(pool, value > 0 && (value < 9.5e-4 || value > 9.5e5) ? "%.0e" : "%g", value);
}

/* Every part of a broken axis gets a tick. After that, powers of ten have the first claim to room,
 * and then the roundest values between them. */
static void set_log_ticks(Axis *axis, Pool *pool) {
    static const int digits[] = {1, 3, 2, 5, 4, 7};
    const double room = axis->name == 'x' ? 0.15 : 0.09;
    if (axis->scale == SCALE_GAP && axis->shown.low < axis->zero)
        add_log_tick(axis, 0, pool);
    for (size_t i = 0; i < axis->stretch_count; i++) {
        const double power = axis->stretches[i].low - STRETCH_MARGIN, unit = pow(10, floor(power));
        add_log_tick(axis, unit * ceil(pow(10, power) / unit - 1e-6), pool);
    }
    for (size_t d = 0; d < COUNT_OF(digits) && (!d || axis->ticks < 4); d++)
        for (int power = 200; power >= -200; power--) {
            const double value = digits[d] * pow(10, power),
                         share = share_along(axis, axis_place(axis, value));
            bool clear = is_on_axis(axis, value);
            for (size_t i = 0; clear && i < axis->ticks; i++)
                clear = fabs(share - share_along(axis, axis->tick_at[i])) >= room;
            if (clear)
                add_log_tick(axis, value, pool);
        }
}

Axis axis_make(const Chart *chart, char name, Pool *pool) {
    Axis axis = {.name = name,
                 .scale = name == 'x' ? chart->x_scale : chart->y_scale,
                 .tick_room = TEXT_HEIGHT};
    const double share = name == 'x' && chart->dodged ? DODGE : chart->labels.count ? 0.07 : 0.04;
    (axis.scale == SCALE_GAP   ? fit_gaps
     : axis.scale == SCALE_LOG ? fit_logarithmic
                               : fit_linear)(&axis, chart, share);
    if (axis.scale == SCALE_RANKS || axis.scale == SCALE_NAMES)
        set_ticks_at_ranks(&axis, name == 'x' ? chart->x_ranked : chart->y_ranked, pool);
    else if (name == 'x' && chart->ticks_at_data)
        set_ticks_at_data(&axis, chart, pool);
    if (!axis.ticks && (axis.scale == SCALE_GAP || axis.scale == SCALE_LOG))
        set_log_ticks(&axis, pool);
    return axis;
}

/* A dotted line marks each place where an axis of gaps is broken. */
static void write_breaks(const Axis *axis, Buffer *script) {
    for (size_t i = 0; i <= axis->stretch_count; i++) {
        const double place = i < axis->stretch_count
                                 ? axis_place(axis, pow(10, axis->stretches[i].low))
                                 : axis->least;
        if (axis->shown.low < place && place < axis->shown.high)
            buffer_printf(script,
                          axis->name == 'x'
                              ? "set arrow from %.17g, graph 0 to %.17g, graph 1%s"
                              : "set arrow from graph 0, first %.17g to graph 1, first %.17g%s",
                          place, place, " nohead dt 3 lw 1.5 lc rgb '#444444'\n");
    }
}

static void write_round_ticks(const Axis *axis, Buffer *script) {
    const double step = (axis->shown.high - axis->shown.low) / 6,
                 unit = pow(10, floor(log10(step))),
                 nice = unit * (step <= unit       ? 1
                                : step <= 2 * unit ? 2
                                : step <= 5 * unit ? 5
                                                   : 10);
    buffer_printf(script, "set %ctics %.17g\nset format %c '%s'\n", axis->name,
                  axis->scale == SCALE_WHOLE || axis->scale == SCALE_EXPONENT ? real_max(nice, 1)
                                                                              : nice,
                  axis->name, axis->scale == SCALE_EXPONENT ? "1e%.0f" : "%.7g");
}

/* A name stands above its row, where it has the whole width. */
static void write_row_names(const Axis *axis, bool svg, Buffer *script) {
    buffer_add(script, "unset ytics\nset lmargin 3\nset border 1\n");
    for (size_t i = 0; i < axis->ticks; i++) {
        buffer_add(script, "set label ");
        script_add_text(script, axis->tick_text[i], svg);
        buffer_printf(script, " at graph 0, first %g left front\n", axis->tick_at[i] + 0.36);
    }
}

static void write_own_ticks(const Axis *axis, bool svg, Buffer *script) {
    if (axis->turn > 0)
        buffer_printf(script, "set xtics rotate by %g right\n", axis->turn);
    buffer_printf(script, "set %ctics (", axis->name);
    for (size_t i = 0; i < axis->ticks; i++) {
        script_add_tick(script, axis->tick_text[i], svg);
        buffer_printf(script, " %.17g%s", axis->tick_at[i], i + 1 < axis->ticks ? ", " : ")\n");
    }
}

/* Ranges are set here, since gnuplot fails on one that is empty. */
void axis_write(const Axis *axis, bool svg, Buffer *script) {
    if (axis->scale == SCALE_LOG)
        buffer_printf(script, "set logscale %c\n", axis->name);
    if (axis->scale == SCALE_GAP)
        write_breaks(axis, script);
    if (axis->name == 'y' && axis->scale == SCALE_NAMES)
        write_row_names(axis, svg, script);
    else if (axis->ticks)
        write_own_ticks(axis, svg, script);
    else
        write_round_ticks(axis, script);
    buffer_printf(script, "set %crange [%.17g:%.17g]\n", axis->name, axis->shown.low,
                  axis->shown.high);
}
