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
    size_t ready; /* the length of the output at "# ready", or 0 */
} Start;

static atomic_bool told_to_stop;

static void note_stop(int signal_number) {
    (void)signal_number;
    told_to_stop = true;
}

/* Reads the memory of all that the program has started, and tells the parent their groups. */
static void survey(Child *child, Board *board) {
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
        board->command_groups[at] = groups[at];
    free(list.items);
}

/* The first line "# ready" starts the clocks again. If more came with it, it may have waited in the
 * program's buffer while the work was done, and then it does not count. */
static void restart_if_ready(Child *child, Start *start, Board *board) {
    for (Marker marker; !start->ready && (marker = child_next_marker(child));)
        if (marker == MARKER_READY && child->scanned == child->text[OUTPUT].length) {
            *start = (Start){clock_now(), child_cpu(child), child->scanned};
            board->started = start->seconds;
        }
}

/* Memory is watched, not capped: a cap on address space would break runtimes that reserve much
 * and use little, and would show only as a crash. Returns the time that the program took. */
static double watch(Child *child, Limits limits, Start *start, Board *board) {
    const Start launch = *start;
    board->command_groups[0] = child->child;
    for (double next_check = start->seconds + MEMORY_CHECK_EVERY;
         child->cut_short == STATUS_OK && !process_has_ended(child->child);) {
        if (child->pipes[OUTPUT].fd < 0 && child->pipes[ERRORS].fd < 0)
            clock_sleep(real_min(0.005, (clock_now() - start->seconds) / 100));
        else
            child_read(child, 5);
        restart_if_ready(child, start, board);
        const double now = clock_now();
        if (now >= next_check) {
            const double before = clock_cpu();
            survey(child, board);
            next_check = now + real_max(MEMORY_CHECK_EVERY, SURVEY_REST * (clock_cpu() - before));
        }
        if (limits.bytes >= 0 && child->peak > (size_t)limits.bytes)
            child->cut_short = STATUS_MEMORY;
        else if (now - start->seconds >= limits.seconds)
            child->cut_short = STATUS_TIMEOUT;
        else if (child->text[OUTPUT].length > child->max_output || told_to_stop)
            child->cut_short = STATUS_FAILED;
    }
    kill(-child->child, SIGKILL);
    kill(child->child, SIGKILL); /* in case it left its group */
    wait4(child->child, &child->wait_status, 0, &child->usage);
    const double ended = clock_now();
    descendants_end();
    for (size_t at = 0; at < MAX_GROUPS; at++)
        board->command_groups[at] = 0;
    for (int reads = 0; reads < 64 && child_read(child, 0); reads++)
        continue;
    if (child->cut_short == STATUS_OK && start->ready == child->text[OUTPUT].length)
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

static void clear_run_away(Board *board) {
    kill_groups(board->command_groups, MAX_GROUPS);
    if (*board->command_folder)
        folder_remove(board->command_folder);
    *board->command_folder = '\0';
}

void command_clear_away(Board *board) {
    kill_groups(board->resident_groups, MAX_RESIDENTS);
    clear_run_away(board);
}

/* Returns the path of the instance's file, or NULL. */
static const char *write_instance(const Buffer *file, Board *board, Pool *pool, Error *error) {
    const char *given = getenv("TMPDIR"), *folder = folder_make_temporary(pool, error);
    if (!folder)
        return NULL;
    if (given && access(given, W_OK | X_OK) != 0)
        unsetenv("TMPDIR"); /* it would fail the program too */
    snprintf(board->command_folder, sizeof board->command_folder, "%s", folder);
    const char *path = path_join(pool, folder, "instance.csv");
    return file_write(path, file, error) ? path : NULL;
}

bool command_run(const Errand *errand, Board *board, Outcome *outcome) {
    const Recipe *recipe = errand->recipe;
    if (recipe->persistent)
        return resident_run(errand, board, outcome);
    /* SIGTERM, which is also how the parent's death arrives, waits until all is cleared away. A
     * mask would cover only this thread, and a BLAS may have started others. */
    const struct sigaction note = {.sa_handler = note_stop, .sa_flags = SA_RESTART};
    struct sigaction before;
    sigaction(SIGTERM, &note, &before);

    Pool pool = {0};
    Error error;
    Buffer file = {0};
    instance_write(errand->instance, &file);
    *outcome = outcome_empty(STATUS_OK);
    Child child = {.pipes = {{.fd = -1}, {.fd = -1}},
                   .max_output = 2 * file.length + SPARE_OUTPUT,
                   .cut_short = STATUS_OK,
                   .kills_before = cgroup_kills()};
    const char *path = write_instance(&file, board, &pool, &error);
    Start start = {clock_now(), 0, 0};
    bool by_machine = !path;
    board->started = start.seconds;
    if (path && child_start(&child, errand_arguments(errand, path, &pool), recipe->folder, 0,
                            &by_machine, &error)) {
        outcome->wall_seconds = watch(&child, errand->limits, &start, board);
        child_judge(&child, recipe, errand->instance, errand->limits, outcome);
        /* What its other processes used before "# ready" is not known. */
        outcome->cpu_seconds =
            start.ready && child.has_helpers
                ? UNKNOWN
                : outcome->cpu_seconds - real_min(outcome->cpu_seconds, start.cpu);
    } else {
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    }
    clear_run_away(board);
    child_release(&child);
    buffer_release(&file);
    pool_release(&pool);
    sigaction(SIGTERM, &before, NULL);
    if (told_to_stop)
        raise(SIGTERM);
    return !by_machine;
}
