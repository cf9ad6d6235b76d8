/* What each solver may claim: its status, its promise, its counts and its evidence. */
#include "model/table_objective.h"
#include "solve/exact.h"
#include "solve/greedy.h"
#include "solve/line/qptas/qptas.h"
#include "solve/method.h"
#include "system/interrupt.h"
#include "verify/audit.h"

#define SEARCH_SECONDS 60 /* the default limit of a run */

typedef struct {
    const Audit *audit;
    const Problem *problem;
    const RunDefinition *definition;
    const StoredRun *run;
    const SolveInfo *info;
} Case;

/* The revision is under the digest of the solver's tag, and the environment is not. */
static bool has_old_promise(const StoredRun *run) {
    return run->solver.revision == 1 && is_of_format_1(&run->environment);
}

static bool absent(const char *what, bool present, Error *error) {
    return !present || fail_runtime(error, "it has %s, which such a run never has", what);
}

static bool check_limits(const Case *at, Error *error) {
    const Limits limits = at->run->environment.limits;
    const double seconds = at->run->outcome.wall_seconds;
    if (!at->audit->limits_unknown &&
        !map_find(&at->audit->within_limits, hash_bytes(&at->run->id, sizeof at->run->id), NULL))
        return fail_runtime(error, "no config that it is entered for has its limits");
    if (at->definition->anytime && at->definition->time_limit != limits.seconds)
        return fail_runtime(error, "it was not made under the time limit that its solver has");
    if (at->definition->anytime && at->info->status == STATUS_TIMEOUT && at->run->outcome.pairings)
        return fail_runtime(error, "its status is timeout, but it is anytime and has an answer");
    return at->info->status != STATUS_TIMEOUT || reaches_limit(seconds, limits.seconds) ||
           fail_runtime(error, "its status is timeout, but it did not reach its limit of %s",
                        duration_text(limits.seconds).text);
}

/* A built-in solver that its limit stopped is `ok` if it is anytime, but has not finished. */
static bool is_unfinished(const Case *at) {
    const SolveInfo *info = at->info;
    return !status_is_final(info->status) ||
           (!at->definition->command && isnan(info->guarantee) && info->candidates < 0 &&
            depends_on_clock(&at->run->solver, info->status, at->run->outcome.wall_seconds));
}

static bool check_counts(const Case *at, Error *error) {
    const SolveInfo *info = at->info;
    const Counts counts = at->definition->solver->counts;
    const bool uncounted = counts == COUNTS_BOTH && info->candidates < 0;
    if (!absent("a count of candidates",
                info->candidates >= 0 && counts != COUNTS_BOTH && counts != COUNTS_REPORTED,
                error) ||
        !absent("a message", at->run->outcome.message && !uncounted && !at->definition->command,
                error))
        return false;
    if (uncounted && !at->run->outcome.message)
        return fail_runtime(error, "its count of candidates is missing");
    if (info->candidates > 0 && log10((double)info->candidates) > info->candidates_bound_log10)
        return fail_runtime(error, "its count of candidates is above the paper's bound");
    if (counts == COUNTS_BOTH || info->candidates >= 0)
        LIST_PUSH(at->audit->verdict->counted, at->run->id);
    const bool possible =
        counts == COUNTS_BOTH
            ? info->evaluated >= 1 && (uncounted || info->evaluated <= info->candidates)
            : info->evaluated == (counts == COUNTS_ONE ? 1 : -1);
    return possible || fail_runtime(error, "its `evaluated` is not one that its solver gives");
}

/* A search ends a little short of the cost, unless values are whole or are those of a table. The
 * sum of angles needs none. */
static bool may_rest_on_search(const Case *at) {
    const Objective *objective = at->definition->objective;
    return at->definition->solver->evidence == EVIDENCE_SEARCH &&
           at->info->status == STATUS_OPTIMAL &&
           (at->info->bound != at->info->cost || objective_is_whole(objective) ||
            objective->geometry == IN_TABLE) &&
           method_searches(objective, at->problem) &&
           (at->problem->n > ALWAYS_CERTIFIED || is_of_format_1(&at->run->environment));
}

static int is_interrupted(void *data) {
    (void)data;
    return interrupted();
}

/* Anyone can make a run look like one of format 1, so that excuses nothing. `exact` searches again,
 * and the checker judges the assignment or the certificate that it comes back with. */
static bool check_by_new_search(const Case *at, Error *error) {
    const Objective *objective = at->definition->objective;
    const foa_instance instance = {at->problem};
    foa_options options = definition_options(at->definition);
    options.max_n = 0;
    options.seconds = SEARCH_SECONDS;
    options.on_stop = is_interrupted;
    foa_result *result = NULL;
    if (foa_solve(&instance, &options, &result, NULL) != FOA_SUCCESS)
        memory_exhausted();
    const double cost = foa_result_cost(result);
    const bool beaten =
        objective_better(objective, cost, objective_improved(objective, at->info->bound, SAME));
    if (!beaten && !(foa_result_status(result) == FOA_STATUS_OPTIMAL &&
                     foa_check(&instance, &options, result, NULL) == FOA_SUCCESS))
        LIST_PUSH(at->audit->verdict->searched, at->run->id);
    foa_result_free(result);
    return !beaten ||
           fail_runtime(error, "it is called optimal, but an assignment of cost %s exists",
                        number_text(cost).text);
}

static bool check_bound(const Case *at, Error *error) {
    const Certificate *certificate = &at->run->outcome.certificate;
    if (!certificate->kind || at->info->bound == certificate->bound)
        return true;
    if (!may_rest_on_search(at))
        return fail_runtime(error, "its bound is stored as %s, but its certificate proves %s",
                            isnan(at->info->bound) ? "NULL" : number_text(at->info->bound).text,
                            number_text(certificate->bound).text);
    if (at->problem->n <= ALWAYS_CERTIFIED)
        return check_by_new_search(at, error);
    LIST_PUSH(at->audit->verdict->searched, at->run->id);
    return true;
}

/* The status of a finished run follows from the gap that it proves. */
static bool check_proof(const Case *at, Error *error) {
    const SolveInfo *info = at->info;
    const Evidence evidence = at->definition->solver->evidence;
    const bool proves = evidence == EVIDENCE_PROOF || evidence == EVIDENCE_SEARCH;
    if (evidence != EVIDENCE_NONE && !at->run->outcome.certificate.kind)
        return fail_runtime(error, "its certificate is missing");
    const Objective fitted = table_objective(at->definition->objective, at->problem->instance);
    const double apart = fabs(info->cost - info->bound),
                 gap = apart <= fitted.negligible ? 0 : apart / fabs(info->bound);
    if (info->status == STATUS_OPTIMAL && !(proves && gap <= OPTIMAL_GAP + SAME))
        return fail_runtime(error, "it is called optimal, but has no proof to within 1e-9");
    if (proves && info->status == STATUS_OK && gap < OPTIMAL_GAP - SAME)
        return fail_runtime(error, "its status is ok, but it proves an optimum");
    return !proves || gap <= real_max(info->guarantee, OPTIMAL_GAP) + SAME ||
           fail_runtime(error, "it promises a gap of %s, but its bound leaves one of %s",
                        number_text(info->guarantee).text, number_text(gap).text);
}

/* Format 1 did not store the guide's cost. A guide for angles was always optimal, and one for
 * ratios no worse than `shift`, and all but optimal on a scene too small to exhaust its work. */
static bool may_have_inherited(const Case *at, double own) {
    const Objective *objective = at->definition->objective;
    const double widest = at->problem->n <= 12 ? 1e-4 : 1;
    return method_searches(objective, at->problem) && at->info->guarantee > own &&
           at->info->guarantee <= guided_guarantee(objective, own, 1 + widest, 1);
}

static bool check_guarantee(const Case *at, double own, Error *error) {
    const SolveInfo *info = at->info;
    if (at->definition->solver->evidence != EVIDENCE_GUIDE || isnan(own))
        return same_number("guarantee", info->guarantee, own, error) &&
               absent("a guide", !isnan(info->guide_cost), error);
    if (!isnan(info->guide_cost))
        return same_number(
            "guarantee", info->guarantee,
            guided_guarantee(at->definition->objective, own, info->guide_cost, info->bound), error);
    if (!has_old_promise(at->run))
        return fail_runtime(error, "the cost of its guide is missing");
    return may_have_inherited(at, own) || same_number("guarantee", info->guarantee, own, error);
}

/* Only a run shows whether greedy meets a dead end in a table. */
static bool meets_dead_end(const Case *at) {
    const RunDefinition *definition = at->definition;
    if (definition->solver->run != greedy_run || definition->objective->geometry != IN_TABLE)
        return false;
    SolveContext solve = context_make(at->problem, definition->objective);
    solver_run(definition->solver, &solve, definition->max_n);
    context_release(&solve);
    return solve.info.status == STATUS_NOT_APPLICABLE;
}

/* Whether the solver applies, its promise, and the bound on its count follow from the scene and the
 * settings. */
static bool check_promise_on(const Case *at, const Problem *problem, Error *error) {
    const SolveInfo *info = at->info;
    const RunDefinition *definition = at->definition;
    const SolveInfo expected =
        solver_preview(definition->solver, problem, definition->objective, definition->epsilon,
                       definition->settings, definition->max_n)
            .info;
    const bool applies = expected.status != STATUS_NOT_APPLICABLE && !meets_dead_end(at);
    /* A worker may have died before it said anything. */
    if (is_unfinished(at))
        return isnan(info->candidates_bound_log10) ||
               same_number("candidates_bound_log10", info->candidates_bound_log10,
                           expected.candidates_bound_log10, error);
    if (applies == (info->status == STATUS_NOT_APPLICABLE))
        return fail_runtime(error, "its status is %s, but the solver %s",
                            status_names[info->status], applies ? "applies" : "does not apply");
    return (!applies || info->status == STATUS_INFEASIBLE ||
            check_guarantee(at, expected.guarantee, error)) &&
           same_number("candidates_bound_log10", info->candidates_bound_log10,
                       expected.candidates_bound_log10, error);
}

/* The solvers that wrote format 1 made no allowance for the rounding of the coordinates. */
static bool check_promise(const Case *at, Error *error) {
    if (at->run->solver.revision > definition_revision(at->definition)) {
        LIST_PUSH(at->audit->verdict->later, at->run->id);
        return true;
    }
    const Problem sharp = problem_without_noise(at->problem);
    return (has_old_promise(at->run) && check_promise_on(at, &sharp, error)) ||
           check_promise_on(at, at->problem, error);
}

static bool check_unfinished(const Case *at, Error *error) {
    const SolveInfo *info = at->info;
    const bool skipped = info->status == STATUS_NOT_APPLICABLE || info->status == STATUS_INFEASIBLE;
    return absent("a guarantee", !isnan(info->guarantee), error) &&
           absent("a count of candidates", info->candidates >= 0, error) &&
           absent("an answer",
                  skipped && (!isnan(info->cost) || !isnan(info->bound) ||
                              !isnan(info->guide_cost) || info->evaluated >= 0),
                  error) &&
           (at->run->outcome.message || info->status == STATUS_OK ||
            fail_runtime(error, "its status is %s, but no message says why",
                         status_names[info->status]));
}

bool check_claims(const Audit *audit, const Problem *problem, const RunDefinition *definition,
                  const StoredRun *run, Error *error) {
    const SolveInfo *info = &run->outcome.info;
    const Case at = {audit, problem, definition, run, info};
    const Evidence evidence = definition->solver->evidence;
    if (info->status == STATUS_INFEASIBLE)
        return ((run->outcome.certificate.kind && definition->solver->run) ||
                fail_runtime(error, "it is called infeasible, but has no proof of that")) &&
               check_promise(&at, error) && check_unfinished(&at, error) &&
               check_limits(&at, error);
    if (!absent("a bound", evidence == EVIDENCE_NONE && run->outcome.certificate.kind, error) ||
        !absent("a guide", evidence != EVIDENCE_GUIDE && !isnan(info->guide_cost), error) ||
        !check_bound(&at, error))
        return false;
    if (info->status == STATUS_NOT_APPLICABLE || is_unfinished(&at))
        return check_promise(&at, error) && check_unfinished(&at, error) &&
               check_limits(&at, error);
    if (evidence == EVIDENCE_GUIDE && !isnan(info->guarantee))
        LIST_PUSH(audit->verdict->inherited, run->id);
    return check_proof(&at, error) && check_promise(&at, error) && check_counts(&at, error) &&
           check_limits(&at, error);
}
