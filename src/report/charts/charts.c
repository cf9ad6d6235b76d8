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

const struct Charted *palette_find(const Palette *palette, const char *objective,
                                   const char *solver) {
    const struct Charted *elsewhere = NULL;
    bool has_objective = false;
    for (size_t i = 0; solver && i < palette->solvers.count; i++) {
        const struct Charted *charted = &palette->solvers.items[i];
        const bool here = strcmp(charted->objective, objective) == 0;
        has_objective = has_objective || here;
        if (strcmp(charted->solver, solver) != 0)
            continue;
        if (here)
            return charted;
        elsewhere = charted;
    }
    return has_objective ? NULL : elsewhere;
}

static bool style_is_taken(const Palette *palette, size_t style) {
    for (size_t i = 0; i < palette->solvers.count; i++)
        if (palette->solvers.items[i].style == style)
            return true;
    return false;
}

/* A built-in solver has the same style in every report. Others take those that are left, with the
 * black of `exact` last of the colours. */
static size_t style_for(const Palette *palette, const char *name, const Solver *built_in) {
    const struct Charted *known = palette_find(palette, "", name);
    for (size_t tried = 0; !known; tried++) {
        const size_t first = built_in ? (size_t)(built_in - solvers) : 1,
                     style = tried < MAX_CHARTED_SOLVERS ? (first + tried) % MAX_CHARTED_SOLVERS
                                                         : tried;
        if (!style_is_taken(palette, style))
            return style;
    }
    return known->style;
}

/* A solver has the best place that any of its values of epsilon has. */
static bool choose_best(const ResultMatrix *matrix, Palette *palette) {
    const size_t first = palette->solvers.count;
    const RunSet **by_place = memory_array(matrix->run_sets.count, sizeof(const RunSet *));
    bool all = true;
    for (size_t e = 0; e < matrix->run_sets.count; e++)
        by_place[matrix->run_sets.items[e].place] = &matrix->run_sets.items[e];
    for (size_t place = 0; all && place < matrix->run_sets.count; place++) {
        const RunSet *run_set = by_place[place];
        if (place && palette_find(palette, matrix->objective->name, run_set->name))
            continue;
        if ((all = palette->solvers.count - first < MAX_CHARTED_SOLVERS))
            LIST_PUSH(palette->solvers, ((struct Charted){matrix->objective->name, run_set->name,
                                                          run_set->title, SIZE_MAX}));
    }
    free(by_place);
    return all;
}

Palette palette_make(const ResultSet *results) {
    Palette chosen = {0}, palette = {0};
    for (size_t c = 0; c < results->matrices.count; c++)
        palette.left_out = !choose_best(&results->matrices.items[c], &chosen) || palette.left_out;
    for (int outside = 0; outside < 2; outside++)
        for (size_t i = 0; i < chosen.solvers.count; i++) {
            struct Charted charted = chosen.solvers.items[i];
            Error unknown;
            const Solver *built_in = solver_find(charted.solver, &unknown);
            if (outside ? built_in != NULL : built_in == NULL)
                continue;
            charted.style = style_for(&palette, charted.solver, built_in);
            LIST_PUSH(palette.solvers, charted);
        }
    palette_release(&chosen);
    return palette;
}

void palette_release(Palette *palette) {
    free(palette->solvers.items);
}

ChartSelection chart_selection_make(const ResultMatrix *matrix, const Palette *palette,
                                    SelectionKind kind) {
    ChartSelection selection = {.matrix = matrix};
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        const bool follows = e && strcmp(run_set[-1].name, run_set->name) == 0,
                   leads = e + 1 < matrix->run_sets.count &&
                           strcmp(run_set[1].name, run_set->name) == 0;
        const struct Charted *charted =
            palette_find(palette, matrix->objective->name, run_set->name);
        struct Member member = {run_set, run_set->title, style_at(charted ? charted->style : 0)};
        if (kind != SELECTION_EPSILONS && leads)
            member.name =
                pool_printf(&selection.pool, "%s, \u03b5 = %g", run_set->title, run_set->epsilon);
        if (charted && (kind == SELECTION_EPSILONS
                            ? (follows || leads) && !isnan(run_set->epsilon)
                            : !follows && !(kind == SELECTION_INEXACT && run_set->exact)))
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
