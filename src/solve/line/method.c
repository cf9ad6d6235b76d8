#include "solve/line/method.h"

#include "solve/line/angles/sum_angles.h"
#include "solve/line/bottleneck/bottleneck.h"
#include "solve/line/improve.h"
#include "solve/line/ratios/sum_ratios.h"
#include "solve/line/shift.h"

#include <stdlib.h>

static const LineMethod methods[] = {
    {&angle_measure, sum_angles_match, sum_angles_prove, false, true},
    {&ratio_measure, match_by_depth, sum_ratios_prove, false, false},
    {&angle_measure, bottleneck_match, bottleneck_prove, true, false},
    {&ratio_measure, match_by_depth, bottleneck_prove, true, false},
};

const LineMethod *line_method_for(const Objective *objective) {
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (methods[i].measure == objective->measure.on_line &&
            methods[i].bottleneck == objective->bottleneck)
            return &methods[i];
    abort(); /* an objective without a method, which the tests would have met */
}

static void prove(Task *task, Goal goal) {
    line_method_for(task->objective)->prove(task, goal);
}

static bool searches(const Objective *objective) {
    return !line_method_for(objective)->polynomial;
}

const Method line_method = {shift_run, line_improve, shift_promise, prove, searches};

bool meets_thales(const Task *task) {
    return task->objective->geometry != ON_LINE || !task->objective->measure.on_line->thales ||
           scene_outside_thales(task->line);
}

void match_by_depth(Task *task, Pair *pairs) {
    const LineScene *scene = task->line;
    Pool pool = {0};
    const Pair *given = pool_copy(&pool, pairs, scene->n, sizeof *pairs);
    double *baselines = pool_array(&pool, scene->n, sizeof *baselines);
    uint32_t *order = pool_array(&pool, scene->n, sizeof *order);
    for (size_t k = 0; k < scene->n; k++)
        baselines[k] = pair_baseline(scene, given[k]);
    sort_order_loosely(baselines, scene->n, task->tie, order);
    uint32_t *targets = scene->by_depth;
    if (task->tie > 0) {
        targets = pool_array(&pool, scene->n, sizeof *targets);
        sort_order_loosely(scene->depth, scene->n, task->tie, targets);
    }
    for (size_t k = 0; k < scene->n; k++)
        pairs[targets[k]] = given[order[k]];
    pool_release(&pool);
}

void shifted_pairs(Task *task, Pair *pairs) {
    const size_t n = task->line->n;
    for (size_t k = 0; k < n; k++)
        pairs[k] = pair_of(n - 1 - k, k);
    match_by_depth(task, pairs);
}

void pairs_from_keys(size_t n, double *const key[SIDES], Pair *pairs) {
    uint32_t *order = memory_array(n, sizeof *order);
    for (size_t side = 0; side < SIDES; side++) {
        sort_order(key[side], n, order);
        for (uint32_t rank = 0; rank < n; rank++)
            pairs[order[rank]].rank[side] = rank;
    }
    free(order);
}
