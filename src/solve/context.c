#include "solve/context.h"

#include "base/clock.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const status_names[STATUSES + 1] = {
    "optimal", "ok", "timeout", "memory", "failed", "not_applicable", NULL};

Figures figures_unknown(Status status) {
    return (Figures){status, UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, -1, -1, UNKNOWN};
}

Task task_make(const Scene *scene, const Objective *objective) {
    return (Task){.scene = scene,
                  .line = &scene->line,
                  .objective = objective,
                  .epsilon = UNKNOWN,
                  .deadline = UNBOUNDED,
                  .threads = 1,
                  .figures = figures_unknown(STATUS_OK),
                  .pairs = memory_array(scene->n, sizeof(Pair))};
}

void task_release(Task *task) {
    free(task->pairs);
    task->pairs = NULL;
    certificate_release(&task->certificate);
}

static void report(const Task *task) {
    if (task->on_progress)
        task->on_progress(task, task->context);
}

bool task_offer(Task *task, const Pair *pairs) {
    const double cost = assignment_cost(task->objective, task->scene, pairs);
    if (!isfinite(cost) || !objective_better(task->objective, cost, task->figures.cost))
        return false;
    memcpy(task->pairs, pairs, task->scene->n * sizeof *pairs);
    task->figures.cost = cost;
    report(task);
    return true;
}

void task_offer_bound(Task *task, Certificate *certificate) {
    /* The best bound is the one that promises least. */
    const double bound = certificate->bound;
    if ((bound > 0 || (bound == 0 && task->objective->negligible > 0)) && isfinite(bound) &&
        objective_better(task->objective, task->figures.bound, bound) ==
            !isnan(task->figures.bound)) {
        const Certificate replaced = task->certificate;
        task->certificate = *certificate;
        task->figures.bound = bound;
        *certificate = replaced;
        report(task);
    }
    certificate_release(certificate);
}

bool task_within(const Task *task, double gap) {
    return objective_within(task->objective, task->figures.cost, task->figures.bound, gap);
}

bool task_expired(Task *task) {
    if (task->figures.status != STATUS_TIMEOUT && clock_now() >= task->deadline)
        task->figures.status = STATUS_TIMEOUT;
    return task->figures.status == STATUS_TIMEOUT;
}

typedef struct {
    void (*work)(void *part);
    void *part;
} Chore;

static void *do_chore(void *context) {
    const Chore *chore = context;
    chore->work(chore->part);
    return NULL;
}

void task_do_both(const Task *task, void (*work)(void *part), void *first, void *second) {
    Chore chore = {work, second};
    pthread_t thread;
    const bool threaded = task->threads > 1 && pthread_create(&thread, NULL, do_chore, &chore) == 0;
    work(first);
    if (threaded)
        pthread_join(thread, NULL);
    else
        work(second);
}

void task_conclude(Task *task, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(task->message, sizeof task->message, format, arguments);
    va_end(arguments);
    task->figures.status = status;
}
