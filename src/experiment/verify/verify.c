#include "experiment/verify/verify.h"

#include "base/clock.h"
#include "experiment/recipe.h"
#include "proof/planted.h"

#include <stdlib.h>
#include <string.h>

#define SAME 1e-12 /* arctangents may differ in their last bit between C libraries */

/* What a run or a planting says of the optimum. */
typedef struct {
    int64_t run; /* 0 for a planting */
    const Objective *objective;
    double cost, bound;
} Claim;

typedef struct {
    Store *store;
    const Listener *differences;
    Verdict *verdict;
    StoredInstance stored;
    Scene scene;
    LIST(Claim) claims;
    Map recipe_index; /* by solver id */
    LIST(Recipe) recipes;
    Pool pool;
} Audit;

bool stored_instance_open(Store *store, int64_t id, StoredInstance *stored, Scene *scene,
                          Error *error) {
    *scene = (Scene){0};
    store_load_instance(store, id, stored);
    const InstanceRecord *record = &stored->record;
    const HashText hash = hash_text(instance_hash(&record->instance));
    const bool ok = store_ok(store, error) &&
                    (!stored->flaw || fail_runtime(error, "%s", stored->flaw)) &&
                    (strcmp(hash.text, record->hash.text) == 0 ||
                     fail_runtime(error, "its points have the hash %s", hash.text)) &&
                    scene_build(scene, &record->instance, error);
    if (!ok && error->kind != ERROR_INTERRUPTED) {
        error->kind = ERROR_RUNTIME;
        error_prefix(error, "instance %s: ", record->hash.text);
    }
    return ok;
}

static bool same_number(const char *what, double stored, double found, Error *error) {
    return numbers_agree(stored, found, SAME) ||
           fail_runtime(error, "its %s is stored as %s, but is %s", what,
                        isnan(stored) ? "NULL" : number_text(stored).text,
                        isnan(found) ? "unknown" : number_text(found).text);
}

static bool check_assignment(const Audit *audit, const Objective *objective,
                             const Pairing *pairings, double cost, Error *error) {
    const Instance *instance = &audit->stored.record.instance;
    const size_t n = instance->targets.count;
    Pairing *fresh = memory_copy(pairings, n, sizeof *fresh);
    double found = 0;
    bool ok = pairings_check(instance, &audit->scene.line, objective, fresh, &found, error) &&
              same_number("cost", cost, found, error);
    for (size_t k = 0; ok && k < n; k++)
        if (!(ok = same_number("value", pairings[k].value, fresh[k].value, error)))
            error_prefix(error, "target '%.80s': ", points_name(&instance->targets, k));
    free(fresh);
    return ok;
}

static bool check_instance(Audit *audit, Error *error) {
    const StoredInstance *stored = &audit->stored;
    const InstanceRecord *record = &stored->record;
    if (!same_number("n", (double)stored->n, (double)audit->scene.n, error) ||
        !same_number("factorial_log10", stored->factorial_log10, factorial_log10(audit->scene.n),
                     error))
        return false;
    if (!record->planted)
        return true;
    const Objective *objective = planted_objective();
    if (!check_assignment(audit, objective, record->planted, record->planted_optimum, error)) {
        error_prefix(error, "the planted assignment: ");
        return false;
    }
    const Claim claim = {0, objective, record->planted_optimum,
                         pooling_bound(objective, &audit->scene)};
    LIST_PUSH(audit->claims, claim);
    return numbers_agree(claim.cost, claim.bound, OPTIMAL_GAP) ||
           fail_runtime(error, "its planted optimum %s does not meet the bound %s",
                        number_text(claim.cost).text, number_text(claim.bound).text);
}

static bool check_bound(const Audit *audit, const Objective *objective, const StoredRun *run,
                        Error *error) {
    const Figures *figures = &run->outcome.figures;
    const Certificate *certificate = &run->outcome.certificate;
    const bool optimal = figures->status == STATUS_OPTIMAL;
    if (optimal && !(fabs(figures->cost - figures->bound) <= OPTIMAL_GAP * figures->bound))
        return fail_runtime(error,
                            "it is called optimal, but its bound is not within 1e-9 of its cost");
    if (!certificate->kind)
        return (isnan(figures->bound) && isnan(certificate->bound)) ||
               fail_runtime(error, "its bound has no certificate");
    if (!certificate_check(certificate, objective, &audit->scene, error))
        return false;
    audit->verdict->bounds++;
    if (figures->bound == certificate->bound)
        return true;
    if (!optimal)
        return fail_runtime(error, "its bound is stored as %s, but its certificate proves %s",
                            number_text(figures->bound).text, number_text(certificate->bound).text);
    LIST_PUSH(audit->verdict->searched, run->id);
    return true;
}

/* The promise and the bound on the count follow from the instance and the settings. */
static bool check_promise(const Audit *audit, const Recipe *recipe, const Figures *figures,
                          Error *error) {
    Task task = task_make(&audit->scene, recipe->objective);
    task.epsilon = recipe->epsilon;
    task.settings = recipe->settings;
    const bool applies = solver_applies(recipe->solver, &task, recipe->max_n);
    const Figures expected = task.figures;
    task_release(&task);
    if (!status_is_final(figures->status))
        return same_number("guarantee", figures->guarantee, UNKNOWN, error);
    if (applies == (figures->status == STATUS_NOT_APPLICABLE))
        return fail_runtime(error, "its status is %s, but the solver %s",
                            status_names[figures->status], applies ? "applies" : "does not apply");
    if (log10((double)figures->candidates) > expected.candidates_bound_log10)
        return fail_runtime(error, "its count of candidates is above the paper's bound");
    const bool inherits = recipe->solver->guided && figures->guarantee > expected.guarantee;
    return (inherits || same_number("guarantee", figures->guarantee, expected.guarantee, error)) &&
           same_number("candidates_bound_log10", figures->candidates_bound_log10,
                       expected.candidates_bound_log10, error);
}

static const Recipe *recipe_of(Audit *audit, const StoredRun *run, Error *error) {
    const Hash key = hash_bytes(&run->solver_id, sizeof run->solver_id);
    uint64_t index = audit->recipes.count;
    if (!map_find(&audit->recipe_index, key, &index)) {
        Recipe recipe;
        if (!recipe_from_record(audit->store, &run->solver, &audit->pool, &recipe, error))
            return NULL;
        if (recipe.objective->maximise != run->solver.maximise ||
            strcmp(solver_tag(&run->solver).text, run->tag) != 0) {
            error_set(error, ERROR_RUNTIME, "its row in `solvers` contradicts itself");
            return NULL;
        }
        map_put(&audit->recipe_index, key, index);
        LIST_PUSH(audit->recipes, recipe);
    }
    return &audit->recipes.items[index];
}

static bool check_run(Audit *audit, const StoredRun *run, Error *error) {
    const Figures *figures = &run->outcome.figures;
    if (run->flaw)
        return fail_runtime(error, "%s", run->flaw);
    const Recipe *recipe = recipe_of(audit, run, error);
    if (!recipe)
        return false;
    if (run->outcome.pairings &&
        !check_assignment(audit, recipe->objective, run->outcome.pairings, figures->cost, error))
        return false;
    if (!run->outcome.pairings && (!isnan(figures->cost) || figures->status == STATUS_OK ||
                                   figures->status == STATUS_OPTIMAL))
        return fail_runtime(error, "its assignment is missing");
    audit->verdict->assignments += run->outcome.pairings != NULL;
    if (!check_bound(audit, recipe->objective, run, error) ||
        (run->solver.revision == recipe->solver->revision &&
         !check_promise(audit, recipe, figures, error)))
        return false;
    if (figures->candidates >= 0)
        LIST_PUSH(audit->verdict->counted, run->id);
    const Claim claim = {run->id, recipe->objective, figures->cost, figures->bound};
    LIST_PUSH(audit->claims, claim);
    return !run->dissent ||
           fail_runtime(error, "it disagrees with an earlier copy of the same run");
}

/* No bound may be beaten by any assignment, which also tests an optimum that has no certificate. */
static void compare_claims(const Audit *audit) {
    for (const Objective *objective = objectives; objective->name; objective++) {
        Claim best = {.cost = UNKNOWN};
        for (size_t i = 0; i < audit->claims.count; i++)
            if (audit->claims.items[i].objective == objective &&
                objective_better(objective, audit->claims.items[i].cost, best.cost))
                best = audit->claims.items[i];
        for (size_t i = 0; i < audit->claims.count; i++) {
            const Claim *claim = &audit->claims.items[i];
            if (claim->objective != objective || isnan(claim->bound) ||
                !objective_better(objective, best.cost,
                                  objective_improved(objective, claim->bound, SAME)))
                continue;
            listener_tell(
                audit->differences, "run %lld: its bound %s is beaten by the cost %s of %s %lld",
                (long long)claim->run, number_text(claim->bound).text, number_text(best.cost).text,
                best.run ? "run" : "the planted assignment, number", (long long)best.run);
            audit->verdict->differences++;
        }
    }
}

static void audit_runs(Audit *audit, const Ids *runs) {
    Error difference;
    for (size_t i = 0; i < runs->count && !interrupted(); i++) {
        StoredRun run;
        store_load_run(audit->store, runs->items[i], audit->scene.n, &run);
        if (store_ok(audit->store, &difference) && !check_run(audit, &run, &difference) &&
            !interrupted()) {
            listener_tell(audit->differences, "run %lld (%s, %s, instance %.12s): %s",
                          (long long)run.id, run.solver.algorithm, run.solver.objective,
                          audit->stored.record.hash.text, difference.text);
            audit->verdict->differences++;
        }
        stored_run_release(&run);
    }
    compare_claims(audit);
}

static void audit_instance(Audit *audit, int64_t id) {
    Error difference;
    Ids runs = {0};
    audit->claims.count = 0;
    store_list_runs(audit->store, id, &runs);
    audit->verdict->instances++;
    audit->verdict->runs += runs.count;
    if (stored_instance_open(audit->store, id, &audit->stored, &audit->scene, &difference)) {
        if (!check_instance(audit, &difference)) {
            listener_tell(audit->differences, "instance %s: %s", audit->stored.record.hash.text,
                          difference.text);
            audit->verdict->differences++;
        }
        audit_runs(audit, &runs);
    } else if (store_ok(audit->store, &difference)) {
        listener_tell(audit->differences, "%s; so its %zu runs cannot be checked", difference.text,
                      runs.count);
        audit->verdict->differences++;
    }
    free(runs.items);
    scene_release(&audit->scene);
    instance_record_release(&audit->stored.record);
}

bool verify_store(Store *store, const Listener *differences, Verdict *verdict, Error *error) {
    *verdict = (Verdict){0};
    Audit audit = {.store = store, .differences = differences, .verdict = verdict};
    Ids instances = {0};
    store_begin(store, STORE_READ);
    verdict->differences = store_check_integrity(store, differences);
    store_list_instances(store, &instances);
    for (size_t i = 0; i < instances.count && store_ok(store, error) && !interrupted(); i++)
        audit_instance(&audit, instances.items[i]);
    free(instances.items);
    free(audit.claims.items);
    free(audit.recipes.items);
    map_release(&audit.recipe_index);
    pool_release(&audit.pool);
    return store_commit(store, error) && interrupt_check(error);
}
