#include "report/charts/run_pair.h"

#include "store/statements.h"
#include "verify/verify.h"

#include "model/objective_settings.h"

#include <string.h>

static bool load_run(Store *store, int64_t id, size_t n, StoredRun *run, Error *error) {
    store_load_run(store, id, n, run);
    return store_ok(store, error) &&
           (!run->flaw || fail_runtime(error, "%s: run %lld is damaged: %s", store_path(store),
                                       (long long)id, run->flaw));
}

bool run_pair_open(RunPair *run_pair, Store *store, int64_t run, int64_t other, Error *error) {
    *run_pair = (RunPair){0};
    Table found = {0};
    bool ok = statement_fetch_by(store, "report/best_run", cell_integer(run), &found, error) &&
              (found.rows ||
               fail_at(error, store_path(store), 0,
                       "there is no run %lld; foadb query results lists them", (long long)run)) &&
              stored_instance_open(store, table_row(&found, 0)[0].integer, &run_pair->stored,
                                   &run_pair->problem, error) &&
              load_run(store, run, run_pair->problem.n, &run_pair->run, error);
    /* An objective of the plane takes no notice of a line. */
    Error unknown;
    const Objective *objective = run_pair->objective =
        ok ? objective_parse(run_pair->run.solver.objective, &run_pair->run.pool, &unknown) : NULL;
    run_pair->problem.line_frame.has_line &= !objective || objective->geometry == ON_LINE;
    other = ok && !other ? table_row(&found, 0)[1].integer : other;
    ok = ok && (!other || load_run(store, other, run_pair->problem.n, &run_pair->other, error));
    table_release(&found);
    return ok;
}

void run_pair_release(RunPair *run_pair) {
    stored_run_release(&run_pair->run);
    stored_run_release(&run_pair->other);
    problem_release(&run_pair->problem);
    instance_record_release(&run_pair->stored.record);
}

Rays run_pair_rays(const RunPair *run_pair, const char *solver, LineStyle style, Chart *chart) {
    return (Rays){pool_printf(&chart->pool, "rays of %s", solver), style,
                  run_pair->run.outcome.pairings, run_pair->objective};
}

Rays run_pair_best_rays(const RunPair *run_pair) {
    const Outcome *best = &run_pair->other.outcome;
    const Pairing *planted = strcmp(run_pair->run.solver.objective, "sum-ratios") == 0
                                 ? run_pair->stored.record.planted
                                 : NULL;
    const bool optimal = run_pair->other.id && best->info.status == STATUS_OPTIMAL;
    return (Rays){optimal || planted ? "optimal rays" : "best known rays", style_pale(),
                  planted && !optimal ? planted : best->pairings, run_pair->objective};
}

const char *run_pair_title(const RunPair *run_pair, const char *solver, Chart *chart) {
    const SolverRecord *record = &run_pair->run.solver;
    return pool_printf(
        &chart->pool, "%s%s: %s", solver,
        isnan(record->epsilon) ? "" : pool_printf(&chart->pool, ", \u03b5 = %g", record->epsilon),
        record->objective);
}
