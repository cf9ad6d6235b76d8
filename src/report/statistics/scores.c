/* What a solver's scores come to under each measure. result_set.h declares these. */
#include "report/statistics/result_set.h"

const char *const measure_names[] = {"gap", "time", "cost", "integral", "spread", NULL};

Metric metric_for(const ResultMatrix *matrix, const Group *group, Measure measure) {
    static const Metric metrics[] = {TO_OPTIMUM, OF_TIME, OF_COST, OF_INTEGRAL, OF_SPREAD};
    Metric metric = metrics[measure];
    for (size_t i = 0; i < group->cases.count && metric < TO_BEST; i++) {
        const Case *at = &matrix->cases.items[group->cases.items[i]];
        if (isnan(at->optimum) && !isnan(at->best))
            metric = at->bounded ? TO_BOUND : TO_BEST;
    }
    return metric;
}

const char *metric_sign(Metric metric) {
    return metric == TO_BOUND ? "<=" : metric == TO_BEST ? ">=" : "";
}

double score_value(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Metric metric) {
    const Score *score = &run_set->scores.items[at];
    if (metric == OF_INTEGRAL)
        return score_applies(score) ? score->integral : UNKNOWN;
    if (isnan(matrix->at) ? !score_is_finished(score) : !score->finished)
        return UNKNOWN;
    const double cost = score->cost / score->finished;
    return metric == OF_TIME     ? score->seconds / score->finished
           : metric == OF_COST   ? cost
           : metric == OF_SPREAD ? score->spread
           : !isnan(score->gap)  ? score->gap / score->finished
           : metric == TO_BEST
               ? objective_gap(matrix->objective, cost, matrix->cases.items[at].best)
               : score->gap_bound / score->finished;
}

static bool is_by_cost(Measure measure) {
    return measure == MEASURE_GAP || measure == MEASURE_COST;
}

double score_loss(const ResultMatrix *matrix, const RunSet *run_set, size_t at, Measure measure) {
    if (measure != MEASURE_INTEGRAL && !score_is_finished(&run_set->scores.items[at]))
        return UNKNOWN;
    return is_by_cost(measure)
               ? objective_sense(matrix->objective) * score_value(matrix, run_set, at, OF_COST)
               : score_value(matrix, run_set, at, metric_for(matrix, &(Group){0}, measure));
}

double loss_difference(const ResultMatrix *matrix, Measure measure, double own, double other) {
    return fabs(own - other) <= (is_by_cost(measure) ? matrix->objective->negligible : 0)
               ? 0
               : (other - own) / real_max(fabs(own), fabs(other));
}

Mean mean_of(const ResultMatrix *matrix, const RunSet *run_set, const Group *group, Metric metric) {
    Mean mean = {0};
    Sum sum = {0};
    for (size_t i = 0; i < group->cases.count; i++) {
        const Score *score = &run_set->scores.items[group->cases.items[i]];
        const double value = score_value(matrix, run_set, group->cases.items[i], metric);
        mean.applies = mean.applies || !score->rows || score_applies(score);
        mean.covered += isnan(value) ? 0 : 1;
        if (!isnan(matrix->at) && score_applies(score))
            mean.unanswered += score->rows - score->finished;
        sum_add(&sum, isnan(value) ? 0 : value);
    }
    mean.mean = mean.covered ? sum_value(sum) / (double)mean.covered : UNKNOWN;
    return mean;
}
