#include "report/charts/axes.h"

#include "base/number.h"
#include "report/charts/chart_text.h"
#include "report/tables/escape.h"

#define ZERO_GAP 1e-10 /* where SCALE_GAP draws zero */

/* Unknown for a value that the scale cannot show. */
double placed(double value, Scale scale) {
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

bool is_logarithmic(Scale scale) {
    return scale == SCALE_LOG || scale == SCALE_GAP;
}

Range range_of(const Chart *chart, char axis, Scale scale) {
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

static Range widened(Range range, Range other) {
    const double missing =
        real_max(0, MIN_ASPECT * (other.high - other.low) - (range.high - range.low));
    return (Range){range.low - missing / 2, range.high + missing / 2};
}

/* Ranges are set here, since gnuplot fails on one that is empty. Returns that of the data. */
Range add_axis(const Chart *chart, char axis, bool svg, Buffer *script) {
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
