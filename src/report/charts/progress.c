/* Each solver's primal gap against time, with its spread over instances and trials. */
#include "report/charts/charts.h"
#include "report/statistics/over_time.h"

#include <stdlib.h>

enum { MAX_TIMES = 12 };

typedef struct {
    ChartSelection selection;
    bool *chosen;       /* by case */
    double first, last; /* when the quickest solver has half its first answers, and when all end */
    size_t untraced;
    bool improves;
} Progress;

static void survey(Progress *progress, const RunSet *run_set) {
    double *firsts = memory_array(run_set->trials.count, sizeof *firsts);
    size_t count = 0;
    for (size_t i = 0; i < run_set->trials.count; i++) {
        const Trial *trial = &run_set->trials.items[i];
        const Improvement *items = NULL;
        const size_t improvements = trial_improvements(trial, &items);
        size_t first = 0;
        while (first < improvements && isnan(items[first].cost))
            first++;
        if (!progress->chosen[trial->at] || first == improvements || !(items[first].seconds > 0))
            continue;
        firsts[count++] = items[first].seconds;
        progress->last = fmax(progress->last, items[improvements - 1].seconds);
        progress->improves = progress->improves || items[first].cost != trial->end.cost;
        progress->untraced += trial_lacks_trace(trial, 0);
    }
    sort_doubles(firsts, count);
    progress->first = count ? fmin(progress->first, firsts[count / 2]) : progress->first;
    free(firsts);
}

/* Round times that span the range, with three, two or one to each power of ten, or fewer still. */
static size_t choose_times(double first, double last, double *times) {
    static const double digits[][3] = {{1, 2, 5}, {1, 3}, {1}};
    for (int coarseness = 0;; coarseness++) {
        const int kind = coarseness < 2 ? coarseness : 2, stride = 1 + coarseness - kind;
        size_t count = 0;
        for (int i = 0; count < MAX_TIMES; i++) {
            const int power = (int)floor(log10(first)) + stride * (i / (3 - kind));
            const double time = digits[kind][i % (3 - kind)] * pow(10, power);
            count = time <= first ? 0 : count;
            times[count++] = time;
            if (time >= last)
                return count;
        }
    }
}

/* An instance's trials are averaged first, as in every table. */
static void add_curve(Chart *chart, const Progress *progress, const struct Member *member,
                      const double *times, size_t time_count) {
    const ResultMatrix *matrix = progress->selection.matrix;
    const RunSet *run_set = member->run_set;
    double *gaps = memory_array(run_set->trials.count, sizeof *gaps),
           *trials = memory_array(matrix->cases.count, sizeof *trials), cases = 0;
    for (size_t i = 0; i < run_set->trials.count; i++) {
        const size_t at = run_set->trials.items[i].at;
        cases += progress->chosen[at] && ++trials[at] == 1;
    }
    for (size_t t = 0; cases > 0 && t < time_count; t++) {
        Sum sum = {0};
        size_t count = 0;
        for (size_t i = 0; i < run_set->trials.count; i++) {
            const Trial *trial = &run_set->trials.items[i];
            if (!progress->chosen[trial->at])
                continue;
            gaps[count] =
                primal_gap(&matrix->cases.items[trial->at], trial_cost_at(trial, times[t]));
            sum_add(&sum, gaps[count++] / trials[trial->at]);
        }
        sort_doubles(gaps, count);
        data_point_spread(chart_add(chart, member->name, member->style, MARK_BAND, times[t],
                                    sum_value(sum) / cases),
                          gaps, count);
    }
    free(gaps);
    free(trials);
}

void charts_of_progress(Charts *charts, const ResultMatrix *matrix, const Palette *palette) {
    Progress progress = {.selection = chart_selection_make(matrix, palette, SELECTION_SMALLEST),
                         .first = UNBOUNDED};
    const ChartSelection *selection = &progress.selection;
    bool shared = false, proved = true;
    progress.chosen = pool_array(&progress.selection.pool, matrix->cases.count, sizeof(bool));
    for (size_t at = 0; at < matrix->cases.count; at++)
        shared = shared || chart_selection_shares(selection, at);
    for (size_t at = 0; at < matrix->cases.count; at++) {
        progress.chosen[at] = !shared || chart_selection_shares(selection, at);
        proved = proved && !(progress.chosen[at] && isnan(matrix->cases.items[at].optimum));
    }
    for (size_t m = 0; m < selection->members.count; m++)
        survey(&progress, selection->members.items[m].run_set);
    Chart chart = {.x_label = "seconds",
                   .y_label = proved ? "primal gap" : "primal gap to the best known",
                   .x_scale = SCALE_LOG,
                   .y_scale = SCALE_GAP,
                   .dodged = true};
    double times[MAX_TIMES];
    const size_t count = progress.first < 1e12 && progress.last < 1e12 &&
                                 (progress.improves || selection->members.count > 1)
                             ? choose_times(real_max(progress.first, 1e-7), progress.last, times)
                             : 0;
    for (size_t m = 0; m < selection->members.count; m++)
        add_curve(&chart, &progress, &selection->members.items[m], times, count);
    chart.note =
        pool_printf(&chart.pool, "on %s", cases_text(matrix, progress.chosen, &chart.pool));
    chart.caption = pool_printf(
        &chart.pool,
        "The primal gap is 1 while a run has no answer. A band has the middle half of the runs, "
        "over all instances and trials.%s%s",
        shared ? "" : " No instance has all these solvers, so each curve covers its own.",
        progress.untraced ? pool_printf(&chart.pool,
                                        " %zu runs of under a millisecond or of an earlier foadb "
                                        "count with their last answer alone.",
                                        progress.untraced)
                          : "");
    charts_keep(charts, &chart, "progress", "Mean gap against time", matrix->objective);
    chart_selection_release(&progress.selection);
}
