#include "experiment/workers/command.h"

#include "base/cgroup.h"
#include "base/clock.h"
#include "base/descendants.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "files/assignment_file.h"
#include "files/instance_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OUTPUT, ERRORS, STREAMS, ERRORS_KEPT = 600, SPARE_OUTPUT = 16 << 20 };

#define MEMORY_CHECK_EVERY 0.02 /* seconds */
#define SURVEY_REST 20          /* so that watching takes at most a twentieth of a core */

typedef struct {
    pid_t child;
    struct pollfd pipes[STREAMS];
    Buffer text[STREAMS];
    size_t most_output, peak;
    Status cut_short; /* why the program was ended; STATUS_OK if it ended by itself */
    int wait_status;
    uint64_t kills_before; /* by the kernel, for lack of memory */
    struct rusage usage;
} Child;

static const char *const *fill_in(Pool *pool, const Recipe *recipe, const char *instance) {
    const NumberText epsilon = number_text(recipe->epsilon);
    const char *const holes[][2] = {{"{objective}", recipe->objective->name},
                                    {"{epsilon}", epsilon.text},
                                    {"{instance}", instance}};
    size_t count = 0;
    while (recipe->command[count])
        count++;
    const char **arguments = pool_copy(pool, recipe->command, count + 1, sizeof *arguments);
    for (size_t i = 0; i < count; i++) {
        for (size_t h = 0; h < COUNT_OF(holes); h++) {
            Buffer filled = {0};
            buffer_add_replaced(&filled, arguments[i], holes[h][0], holes[h][1]);
            arguments[i] = buffer_finish(&filled, pool);
        }
        arguments[i] = command_argument(pool, recipe->folder, arguments[i]);
    }
    return arguments;
}

/* If it fails, `by_machine` says whether no program at all could have started. */
static bool start(Child *child, const Recipe *recipe, const char *instance, bool *by_machine,
                  Error *error) {
    Pool pool = {0};
    int ends[STREAMS][2] = {{-1, -1}, {-1, -1}};
    const bool piped =
        (pipe2(ends[OUTPUT], O_CLOEXEC) == 0 && pipe2(ends[ERRORS], O_CLOEXEC) == 0) ||
        fail_runtime(error, "cannot make a pipe: %s", strerror(errno));
    const Launch launch = {.arguments = fill_in(&pool, recipe, instance),
                           .folder = recipe->folder,
                           .output = ends[OUTPUT][1],
                           .errors = ends[ERRORS][1],
                           .own_group = true};
    const bool ok = piped && process_start(&launch, &child->child, error);
    *by_machine =
        !ok && (!piped || errno == EAGAIN || errno == ENOMEM || errno == EMFILE || errno == ENFILE);
    for (size_t s = 0; s < STREAMS; s++) {
        close(ends[s][1]);
        child->pipes[s] = (struct pollfd){.fd = ends[s][0], .events = POLLIN};
    }
    pool_release(&pool);
    return ok;
}

/* Returns whether anything was read. */
static bool read_pipes(Child *child, int milliseconds) {
    if (poll(child->pipes, STREAMS, milliseconds) <= 0)
        return false;
    for (size_t s = 0; s < STREAMS; s++) {
        char chunk[1 << 16];
        if (!child->pipes[s].revents)
            continue;
        const ssize_t length = read(child->pipes[s].fd, chunk, sizeof chunk);
        if (length > 0) {
            buffer_append(&child->text[s], chunk, (size_t)length);
        } else {
            close(child->pipes[s].fd);
            child->pipes[s].fd = -1;
        }
    }
    if (child->text[ERRORS].length > ERRORS_KEPT)
        buffer_drop_front(&child->text[ERRORS], child->text[ERRORS].length - ERRORS_KEPT);
    return true;
}

static atomic_bool told_to_stop;

static void note_stop(int signal_number) {
    (void)signal_number;
    told_to_stop = true;
}

/* Reads the memory of all that the program has started, and tells the parent their groups. */
static void survey(Child *child, Board *board) {
    Descendants list = {0};
    int groups[MOST_GROUPS] = {child->child};
    descendants_list(&list);
    child->peak = size_max(child->peak, descendants_memory(&list, child->peak));
    for (size_t i = 0; i < list.count; i++) {
        size_t at = 0;
        while (at + 1 < MOST_GROUPS && groups[at] && groups[at] != list.items[i].group)
            at++;
        /* A group that a descendant has joined, and not made, may be anyone's. */
        if (list.items[i].group == list.items[i].pid)
            groups[at] = list.items[i].group;
    }
    for (size_t at = 0; at < MOST_GROUPS; at++)
        board->command_groups[at] = groups[at];
    free(list.items);
}

/* Memory is watched, not capped: a cap on address space would break runtimes that reserve much
 * and use little, and would show only as a crash. Returns the time that the program took. */
static double watch(Child *child, Limits limits, double started, Board *board) {
    board->command_groups[0] = child->child;
    for (double next_check = started + MEMORY_CHECK_EVERY;
         child->cut_short == STATUS_OK && !process_has_ended(child->child);) {
        if (child->pipes[OUTPUT].fd < 0 && child->pipes[ERRORS].fd < 0)
            clock_sleep(lesser(0.005, (clock_now() - started) / 100));
        else
            read_pipes(child, 5);
        const double now = clock_now();
        if (now >= next_check) {
            const double before = clock_cpu();
            survey(child, board);
            next_check = now + greater(MEMORY_CHECK_EVERY, SURVEY_REST * (clock_cpu() - before));
        }
        if (limits.bytes >= 0 && child->peak > (size_t)limits.bytes)
            child->cut_short = STATUS_MEMORY;
        else if (now - started >= limits.seconds)
            child->cut_short = STATUS_TIMEOUT;
        else if (child->text[OUTPUT].length > child->most_output || told_to_stop)
            child->cut_short = STATUS_FAILED;
    }
    kill(-child->child, SIGKILL);
    kill(child->child, SIGKILL); /* in case it left its group */
    wait4(child->child, &child->wait_status, 0, &child->usage);
    const double seconds = clock_now() - started;
    descendants_end();
    for (size_t at = 0; at < MOST_GROUPS; at++)
        board->command_groups[at] = 0;
    for (int reads = 0; reads < 64 && read_pipes(child, 0); reads++)
        continue;
    return seconds;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

/* By SIGKILL, itself or as a shell or an interpreter reports it of its child. */
static bool was_killed(int status) {
    return WIFSIGNALED(status)
               ? WTERMSIG(status) == SIGKILL
               : WEXITSTATUS(status) == 128 + SIGKILL || WEXITSTATUS(status) == 256 - SIGKILL;
}

static void judge(Child *child, const Instance *instance, Limits limits, Outcome *outcome) {
    outcome->cpu_seconds = seconds_of(child->usage.ru_utime) + seconds_of(child->usage.ru_stime);
    /* The kernel's figure includes the worker that started it, so only a greater one tells. */
    const size_t reported = 1024 * (size_t)child->usage.ru_maxrss;
    child->peak = size_max(child->peak, reported > process_own_size("VmHWM:") ? reported : 0);
    outcome->peak_bytes = child->peak ? (int64_t)child->peak : -1;
    if (child->cut_short == STATUS_OK && limits.bytes >= 0 && outcome->peak_bytes > limits.bytes)
        child->cut_short = STATUS_MEMORY;

    Error error;
    outcome->pairings = memory_array(instance->targets.count, sizeof(Pairing));
    const bool parsed = assignment_parse(&child->text[OUTPUT], instance, outcome->pairings,
                                         &outcome->figures.candidates, &error);
    const bool at_limit = child->cut_short == STATUS_TIMEOUT || child->cut_short == STATUS_MEMORY;
    if (!parsed || (!at_limit && child->wait_status)) {
        free(outcome->pairings);
        outcome->pairings = NULL;
    }
    char end[100];
    process_describe_end(child->wait_status, end, sizeof end);
    if (at_limit)
        outcome->figures.status = child->cut_short;
    else if (child->cut_short == STATUS_FAILED)
        outcome_conclude(outcome, STATUS_FAILED,
                         "its output is longer than any answer: over %zu bytes",
                         child->most_output);
    else if (was_killed(child->wait_status) && cgroup_kills() > child->kills_before)
        outcome_conclude(outcome, STATUS_MEMORY, "%s", killed_for_memory);
    else if (child->wait_status)
        outcome_conclude(outcome, STATUS_FAILED, "the program %s", end);
    else if (!parsed)
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
}

static void add_errors(Buffer *errors, Outcome *outcome) {
    for (size_t i = 0; i < errors->length; i++)
        if (strchr("\r\n\t", errors->data[i])) /* which finds NUL too */
            errors->data[i] = ' ';
    if (outcome->figures.status != STATUS_FAILED || !errors->length || !*text_trim(errors->data))
        return;
    Buffer tail = {0};
    text_add_printable(&tail, text_trim(errors->data));
    outcome_conclude(outcome, STATUS_FAILED, "%s; its standard error ends: %s", outcome->message,
                     buffer_text(&tail));
    buffer_release(&tail);
}

/* The costs are the parent's to compute, but a wrong answer is named here, with its errors. */
static void check_answer(const Recipe *recipe, const Instance *instance, Outcome *outcome) {
    Line line;
    Error error;
    double cost = 0;
    if (!outcome->pairings ||
        (line_fit(&instance->cameras, &line, &error) &&
         pairings_check(instance, &line, recipe->objective, outcome->pairings, &cost, &error)))
        return;
    free(outcome->pairings);
    outcome->pairings = NULL;
    if (outcome->figures.status == STATUS_OK)
        outcome_conclude(outcome, STATUS_FAILED, "its assignment is not valid: %s", error.text);
}

void command_clear_away(Board *board) {
    for (size_t at = 0; at < MOST_GROUPS; at++) {
        const int group = atomic_exchange(&board->command_groups[at], 0);
        if (group > 1)
            kill(-group, SIGKILL);
    }
    if (*board->command_folder)
        folder_remove(board->command_folder);
    *board->command_folder = '\0';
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

bool command_run(const Recipe *recipe, const Instance *instance, Limits limits, Board *board,
                 Outcome *outcome) {
    /* SIGTERM, which is also how the parent's death arrives, waits until all is cleared away. A
     * mask would cover only this thread, and a BLAS may have started others. */
    const struct sigaction note = {.sa_handler = note_stop, .sa_flags = SA_RESTART};
    struct sigaction before;
    sigaction(SIGTERM, &note, &before);

    Pool pool = {0};
    Error error;
    Buffer file = {0};
    instance_write(instance, &file);
    *outcome = outcome_empty(STATUS_OK);
    Child child = {.pipes = {{.fd = -1}, {.fd = -1}},
                   .most_output = 2 * file.length + SPARE_OUTPUT,
                   .cut_short = STATUS_OK,
                   .kills_before = cgroup_kills()};
    const char *path = write_instance(&file, board, &pool, &error);
    const double started = clock_now();
    bool by_machine = !path;
    board->started = started;
    if (path && start(&child, recipe, path, &by_machine, &error)) {
        outcome->wall_seconds = watch(&child, limits, started, board);
        judge(&child, instance, limits, outcome);
        check_answer(recipe, instance, outcome);
        add_errors(&child.text[ERRORS], outcome);
    } else {
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    }
    command_clear_away(board);
    for (size_t s = 0; s < STREAMS; s++) {
        if (child.pipes[s].fd >= 0)
            close(child.pipes[s].fd);
        buffer_release(&child.text[s]);
    }
    buffer_release(&file);
    pool_release(&pool);
    sigaction(SIGTERM, &before, NULL);
    if (told_to_stop)
        raise(SIGTERM);
    return !by_machine;
}
