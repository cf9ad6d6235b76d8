#include "solve/exact.h"

#include "solve/method.h"

enum { SETTING_INSTRUCTIONS };
enum { INSTRUCTIONS_AUTO, INSTRUCTIONS_PORTABLE };
static const char *const instruction_choices[] = {"auto", "portable", NULL};

const Key exact_keys[] = {
    {"instructions", KEY_CHOICE, true, "auto",
     "Whether the sums on a line may use AVX2. The answer is the same.", 0, 0, instruction_choices},
    {0},
};

double exact_promise(const Task *task) {
    (void)task;
    return 0;
}

double certified_promise(const Task *task) {
    return task->epsilon;
}

static void run_to(Task *task, Goal goal, double enough) {
    method_for(task->objective)->prove(task, goal);
    /* An answer that the limit cut short may meet the gap, but a second run would give another. */
    if (task->figures.status == STATUS_TIMEOUT)
        return;
    if (task_within(task, enough))
        task->figures.status = task_within(task, OPTIMAL_GAP) ? STATUS_OPTIMAL : STATUS_OK;
    else if (task->figures.status == STATUS_OK)
        task_conclude(task, STATUS_FAILED,
                      "double precision cannot bring cost and bound within %g of each other",
                      goal.gap);
}

void exact_run(Task *task) {
    run_to(
        task,
        (Goal){.gap = SEARCH_GAP,
               .optimum = true,
               .checkable = task->scene->n <= ALWAYS_CERTIFIED,
               .portable = task->settings[SETTING_INSTRUCTIONS].integer == INSTRUCTIONS_PORTABLE},
        OPTIMAL_GAP);
}

void certified_run(Task *task) {
    run_to(task, (Goal){.gap = task->epsilon, .checkable = true}, task->epsilon);
}
