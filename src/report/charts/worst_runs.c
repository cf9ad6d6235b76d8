/* Each solver's worst sampled run, listed, and drawn beside the best assignment that is known. */
#include "report/charts/charts.h"
#include "report/charts/run_pair.h"
#include "solve/context.h"

#include <string.h>

/* Among the runs with the best yardstick that any has, since a loose bound is no loss. */
typedef struct {
    const Entrant *entrant;
    const Case *scored;
    int64_t run; /* 0 if none finished */
    Gauge gauge;
    double gap;
    size_t unproved;   /* instances with no optimum */
    double to_a_bound; /* the worst of those */
} Trough;

static bool is_worse(const Trough *a, const Trough *b) {
    return a->run && (!b->run || a->gauge < b->gauge || (a->gauge == b->gauge && a->gap > b->gap));
}

static Trough trough_of(const Contest *contest, const Entrant *entrant) {
    Trough trough = {0};
    size_t unproved = 0;
    double to_a_bound = UNKNOWN;
    for (size_t at = 0; at < contest->cases.count; at++) {
        const struct Worst *worst = &entrant->scores.items[at].worst;
        const Case *scored = &contest->cases.items[at];
        if (scored->best <= contest->objective->negligible)
            continue; /* it has no gap */
        Trough own = {entrant, scored, worst->run, TO_OPTIMUM, worst->gap, 0, 0};
        if (worst->run && isnan(worst->gap)) {
            unproved++;
            to_a_bound = fmax(to_a_bound, worst->gap_bound);
            own.gauge = isnan(worst->gap_bound) ? TO_BEST : TO_BOUND;
            own.gap = own.gauge == TO_BOUND ? worst->gap_bound
                      : objective_better(contest->objective, scored->best, worst->cost)
                          ? fabs(worst->cost - scored->best) / scored->best
                          : 0;
        }
        trough = is_worse(&own, &trough) ? own : trough;
    }
    if (trough.gauge == TO_BEST && contest->entrants.count < 2)
        trough.gap = UNKNOWN;
    trough.unproved = unproved;
    trough.to_a_bound = to_a_bound;
    return trough;
}

static Cell signed_gap(Gauge gauge, double gap, Pool *pool) {
    return cell_text(isnan(gap) ? NULL
                                : pool_printf(pool, "%s%s", gauge_sign(gauge), gap_text(gap).text));
}

static void add_row(Table *table, const Contest *contest, const Trough *trough) {
    table_add(table,
              (const Cell[]){cell_text(contest->objective->name), cell_text(trough->entrant->name),
                             cell_real(trough->entrant->epsilon),
                             signed_gap(trough->gauge, trough->gap, &table->pool),
                             cell_integer(trough->run), cell_text(trough->scored->family),
                             cell_size(trough->scored->n),
                             trough->unproved ? cell_size(trough->unproved) : cell_text(NULL),
                             signed_gap(TO_BOUND, trough->to_a_bound, &table->pool)});
}

static void add_drawing(Charts *charts, Store *store, const Palette *palette,
                        const Trough *trough) {
    static const char *const verdicts[] = {
        [TO_OPTIMUM] = "its gap is",
        [TO_BOUND] = "its gap is at most",
        [TO_BEST] = "no bound is known, and its gap to the best cost found is"};
    Exhibit exhibit;
    Error damaged;
    if (exhibit_open(&exhibit, store, trough->run, 0, &damaged)) {
        Chart chart = {0};
        Ink ink = ink_at(1);
        palette_ink(palette, trough->entrant->name, &ink);
        draw_solution(&chart, &exhibit.stored.record.instance, &exhibit.problem.line_frame,
                      exhibit_rays(&exhibit, trough->entrant->name, ink, &chart),
                      exhibit_best_rays(&exhibit));
        chart.slug = pool_printf(&chart.pool, "worst-%zu", charts->count + 1);
        chart.title = exhibit_title(&exhibit, trough->entrant->name, &chart);
        chart.caption = pool_printf(
            &chart.pool, "Run %lld, family %s, n = %zu: %s.", (long long)trough->run,
            trough->scored->family, trough->scored->n,
            isnan(trough->gap)
                ? "no bound is known and it has no rival, so no run can be called its worst"
                : pool_printf(&chart.pool, "%s %s", verdicts[trough->gauge],
                              gap_text(trough->gap).text));
        LIST_PUSH(*charts, chart);
    }
    exhibit_release(&exhibit);
}

size_t draw_worst_runs(Charts *charts, Table *table, Store *store, const Board *board,
                       const Palette *palette) {
    static const char *const names[] = {"objective", "solver", "eps",        "worst gap",     "run",
                                        "family",    "n",      "no optimum", "worst of those"};
    size_t wanted = 0;
    table_start(table, names, COUNT_OF(names));
    for (int built_in = 0; built_in < 2; built_in++) /* a user's own solvers come first */
        for (size_t c = 0; c < board->contests.count; c++) {
            const Contest *contest = &board->contests.items[c];
            Trough deepest = {0}; /* of one name, at any epsilon */
            for (size_t e = 0; e < contest->entrants.count; e++) {
                const Entrant *entrant = &contest->entrants.items[e];
                if (entrant->exact || entrant->outside == built_in)
                    continue;
                const Trough trough = trough_of(contest, entrant);
                if (trough.run)
                    add_row(table, contest, &trough);
                deepest = is_worse(&trough, &deepest) ? trough : deepest;
                if (e + 1 < contest->entrants.count && strcmp(entrant[1].name, entrant->name) == 0)
                    continue;
                if (deepest.run && (!built_in || deepest.gap > OPTIMAL_GAP) &&
                    wanted++ < MAX_DRAWINGS)
                    add_drawing(charts, store, palette, &deepest);
                deepest = (Trough){0};
            }
        }
    return wanted - size_min(wanted, MAX_DRAWINGS);
}
