/* The ranges and ticks of a chart's axes. */
#pragma once

#include "report/charts/chart.h"

#define DODGE 0.07 /* the most that the series at one x take of the axis */

/* Both axes get at least this share of the other's length, or a flat scene would leave no room for
 * labels. */
#define MIN_ASPECT 0.6

typedef struct {
    double low, high;
} Range;

double placed(double value, Scale scale);
bool is_logarithmic(Scale scale);
Range range_of(const Chart *chart, char axis, Scale scale);
Range add_axis(const Chart *chart, char axis, bool svg, Buffer *script);
