#include "run/workers/child.h"

#include "base/clock.h"
#include "base/text.h"
#include "system/cgroup.h"
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Bytes from the end of standard error, which is where a traceback has its cause. */
enum { ERRORS_KEPT = 600 };

int64_t invocation_seed(const Invocation *invocation) {
    const Hash instance = instance_hash(invocation->instance);
    Buffer key = {0};
    hash_add_word(&key, instance.high);
    hash_add_word(&key, instance.low);
    hash_add_word(&key, (uint64_t)(invocation->held_out ? -invocation->trial : invocation->trial));
    const uint64_t seed = hash_bytes(key.data, key.length).low >> 33;
    buffer_release(&key);
    return (int64_t)seed;
}

const char *const *invocation_arguments(const Invocation *invocation, const char *instance,
                                        Pool *pool) {
    const RunDefinition *definition = invocation->definition;
    const NumberText epsilon = number_text(definition->epsilon),
                     seconds = number_text(invocation->told_seconds);
    const char *const values[PLACEHOLDERS] = {
        [PLACEHOLDER_OBJECTIVE] = definition->objective->name,
        [PLACEHOLDER_EPSILON] = epsilon.text,
        [PLACEHOLDER_TIME_LIMIT] = seconds.text,
        [PLACEHOLDER_TRIAL] = pool_printf(pool, "%lld", (long long)invocation->trial),
        [PLACEHOLDER_SEED] = command_has(definition->command, placeholder_names[PLACEHOLDER_SEED])
                                 ? pool_printf(pool, "%lld", (long long)invocation_seed(invocation))
                                 : "",
        [PLACEHOLDER_INSTANCE] = instance};
    const char **arguments = command_fill(pool, definition->command, placeholder_names, values);
    for (const char **at = arguments; *at; at++)
        *at = command_argument(pool, definition->folder, *at);
    return arguments;
}

bool child_start(Child *child, const char *const *arguments, const char *folder, int input,
                 bool *by_machine, Error *error) {
    int ends[STREAMS][2] = {{-1, -1}, {-1, -1}};
    const bool piped =
        (pipe2(ends[OUTPUT], O_CLOEXEC) == 0 && pipe2(ends[ERRORS], O_CLOEXEC) == 0) ||
        fail_runtime(error, "cannot make a pipe: %s", strerror(errno));
    const Launch launch = {.arguments = arguments,
                           .folder = folder,
                           .input = input,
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
    return ok;
}

bool child_read(Child *child, int milliseconds) {
    if (poll(child->pipes, STREAMS, milliseconds) <= 0)
        return false;
    for (size_t s = 0; s < STREAMS; s++) {
        char chunk[1 << 16];
        if (!child->pipes[s].revents)
            continue;
        const ssize_t length = read(child->pipes[s].fd, chunk, sizeof chunk);
        if (length > 0) {
            buffer_append(&child->text[s], chunk, (size_t)length);
            child->last_output = s == OUTPUT ? clock_now() : child->last_output;
        } else {
            close(child->pipes[s].fd);
            child->pipes[s].fd = -1;
        }
    }
    const size_t excess = size_max(child->text[ERRORS].length, ERRORS_KEPT) - ERRORS_KEPT;
    if (excess)
        buffer_drop_front(&child->text[ERRORS], excess);
    child->errors_dropped += excess;
    return true;
}

/* Whether the line is a # and then the word, with any spaces. */
static bool is_marker(const char *line, const char *word) {
    line += strspn(line, " \t");
    if (*line != '#')
        return false;
    line += 1 + strspn(line + 1, " \t");
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 &&
           line[length + strspn(line + length, " \t\r")] == '\n';
}

Marker child_next_marker(Child *child) {
    Buffer *text = &child->text[OUTPUT];
    for (const char *end;
         child->searched < text->length &&
         (end = memchr(text->data + child->searched, '\n', text->length - child->searched));) {
        const char *line = text->data + child->scanned;
        child->searched = child->scanned = (size_t)(end + 1 - text->data);
        if (is_marker(line, "end"))
            return MARKER_END;
        if (is_marker(line, "ready"))
            return MARKER_READY;
        if (is_marker(line, "answer"))
            return MARKER_ANSWER;
    }
    if (child->taken)
        buffer_drop_front(text, child->taken);
    child->scanned -= child->taken;
    child->searched = text->length;
    child->taken = 0;
    return MARKER_NONE;
}

static void take_output(Child *child, size_t end, double started, Ending ending) {
    char nothing[1] = "", *text = end ? child->text[OUTPUT].data + child->taken : nothing;
    answers_take(&child->answers, text, end - child->taken, child->last_output - started, ending);
    child->taken = end;
}

void child_take_answer(Child *child, double started, WorkerStatus *worker_status) {
    take_output(child, child->scanned, started, ENDED_BY_MARKER);
    worker_status->cost = child->answers.cost;
}

void child_terminate(const Child *child) {
    if (getpgid(child->child) != child->child)
        kill(child->child, SIGTERM);
    kill(-child->child, SIGTERM);
}

bool child_is_silent(const Child *child) {
    return child->pipes[OUTPUT].fd < 0 && process_has_ended(child->child);
}

void child_cut_output(Child *child, size_t length) {
    buffer_truncate(&child->text[OUTPUT], length);
    child->scanned = size_min(child->scanned, length);
    child->searched = size_min(child->searched, length);
    child->taken = size_min(child->taken, length);
}

double child_cpu(const Child *child) {
    clockid_t clock = 0;
    struct timespec time = {0};
    return clock_getcpuclockid(child->child, &clock) == 0 && clock_gettime(clock, &time) == 0
               ? (double)time.tv_sec + 1e-9 * (double)time.tv_nsec
               : UNKNOWN;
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

static void measure(Child *child, Limits limits, Outcome *outcome) {
    outcome->cpu_seconds = seconds_of(child->usage.ru_utime) + seconds_of(child->usage.ru_stime);
    /* The kernel's figure includes the worker that started it, so only a greater one tells. */
    const size_t by_kernel = 1024 * (size_t)child->usage.ru_maxrss;
    child->peak = size_max(child->peak, by_kernel > process_own_size("VmHWM:") ? by_kernel : 0);
    outcome->peak_bytes = child->peak ? (int64_t)child->peak : -1;
    if (child->cut_short != STATUS_FAILED && limits.bytes >= 0 &&
        outcome->peak_bytes > limits.bytes)
        child->cut_short = STATUS_MEMORY;
}

static Ending ending_of(const Child *child) {
    if (child->cut_short == STATUS_TIMEOUT || child->cut_short == STATUS_MEMORY)
        return child->has_finished ? ENDED_AT_LIMIT : ENDED_BY_SIGNAL;
    return child->wait_status || child->protocol_error || child->cut_short == STATUS_FAILED
               ? ENDED_BY_FAULT
               : ENDED_BY_PROGRAM;
}

static void explain_fault(const Child *child, Outcome *outcome) {
    char end[100];
    process_describe_end(child->wait_status, end, sizeof end);
    if (child->cut_short == STATUS_FAILED)
        outcome_conclude(outcome, STATUS_FAILED,
                         "its output is longer than any answer: over %zu bytes", child->max_output);
    else if (was_killed(child->wait_status) && cgroup_kills() > child->kills_before)
        outcome_conclude(outcome, STATUS_MEMORY, "%s", killed_for_memory);
    else if (child->wait_status)
        outcome_conclude(outcome, STATUS_FAILED, "the program %s", end);
    else
        outcome_conclude(outcome, STATUS_FAILED, "%s", child->protocol_error);
}

static void explain(const Child *child, Ending ending, Outcome *outcome) {
    Buffer note = {0};
    if (ending == ENDED_BY_PROGRAM && !outcome->pairings) {
        answers_explain(&child->answers, &note);
        outcome_conclude(outcome, STATUS_FAILED, "%s", note.data);
        buffer_release(&note);
        return;
    }
    answers_list_passed_over(&child->answers, ending == ENDED_BY_PROGRAM, &note);
    if (child->late_lines && ending == ENDED_BY_PROGRAM)
        buffer_printf(&note, "%s %zu line%s that it printed after '# end'",
                      note.length ? ", and" : "passed over", child->late_lines,
                      child->late_lines == 1 ? "" : "s");
    if (ending != ENDED_BY_FAULT) {
        outcome->info.status = child->cut_short;
        outcome->message = note.data;
        return;
    }
    explain_fault(child, outcome);
    if (note.length && outcome->info.status == STATUS_FAILED)
        outcome_conclude(outcome, STATUS_FAILED, "%s; foadb %.900s", outcome->message, note.data);
    buffer_release(&note);
}

static void add_errors(Buffer *errors, Outcome *outcome) {
    for (size_t i = 0; i < errors->length; i++)
        if (strchr("\r\n\t", errors->data[i])) /* which finds NUL too */
            errors->data[i] = ' ';
    if (outcome->info.status != STATUS_FAILED || !errors->length || !*text_trim(errors->data))
        return;
    Buffer tail = {0};
    text_add_printable(&tail, text_trim(errors->data));
    outcome_conclude(outcome, STATUS_FAILED, "%s; its standard error ends: %s", outcome->message,
                     buffer_text(&tail));
    buffer_release(&tail);
}

void child_judge(Child *child, Limits limits, double started, Outcome *outcome) {
    measure(child, limits, outcome);
    const Ending ending = ending_of(child);
    take_output(child, child->text[OUTPUT].length, started, ending);
    answers_hand_over(&child->answers, outcome);
    explain(child, ending, outcome);
    add_errors(&child->text[ERRORS], outcome);
}

void child_release(Child *child) {
    for (size_t s = 0; s < STREAMS; s++) {
        if (child->pipes[s].fd >= 0)
            close(child->pipes[s].fd);
        buffer_release(&child->text[s]);
    }
    answers_release(&child->answers);
}
