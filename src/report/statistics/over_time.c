#include "report/statistics/over_time.h"

#include <stdlib.h>

size_t trial_improvements(const Trial *trial, const Improvement **items) {
    *items = trial->trace ? trial->trace : &trial->end;
    return trial->trace || isnan(trial->end.cost) ? trial->improvements : 1;
}

bool trial_lacks_trace(const Trial *trial, double seconds) {
    return !trial->trace && !isnan(trial->end.cost) && !(trial->end.seconds < seconds);
}

double trial_cost_at(const Trial *trial, double seconds) {
    const Improvement *items = NULL;
    size_t count = trial_improvements(trial, &items);
    while (count && !(items[count - 1].seconds <= seconds))
        count--;
    return count ? items[count - 1].cost : UNKNOWN;
}

double primal_gap(const Case *scored, double cost) {
    const double apart = fabs(cost - scored->known);
    return apart <= scored->negligible ? 0
                                       : fmin(1, apart / real_max(fabs(cost), fabs(scored->known)));
}

/* Unknown for a run whose time was lost to a suspend. */
static double primal_integral(const Case *scored, const Trial *trial, double horizon) {
    const Improvement *items = NULL;
    const size_t count = trial_improvements(trial, &items);
    double area = 0, since = 0, gap = 1;
    for (size_t i = 0; i < count && !(items[i].seconds > horizon); i++) {
        area += gap * (items[i].seconds - since);
        since = items[i].seconds;
        gap = primal_gap(scored, items[i].cost);
    }
    return (area + gap * (horizon - since)) / horizon;
}

/* As schema/views/graded_runs.sql has it. */
static double gap_to(const ResultMatrix *matrix, const Case *scored, double cost,
                     double reference) {
    const double apart = fabs(cost - reference);
    return fabs(reference) > scored->negligible ? apart / fabs(reference)
           : apart <= scored->negligible && matrix->objective->negligible == 0 ? 0
                                                                               : UNKNOWN;
}

static void cut_scores(const ResultMatrix *matrix, RunSet *run_set) {
    for (size_t i = 0; i < run_set->trials.count; i++) {
        Score *score = &run_set->scores.items[run_set->trials.items[i].at];
        *score = (Score){.conditions = score->conditions};
    }
    for (size_t i = 0; i < run_set->trials.count; i++) {
        const Trial *trial = &run_set->trials.items[i];
        const Case *scored = &matrix->cases.items[trial->at];
        Score *score = &run_set->scores.items[trial->at];
        const double cost = trial_cost_at(trial, matrix->at);
        score->rows++;
        if (isnan(cost))
            continue;
        score->finished++;
        score->cost += cost;
        score->gap += gap_to(matrix, scored, cost, scored->optimum);
        score->gap_bound +=
            scored->bound < 0 && cost >= 0 ? UNKNOWN : gap_to(matrix, scored, cost, scored->bound);
    }
}

/* The spread is the sample standard deviation of the trials' gaps to the best cost known. */
static void measure_trials(const ResultMatrix *matrix, RunSet *run_set) {
    struct {
        double trials, integrals, costs, mean, squares;
    } *sums = memory_array(matrix->cases.count, sizeof *sums);
    const bool cut = !isnan(matrix->at);
    for (size_t i = 0; i < run_set->trials.count; i++) {
        const Trial *trial = &run_set->trials.items[i];
        const size_t at = trial->at;
        const double cost = cut ? trial_cost_at(trial, matrix->at) : trial->end.cost,
                     step = cost - sums[at].mean;
        sums[at].trials++;
        sums[at].integrals +=
            primal_integral(&matrix->cases.items[at], trial, cut ? matrix->at : matrix->time_limit);
        if (isnan(cost))
            continue;
        sums[at].mean += step / ++sums[at].costs; /* Welford's update */
        sums[at].squares += step * (cost - sums[at].mean);
    }
    for (size_t at = 0; at < matrix->cases.count; at++) {
        const Case *scored = &matrix->cases.items[at];
        Score *score = &run_set->scores.items[at];
        score->integral = sums[at].trials > 0 ? sums[at].integrals / sums[at].trials : UNKNOWN;
        score->spread = sums[at].costs > 1 && fabs(scored->known) > scored->negligible
                            ? sqrt(sums[at].squares / (sums[at].costs - 1)) / fabs(scored->known)
                            : UNKNOWN;
        score->spread = score->spread < 1e-12 ? 0 : score->spread; /* which is rounding */
    }
    free(sums);
}

typedef struct {
    size_t untraced, late;
    double latest;
} Caveats;

static void count_caveats(const ResultMatrix *matrix, const RunSet *run_set, Caveats *caveats) {
    for (size_t i = 0; i < run_set->trials.count; i++) {
        const Trial *trial = &run_set->trials.items[i];
        const Improvement *items = NULL;
        const size_t count = trial_improvements(trial, &items);
        caveats->untraced += trial_lacks_trace(trial, fmin(matrix->at, MIN_TRACED_SECONDS));
        if (count && matrix->at >= matrix->time_limit &&
            trial_cost_at(trial, matrix->at) != trial->end.cost) {
            caveats->late++;
            caveats->latest = fmax(caveats->latest, items[count - 1].seconds);
        }
    }
}

void result_set_measure(ResultSet *results, Measure measure, double at, const Listener *warnings) {
    Caveats caveats = {0};
    for (size_t c = 0; c < results->matrices.count; c++) {
        ResultMatrix *matrix = &results->matrices.items[c];
        matrix->at = at;
        for (size_t i = 0; !isnan(at) && i < matrix->cases.count; i++)
            matrix->cases.items[i].best = matrix->cases.items[i].known;
        for (size_t e = 0; e < matrix->run_sets.count; e++) {
            if (!isnan(at))
                cut_scores(matrix, &matrix->run_sets.items[e]);
            measure_trials(matrix, &matrix->run_sets.items[e]);
            count_caveats(matrix, &matrix->run_sets.items[e], &caveats);
        }
    }
    if (caveats.untraced && (!isnan(at) || measure == MEASURE_INTEGRAL))
        listener_tell(warnings,
                      "Warning: %zu run%s no trace, as one of an earlier foadb or of under a "
                      "millisecond has none. "
                      "Such a run counts as having no answer until its end.",
                      caveats.untraced, caveats.untraced == 1 ? " has" : "s have");
    if (caveats.late)
        listener_tell(warnings,
                      "Warning: in %zu run%s the best answer came after the time limit, by %s at "
                      "the latest, and does not count here.",
                      caveats.late, caveats.late == 1 ? "" : "s",
                      duration_text(caveats.latest).text);
}
