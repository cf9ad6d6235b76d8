#include "hunt/evaluator.h"

#include "base/clock.h"
#include "check/check.h"
#include "run/workers/command.h"
#include "run/workers/job.h"

#include <stdio.h>

/* A run is taken to hang after this many seconds, which covers the start of an interpreter, or
 * after PATIENCE_FACTOR times the longest run so far, if that is more. */
#define MIN_PATIENCE 2
enum { PATIENCE_FACTOR = 20 };

/* An arccosine is off by up to 2e-8, and many programs compare costs with a tolerance like this. On
 * a scene whose whole cost is that small they lose nearly all, through no fault of their method. */
#define OUTSIDE_NOISE 1e-6

/* A run gets the config's limit where that is affordable. But one hang of a minute would use up a
 * search of ten seconds, so a run that takes far longer than all before it is only a suspect, and
 * the usual run decides later. A search by evaluations must not depend on times unless it has to.
 */
static double patience(const Evaluator *evaluator) {
    const SearchState *state = evaluator->state;
    const double usual = real_max(MIN_PATIENCE, PATIENCE_FACTOR * state->longest);
    if (state->hung)
        return real_min(evaluator->limits.seconds, usual);
    return real_min(evaluator->limits.seconds,
                    state->finished && isfinite(evaluator->budget.seconds)
                        ? usual
                        : real_max(usual, evaluator->budget.seconds / 2));
}

/* A solver's answer only gets better. So once it is too good for the search, the rest can be saved,
 * which makes Algorithm 2 several times as fast to hunt. */
typedef struct {
    double against; /* the other cost; unknown to let the solver finish */
    double wanted;
    bool cut;
} EarlyStop;

static void on_progress(const foa_result *so_far, void *data) {
    EarlyStop *early_stop = data;
    early_stop->cut =
        early_stop->cut || gap_between(so_far->solve.objective, foa_result_cost(so_far),
                                       early_stop->against) < early_stop->wanted;
}

static int is_cut(void *data) {
    return ((const EarlyStop *)data)->cut;
}

static void run_inside(Job *job, const Problem *problem, EarlyStop early_stop) {
    foa_options options = definition_options(job->definition);
    options.uncounted = true;
    options.seconds = job->limits.seconds;
    /* A solver that has a proof to give may yet fail to. */
    if (options.solver->evidence == EVIDENCE_NONE) {
        foa_options_on_progress(&options, on_progress, &early_stop);
        foa_options_on_stop(&options, is_cut, &early_stop);
    }
    foa_result *result = NULL;
    if (foa_solve(&(foa_instance){problem}, &options, &result, NULL) != FOA_SUCCESS)
        memory_exhausted();
    SolveInfo info = result->solve.info;
    info.status = early_stop.cut ? STATUS_OK : info.status;
    job->outcome = outcome_empty(info.status);
    job->outcome.info = info;
    if (info.status == STATUS_FAILED)
        job->outcome.message = memory_text(foa_result_message(result));
    if ((job->outcome.pairings = result_pairings(result)))
        result->pairings = NULL; /* the outcome owns them now */
    foa_result_free(result);
}

/* Unknown if the run does not finish. */
static double cost_of(Evaluator *evaluator, FindRole role, const Problem *problem,
                      EarlyStop early_stop) {
    SearchState *state = evaluator->state;
    const SharedInstance shared_instance = {&evaluator->instance, problem->line_frame, 1};
    const RunDefinition *definition = &evaluator->search_target->definitions[role];
    /* A program that is told its limit may mean to use all of it. */
    Job job = {.shared_instance = &shared_instance,
               .definition = definition,
               .limits = {definition->time_limit > 0 ? definition->time_limit : patience(evaluator),
                          evaluator->limits.bytes}};
    /* The search keeps scenes whose seeds were unlucky, so others must confirm them. */
    const Invocation invocation = {
        job.definition, &evaluator->instance,      1 + (int64_t)evaluator->trial,
        job.limits,     evaluator->limits.seconds, evaluator->search_target->trials > 1};
    const double started = clock_now();
    evaluator->main->role = (int)role;
    evaluator->main->worker_status.started = started;
    evaluator->main->patience = job.limits.seconds;
    if (!job.definition->command)
        run_inside(&job, problem, early_stop);
    else if (!command_run(&invocation, &state->worker_status, &job.outcome))
        snprintf(state->prevented, sizeof state->prevented, "%s", job.outcome.message);
    evaluator->main->patience = 0;
    job_settle(&job);
    const SolveInfo info = job.outcome.info;
    if (status_is_final(info.status)) {
        state->longest = real_max(state->longest, definition->command ? job.outcome.wall_seconds
                                                                      : clock_now() - started);
    } else if (!*state->prevented) {
        const Fault fault =
            fault_make(role, info.status, job.outcome.message ? job.outcome.message : "");
        search_state_add_fault(state, &fault);
        evaluator->fault = fault.kind;
        state->hung = state->hung || (info.status == STATUS_TIMEOUT &&
                                      job.limits.seconds == evaluator->limits.seconds);
    }
    outcome_release(&job.outcome);
    return status_is_final(info.status) ? info.cost : UNKNOWN;
}

/* Exhaustion is quicker than `exact`, which is then an independent check of each find. */
static bool is_exhausted(const SearchTarget *search_target) {
    return search_target->to_optimum &&
           search_target->n <= exhaustion_reach(search_target->definitions[HUNTED].objective);
}

static double cost_against(Evaluator *evaluator, const Problem *problem) {
    return is_exhausted(evaluator->search_target)
               ? exhaustion_optimum(evaluator->search_target->definitions[AGAINST].objective,
                                    problem)
               : cost_of(evaluator, AGAINST, problem, (EarlyStop){.against = UNKNOWN});
}

static double evaluate_tried(Evaluator *evaluator, double wanted) {
    const SearchTarget *search_target = evaluator->search_target;
    Problem problem;
    Error refused;
    evaluator->fault = 0;
    candidate_to_instance(search_state_candidate(evaluator->state, CANDIDATE_TRIED),
                          &evaluator->instance);
    /* No answer is better than the optimum, so one that meets it is final. */
    const EarlyStop early_stop = {
        .against =
            problem_build(&problem, &evaluator->instance,
                          objective_kind(search_target->definitions[HUNTED].objective), &refused) &&
                    problem_admits(&problem, search_target->definitions[HUNTED].objective, &refused)
                ? cost_against(evaluator, &problem)
                : UNKNOWN,
        .wanted = search_target->to_optimum ? real_max(wanted, OPTIMAL_GAP) : wanted - OPTIMAL_GAP};
    const double cost = isnan(early_stop.against)
                            ? UNKNOWN
                            : cost_of(evaluator, HUNTED, &problem, early_stop),
                 gap = gap_between(search_target->definitions[HUNTED].objective, cost,
                                   early_stop.against);
    problem_release(&problem);
    evaluator->state->finished += !isnan(gap);
    const bool noise =
        fabs(gap) <= OPTIMAL_GAP || (!search_target_is_built_in(search_target) &&
                                     fabs(cost - early_stop.against) <= OUTSIDE_NOISE);
    return noise ? 0 : isfinite(gap) ? gap : UNKNOWN;
}

double evaluator_gap(Evaluator *evaluator, Candidate candidate, double wanted) {
    candidate_copy(search_state_candidate(evaluator->state, CANDIDATE_TRIED), candidate);
    return evaluate_tried(evaluator, wanted);
}

/* Over the trials after the first, whose luck has made the scene a candidate. */
static double mean_gap(Evaluator *evaluator, Candidate candidate) {
    double sum = 0;
    for (evaluator->trial = 1; evaluator->trial < evaluator->search_target->trials && !isnan(sum) &&
                               !evaluator_is_stopped(evaluator);
         evaluator->trial++)
        sum += evaluator_gap(evaluator, candidate, -UNBOUNDED);
    const double mean = evaluator->trial > 1 ? sum / (double)(evaluator->trial - 1) : UNKNOWN;
    evaluator->trial = 0;
    return mean;
}

/* Scaling by 1 + 1e-7 leaves the scene the same, but changes how every number rounds. A gap that
 * comes only from rounding then goes away. */
double evaluator_confirmed_gap(Evaluator *evaluator, Candidate candidate, double gap) {
    const double mean =
        evaluator->search_target->trials > 1 && gap != 0 ? mean_gap(evaluator, candidate) : gap;
    if (!(mean > 0) || candidate.space->range(candidate) <= MILD_RANGE)
        return mean;
    const Candidate twin = search_state_candidate(evaluator->state, CANDIDATE_TRIED);
    for (size_t i = 0; i < candidate_numbers(candidate); i++)
        twin.number[i] = candidate.number[i] * (1 + 1e-7);
    const double again = evaluate_tried(evaluator, -UNBOUNDED);
    return again >= mean * (1 - 1e-6) ? mean : again;
}

bool evaluator_is_stopped(const Evaluator *evaluator) {
    return evaluator->main->stopping || *evaluator->state->prevented;
}
