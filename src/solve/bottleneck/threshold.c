#include "solve/bottleneck/bottleneck.h"

#include "solve/branch.h"
#include "solve/polish.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_RELAXED = 2000 }; /* the relaxation has up to n^2 columns */

/* Prices are at most 1, and a node closes when its bound passes this. The check asks only for 0. */
#define CEILING 1e-7

typedef struct {
    Task *task;
    Goal goal;
    double threshold;
    double refuted; /* no assignment is better than this; it may be ahead of the task's bound */
    Polish polish;
    Pair *pairs;
    double *zero[SIDES];
} Hunt;

/* A high power of how the target's value compares with the threshold: a smooth stand-in for the
 * worst value, which also rewards slack. */
static double power_penalty(const Task *task, size_t target, Pair pair, double threshold) {
    const double value = pair_value(task->objective, task->scene, target, pair);
    const double excess =
        lesser(task->objective->maximise ? threshold / value : value / threshold, 10);
    double power = greater(excess, 0.1);
    for (int i = 0; i < 6; i++)
        power *= power;
    return power;
}

static bool meets(const Hunt *hunt, double cost) {
    const Objective *objective = hunt->task->objective;
    return !objective_better(
        objective, objective_improved(objective, hunt->threshold, -THRESHOLD_SLACK), cost);
}

static bool consider(Search *search, Pair *pairs) {
    Hunt *hunt = search->context;
    Task *task = hunt->task;
    if (task->objective->measure == MEASURE_RATIO)
        match_by_depth(task, pairs);
    task_offer(task, pairs);
    if (search->nodes == 1 && !meets(hunt, task->figures.cost)) {
        hunt->polish.parameter = hunt->threshold;
        polish_run(&hunt->polish, pairs);
    }
    return meets(hunt, task->figures.cost);
}

static bool is_over(Hunt *hunt) {
    Figures *figures = &hunt->task->figures;
    if (!task_within(hunt->task, hunt->goal.gap) && !hunt->goal.checkable &&
        fabs(figures->cost - hunt->refuted) <= hunt->goal.gap * hunt->refuted)
        figures->bound = objective_improved(hunt->task->objective, figures->cost, hunt->goal.gap);
    return task_within(hunt->task, hunt->goal.gap) || task_expired(hunt->task);
}

/* Asks whether every target can meet the threshold. */
static SearchEnd try_threshold(Hunt *hunt, double threshold, size_t most_nodes) {
    Task *task = hunt->task;
    Demands demands = {0};
    Columns columns = {0};
    double miss = UNKNOWN;
    demands_for_threshold(task->objective, task->scene, threshold, &demands, &miss);
    for (size_t i = 0; i < demands.count; i++)
        columns_add(&columns, demands.items[i]);
    free(demands.items);
    hunt->threshold = threshold;
    Search search = {.task = task,
                     .ceiling = CEILING,
                     .penalty = 1,
                     .scale = 1e-2,
                     .most_nodes = most_nodes,
                     .most_rows = goal_most_rows(hunt->goal),
                     .consider = consider,
                     .context = hunt};
    const SearchEnd end = search_run(&search, &columns, hunt->zero);
    if (end == SEARCH_CLOSED) {
        /* The demands stay the same for every threshold short of the nearest miss. */
        const double lifted = objective_improved(task->objective, miss, 10 * THRESHOLD_SLACK);
        hunt->refuted = search.certificate.bound =
            objective_better(task->objective, threshold, lifted) ? lifted : threshold;
        if (search.certificate.kind != CERTIFICATE_NONE)
            task_offer_bound(task, &search.certificate);
    }
    certificate_release(&search.certificate);
    columns_release(&columns);
    return end;
}

/* No target can do better than with the two outermost cameras: a tree of one node, in which that
 * target has no demand. For ratios, pooling is at least as good. */
static void offer_first_bound(Hunt *hunt) {
    Task *task = hunt->task;
    const Scene *scene = task->scene;
    Certificate certificate = {.kind = CERTIFICATE_POOLING};
    if (task->objective->measure == MEASURE_RATIO) {
        certificate.bound = pooling_bound(task->objective, scene);
    } else {
        Tally tally = {0};
        for (size_t k = 0; k < scene->n; k++)
            tally_add(&tally, task->objective,
                      pair_value(task->objective, scene, k, pair_of(scene->n - 1, scene->n - 1)));
        certificate =
            (Certificate){.kind = CERTIFICATE_TREE,
                          .bound = objective_improved(task->objective, sum_value(tally.sum),
                                                      10 * THRESHOLD_SLACK)};
        certificate_add_prices(&certificate, 0, scene->n, hunt->zero);
    }
    hunt->refuted = certificate.bound;
    task_offer_bound(task, &certificate);
}

static double relative_distance(double a, double b) {
    return fabs(a - b) / lesser(a, b);
}

/* The worst threshold that would end the hunt if it were met. */
static double good_enough(const Hunt *hunt) {
    return objective_improved(hunt->task->objective, hunt->refuted, -0.999 * hunt->goal.gap);
}

/* Finds the best threshold that the relaxation alone cannot refute. Values are discrete, so each
 * refutation jumps to the next value; trying that value often ends the bisection early. */
static void bisect_relaxation(Hunt *hunt) {
    const Objective *objective = hunt->task->objective;
    double open = hunt->task->figures.cost;
    for (size_t step = 0; !is_over(hunt); step++) {
        if (objective_better(objective, hunt->task->figures.cost, open))
            open = hunt->task->figures.cost;
        if (relative_distance(open, hunt->refuted) <= hunt->goal.gap / 4 ||
            !objective_better(objective, hunt->refuted, open))
            return;
        const double next = objective_improved(objective, hunt->refuted, -hunt->goal.gap / 8);
        const double threshold = step % 3 == 0 ? next : sqrt(open) * sqrt(hunt->refuted);
        if (try_threshold(hunt, threshold, 1) != SEARCH_CLOSED)
            open = threshold;
    }
}

/* Takes turns between the threshold that would end the hunt and one that is easier to decide. */
static void branch(Hunt *hunt) {
    const Task *task = hunt->task;
    for (size_t most_nodes = 4 * task->scene->n + 100; !is_over(hunt);) {
        const SearchEnd end = try_threshold(hunt, good_enough(hunt), most_nodes);
        if (end == SEARCH_STUCK || is_over(hunt))
            return;
        const SearchEnd halfway =
            try_threshold(hunt, sqrt(task->figures.cost) * sqrt(good_enough(hunt)), most_nodes);
        if (end == SEARCH_OPEN && halfway == SEARCH_OPEN)
            most_nodes *= 2;
    }
}

void bottleneck_prove(Task *task, Goal goal) {
    const size_t n = task->scene->n;
    Pool pool = {0};
    double *zero = pool_array(&pool, n, sizeof *zero);
    Hunt hunt = {.task = task,
                 .goal = goal,
                 .polish = {.task = task,
                            .penalty = power_penalty,
                            .window = n <= 256 ? n : 32,
                            .least_gain = 1e-2,
                            .most_passes = 10},
                 .pairs = pool_array(&pool, n, sizeof(Pair)),
                 .zero = {zero, zero}};
    offer_first_bound(&hunt);
    shifted_pairs(task, hunt.pairs);
    task_offer(task, hunt.pairs);
    do {
        hunt.polish.parameter = task->figures.cost;
        if (!is_over(&hunt))
            polish_run(&hunt.polish, hunt.pairs);
    } while (n > LARGEST_RELAXED && !is_over(&hunt));
    bisect_relaxation(&hunt);
    branch(&hunt);
    pool_release(&pool);
}
