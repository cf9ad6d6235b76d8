/* The numbers of each instance and its runs, worked out again from the stored points. */
#include "check/assignment.h"
#include "check/check.h"
#include "check/line/planted.h"
#include "model/table_objective.h"
#include "system/interrupt.h"
#include "verify/audit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What a run or a planting says of the optimum. */
typedef struct {
    int64_t run; /* 0 for a planting */
    const Objective *objective;
    double cost, bound, guarantee, guide_cost;
} Claim;

/* The instance that is being checked. */
typedef struct {
    const Audit *audit;
    StoredInstance stored;
    Problem problem;
    LIST(Claim) claims;
    Map definition_index; /* by solver id */
    LIST(RunDefinition) definitions;
    Pool pool;
} InstanceCheck;

bool stored_instance_open(Store *store, int64_t id, StoredInstance *stored, Problem *problem,
                          Error *error) {
    *problem = (Problem){0};
    store_load_instance(store, id, stored);
    const InstanceRecord *record = &stored->record;
    const HashText hash = hash_text(instance_hash(&record->instance));
    const bool ok = store_ok(store, error) &&
                    (!stored->flaw || fail_runtime(error, "%s", stored->flaw)) &&
                    (strcmp(hash.text, record->hash.text) == 0 ||
                     fail_runtime(error, "its points have the hash %s", hash.text)) &&
                    problem_build(problem, &record->instance, EVERY_OBJECTIVE, error);
    if (!ok && error->kind != ERROR_INTERRUPTED) {
        error->kind = ERROR_RUNTIME;
        error_prefix(error, "instance %s: ", record->hash.text);
    }
    return ok;
}

static bool check_assignment(const InstanceCheck *check, const Objective *objective,
                             const Pairing *pairings, double cost, Error *error) {
    const Instance *instance = &check->stored.record.instance;
    const size_t n = instance->targets.count;
    Pairing *fresh = memory_copy(pairings, n, sizeof *fresh);
    double found = 0;
    bool ok =
        pairings_check(instance, &check->problem.line_frame, objective, fresh, &found, error) &&
        same_number("cost", cost, found, error);
    for (size_t k = 0; ok && k < n; k++)
        if (!(ok = same_number("value", pairings[k].value, fresh[k].value, error)))
            error_prefix(error, "target '%.80s': ", points_name(&instance->targets, k));
    free(fresh);
    return ok;
}

static bool check_instance(InstanceCheck *check, Error *error) {
    const StoredInstance *stored = &check->stored;
    const InstanceRecord *record = &stored->record;
    if (!same_number("n", (double)stored->n, (double)check->problem.n, error) ||
        !same_number("factorial_log10", stored->factorial_log10, factorial_log10(check->problem.n),
                     error))
        return false;
    if (!record->planted)
        return true;
    const Objective *objective = planted_objective();
    if (check->problem.shortage[ON_LINE] || check->problem.refusal[ON_LINE] ||
        sight_is_limited(&record->instance.sight))
        return fail_runtime(error, "it has a planted optimum, which such an instance never has");
    if (!check_assignment(check, objective, record->planted, record->planted_optimum, error)) {
        error_prefix(error, "the planted assignment: ");
        return false;
    }
    const Claim claim = {
        0, objective, record->planted_optimum, planted_bound(&check->problem), UNKNOWN, UNKNOWN};
    LIST_PUSH(check->claims, claim);
    return numbers_agree(claim.cost, claim.bound, OPTIMAL_GAP) ||
           fail_runtime(error, "its planted optimum %s does not meet the bound %s",
                        number_text(claim.cost).text, number_text(claim.bound).text);
}

static bool check_certificate(const InstanceCheck *check, const Objective *objective,
                              const Outcome *outcome, Error *error) {
    const Certificate *certificate = &outcome->certificate;
    if (certificate->branches.count && !certificate_has_nodes(certificate->kind))
        return fail_runtime(error, "it has branches, but its certificate is no tree");
    if (certificate->prices.count && !certificate_has_prices(certificate->kind))
        return fail_runtime(error, "it has prices, but no certificate that takes any");
    if (!certificate->kind)
        return (isnan(outcome->info.bound) && isnan(certificate->bound)) ||
               fail_runtime(error, "its bound has no certificate");
    check->audit->verdict->bounds++;
    Deadline deadline = deadline_on_interrupt();
    return problem_admits(&check->problem, objective, error) &&
           certificate_check(certificate, objective, &check->problem, &deadline, error);
}

static bool is_tighter(const Objective *objective, double bound, double before) {
    return isfinite(bound) && (isnan(before) || objective_better(objective, before, bound));
}

static bool same_or_unknown(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* Only the last assignment is stored, so the earlier costs and all the times are taken on trust. */
static bool check_trace(const Objective *objective, const Outcome *outcome, Error *error) {
    const Trace *trace = &outcome->trace;
    Improvement before = {0, UNKNOWN, UNKNOWN};
    for (size_t i = 0; i < trace->count; before = trace->items[i++]) {
        const Improvement now = trace->items[i];
        const bool cheaper =
                       isfinite(now.cost) && objective_better(objective, now.cost, before.cost),
                   tighter = is_tighter(objective, now.bound, before.bound);
        if (!(now.seconds >= 0 && now.seconds <= outcome->wall_seconds))
            return fail_runtime(error, "its trace has an answer at %s s, which is outside the run",
                                number_text(now.seconds).text);
        if (!(cheaper || tighter) || !(cheaper || now.cost == before.cost) ||
            !(tighter || same_or_unknown(now.bound, before.bound)))
            return fail_runtime(error,
                                "its trace is not monotone: the row at %s s is no improvement",
                                number_text(now.seconds).text);
    }
    return !trace->count ||
           (before.cost == outcome->info.cost &&
            same_or_unknown(before.bound, outcome->info.bound)) ||
           fail_runtime(error, "its trace does not end at its cost and bound");
}

static const RunDefinition *definition_of(InstanceCheck *check, const StoredRun *run,
                                          Error *error) {
    const Hash key = hash_bytes(&run->solver_id, sizeof run->solver_id);
    uint64_t index = check->definitions.count;
    if (!map_find(&check->definition_index, key, &index)) {
        RunDefinition definition;
        if (!definition_from_record(check->audit->store, &run->solver, &check->pool, &definition,
                                    error))
            return NULL;
        if (strcmp(definition.objective->name, run->solver.objective) != 0 ||
            definition.objective->maximise != run->solver.maximise ||
            definition.objective->negligible != run->solver.negligible ||
            strcmp(solver_tag(&run->solver).text, run->tag) != 0) {
            error_set(error, ERROR_RUNTIME, "its row in `solvers` contradicts itself");
            return NULL;
        }
        map_put(&check->definition_index, key, index);
        LIST_PUSH(check->definitions, definition);
    }
    return &check->definitions.items[index];
}

static bool check_run(InstanceCheck *check, const StoredRun *run, Error *error) {
    const SolveInfo *info = &run->outcome.info;
    if (run->flaw)
        return fail_runtime(error, "%s", run->flaw);
    const RunDefinition *definition = definition_of(check, run, error);
    if (!definition)
        return false;
    if (run->outcome.pairings &&
        !check_assignment(check, definition->objective, run->outcome.pairings, info->cost, error))
        return false;
    if (!run->outcome.pairings &&
        (!isnan(info->cost) || info->status == STATUS_OK || info->status == STATUS_OPTIMAL))
        return fail_runtime(error, "its assignment is missing");
    check->audit->verdict->assignments += run->outcome.pairings != NULL;
    if (!check_certificate(check, definition->objective, &run->outcome, error) ||
        !check_claims(check->audit, &check->problem, definition, run, error) ||
        !check_trace(definition->objective, &run->outcome, error))
        return false;
    /* That someone's program broke its promise is a result, and no fault of the database. */
    const Claim claim = {run->id,
                         definition->objective,
                         info->cost,
                         info->bound,
                         definition->command ? UNKNOWN : info->guarantee,
                         info->guide_cost};
    LIST_PUSH(check->claims, claim);
    return !run->dissent ||
           fail_runtime(error, "it disagrees with an earlier copy of the same run");
}

static const char *name_of(const Claim *claim, char name[static 40]) {
    snprintf(name, 40, "run %lld", (long long)claim->run);
    return claim->run ? name : "the planted assignment";
}

static bool beats(const Objective *objective, double cost, double bound) {
    return !isnan(bound) && objective_better(objective, cost + SAME * objective->negative,
                                             objective_improved(objective, bound, SAME));
}

/* `best` has the best cost of the instance, and `tightest` the best bound. */
static void judge_claim(const Audit *audit, const Objective *objective, const Claim *claim,
                        const Claim *best, const Claim *tightest) {
    char name[40], other[40];
    if (beats(objective, best->cost, claim->bound))
        audit_tell(audit, "%s: its bound %s is beaten by the cost %s of %s", name_of(claim, name),
                   number_text(claim->bound).text, number_text(best->cost).text,
                   name_of(best, other));
    if (fabs(claim->cost - best->cost) >
        (claim->guarantee + OPTIMAL_GAP) * fabs(best->cost) + objective->negligible)
        audit_tell(audit, "%s: it promises a gap of %s, but costs %s against the %s of %s",
                   name_of(claim, name), number_text(claim->guarantee).text,
                   number_text(claim->cost).text, number_text(best->cost).text,
                   name_of(best, other));
    if (beats(objective, claim->guide_cost, tightest->bound))
        audit_tell(audit, "%s: the cost %s of its guide beats the bound %s of %s",
                   name_of(claim, name), number_text(claim->guide_cost).text,
                   number_text(tightest->bound).text, name_of(tightest, other));
}

/* No bound may be beaten by any assignment, which also tests an optimum that has no certificate. */
static void compare_claims(const InstanceCheck *check, const Objective *objective) {
    const Claim none = {.cost = UNKNOWN, .bound = UNKNOWN}, *best = &none, *tightest = &none;
    const Claim *claims = check->claims.items;
    const Objective fitted = table_objective(objective, check->problem.instance);
    for (size_t i = 0; i < check->claims.count; i++) {
        if (strcmp(claims[i].objective->name, objective->name) != 0)
            continue;
        if (objective_better(objective, claims[i].cost, best->cost))
            best = &claims[i];
        if (!isnan(claims[i].bound) &&
            (tightest == &none || objective_better(objective, tightest->bound, claims[i].bound)))
            tightest = &claims[i];
    }
    for (size_t i = 0; i < check->claims.count; i++)
        if (strcmp(claims[i].objective->name, objective->name) == 0)
            judge_claim(check->audit, &fitted, &claims[i], best, tightest);
}

static void audit_runs(InstanceCheck *check, const Ids *runs) {
    Error difference;
    for (size_t i = 0; i < runs->count && !interrupted(); i++) {
        StoredRun run;
        store_load_run(check->audit->store, runs->items[i], check->problem.n, &run);
        if (!check_run(check, &run, &difference))
            audit_tell(check->audit, "run %lld (%s, %s, instance %.12s): %s", (long long)run.id,
                       run.solver.algorithm, run.solver.objective, check->stored.record.hash.text,
                       difference.text);
        stored_run_release(&run);
    }
    Map compared = {0};
    for (size_t i = 0; i < check->claims.count; i++) {
        const Objective *objective = check->claims.items[i].objective;
        if (!map_find(&compared, hash_string(objective->name), NULL))
            compare_claims(check, objective);
        map_put(&compared, hash_string(objective->name), 0);
    }
    map_release(&compared);
}

static void audit_instance(InstanceCheck *check, int64_t id) {
    const Audit *audit = check->audit;
    Error difference;
    Ids runs = {0};
    check->claims.count = 0;
    store_list_runs(audit->store, id, &runs);
    audit->verdict->instances++;
    audit->verdict->runs += runs.count;
    if (stored_instance_open(audit->store, id, &check->stored, &check->problem, &difference)) {
        if (!check_instance(check, &difference))
            audit_tell(audit, "instance %s: %s", check->stored.record.hash.text, difference.text);
        audit_runs(check, &runs);
    } else {
        audit_tell(audit, "%s; so its %zu runs cannot be checked", difference.text, runs.count);
    }
    free(runs.items);
    problem_release(&check->problem);
    instance_record_release(&check->stored.record);
}

void audit_instances(const Audit *audit) {
    InstanceCheck check = {.audit = audit};
    Ids instances = {0};
    Error unread;
    store_list_instances(audit->store, &instances);
    for (size_t i = 0; i < instances.count && store_ok(audit->store, &unread) && !interrupted();
         i++)
        audit_instance(&check, instances.items[i]);
    free(instances.items);
    free(check.claims.items);
    free(check.definitions.items);
    map_release(&check.definition_index);
    pool_release(&check.pool);
}
