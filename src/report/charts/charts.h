/* The charts of a report. They take all experiments as one, and have a series for each solver. */
#pragma once

#include "report/charts/chart.h"
#include "report/statistics/result_set.h"
#include "store/select.h"

/* The palette has 13 colours, and drawings are most of the size of a page. */
enum { MAX_CHARTED_SOLVERS = 13, MAX_DRAWINGS = 36 };

typedef LIST(Chart) Charts;

/* Adds the chart if it has more than one x, with its file name and title, and else releases it. */
void charts_keep(Charts *charts, Chart *chart, const char *slug, const char *title,
                 const Objective *objective);
void charts_release(Charts *charts);

/* The solvers that are charted: the best of each objective. Each has one style in every chart. */
typedef struct {
    LIST(struct Charted {
        const char *objective;
        const char *solver;
        const char *title;
        size_t style;
    })
    solvers;
    bool left_out;
} Palette;

/* Its strings are those of the result set. */
Palette palette_make(const ResultSet *results);
void palette_release(Palette *palette);

/* NULL for a solver that is not charted. An objective that only hunts have run takes the solvers of
 * all the others. */
const struct Charted *palette_find(const Palette *palette, const char *objective,
                                   const char *solver);

/* Some run sets of a result matrix, each with its series. */
typedef struct {
    const ResultMatrix *matrix;
    LIST(struct Member {
        const RunSet *run_set;
        const char *name;
        LineStyle style;
    })
    members;
    Pool pool;
} ChartSelection;

typedef enum {
    SELECTION_SMALLEST, /* each solver at its smallest epsilon */
    SELECTION_INEXACT,  /* the same without `exact`, whose gap is 0 */
    SELECTION_EPSILONS, /* each epsilon of the solvers that have several, under the solver's name */
} SelectionKind;

ChartSelection chart_selection_make(const ResultMatrix *matrix, const Palette *palette,
                                    SelectionKind kind);
void chart_selection_release(ChartSelection *selection);

/* Whether every member was run on the case, and applies to it. */
bool chart_selection_shares(const ChartSelection *selection, size_t at);

/* Says which of the result matrix's instances are chosen, as in "40 of the 60 instances, n = 3 to
 * 8". */
const char *cases_text(const ResultMatrix *matrix, const bool *chosen, Pool *pool);

/* Each appends its charts of one result matrix. */
void charts_of_profiles(Charts *charts, const ResultMatrix *matrix, const Palette *palette);
void charts_of_ranks(Charts *charts, const ResultMatrix *whole);
void charts_of_progress(Charts *charts, const ResultMatrix *matrix, const Palette *palette);
void charts_of_trends(Charts *charts, const ResultMatrix *matrix, const Palette *palette);

/* These append theirs for every objective. */
bool charts_of_promises(Charts *charts, Store *store, const Palette *palette, Error *error);
bool charts_of_candidates(Charts *charts, Store *store, const Palette *palette, Error *error);

/* Each returns how many more there are than MAX_DRAWINGS. The first also fills an empty table with
 * the worst run of each run set. */
size_t draw_worst_runs(Charts *charts, Table *table, Store *store, const ResultSet *results,
                       const Palette *palette);
size_t draw_worst_finds(Charts *charts, const Table *finds, Store *store, const Palette *palette);
