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

enum { FLOOD = 1 << 20 }; /* bytes in one run */

typedef struct {
    Resident *resident;
    Limits limits;
    Board *board;
    Buffer request;
    size_t sent;
    bool answered, ended;
    bool may_get_ready; /* the process is new, and may yet print "# ready" */
    bool untimed;       /* "# ready" came with later output, so it may have waited in a buffer */
    size_t stale_lines; /* that it printed before it took the request */
    double started, started_cpu, seconds;
} Turn;

/* Linux adds to another process's clock only at a tick or when it sleeps, so a short run could read
 * as 0. A program that has answered is about to sleep on its input. Unknown if it does not. */
static double settled_cpu_of(const Child *child, double wall_seconds, ProcessState *state) {
    const double deadline = clock_now() + SETTLING;
    while ((*state = process_state(child->child)) == PROCESS_RUNNING && clock_now() < deadline)
        sched_yield();
    return *state == PROCESS_RUNNING && wall_seconds < LONG_RUN ? UNKNOWN : child_cpu(child);
}

/* How much of the request it has taken out of the pipe. */
static size_t taken(const Turn *turn) {
    int waiting = 0;
    ioctl(turn->resident->input, FIONREAD, &waiting);
    return turn->sent - size_min(turn->sent, (size_t)waiting);
}

static void send_more(Turn *turn) {
    if (turn->sent == turn->request.length)
        return;
    const ssize_t length = write(turn->resident->input, turn->request.data + turn->sent,
                                 turn->request.length - turn->sent);
    turn->sent += length > 0 ? (size_t)length : 0;
}

static void start_clocks(Turn *turn, double now) {
    turn->started_cpu = child_cpu(&turn->resident->child);
    turn->board->started = turn->started = now;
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

/* Returns whether it printed anything. */
static bool listen_to(Turn *turn, int milliseconds) {
    Child *child = &turn->resident->child;
    const bool any = child_read(child, milliseconds);
    if (any && turn->resident->has_answered && !taken(turn))
        turn->stale_lines += drop_output(child, 0);
    for (Marker marker; !turn->answered && (marker = child_next_marker(child));) {
        turn->answered = marker == MARKER_END;
        if (marker == MARKER_READY && turn->may_get_ready) {
            turn->may_get_ready = false;
            turn->untimed = child->scanned < child->text[OUTPUT].length;
            start_clocks(turn, clock_now());
        }
    }
    return any;
}

static void check_memory(Turn *turn) {
    Resident *resident = turn->resident;
    if (clock_now() >= resident->next_check) {
        Descendants list = {0};
        const double before = clock_cpu();
        descendants_list(&list, resident->child.child);
        resident->memory = descendants_memory(&list, 0);
        resident->child.has_helpers = resident->child.has_helpers || list.count > 1;
        resident->child.peak = size_max(resident->child.peak, resident->memory);
        resident->next_check =
            clock_now() + real_max(MEMORY_CHECK_EVERY, SURVEY_REST * (clock_cpu() - before));
        free(list.items);
    }
    if (turn->limits.bytes >= 0 && resident->child.peak > (size_t)turn->limits.bytes)
        resident->child.cut_short = STATUS_MEMORY;
}

static void wait_a_little(Turn *turn) {
    Resident *resident = turn->resident;
    struct pollfd room = {.fd = resident->input, .events = POLLOUT};
    const bool sending = turn->sent < turn->request.length;
    if (!resident->has_read)
        clock_sleep(1e-4);
    else if (sending && (poll(&room, 1, 1) < 0 || room.revents & POLLERR))
        clock_sleep(1e-3);
    if (listen_to(turn, sending || !resident->has_read ? 0 : 5) && turn->answered)
        return;
    turn->ended = process_has_ended(resident->child.child);
    /* The check takes a millisecond, which is better spent between runs than within a short one. */
    if (!resident->has_read || clock_now() - turn->started > MEMORY_CHECK_EVERY)
        check_memory(turn);
}

/* A relay such as ssh reads at once, long before its program has started. So a first run that is
 * over its limit may yet be saved by "# ready". If none comes, the run stands as it was. */
static bool wait_for_ready(Turn *turn, double until) {
    Child *child = &turn->resident->child;
    const size_t printed = child->text[OUTPUT].length;
    while (turn->may_get_ready && !turn->answered && !turn->ended && clock_now() < until &&
           child->cut_short == STATUS_OK && child->text[OUTPUT].length <= child->max_output) {
        turn->board->started = clock_now();
        send_more(turn);
        wait_a_little(turn);
    }
    if (!turn->may_get_ready) {
        turn->seconds = clock_now() - turn->started;
        return true;
    }
    turn->answered = turn->ended = false;
    child_cut_output(child, printed);
    return false;
}

/* A program has started once it has begun to read, and has printed "# ready" if it prints that. The
 * clock starts at the last look before then. */
static void converse(Turn *turn) {
    Resident *resident = turn->resident;
    Child *child = &resident->child;
    const double launched = clock_now(),
                 start_limit = real_max(turn->limits.seconds, resident->is_deaf ? 0 : MIN_START);
    start_clocks(turn, launched);
    while (!turn->answered && !turn->ended && child->cut_short == STATUS_OK) {
        send_more(turn);
        const double now = clock_now();
        if (!resident->has_read && !(resident->has_read = taken(turn) > 0))
            start_clocks(turn, now);
        wait_a_little(turn);
        turn->seconds = clock_now() - turn->started;
        if (!resident->has_read && !turn->answered && clock_now() - launched >= start_limit) {
            turn->seconds = clock_now() - launched;
            resident->is_deaf = true;
            child->cut_short = STATUS_TIMEOUT;
        } else if (resident->has_read && !turn->answered && turn->seconds >= turn->limits.seconds &&
                   !(turn->may_get_ready && !resident->never_ready &&
                     wait_for_ready(turn, launched + start_limit))) {
            child->cut_short = STATUS_TIMEOUT;
        } else if (child->text[OUTPUT].length > child->max_output) {
            child->cut_short = STATUS_FAILED;
        }
    }
    resident->never_ready = resident->never_ready || (turn->may_get_ready && resident->has_read);
    while (turn->ended && !turn->answered && child->text[OUTPUT].length <= child->max_output &&
           listen_to(turn, 0))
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
static void wait_until_idle(Turn *turn, ProcessState state) {
    Resident *resident = turn->resident;
    Child *child = &resident->child;
    for (const double until = clock_now() + TIME_TO_IDLE;;) {
        const bool idle = resident->never_idle || is_idle(child, state);
        turn->board->started = clock_now();
        if (!child_read(child, !idle) && idle)
            return;
        if (clock_now() >= until || child->text[OUTPUT].length > child->max_output)
            break;
        state = process_state(child->child);
    }
    resident->never_idle = true;
}

/* Cuts the output to the answer. One that may belong to another run must not be stored. */
static const char *breach_of(const Turn *turn) {
    Child *child = &turn->resident->child;
    const size_t end = child->scanned;
    if (!turn->answered)
        return turn->ended ? "it ended without printing the line '# end'" : NULL;
    if (taken(turn) + 1 < turn->request.length)
        return "it printed '# end' before it had read its line of input";
    for (Marker marker; (marker = child_next_marker(child));)
        if (marker == MARKER_END)
            return "it went on printing after the line '# end', up to another such line";
    child->late_lines = turn->stale_lines + drop_output(child, end);
    return NULL;
}

static const char *advice_for(const Turn *turn) {
    return !taken(turn)                                   ? "; it never read its input"
           : turn->resident->child.errors_dropped > FLOOD ? "; it floods its standard error"
           : turn->resident->child.text[OUTPUT].length
               ? "; it printed no line '# end', or did not flush it"
               : "; it printed nothing, so perhaps it does not flush its output, or waits for the "
                 "end of its input";
}

static void conclude(Turn *turn, const Errand *errand, Outcome *outcome) {
    Resident *resident = turn->resident;
    Child *child = &resident->child;
    ProcessState state = PROCESS_BLOCKED;
    const double cpu = settled_cpu_of(child, turn->seconds, &state) - turn->started_cpu;
    if (turn->answered) {
        resident->has_read = resident->has_answered = true;
        check_memory(turn);
        child->peak = child->peak ? child->peak : resident->memory;
        wait_until_idle(turn, state);
    }
    child->breach = child->cut_short == STATUS_OK ? breach_of(turn) : NULL;
    const char *advice = child->cut_short == STATUS_TIMEOUT ? advice_for(turn) : NULL;
    const bool sound = turn->answered && !child->breach && child->cut_short == STATUS_OK;
    if (!sound) {
        resident_end(resident);
        child->wait_status = turn->ended && !turn->answered ? child->wait_status : 0;
    }
    child_judge(child, errand->recipe, errand->instance, errand->limits, outcome);
    child_cut_output(child, 0);
    if (advice)
        outcome_conclude(outcome, STATUS_TIMEOUT, "%s", advice);
    outcome->wall_seconds = turn->seconds;
    outcome->cpu_seconds = child->has_helpers || !(cpu >= 0) ? UNKNOWN : cpu;
    resident->has_solved = resident->has_solved || outcome->pairings;
    /* What it left out may be in its buffer, to come out at the head of its next answer. */
    const bool suspect = sound && !outcome->pairings && !(resident->has_solved && child->pairs);
    if (suspect)
        resident_end(resident);
    if (suspect || !sound)
        resident_clear(resident);
}

static bool take_turn(Turn *turn, const Errand *errand, bool *by_machine, Error *error) {
    Resident *resident = turn->resident;
    if (!resident->child.child && !resident_start(resident, errand, by_machine, error))
        return false;
    Child *child = &resident->child;
    if (resident->has_answered)
        child_read(child, 0);
    turn->stale_lines = drop_output(child, 0);
    turn->may_get_ready = !resident->has_answered;
    buffer_truncate(&child->text[ERRORS], 0);
    child->max_output = 2 * turn->request.length + SPARE_OUTPUT;
    child->cut_short = STATUS_OK;
    child->peak = child->errors_dropped = child->late_lines = 0;
    converse(turn);
    return true;
}

/* A process that ended between two runs is started again, since that is no fault of this one. */
static bool serve(Turn *turn, const Errand *errand, Outcome *outcome) {
    const Turn fresh = *turn;
    const bool was_there = turn->resident->child.child;
    bool by_machine = false;
    Error error;
    *outcome = outcome_empty(STATUS_OK);
    bool ok = take_turn(turn, errand, &by_machine, &error);
    if (ok && was_there && turn->ended && !taken(turn)) {
        resident_end(turn->resident);
        resident_clear(turn->resident);
        *turn = fresh;
        ok = take_turn(turn, errand, &by_machine, &error);
    }
    if (ok)
        conclude(turn, errand, outcome);
    else
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    return ok || !by_machine;
}

bool resident_run(const Errand *errand, Board *board, Outcome *outcome) {
    Turn fresh = {
        .resident = household_find(errand, board), .limits = errand->limits, .board = board};
    request_line_write(errand, &fresh.request);
    Turn turn = fresh;
    bool ok = serve(&turn, errand, outcome);
    if (ok && turn.untimed && turn.resident->child.child) {
        outcome_release(outcome); /* now that it has started, the same run can be timed */
        turn = fresh;
        ok = serve(&turn, errand, outcome);
    }
    buffer_release(&fresh.request);
    return ok;
}
