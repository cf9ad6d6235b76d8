#include "solve/line/method.h"

#include "solve/line/angles/sum_angles.h"
#include "solve/line/bottleneck/bottleneck.h"
#include "solve/line/pairs.h"
#include "solve/line/ratios/sum_ratios.h"

/* By measure, and then for the sum and for the bottleneck. */
static const LineMethod methods[LINE_MEASURES][2] = {
    [MEASURE_ANGLE] = {{sum_angles_match, sum_angles_prove, true},
                       {bottleneck_match, bottleneck_prove, false}},
    [MEASURE_RATIO] = {{match_by_depth, sum_ratios_prove, false},
                       {match_by_depth, bottleneck_prove, false}},
};

const LineMethod *line_method_for(const Objective *objective) {
    return &methods[objective->measure.on_line->id][objective->bottleneck];
}
