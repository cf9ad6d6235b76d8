#include "hunt/evaluator.h"

#include "base/clock.h"
#include "run/workers/command.h"
#include "run/workers/job.h"

#include <stdio.h>

#define MIN_PATIENCE 2 /* seconds */
enum { PATIENCE_FACTOR = 20 };

/* An arccosine is off by up to 2e-8, and many programs compare costs with a tolerance like this. On
 * a scene whose whole cost is that small they lose nearly all, through no fault of their method. */
#define OUTSIDE_NOISE 1e-6

/* A run gets the config's limit where that is affordable. But one hang of a minute would use up a
 * search of ten seconds, so a run that takes far longer than all before it is only a suspect, and
 * the usual run decides later. A search by evaluations must not depend on times unless it has to.
 */
static double patience(const Probe *probe) {
    const Trail *trail = probe->trail;
    const double usual = real_max(MIN_PATIENCE, PATIENCE_FACTOR * trail->longest);
    if (trail->hung)
        return real_min(probe->limits.seconds, usual);
    return real_min(probe->limits.seconds, trail->finished && isfinite(probe->budget.seconds)
                                               ? usual
                                               : real_max(usual, probe->budget.seconds / 2));
}

/* A solver's answer only gets better. So once it is too good for the search, the rest can be saved,
 * which makes Algorithm 2 several times as fast to hunt. */
typedef struct {
    SolveContext *solve;
    double against; /* the other cost; unknown to let the solver finish */
    double wanted;
    bool cut;
} Watch;

static void on_progress(const SolveContext *solve, void *context) {
    Watch *watch = context;
    if (!(gap_between(solve->objective, solve->info.cost, watch->against) < watch->wanted))
        return;
    watch->cut = true;
    watch->solve->info.status = STATUS_TIMEOUT;
}

static void run_inside(Job *job, const Problem *problem, Watch watch) {
    const Recipe *recipe = job->recipe;
    SolveContext solve = context_make(problem, recipe->objective);
    solve.epsilon = recipe->epsilon;
    solve.settings = recipe->settings;
    solve.uncounted = true;
    solve.deadline = clock_now() + job->limits.seconds;
    /* A solver that has a proof to give may yet fail to. */
    solve.on_progress = recipe->solver->evidence == EVIDENCE_NONE ? on_progress : NULL;
    solve.context = &watch;
    watch.solve = &solve;
    solver_run(recipe->solver, &solve, recipe->max_n);
    if (watch.cut)
        solve.info.status = STATUS_OK;
    job->outcome = outcome_empty(solve.info.status);
    job->outcome.info = solve.info;
    if (solve.info.status == STATUS_FAILED)
        job->outcome.message = memory_text(solve.message);
    if (!isnan(solve.info.cost)) {
        job->outcome.pairings = memory_array(problem->n, sizeof(Pairing));
        pairings_from_pairs(recipe->objective, problem, solve.pairs, job->outcome.pairings);
    }
    context_release(&solve);
}

/* Unknown if the run does not finish. */
static double cost_of(Probe *probe, FindRole role, const Problem *problem, Watch watch) {
    Trail *trail = probe->trail;
    const Subject subject = {&probe->instance, problem->line_frame, 1};
    const Recipe *recipe = &probe->quarry->recipes[role];
    /* A program that is told its limit may mean to use all of it. */
    Job job = {.subject = &subject,
               .recipe = recipe,
               .limits = {recipe->time_limit > 0 ? recipe->time_limit : patience(probe),
                          probe->limits.bytes}};
    /* The search keeps scenes whose seeds were unlucky, so others must confirm them. */
    const Errand errand = {job.recipe, &probe->instance,      1 + (int64_t)probe->trial,
                           job.limits, probe->limits.seconds, probe->quarry->trials > 1};
    const double started = clock_now();
    probe->main->role = (int)role;
    probe->main->board.started = started;
    probe->main->patience = job.limits.seconds;
    if (!job.recipe->command)
        run_inside(&job, problem, watch);
    else if (!command_run(&errand, &trail->board, &job.outcome))
        snprintf(trail->prevented, sizeof trail->prevented, "%s", job.outcome.message);
    probe->main->patience = 0;
    job_settle(&job);
    const SolveInfo info = job.outcome.info;
    if (status_is_final(info.status)) {
        trail->longest = real_max(trail->longest, recipe->command ? job.outcome.wall_seconds
                                                                  : clock_now() - started);
    } else if (!*trail->prevented) {
        const Fault fault =
            fault_make(role, info.status, job.outcome.message ? job.outcome.message : "");
        trail_add_fault(trail, &fault);
        probe->fault = fault.kind;
        trail->hung = trail->hung || (info.status == STATUS_TIMEOUT &&
                                      job.limits.seconds == probe->limits.seconds);
    }
    outcome_release(&job.outcome);
    return status_is_final(info.status) ? info.cost : UNKNOWN;
}

/* Exhaustion is quicker than `exact`, which is then an independent check of each find. */
static bool is_exhausted(const Quarry *quarry) {
    return quarry->to_optimum && quarry->n <= exhaustion_reach(quarry->recipes[HUNTED].objective);
}

static double cost_against(Probe *probe, const Problem *problem) {
    return is_exhausted(probe->quarry)
               ? exhaustion_optimum(probe->quarry->recipes[AGAINST].objective, problem)
               : cost_of(probe, AGAINST, problem, (Watch){.against = UNKNOWN});
}

static double evaluate_tried(Probe *probe, double wanted) {
    const Quarry *quarry = probe->quarry;
    Problem problem;
    Error refused;
    probe->fault = 0;
    sketch_to_instance(trail_sketch(probe->trail, SKETCH_TRIED), &probe->instance);
    /* No answer is better than the optimum, so one that meets it is final. */
    const Watch watch = {
        .against = problem_build(&problem, &probe->instance,
                                 objective_alone(quarry->recipes[HUNTED].objective), &refused) &&
                           problem_admits(&problem, problem.wanted, &refused)
                       ? cost_against(probe, &problem)
                       : UNKNOWN,
        .wanted = quarry->to_optimum ? real_max(wanted, OPTIMAL_GAP) : wanted - OPTIMAL_GAP};
    const double cost = isnan(watch.against) ? UNKNOWN : cost_of(probe, HUNTED, &problem, watch),
                 gap = gap_between(quarry->recipes[HUNTED].objective, cost, watch.against);
    problem_release(&problem);
    probe->trail->finished += !isnan(gap);
    const bool noise = fabs(gap) <= OPTIMAL_GAP ||
                       (!quarry_is_built_in(quarry) && fabs(cost - watch.against) <= OUTSIDE_NOISE);
    return noise ? 0 : isfinite(gap) ? gap : UNKNOWN;
}

double probe_gap(Probe *probe, Sketch sketch, double wanted) {
    sketch_copy(trail_sketch(probe->trail, SKETCH_TRIED), sketch);
    return evaluate_tried(probe, wanted);
}

/* Over the trials after the first, whose luck has made the scene a candidate. */
static double mean_gap(Probe *probe, Sketch sketch) {
    double sum = 0;
    for (probe->trial = 1;
         probe->trial < probe->quarry->trials && !isnan(sum) && !probe_is_stopped(probe);
         probe->trial++)
        sum += probe_gap(probe, sketch, -UNBOUNDED);
    const double mean = probe->trial > 1 ? sum / (double)(probe->trial - 1) : UNKNOWN;
    probe->trial = 0;
    return mean;
}

/* In units a shade smaller, the scene is the same, and the last bits of every number are not. */
double probe_firm_gap(Probe *probe, Sketch sketch, double gap) {
    const double mean = probe->quarry->trials > 1 && gap != 0 ? mean_gap(probe, sketch) : gap;
    if (!(mean > 0) || sketch.terrain->range(sketch) <= MILD_RANGE)
        return mean;
    const Sketch twin = trail_sketch(probe->trail, SKETCH_TRIED);
    for (size_t i = 0; i < sketch_numbers(sketch); i++)
        twin.number[i] = sketch.number[i] * (1 + 1e-7);
    const double again = evaluate_tried(probe, -UNBOUNDED);
    return again >= mean * (1 - 1e-6) ? mean : again;
}

bool probe_is_stopped(const Probe *probe) {
    return probe->main->hurry || *probe->trail->prevented;
}
