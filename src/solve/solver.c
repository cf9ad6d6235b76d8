#include "solve/solver.h"

#include "base/text.h"
#include "solve/exact.h"
#include "solve/general/quarter.h"
#include "solve/greedy.h"
#include "solve/line/blocks.h"
#include "solve/line/qptas/qptas.h"
#include "solve/line/shift.h"
#include "solve/local_search.h"
#include "solve/outside.h"

#include <string.h>

const Solver solvers[] = {
    {.name = "exact",
     .help = "The optimum, proved to a relative 1e-9.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .default_in = GEOMETRY(ON_LINE) | GEOMETRY(IN_PLANE),
     .networks = true,
     .evidence = EVIDENCE_SEARCH,
     .keys = exact_keys,
     .run = exact_run,
     .promise = exact_promise},
    {.name = "qptas",
     .help = "The paper's Algorithms 1 (sum-angles) and 2 (sum-ratios), in full.",
     .revision = {[ON_LINE] = 2, [IN_PLANE] = 2, [IN_TABLE] = 2},
     .takes_epsilon = true,
     .default_in = GEOMETRY(ON_LINE),
     .only_in = GEOMETRY(ON_LINE),
     .keys = qptas_keys,
     .counts = COUNTS_BOTH,
     .run = qptas_run,
     .promise = qptas_promise,
     .default_max_n = qptas_max_n,
     .accepts = qptas_accepts,
     .prepare = qptas_prepare},
    {.name = "qptas-guided",
     .help = "The one candidate that the paper's proof picks, given a near-optimal guide.",
     .revision = {[ON_LINE] = 3, [IN_PLANE] = 3, [IN_TABLE] = 3},
     .takes_epsilon = true,
     .default_in = GEOMETRY(ON_LINE),
     .only_in = GEOMETRY(ON_LINE),
     .keys = qptas_keys,
     .evidence = EVIDENCE_GUIDE,
     .counts = COUNTS_ONE,
     .run = guided_run,
     .promise = qptas_promise,
     .accepts = qptas_accepts,
     .prepare = qptas_applies},
    {.name = "shift",
     .help = "Camera i with camera n + i: the earlier factor-2 method.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .default_in = GEOMETRY(ON_LINE),
     .only_in = GEOMETRY(ON_LINE),
     .counts = COUNTS_ONE,
     .run = shift_run,
     .promise = shift_promise},
    {.name = "certified",
     .help = "An assignment, and a checkable bound within epsilon of it.",
     .revision = {[ON_LINE] = 2, [IN_PLANE] = 4, [IN_TABLE] = 4},
     .takes_epsilon = true,
     .default_in = GEOMETRY(IN_PLANE),
     .networks = true,
     .evidence = EVIDENCE_PROOF,
     .run = certified_run,
     .promise = certified_promise},
    {.name = "local-search",
     .help = "From a quick start, re-solves every few targets exactly until nothing improves.",
     .revision = {[ON_LINE] = 3, [IN_PLANE] = 3, [IN_TABLE] = 3},
     .default_in = GEOMETRY(IN_PLANE),
     .networks = true,
     .keys = local_search_keys,
     .run = local_search_run,
     .promise = local_search_promise},
    {.name = "quarter",
     .help = "For 1 / sin and equally spaced cameras on a circle: cameras a quarter turn apart.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .only_in = GEOMETRY(IN_PLANE),
     .counts = COUNTS_ONE,
     .run = quarter_run,
     .promise = quarter_promise,
     .prepare = quarter_applies},
    {.name = "blocks",
     .help = "Cuts each side into blocks, and tries all counts of pairs between them.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .only_in = GEOMETRY(ON_LINE),
     .keys = blocks_keys,
     .counts = COUNTS_BOTH,
     .run = blocks_run,
     .prepare = blocks_applies},
    {.name = "greedy",
     .help = "Takes the best triple that is left, again and again.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .networks = true,
     .run = greedy_run,
     .promise = greedy_promise},
    {.name = "command",
     .help = "Your own program, given in a config as an argument list.",
     .revision = {[ON_LINE] = 1, [IN_PLANE] = 1, [IN_TABLE] = 1},
     .networks = true,
     .counts = COUNTS_REPORTED,
     .keys = outside_keys,
     .promise = outside_promise,
     .accepts = outside_accepts},
    {0},
};

const Solver *solver_find(const char *name, Error *error) {
    return table_find(solvers, sizeof *solvers, name, "solver", error);
}

size_t solver_defaults(const Solver *solver, const Objective *objective, Value *settings) {
    for (size_t k = 0; k < MAX_SETTINGS; k++)
        settings[k] = k < key_count(solver->keys) ? key_default(&solver->keys[k]) : (Value){0};
    return solver->default_max_n ? solver->default_max_n(objective) : 0;
}

bool solver_set(const Solver *solver, const char *name, const char *text, Value *settings,
                size_t *max_n, Error *error) {
    const Key *keys = solver->keys, max_n_key = MAX_N_KEY;
    if (strcmp(name, max_n_key.name) == 0) {
        Value value;
        const bool ok = key_parse(&max_n_key, text, &value, error);
        *max_n = (size_t)value.integer;
        return ok;
    }
    for (size_t k = 0; k < key_count(keys); k++)
        if (strcmp(keys[k].name, name) == 0)
            return key_parse(&keys[k], text, &settings[k], error);
    Suggestion suggestion = {.word = name};
    for (size_t k = 0; k < key_count(keys); k++)
        suggestion_offer(&suggestion, keys[k].name);
    suggestion_offer(&suggestion, max_n_key.name);
    suggestion_report(&suggestion, "setting", error);
    error_prefix(error, "for %s: ", solver->name);
    return false;
}

bool solver_accepts(const Solver *solver, double epsilon, const Value *settings, Error *error) {
    if (solver->takes_epsilon && !(epsilon > 0 && epsilon < 1))
        return fail_input(error, "%s needs an epsilon between 0 and 1", solver->name);
    return !solver->accepts || solver->accepts(epsilon, settings, error);
}

/* On a line the paper's schemes are the point, so a config with no epsilons is told to give some.
 * They cannot leave a target out, so with `untracked` a line has the defaults of the plane. */
ObjectiveKinds solver_default_for(const Solver *solver, bool with_epsilons) {
    const bool in_plane =
        solver->default_in & GEOMETRY(IN_PLANE) && (with_epsilons || !solver->takes_epsilon);
    return (solver->default_in & GEOMETRY(ON_LINE) ? kind_in(ON_LINE, false) : 0) |
           (in_plane ? kinds_in(IN_PLANE) | kinds_in(IN_TABLE) | kind_in(ON_LINE, true) : 0);
}

static bool suits_objective(const Solver *solver, SolveContext *solve) {
    const Objective *objective = solve->objective;
    if (solver->only_in && !(solver->only_in & GEOMETRY(objective->geometry)))
        solve_conclude(solve, STATUS_NOT_APPLICABLE, "%s is not made for objectives %s, such as %s",
                       solver->name, geometry_names[objective->geometry], objective->name);
    else if (!solver->networks && problem_is_network(solve->problem, objective))
        solve_conclude(solve, STATUS_NOT_APPLICABLE, "%s cannot honour %s", solver->name,
                       objective->optional          ? "`untracked`"
                       : objective->switch_cost > 0 ? "a cost for switching"
                                                    : "a limit on sight");
    else
        return true;
    return false;
}

/* The message names no file, since the run belongs to every file that has these points. */
static bool suits_problem(SolveContext *solve) {
    const Instance *instance = solve->problem->instance;
    Error refusal;
    if (problem_admits(solve->problem, solve->objective, &refusal))
        return true;
    const char *cause = error_cause(&refusal, instance->cameras.source);
    solve_conclude(solve, STATUS_NOT_APPLICABLE, "%s",
                   cause == refusal.text ? error_cause(&refusal, instance->targets.source) : cause);
    return false;
}

/* Decides whether to run, and makes the promise. */
static bool applies(const Solver *solver, SolveContext *solve, size_t max_n) {
    if (!suits_objective(solver, solve) || !suits_problem(solve) ||
        (solver->prepare && !solver->prepare(solve)))
        return false;
    if (max_n && solve->problem->n > max_n) {
        solve_conclude(solve, STATUS_NOT_APPLICABLE, "n = %zu is beyond max_n = %zu",
                       solve->problem->n, max_n);
        return false;
    }
    solve->info.guarantee = solver->promise ? solver->promise(solve) : UNKNOWN;
    return true;
}

void solver_run(const Solver *solver, SolveContext *solve, size_t max_n) {
    if (applies(solver, solve, max_n))
        solver->run(solve);
}

SolveContext solver_preview(const Solver *solver, const Problem *problem,
                            const Objective *objective, double epsilon, const Value *settings,
                            size_t max_n) {
    SolveContext solve = context_make(problem, objective);
    solve.epsilon = epsilon;
    solve.settings = settings;
    applies(solver, &solve, max_n);
    context_release(&solve);
    return solve;
}
