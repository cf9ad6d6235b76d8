/* The charts of a report. They take all experiments as one, and have a series for each solver. */
#pragma once

#include "report/charts/chart.h"
#include "report/statistics/result_set.h"
#include "store/select.h"

enum { MAX_CHARTED_SOLVERS = 13, MAX_DRAWINGS = 36 };

typedef LIST(Chart) Charts;

/* Adds the chart if it has more than one x, with its file name and title, and else releases it. */
void charts_keep(Charts *charts, Chart *chart, const char *slug, const char *title,
                 const Objective *objective);
void charts_release(Charts *charts);

/* A solver has the same ink in every chart. */
typedef struct {
    const char *solvers[MAX_CHARTED_SOLVERS]; /* by ink */
    bool left_out;
} Palette;

Palette palette_make(const Board *board);

/* False for a solver that is not charted. */
bool palette_ink(const Palette *palette, const char *solver, Ink *ink);

/* Some entrants of a contest, each with its series. */
typedef struct {
    const Contest *contest;
    LIST(struct Member {
        const Entrant *entrant;
        const char *name;
        Ink ink;
    })
    members;
    Pool pool;
} Cast;

typedef enum {
    CAST_SMALLEST, /* each solver at its smallest epsilon */
    CAST_INEXACT,  /* the same without `exact`, whose gap is 0 */
    CAST_EPSILONS, /* each epsilon of the solvers that have several, under the solver's name */
} CastKind;

Cast cast_make(const Contest *contest, const Palette *palette, CastKind kind);
void cast_release(Cast *cast);

/* Whether every member was run on the case, and applies to it. */
bool cast_shares(const Cast *cast, size_t at);

/* Says which of the contest's instances are chosen, as in "40 of the 60 instances, n = 3 to 8". */
const char *cases_text(const Contest *contest, const bool *chosen, Pool *pool);

/* Each appends its charts of one contest. */
void charts_of_profiles(Charts *charts, const Contest *contest, const Palette *palette);
void charts_of_trends(Charts *charts, const Contest *contest, const Palette *palette);

/* These append theirs for every objective. */
bool charts_of_promises(Charts *charts, Store *store, const Palette *palette, Error *error);
bool charts_of_candidates(Charts *charts, Store *store, const Palette *palette, Error *error);

/* Each returns how many more there are than MAX_DRAWINGS. The first also fills an empty table with
 * the worst run of each entrant. */
size_t draw_worst_runs(Charts *charts, Table *table, Store *store, const Board *board,
                       const Palette *palette);
size_t draw_worst_finds(Charts *charts, const Table *finds, Store *store, const Palette *palette);
