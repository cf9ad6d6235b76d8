/* One run of a persistent program: a line of JSON goes in, and an answer and "# end" come out. */
#include "base/clock.h"
#include "run/workers/process_cache.h"
#include "run/workers/request_line.h"
#include "system/descendants.h"
#include "system/process.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Seconds for a program to start, if its limit is shorter. */
#define MIN_START 5

/* Seconds: to wait for a program to sleep, and of a run in which a tick of its clock is lost. */
#define SETTLING 0.002
#define LONG_RUN 0.1

/* Seconds for a program to get back to its input after an answer. */
#define TIME_TO_IDLE 2

/* In one run. A program that prints more is told that this may be why it is slow. */
enum { MAX_ERROR_BYTES = 1 << 20 };

typedef struct {
    PersistentProcess *process;
    Limits limits;
    WorkerStatus *worker_status;
    Buffer request;
    size_t sent;
    bool answered, ended;
    bool may_get_ready; /* the process is new, and may yet print "# ready" */
    bool got_ready;
    bool overran;       /* it was left to run past its limit, in case it would print that */
    bool untimed;       /* "# ready" came with later output, so it may have waited in a buffer */
    size_t stale_lines; /* that it printed before it took the request */
    double started, started_cpu, seconds;
    double first_started, first_cpu; /* before "# ready" */
} Exchange;

/* Linux adds to another process's clock only at a tick or when it sleeps, so a short run could read
 * as 0. A program that has answered is about to sleep on its input. Unknown if it does not. */
static double settled_cpu_of(const Child *child, double wall_seconds, ProcessState *state) {
    const double deadline = clock_now() + SETTLING;
    while ((*state = process_state(child->child)) == PROCESS_RUNNING && clock_now() < deadline)
        sched_yield();
    return *state == PROCESS_RUNNING && wall_seconds < LONG_RUN ? UNKNOWN : child_cpu(child);
}

/* How much of the request it has taken out of the pipe. */
static size_t taken(const Exchange *exchange) {
    int waiting = 0;
    ioctl(exchange->process->input, FIONREAD, &waiting);
    return exchange->sent - size_min(exchange->sent, (size_t)waiting);
}

static void send_more(Exchange *exchange) {
    if (exchange->sent == exchange->request.length)
        return;
    const ssize_t length = write(exchange->process->input, exchange->request.data + exchange->sent,
                                 exchange->request.length - exchange->sent);
    exchange->sent += length > 0 ? (size_t)length : 0;
}

static void start_clocks(Exchange *exchange, double now, double cpu) {
    exchange->started_cpu = cpu;
    exchange->worker_status->started = exchange->started = now;
}

/* Drops the output after `from`, and returns how many lines of it were neither blank nor comments.
 */
static size_t drop_output(Child *child, size_t from) {
    const Buffer *text = &child->text[OUTPUT];
    size_t lines = 0;
    for (size_t at = from; at < text->length; at += strcspn(text->data + at, "\n") + 1)
        lines += !strchr("#\n", text->data[at + strspn(text->data + at, " \t\r")]);
    child_cut_output(child, from);
    return lines;
}

static void take_ready(Exchange *exchange) {
    const Child *child = &exchange->process->child;
    exchange->may_get_ready = false;
    exchange->got_ready = true;
    exchange->untimed = child->scanned < child->text[OUTPUT].length;
    exchange->first_started = exchange->started;
    exchange->first_cpu = exchange->started_cpu;
    start_clocks(exchange, clock_now(), child_cpu(child));
}

/* A program with several answers may use its whole time, and is then started afresh. So asking it
 * again would not help to time it, and a doubtful "# ready" does not count. */
static void take_answer(Exchange *exchange) {
    if (exchange->untimed)
        start_clocks(exchange, exchange->first_started, exchange->first_cpu);
    exchange->may_get_ready = exchange->untimed = false;
    child_take_answer(&exchange->process->child, exchange->started, exchange->worker_status);
}

/* Returns whether it printed anything. */
static bool listen_to(Exchange *exchange, int milliseconds) {
    Child *child = &exchange->process->child;
    const bool any = child_read(child, milliseconds);
    if (any && exchange->process->has_answered && !taken(exchange))
        exchange->stale_lines += drop_output(child, 0);
    for (Marker marker; !exchange->answered && (marker = child_next_marker(child));) {
        exchange->answered = marker == MARKER_END;
        if (marker == MARKER_ANSWER)
            take_answer(exchange);
        else if (marker == MARKER_READY && exchange->may_get_ready)
            take_ready(exchange);
    }
    return any;
}

static void check_memory(Exchange *exchange) {
    PersistentProcess *process = exchange->process;
    if (clock_now() >= process->next_check) {
        Descendants list = {0};
        const double before = clock_cpu();
        descendants_list(&list, process->child.child);
        process->memory = descendants_memory(&list, 0);
        process->child.has_helpers = process->child.has_helpers || list.count > 1;
        process->child.peak = size_max(process->child.peak, process->memory);
        process->next_check =
            clock_now() + real_max(MEMORY_CHECK_EVERY, MEMORY_CHECK_REST * (clock_cpu() - before));
        free(list.items);
    }
    if (exchange->limits.bytes >= 0 && process->child.peak > (size_t)exchange->limits.bytes)
        process->child.cut_short = STATUS_MEMORY;
}

static void wait_a_little(Exchange *exchange) {
    PersistentProcess *process = exchange->process;
    struct pollfd room = {.fd = process->input, .events = POLLOUT};
    const bool sending = exchange->sent < exchange->request.length;
    if (!process->has_read)
        clock_sleep(1e-4);
    else if (sending && (poll(&room, 1, 1) < 0 || room.revents & POLLERR))
        clock_sleep(1e-3);
    if (listen_to(exchange, sending || !process->has_read ? 0 : 5) && exchange->answered)
        return;
    exchange->ended = process_has_ended(process->child.child);
    /* The check takes a millisecond, which is better spent between runs than within a short one. */
    if (!process->has_read || clock_now() - exchange->started > MEMORY_CHECK_EVERY)
        check_memory(exchange);
}

/* A relay such as ssh reads at once, long before its program has started. So a first run that is
 * over its limit may yet be saved by "# ready". If none comes, it has had more time than is
 * fair, and is made again. */
static bool wait_for_ready(Exchange *exchange, double until) {
    Child *child = &exchange->process->child;
    while (exchange->may_get_ready && !exchange->answered && !exchange->ended &&
           clock_now() < until && child->cut_short == STATUS_OK &&
           child->text[OUTPUT].length <= child->max_output) {
        exchange->worker_status->started = clock_now();
        send_more(exchange);
        wait_a_little(exchange);
    }
    exchange->seconds = clock_now() - exchange->started;
    exchange->overran = !exchange->got_ready;
    return exchange->got_ready;
}

static void ask_for_answer(Exchange *exchange) {
    Child *child = &exchange->process->child;
    const double until = clock_now() + TIME_TO_ANSWER;
    exchange->may_get_ready = false;
    child_terminate(child);
    while (clock_now() < until && !exchange->answered && !child_is_silent(child) &&
           child->text[OUTPUT].length <= child->max_output)
        listen_to(exchange, 1);
    exchange->seconds = clock_now() - exchange->started;
}

/* Both clocks are read before the look, since the whole run may pass right after it. */
static void look_for_first_read(Exchange *exchange) {
    const double now = clock_now(), cpu = child_cpu(&exchange->process->child);
    exchange->process->has_read = taken(exchange) > 0;
    if (!exchange->process->has_read)
        start_clocks(exchange, now, cpu);
}

/* A program has started once it has begun to read, and has printed "# ready" if it prints that. The
 * clock starts at the last look before then. */
static void exchange_lines(Exchange *exchange) {
    PersistentProcess *process = exchange->process;
    Child *child = &process->child;
    const double launched = clock_now(),
                 start_limit =
                     real_max(exchange->limits.seconds, process->never_read ? 0 : MIN_START);
    start_clocks(exchange, launched, child_cpu(child));
    while (!exchange->answered && !exchange->ended && child->cut_short == STATUS_OK) {
        send_more(exchange);
        if (!process->has_read)
            look_for_first_read(exchange);
        wait_a_little(exchange);
        exchange->seconds = clock_now() - exchange->started;
        if (!process->has_read && !exchange->answered && clock_now() - launched >= start_limit) {
            exchange->seconds = clock_now() - launched;
            process->never_read = true;
            child->cut_short = STATUS_TIMEOUT;
        } else if (process->has_read && !exchange->answered &&
                   exchange->seconds >= exchange->limits.seconds &&
                   !(exchange->may_get_ready && !process->never_ready &&
                     clock_now() < launched + start_limit &&
                     wait_for_ready(exchange, launched + start_limit))) {
            child->cut_short = STATUS_TIMEOUT;
        } else if (child->text[OUTPUT].length > child->max_output) {
            child->cut_short = STATUS_FAILED;
        }
    }
    process->never_ready = process->never_ready ||
                           (!process->has_answered && !exchange->got_ready && process->has_read);
    if (child->cut_short == STATUS_TIMEOUT && process->has_read && !exchange->overran)
        ask_for_answer(exchange);
    while (exchange->ended && !exchange->answered &&
           child->text[OUTPUT].length <= child->max_output && listen_to(exchange, 0))
        continue;
}

/* One process may wake another between two looks, so several must all be idle twice. */
static bool is_idle(const Child *child, ProcessState state) {
    if (state < PROCESS_BLOCKED || (state == PROCESS_READING && !child->has_helpers))
        return state == PROCESS_READING;
    bool idle = true;
    for (int look = 0; idle && look < 2; look++)
        idle = process_tree_is_blocked(child->child);
    return idle;
}

/* Gathers all that it prints until it waits for its input again, so that none of it can pass for
 * the next answer. `state` is that of its first process. */
static void wait_until_idle(Exchange *exchange, ProcessState state) {
    PersistentProcess *process = exchange->process;
    Child *child = &process->child;
    for (const double until = clock_now() + TIME_TO_IDLE;;) {
        const bool idle = process->never_idle || is_idle(child, state);
        exchange->worker_status->started = clock_now();
        if (!child_read(child, !idle) && idle)
            return;
        if (clock_now() >= until || child->text[OUTPUT].length > child->max_output)
            break;
        state = process_state(child->child);
    }
    process->never_idle = true;
}

/* Cuts the output to the answer. One that may belong to another run must not be stored. */
static const char *protocol_error_of(const Exchange *exchange) {
    Child *child = &exchange->process->child;
    const size_t end = child->scanned;
    if (!exchange->answered)
        return exchange->ended ? "it ended without printing the line '# end'" : NULL;
    if (taken(exchange) + 1 < exchange->request.length)
        return "it printed '# end' before it had read its line of input";
    for (Marker marker; (marker = child_next_marker(child));)
        if (marker == MARKER_END)
            return "it went on printing after the line '# end', up to another such line";
    child->late_lines = exchange->stale_lines + drop_output(child, end);
    return NULL;
}

static const char *advice_for(const Exchange *exchange) {
    return !taken(exchange) ? "it never read its input"
           : exchange->process->child.errors_dropped > MAX_ERROR_BYTES
               ? "it floods its standard error"
           : exchange->process->child.text[OUTPUT].length
               ? "it printed no line '# end', or did not flush it"
               : "it printed nothing, so perhaps it does not flush its output, or waits for the "
                 "end of its input";
}

static void conclude(Exchange *exchange, const Invocation *invocation, Outcome *outcome) {
    PersistentProcess *process = exchange->process;
    Child *child = &process->child;
    ProcessState state = PROCESS_BLOCKED;
    const double cpu = settled_cpu_of(child, exchange->seconds, &state) - exchange->started_cpu;
    child->has_finished = exchange->answered;
    if (exchange->answered && child->cut_short != STATUS_OK) {
        drop_output(child, child->scanned);
    } else if (exchange->answered) {
        process->has_read = process->has_answered = true;
        check_memory(exchange);
        child->peak = child->peak ? child->peak : process->memory;
        wait_until_idle(exchange, state);
    }
    child->protocol_error = child->cut_short == STATUS_OK ? protocol_error_of(exchange) : NULL;
    const char *advice =
        child->cut_short == STATUS_TIMEOUT && !exchange->answered && !child->answers.given
            ? advice_for(exchange)
            : NULL;
    const bool sound =
        exchange->answered && !child->protocol_error && child->cut_short == STATUS_OK;
    if (!sound) {
        persistent_end(process);
        child->wait_status = exchange->ended && !exchange->answered ? child->wait_status : 0;
    }
    child_judge(child, invocation->limits, exchange->started, outcome);
    child_cut_output(child, 0);
    if (advice && !outcome->message && !(invocation->definition->anytime && outcome->pairings))
        outcome_conclude(outcome, STATUS_TIMEOUT, "%s", advice);
    outcome->wall_seconds = exchange->seconds;
    /* No run is free, so 0 means that Linux had not yet added the run to the clock. */
    outcome->cpu_seconds = child->has_helpers || !(cpu > 0) ? UNKNOWN : cpu;
    process->has_solved = process->has_solved || outcome->pairings;
    /* What it left out may be in its buffer, to come out at the head of its next answer. */
    const bool suspect =
        sound && !outcome->pairings && !(process->has_solved && child->answers.reader.pairs);
    if (suspect)
        persistent_end(process);
    if (suspect || !sound)
        persistent_clear(process);
}

static bool take_turn(Exchange *exchange, const Invocation *invocation, bool *by_machine,
                      Error *error) {
    PersistentProcess *process = exchange->process;
    if (!process->child.child && !persistent_start(process, invocation, by_machine, error))
        return false;
    Child *child = &process->child;
    if (process->has_answered)
        child_read(child, 0);
    exchange->stale_lines = drop_output(child, 0);
    exchange->may_get_ready = !process->has_answered;
    buffer_truncate(&child->text[ERRORS], 0);
    child->max_output = 2 * exchange->request.length + SPARE_OUTPUT;
    answers_release(&child->answers);
    child->answers = answers_make(invocation->instance, invocation->definition->objective);
    child->cut_short = STATUS_OK;
    child->peak = child->errors_dropped = child->late_lines = 0;
    exchange_lines(exchange);
    return true;
}

/* A process that ended between two runs is started again, since that is no fault of this one. */
static bool serve(Exchange *exchange, const Invocation *invocation, Outcome *outcome) {
    const Exchange fresh = *exchange;
    const bool was_there = exchange->process->child.child;
    bool by_machine = false;
    Error error;
    *outcome = outcome_empty(STATUS_OK);
    bool ok = take_turn(exchange, invocation, &by_machine, &error);
    if (ok && was_there && exchange->ended && !taken(exchange)) {
        persistent_end(exchange->process);
        persistent_clear(exchange->process);
        *exchange = fresh;
        ok = take_turn(exchange, invocation, &by_machine, &error);
    }
    if (ok)
        conclude(exchange, invocation, outcome);
    else
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    return ok || !by_machine;
}

bool persistent_run(const Invocation *invocation, WorkerStatus *worker_status, Outcome *outcome) {
    Exchange fresh = {.process = process_cache_find(invocation, worker_status),
                      .limits = invocation->limits,
                      .worker_status = worker_status};
    request_line_write(invocation, &fresh.request);
    Exchange exchange = fresh;
    bool ok = serve(&exchange, invocation, outcome);
    if (ok && (exchange.overran || (exchange.untimed && exchange.process->child.child))) {
        outcome_release(outcome); /* now that its start is known, the same run can be timed */
        exchange = fresh;
        ok = serve(&exchange, invocation, outcome);
    }
    buffer_release(&fresh.request);
    return ok;
}
