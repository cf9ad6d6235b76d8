#include "report/charts/charts.h"

#include "solve/solver.h"

#include <stdlib.h>
#include <string.h>

void charts_keep(Charts *charts, Chart *chart, const char *slug, const char *title,
                 const Objective *objective) {
    char *name = pool_printf(&chart->pool, "%s-%.*s", slug, (int)strcspn(objective->name, ")"),
                             objective->name);
    for (char *mark = name; (mark = strpbrk(mark, "(,="));) /* it is a file's name too */
        *mark = '-';
    chart->slug = name;
    chart->title = pool_printf(&chart->pool, "%s: %s", title, objective->name);
    if (chart_has_extent(chart))
        LIST_PUSH(*charts, *chart);
    else
        chart_release(chart);
}

void charts_release(Charts *charts) {
    for (size_t i = 0; i < charts->count; i++)
        chart_release(&charts->items[i]);
    free(charts->items);
    *charts = (Charts){0};
}

bool palette_style(const Palette *palette, const char *solver, LineStyle *style) {
    for (size_t i = 0; solver && i < MAX_CHARTED_SOLVERS; i++)
        if (palette->solvers[i] && strcmp(palette->solvers[i], solver) == 0) {
            *style = style_at(i);
            return true;
        }
    return false;
}

/* A built-in solver has the same style in every report. Others take those that are left, black
 * last.
 */
static void give_style(Palette *palette, const char *name, bool built_in_only) {
    Error unknown;
    LineStyle style;
    const Solver *built_in = solver_find(name, &unknown);
    if ((built_in_only && !built_in) || palette_style(palette, name, &style))
        return;
    const size_t first = built_in ? (size_t)(built_in - solvers) : 1;
    for (size_t tried = 0; tried < MAX_CHARTED_SOLVERS; tried++) {
        const char **place = &palette->solvers[(first + tried) % MAX_CHARTED_SOLVERS];
        if (!*place) {
            *place = name;
            return;
        }
    }
    palette->left_out = true;
}

Palette palette_make(const ResultSet *results) {
    Palette palette = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t c = 0; c < results->matrices.count; c++)
            for (size_t e = 0; e < results->matrices.items[c].run_sets.count; e++)
                give_style(&palette, results->matrices.items[c].run_sets.items[e].name, !pass);
    return palette;
}

ChartSelection chart_selection_make(const ResultMatrix *matrix, const Palette *palette,
                                    SelectionKind kind) {
    ChartSelection selection = {.matrix = matrix};
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        const bool follows = e && strcmp(run_set[-1].name, run_set->name) == 0,
                   leads = e + 1 < matrix->run_sets.count &&
                           strcmp(run_set[1].name, run_set->name) == 0;
        struct Member member = {run_set, run_set->name, {0}};
        if (kind != SELECTION_EPSILONS && leads)
            member.name =
                pool_printf(&selection.pool, "%s, \u03b5 = %g", run_set->name, run_set->epsilon);
        if ((kind == SELECTION_EPSILONS
                 ? (follows || leads) && !isnan(run_set->epsilon)
                 : !follows && !(kind == SELECTION_INEXACT && run_set->exact)) &&
            palette_style(palette, run_set->name, &member.style))
            LIST_PUSH(selection.members, member);
    }
    return selection;
}

void chart_selection_release(ChartSelection *selection) {
    free(selection->members.items);
    pool_release(&selection->pool);
}

bool chart_selection_shares(const ChartSelection *selection, size_t at) {
    for (size_t m = 0; m < selection->members.count; m++)
        if (!score_applies(&selection->members.items[m].run_set->scores.items[at]))
            return false;
    return true;
}

const char *cases_text(const ResultMatrix *matrix, const bool *chosen, Pool *pool) {
    size_t count = 0, least = SIZE_MAX, most = 0;
    for (size_t at = 0; at < matrix->cases.count; at++)
        if (chosen[at]) {
            count++;
            least = size_min(least, matrix->cases.items[at].n);
            most = size_max(most, matrix->cases.items[at].n);
        }
    return pool_printf(pool, "%s %zu instance%s, n = %zu%s",
                       count < matrix->cases.count ? pool_printf(pool, "%zu of the", count) : "all",
                       matrix->cases.count, matrix->cases.count == 1 ? "" : "s", least,
                       least < most ? pool_printf(pool, " to %zu", most) : "");
}
