#include "hunt/evaluator.h"

#include "base/clock.h"
#include "run/workers/command.h"
#include "run/workers/job.h"

#include <stdio.h>

#define LEAST_PATIENCE 2 /* seconds */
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
    const double usual = greater(LEAST_PATIENCE, PATIENCE_FACTOR * trail->longest);
    if (trail->hung)
        return lesser(probe->limits.seconds, usual);
    return lesser(probe->limits.seconds, trail->finished && isfinite(probe->budget.seconds)
                                             ? usual
                                             : greater(usual, probe->budget.seconds / 2));
}

/* A solver's answer only gets better. So once it is too good for the search, the rest can be saved,
 * which makes Algorithm 2 several times as fast to hunt. */
typedef struct {
    Task *task;
    double against; /* the other cost; unknown to let the solver finish */
    double wanted;
    bool cut;
} Watch;

static void on_progress(const Task *task, void *context) {
    Watch *watch = context;
    if (!(gap_between(task->objective, task->figures.cost, watch->against) < watch->wanted))
        return;
    watch->cut = true;
    watch->task->figures.status = STATUS_TIMEOUT;
}

static void run_inside(Job *job, const Scene *scene, Watch watch) {
    const Recipe *recipe = job->recipe;
    Task task = task_make(scene, recipe->objective);
    task.epsilon = recipe->epsilon;
    task.settings = recipe->settings;
    task.uncounted = true;
    task.deadline = clock_now() + job->limits.seconds;
    /* A solver that has a proof to give may yet fail to. */
    task.on_progress = recipe->solver->evidence == EVIDENCE_NONE ? on_progress : NULL;
    task.context = &watch;
    watch.task = &task;
    solver_run(recipe->solver, &task, recipe->max_n);
    if (watch.cut)
        task.figures.status = STATUS_OK;
    job->outcome = outcome_empty(task.figures.status);
    job->outcome.figures = task.figures;
    if (task.figures.status == STATUS_FAILED)
        job->outcome.message = memory_text(task.message);
    if (!isnan(task.figures.cost)) {
        job->outcome.pairings = memory_array(scene->n, sizeof(Pairing));
        pairings_from_pairs(recipe->objective, scene, task.pairs, job->outcome.pairings);
    }
    task_release(&task);
}

/* Unknown if the run does not finish. */
static double cost_of(Probe *probe, FindRole role, const Scene *scene, Watch watch) {
    Trail *trail = probe->trail;
    const Subject subject = {&probe->instance, scene->bearings, 1};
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
        run_inside(&job, scene, watch);
    else if (!command_run(&errand, &trail->board, &job.outcome))
        snprintf(trail->prevented, sizeof trail->prevented, "%s", job.outcome.message);
    probe->main->patience = 0;
    job_settle(&job);
    const Figures figures = job.outcome.figures;
    if (status_is_final(figures.status)) {
        trail->longest = greater(trail->longest, recipe->command ? job.outcome.wall_seconds
                                                                 : clock_now() - started);
    } else if (!*trail->prevented) {
        const Fault fault =
            fault_make(role, figures.status, job.outcome.message ? job.outcome.message : "");
        trail_add_fault(trail, &fault);
        probe->fault = fault.kind;
        trail->hung = trail->hung || (figures.status == STATUS_TIMEOUT &&
                                      job.limits.seconds == probe->limits.seconds);
    }
    outcome_release(&job.outcome);
    return status_is_final(figures.status) ? figures.cost : UNKNOWN;
}

/* Exhaustion is quicker than `exact`, which is then an independent check of each find. */
static bool is_exhausted(const Quarry *quarry) {
    return quarry->to_optimum && quarry->n <= exhaustion_reach(quarry->recipes[HUNTED].objective);
}

static double cost_against(Probe *probe, const Scene *scene) {
    return is_exhausted(probe->quarry)
               ? exhaustion_optimum(probe->quarry->recipes[AGAINST].objective, scene)
               : cost_of(probe, AGAINST, scene, (Watch){.against = UNKNOWN});
}

static double evaluate_tried(Probe *probe, double wanted) {
    const Quarry *quarry = probe->quarry;
    Scene scene;
    Error refused;
    probe->fault = 0;
    sketch_to_instance(trail_sketch(probe->trail, SKETCH_TRIED), &probe->instance);
    /* No answer is better than the optimum, so one that meets it is final. */
    const Watch watch = {
        .against = scene_build(&scene, &probe->instance,
                               objective_alone(quarry->recipes[HUNTED].objective), &refused) &&
                           scene_admits(&scene, scene.wanted, &refused)
                       ? cost_against(probe, &scene)
                       : UNKNOWN,
        .wanted = quarry->to_optimum ? greater(wanted, OPTIMAL_GAP) : wanted - OPTIMAL_GAP};
    const double cost = isnan(watch.against) ? UNKNOWN : cost_of(probe, HUNTED, &scene, watch),
                 gap = gap_between(quarry->recipes[HUNTED].objective, cost, watch.against);
    scene_release(&scene);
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
