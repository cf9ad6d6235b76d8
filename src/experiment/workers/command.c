#include "experiment/workers/command.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "model/assignment_file.h"
#include "model/instance_file.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OUTPUT, ERRORS, STREAMS, ERRORS_KEPT = 600, SPARE_OUTPUT = 16 << 20 };

#define MEMORY_CHECK_EVERY 0.02 /* seconds */

typedef struct {
    pid_t child;
    struct pollfd pipes[STREAMS];
    Buffer text[STREAMS];
    size_t most_output, peak;
    Status cut_short; /* why the program was ended; STATUS_OK if it ended by itself */
    int wait_status;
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
    for (size_t i = 0; i < count; i++)
        for (size_t h = 0; h < COUNT_OF(holes); h++) {
            Buffer filled = {0};
            buffer_add_replaced(&filled, arguments[i], holes[h][0], holes[h][1]);
            arguments[i] = buffer_finish(&filled, pool);
        }
    return arguments;
}

static bool start(Child *child, const Recipe *recipe, const char *instance, Pool *pool,
                  Error *error) {
    int ends[STREAMS][2] = {{-1, -1}, {-1, -1}};
    bool ok = (pipe2(ends[OUTPUT], O_CLOEXEC) == 0 && pipe2(ends[ERRORS], O_CLOEXEC) == 0) ||
              fail_runtime(error, "cannot make a pipe");
    const Launch launch = {.arguments = fill_in(pool, recipe, instance),
                           .folder = recipe->folder,
                           .output = ends[OUTPUT][1],
                           .errors = ends[ERRORS][1],
                           .own_group = true};
    ok = ok && process_start(&launch, &child->child, error);
    for (size_t s = 0; s < STREAMS; s++) {
        close(ends[s][1]);
        child->pipes[s] = (struct pollfd){.fd = ends[s][0], .events = POLLIN};
    }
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

static bool told_to_stop(void) {
    sigset_t pending;
    return sigpending(&pending) == 0 && sigismember(&pending, SIGTERM) == 1;
}

/* Memory is watched, not capped: a cap on address space would break runtimes that reserve much
 * and use little, and would show only as a crash. */
static void watch(Child *child, Limits limits, double started) {
    for (double next_check = started + MEMORY_CHECK_EVERY;
         child->cut_short == STATUS_OK && !process_has_ended(child->child);) {
        if (child->pipes[OUTPUT].fd < 0 && child->pipes[ERRORS].fd < 0)
            clock_sleep(lesser(0.005, (clock_now() - started) / 100));
        else
            read_pipes(child, 5);
        const double now = clock_now();
        if (now >= next_check) {
            child->peak = size_max(child->peak, process_group_resident(child->child));
            next_check = now + MEMORY_CHECK_EVERY;
        }
        if (limits.bytes >= 0 && child->peak > (size_t)limits.bytes)
            child->cut_short = STATUS_MEMORY;
        else if (now - started >= limits.seconds)
            child->cut_short = STATUS_TIMEOUT;
        else if (child->text[OUTPUT].length > child->most_output || told_to_stop())
            child->cut_short = STATUS_FAILED;
    }
    kill(-child->child, SIGKILL);
    kill(child->child, SIGKILL); /* in case it left its group */
    wait4(child->child, &child->wait_status, 0, &child->usage);
    for (int reads = 0; reads < 64 && read_pipes(child, 0); reads++)
        continue;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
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
    const int group = atomic_exchange(&board->command_group, 0);
    if (group > 0)
        kill(-group, SIGKILL);
    if (*board->command_folder)
        folder_remove(board->command_folder);
    *board->command_folder = '\0';
}

Outcome command_run(const Recipe *recipe, const Instance *instance, Limits limits, Board *board) {
    /* SIGTERM, which is also how the parent's death arrives, waits until all is cleared away. */
    sigset_t terminate, before;
    sigemptyset(&terminate);
    sigaddset(&terminate, SIGTERM);
    sigprocmask(SIG_BLOCK, &terminate, &before);

    Pool pool = {0};
    Error error;
    Buffer file = {0};
    instance_write(instance, &file);
    Outcome outcome = outcome_empty(STATUS_OK);
    Child child = {.pipes = {{.fd = -1}, {.fd = -1}},
                   .most_output = 2 * file.length + SPARE_OUTPUT,
                   .cut_short = STATUS_OK};
    const char *folder = folder_make_temporary(&pool, &error);
    snprintf(board->command_folder, sizeof board->command_folder, "%s", folder ? folder : "");
    const char *path = folder ? path_join(&pool, folder, "instance.csv") : NULL;
    const bool written = path && file_write(path, &file, &error);
    const double started = clock_now();
    board->started = started;
    if (written && start(&child, recipe, path, &pool, &error)) {
        board->command_group = child.child;
        watch(&child, limits, started);
        board->command_group = 0;
        outcome.wall_seconds = clock_now() - started;
        judge(&child, instance, limits, &outcome);
        check_answer(recipe, instance, &outcome);
        add_errors(&child.text[ERRORS], &outcome);
    } else {
        outcome_conclude(&outcome, STATUS_FAILED, "%s", error.text);
    }
    command_clear_away(board);
    for (size_t s = 0; s < STREAMS; s++) {
        if (child.pipes[s].fd >= 0)
            close(child.pipes[s].fd);
        buffer_release(&child.text[s]);
    }
    buffer_release(&file);
    pool_release(&pool);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return outcome;
}
