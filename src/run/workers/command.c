#include "run/workers/child.h"

#include "base/clock.h"
#include "io/instance_file.h"
#include "system/cgroup.h"
#include "system/descendants.h"
#include "system/file.h"
#include "system/process.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    double seconds, cpu;
    bool ready; /* they are from the line "# ready" */
} Start;

static atomic_bool told_to_stop;

static void note_stop(int signal_number) {
    (void)signal_number;
    told_to_stop = true;
}

/* Reads the memory of all that the program has started, and tells the parent their groups. */
static void measure_descendants(Child *child, WorkerStatus *worker_status) {
    Descendants list = {0};
    int groups[MAX_GROUPS] = {child->child};
    descendants_list(&list, 0);
    child->has_helpers = child->has_helpers || list.count > 1;
    child->peak = size_max(child->peak, descendants_memory(&list, child->peak));
    for (size_t i = 0; i < list.count; i++) {
        size_t at = 0;
        while (at + 1 < MAX_GROUPS && groups[at] && groups[at] != list.items[i].group)
            at++;
        /* A group that a descendant has joined, and not made, may be anyone's. */
        if (list.items[i].group == list.items[i].pid)
            groups[at] = list.items[i].group;
    }
    for (size_t at = 0; at < MAX_GROUPS; at++)
        worker_status->command_groups[at] = groups[at];
    free(list.items);
}

/* The first line "# ready" starts the clocks again, if no answer came before it. If more came with
 * it, it may have waited in the program's buffer while the work was done, and does not count. */
static void take_markers(Child *child, Start *start, WorkerStatus *worker_status) {
    for (Marker marker; (marker = child_next_marker(child));)
        if (marker == MARKER_ANSWER) {
            child_take_answer(child, start->seconds, worker_status);
        } else if (marker == MARKER_READY && !start->ready && !child->answers.given &&
                   child->scanned == child->text[OUTPUT].length) {
            *start = (Start){clock_now(), child_cpu(child), true};
            worker_status->started = start->seconds;
        }
}

/* A shell or a launcher may end at once, and leave the program that it started to answer. */
static void ask_for_answer(Child *child, Start *start, WorkerStatus *worker_status) {
    const double until = clock_now() + TIME_TO_ANSWER;
    child_terminate(child);
    while (clock_now() < until && !child_is_silent(child) && !told_to_stop &&
           child->text[OUTPUT].length <= child->max_output) {
        child_read(child, 1);
        take_markers(child, start, worker_status);
    }
}

/* Memory is watched, not capped: a cap on address space would break runtimes that reserve much
 * and use little, and would show only as a crash. Returns the time that the program took. */
static double watch(Child *child, Limits limits, Start *start, WorkerStatus *worker_status) {
    const Start launch = *start;
    worker_status->command_groups[0] = child->child;
    for (double next_check = start->seconds + MEMORY_CHECK_EVERY;
         child->cut_short == STATUS_OK && !process_has_ended(child->child);) {
        if (child->pipes[OUTPUT].fd < 0 && child->pipes[ERRORS].fd < 0)
            clock_sleep(real_min(0.005, (clock_now() - start->seconds) / 100));
        else
            child_read(child, 5);
        take_markers(child, start, worker_status);
        const double now = clock_now();
        if (now >= next_check) {
            const double before = clock_cpu();
            measure_descendants(child, worker_status);
            next_check =
                now + real_max(MEMORY_CHECK_EVERY, MEMORY_CHECK_REST * (clock_cpu() - before));
        }
        if (limits.bytes >= 0 && child->peak > (size_t)limits.bytes)
            child->cut_short = STATUS_MEMORY;
        else if (now - start->seconds >= limits.seconds)
            child->cut_short = STATUS_TIMEOUT;
        else if (child->text[OUTPUT].length > child->max_output || told_to_stop)
            child->cut_short = STATUS_FAILED;
    }
    Start last = {start->seconds, start->cpu, true}; /* it is too late for "# ready" */
    if (child->cut_short == STATUS_TIMEOUT)
        ask_for_answer(child, &last, worker_status);
    kill(-child->child, SIGKILL);
    kill(child->child, SIGKILL); /* in case it left its group */
    wait4(child->child, &child->wait_status, 0, &child->usage);
    const double ended = clock_now();
    child->has_finished = child->wait_status == 0;
    descendants_end();
    for (size_t at = 0; at < MAX_GROUPS; at++)
        worker_status->command_groups[at] = 0;
    for (int reads = 0; reads < 64 && child_read(child, 0); reads++)
        take_markers(child, &last, worker_status);
    if (child->cut_short == STATUS_OK && child->last_output <= start->seconds)
        *start = launch; /* the answer came first */
    return ended - start->seconds;
}

static void kill_groups(_Atomic int *groups, size_t count) {
    for (size_t at = 0; at < count; at++) {
        const int group = atomic_exchange(&groups[at], 0);
        if (group > 1)
            kill(-group, SIGKILL);
    }
}

static void clear_run_away(WorkerStatus *worker_status) {
    kill_groups(worker_status->command_groups, MAX_GROUPS);
    if (*worker_status->command_folder)
        folder_remove(worker_status->command_folder);
    *worker_status->command_folder = '\0';
}

void command_clear_away(WorkerStatus *worker_status) {
    kill_groups(worker_status->persistent_groups, MAX_PERSISTENT);
    clear_run_away(worker_status);
}

/* Returns the path of the instance's file, or NULL. */
static const char *write_instance(const Buffer *file, WorkerStatus *worker_status, Pool *pool,
                                  Error *error) {
    const char *given = getenv("TMPDIR"), *folder = folder_make_temporary(pool, error);
    if (!folder)
        return NULL;
    if (given && access(given, W_OK | X_OK) != 0)
        unsetenv("TMPDIR"); /* it would fail the program too */
    snprintf(worker_status->command_folder, sizeof worker_status->command_folder, "%s", folder);
    const char *path = path_join(pool, folder, "instance.csv");
    return file_write(path, file, error) ? path : NULL;
}

bool command_run(const Invocation *invocation, WorkerStatus *worker_status, Outcome *outcome) {
    const RunDefinition *definition = invocation->definition;
    if (definition->persistent)
        return persistent_run(invocation, worker_status, outcome);
    /* SIGTERM, which is also how the parent's death arrives, waits until all is cleared away. A
     * mask would cover only this thread, and a BLAS may have started others. */
    const struct sigaction note = {.sa_handler = note_stop, .sa_flags = SA_RESTART};
    struct sigaction before;
    sigaction(SIGTERM, &note, &before);

    Pool pool = {0};
    Error error;
    Buffer file = {0};
    instance_write(invocation->instance, &file);
    *outcome = outcome_empty(STATUS_OK);
    Child child = {.pipes = {{.fd = -1}, {.fd = -1}},
                   .max_output = 2 * file.length + SPARE_OUTPUT,
                   .answers = answers_make(invocation->instance, definition->objective),
                   .cut_short = STATUS_OK,
                   .kills_before = cgroup_kills()};
    const char *path = write_instance(&file, worker_status, &pool, &error);
    Start start = {clock_now(), 0, false};
    bool by_machine = !path;
    worker_status->started = start.seconds;
    if (path && child_start(&child, invocation_arguments(invocation, path, &pool),
                            definition->folder, 0, &by_machine, &error)) {
        outcome->wall_seconds = watch(&child, invocation->limits, &start, worker_status);
        child_judge(&child, invocation->limits, start.seconds, outcome);
        /* What its other processes used before "# ready" is not known. */
        outcome->cpu_seconds =
            start.ready && child.has_helpers
                ? UNKNOWN
                : outcome->cpu_seconds - real_min(outcome->cpu_seconds, start.cpu);
    } else {
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    }
    clear_run_away(worker_status);
    child_release(&child);
    buffer_release(&file);
    pool_release(&pool);
    sigaction(SIGTERM, &before, NULL);
    if (told_to_stop)
        raise(SIGTERM);
    return !by_machine;
}
