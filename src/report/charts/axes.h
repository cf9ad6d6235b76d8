/* The ranges and ticks of a chart's axes. */
#pragma once

#include "report/charts/chart.h"

#define DODGE 0.07 /* the most that the series at one x take of the axis */

/* Both axes get at least this share of the other's length, or a flat scene would leave no room for
 * labels. */
#define MIN_ASPECT 0.6

enum { MAX_TICKS = 24, MAX_STRETCHES = 4, LONGEST_NAME = 44 };

typedef struct {
    double low, high;
} Range;

typedef struct {
    char name; /* x or y */
    Scale scale;
    Range data, shown; /* in the places where they are drawn, as are the ticks */
    /* SCALE_GAP draws a gap at its power of ten, less the empty stretches below it, which are left
     * out. What is less than the power `least` is drawn there, and 0 is drawn at `zero`. */
    Range stretches[MAX_STRETCHES];
    size_t stretch_count;
    double least, zero;
    size_t ticks; /* 0 if they are at round numbers */
    double tick_at[MAX_TICKS];
    const char *tick_text[MAX_TICKS];
    double turn;      /* of the labels of the ticks, in degrees */
    double tick_room; /* that they take below the plot */
} Axis;

/* Its texts live in the pool, or in the chart. */
Axis axis_make(const Chart *chart, char name, Pool *pool);

/* Where a value is drawn. Unknown for one that the scale cannot show. */
double axis_place(const Axis *axis, double value);
void axis_write(const Axis *axis, bool svg, Buffer *script);

/* Whether a logarithmic x axis has room for a tick at each of these values, which ascend. */
bool axis_has_room(const double *values, size_t count);
