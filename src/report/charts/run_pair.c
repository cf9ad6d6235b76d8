#include "report/charts/run_pair.h"

#include "store/statements.h"
#include "verify/verify.h"

#include <string.h>

static bool load_run(Store *store, int64_t id, size_t n, StoredRun *run, Error *error) {
    store_load_run(store, id, n, run);
    return store_ok(store, error) &&
           (!run->flaw || fail_runtime(error, "%s: run %lld is damaged: %s", store_path(store),
                                       (long long)id, run->flaw));
}

bool exhibit_open(Exhibit *exhibit, Store *store, int64_t run, int64_t other, Error *error) {
    *exhibit = (Exhibit){0};
    Table found = {0};
    bool ok = statement_fetch_by(store, "report/best_run", cell_integer(run), &found, error) &&
              (found.rows ||
               fail_at(error, store_path(store), 0,
                       "there is no run %lld; foadb query results lists them", (long long)run)) &&
              stored_instance_open(store, table_row(&found, 0)[0].integer, &exhibit->stored,
                                   &exhibit->problem, error) &&
              load_run(store, run, exhibit->problem.n, &exhibit->run, error);
    /* An objective of the plane takes no notice of a line. */
    Error unknown;
    const Objective *objective =
        ok ? objective_find(exhibit->run.solver.objective, &unknown) : NULL;
    exhibit->problem.line_frame.has_line &= !objective || objective->geometry == ON_LINE;
    other = ok && !other ? table_row(&found, 0)[1].integer : other;
    ok = ok && (!other || load_run(store, other, exhibit->problem.n, &exhibit->other, error));
    table_release(&found);
    return ok;
}

void exhibit_release(Exhibit *exhibit) {
    stored_run_release(&exhibit->run);
    stored_run_release(&exhibit->other);
    problem_release(&exhibit->problem);
    instance_record_release(&exhibit->stored.record);
}

Rays exhibit_rays(const Exhibit *exhibit, const char *solver, Ink ink, Chart *chart) {
    return (Rays){pool_printf(&chart->pool, "rays of %s", solver), ink,
                  exhibit->run.outcome.pairings};
}

Rays exhibit_best_rays(const Exhibit *exhibit) {
    const Outcome *best = &exhibit->other.outcome;
    const Pairing *planted = strcmp(exhibit->run.solver.objective, "sum-ratios") == 0
                                 ? exhibit->stored.record.planted
                                 : NULL;
    const bool optimal = exhibit->other.id && best->info.status == STATUS_OPTIMAL;
    return (Rays){optimal || planted ? "optimal rays" : "best known rays", ink_pale(),
                  planted && !optimal ? planted : best->pairings};
}

const char *exhibit_title(const Exhibit *exhibit, const char *solver, Chart *chart) {
    const SolverRecord *record = &exhibit->run.solver;
    return pool_printf(
        &chart->pool, "%s%s: %s", solver,
        isnan(record->epsilon) ? "" : pool_printf(&chart->pool, ", \u03b5 = %g", record->epsilon),
        record->objective);
}
