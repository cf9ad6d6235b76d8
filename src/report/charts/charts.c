#include "report/charts/charts.h"

#include "solve/solver.h"

#include <stdlib.h>
#include <string.h>

void charts_keep(Charts *charts, Chart *chart, const char *slug, const char *title,
                 const Objective *objective) {
    chart->slug = pool_printf(&chart->pool, "%s-%s", slug, objective->name);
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

bool palette_ink(const Palette *palette, const char *solver, Ink *ink) {
    for (size_t i = 0; solver && i < MAX_CHARTED_SOLVERS; i++)
        if (palette->solvers[i] && strcmp(palette->solvers[i], solver) == 0) {
            *ink = ink_at(i);
            return true;
        }
    return false;
}

/* A built-in solver has the same ink in every report. Others take those that are left, black last.
 */
static void give_ink(Palette *palette, const char *name, bool built_in_only) {
    Error unknown;
    Ink ink;
    const Solver *built_in = solver_find(name, &unknown);
    if ((built_in_only && !built_in) || palette_ink(palette, name, &ink))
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

Palette palette_make(const Board *board) {
    Palette palette = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t c = 0; c < board->contests.count; c++)
            for (size_t e = 0; e < board->contests.items[c].entrants.count; e++)
                give_ink(&palette, board->contests.items[c].entrants.items[e].name, !pass);
    return palette;
}

Cast cast_make(const Contest *contest, const Palette *palette, CastKind kind) {
    Cast cast = {.contest = contest};
    for (size_t e = 0; e < contest->entrants.count; e++) {
        const Entrant *entrant = &contest->entrants.items[e];
        const bool follows = e && strcmp(entrant[-1].name, entrant->name) == 0,
                   leads = e + 1 < contest->entrants.count &&
                           strcmp(entrant[1].name, entrant->name) == 0;
        struct Member member = {entrant, entrant->name, {0}};
        if (kind != CAST_EPSILONS && leads)
            member.name =
                pool_printf(&cast.pool, "%s, \u03b5 = %g", entrant->name, entrant->epsilon);
        if ((kind == CAST_EPSILONS ? (follows || leads) && !isnan(entrant->epsilon)
                                   : !follows && !(kind == CAST_INEXACT && entrant->exact)) &&
            palette_ink(palette, entrant->name, &member.ink))
            LIST_PUSH(cast.members, member);
    }
    return cast;
}

void cast_release(Cast *cast) {
    free(cast->members.items);
    pool_release(&cast->pool);
}

bool cast_shares(const Cast *cast, size_t at) {
    for (size_t m = 0; m < cast->members.count; m++)
        if (!score_applies(&cast->members.items[m].entrant->scores.items[at]))
            return false;
    return true;
}

const char *cases_text(const Contest *contest, const bool *chosen, Pool *pool) {
    size_t count = 0, least = SIZE_MAX, most = 0;
    for (size_t at = 0; at < contest->cases.count; at++)
        if (chosen[at]) {
            count++;
            least = size_min(least, contest->cases.items[at].n);
            most = size_max(most, contest->cases.items[at].n);
        }
    return pool_printf(pool, "%s %zu instance%s, n = %zu%s",
                       count < contest->cases.count ? pool_printf(pool, "%zu of the", count)
                                                    : "all",
                       contest->cases.count, contest->cases.count == 1 ? "" : "s", least,
                       least < most ? pool_printf(pool, " to %zu", most) : "");
}
