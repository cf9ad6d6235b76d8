/* One run of a persistent program: a line of JSON goes in, and an answer and "# end" come out. */
#include "base/clock.h"
#include "base/descendants.h"
#include "base/process.h"
#include "experiment/workers/household.h"
#include "experiment/workers/request_line.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

/* Seconds for a program to start, if its limit is shorter. */
#define LEAST_START 5

/* Seconds: to wait for a program to sleep, and of a run in which a tick of its clock is lost. */
#define SETTLING 0.002
#define LONG_RUN 0.1

enum { FLOOD = 1 << 20 }; /* bytes in one run */

typedef struct {
    Resident *resident;
    Limits limits;
    Board *board;
    Buffer request;
    size_t sent;
    size_t scanned; /* the output up to here is whole lines, and none of them ends the answer */
    bool answered, ended;
    double started, started_cpu, seconds;
} Turn;

static double cpu_of(pid_t pid) {
    clockid_t clock = 0;
    struct timespec time = {0};
    return clock_getcpuclockid(pid, &clock) == 0 && clock_gettime(clock, &time) == 0
               ? (double)time.tv_sec + 1e-9 * (double)time.tv_nsec
               : UNKNOWN;
}

/* Linux adds to another process's clock only at a tick or when it sleeps, so a short run could read
 * as 0. A program that has answered is about to sleep on its input. Unknown if it does not. */
static double settled_cpu_of(pid_t pid, double wall_seconds) {
    const double deadline = clock_now() + SETTLING;
    bool running = process_is_running(pid);
    for (; running && clock_now() < deadline; running = process_is_running(pid))
        sched_yield();
    return running && wall_seconds < LONG_RUN ? UNKNOWN : cpu_of(pid);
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

static bool is_end(const char *line) {
    line += strspn(line, " \t");
    if (*line != '#')
        return false;
    line += 1 + strspn(line + 1, " \t");
    return strncmp(line, "end", 3) == 0 && line[3 + strspn(line + 3, " \t\r")] == '\n';
}

static void scan(Turn *turn, size_t known) {
    const Buffer *text = &turn->resident->child.text[OUTPUT];
    for (const char *end; !turn->answered && known < text->length &&
                          (end = memchr(text->data + known, '\n', text->length - known));) {
        turn->answered = is_end(text->data + turn->scanned);
        known = turn->scanned = (size_t)(end + 1 - text->data);
    }
}

/* Returns whether it printed anything. */
static bool listen_to(Turn *turn, int milliseconds) {
    Child *child = &turn->resident->child;
    const size_t known = child->text[OUTPUT].length;
    const bool any = child_read(child, milliseconds);
    scan(turn, known);
    return any;
}

static void check_memory(Turn *turn) {
    Resident *resident = turn->resident;
    if (clock_now() >= resident->next_check) {
        Descendants list = {0};
        const double before = clock_cpu();
        descendants_list(&list, resident->child.child);
        resident->memory = descendants_memory(&list, 0);
        resident->has_helpers = resident->has_helpers || list.count > 1;
        resident->child.peak = size_max(resident->child.peak, resident->memory);
        resident->next_check =
            clock_now() + greater(MEMORY_CHECK_EVERY, SURVEY_REST * (clock_cpu() - before));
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

/* The protocol has no greeting, so a program has started once it begins to read. The clock starts
 * at the last look before that. */
static void converse(Turn *turn) {
    Resident *resident = turn->resident;
    Child *child = &resident->child;
    const double launched = clock_now(),
                 start_limit = greater(turn->limits.seconds, resident->is_deaf ? 0 : LEAST_START);
    turn->started_cpu = cpu_of(child->child);
    turn->board->started = turn->started = clock_now();
    while (!turn->answered && !turn->ended && child->cut_short == STATUS_OK) {
        send_more(turn);
        const double now = clock_now();
        if (!resident->has_read && !(resident->has_read = taken(turn) > 0)) {
            turn->started_cpu = cpu_of(child->child);
            turn->board->started = turn->started = now;
        }
        wait_a_little(turn);
        turn->seconds = clock_now() - turn->started;
        if (!resident->has_read && !turn->answered && clock_now() - launched >= start_limit) {
            turn->seconds = clock_now() - launched;
            resident->is_deaf = true;
        }
        if (!turn->answered && turn->seconds >= turn->limits.seconds &&
            (resident->has_read || clock_now() - launched >= start_limit))
            child->cut_short = STATUS_TIMEOUT;
        else if (child->text[OUTPUT].length > child->most_output)
            child->cut_short = STATUS_FAILED;
    }
    while (turn->ended && !turn->answered && child->text[OUTPUT].length <= child->most_output &&
           listen_to(turn, 0))
        continue;
}

/* An answer that may belong to another run must not be stored as this one's. */
static const char *breach_of(const Turn *turn) {
    const Buffer *text = &turn->resident->child.text[OUTPUT];
    const char *rest = buffer_text(text) + turn->scanned;
    if (!turn->answered)
        return turn->ended ? "it ended without printing the line '# end'" : NULL;
    if (taken(turn) + 1 < turn->request.length)
        return "it printed '# end' before it had read its line of input";
    return rest[strspn(rest, " \t\r\n")] ? "it went on printing after the line '# end'" : NULL;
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
    const double cpu = settled_cpu_of(child->child, turn->seconds) - turn->started_cpu;
    const char *breach = child->cut_short == STATUS_OK ? breach_of(turn) : NULL,
               *advice = child->cut_short == STATUS_TIMEOUT ? advice_for(turn) : NULL;
    if (turn->answered) {
        resident->has_read = true;
        check_memory(turn);
        child->peak = child->peak ? child->peak : resident->memory;
    }
    const bool stays = turn->answered && !breach && child->cut_short == STATUS_OK;
    if (!stays) {
        resident_end(resident);
        child->wait_status = turn->ended && !turn->answered ? child->wait_status : 0;
    }
    child->breach = breach;
    child_judge(child, errand->recipe, errand->instance, errand->limits, outcome);
    if (advice)
        outcome_conclude(outcome, STATUS_TIMEOUT, "%s", advice);
    outcome->wall_seconds = turn->seconds;
    outcome->cpu_seconds = resident->has_helpers || !(cpu >= 0) ? UNKNOWN : cpu;
    if (!stays)
        resident_clear(resident);
}

static bool take_turn(Turn *turn, const Errand *errand, bool *by_machine, Error *error) {
    Resident *resident = turn->resident;
    if (!resident->child.child && !resident_start(resident, errand, by_machine, error))
        return false;
    Child *child = &resident->child;
    for (size_t s = 0; s < STREAMS; s++)
        buffer_truncate(&child->text[s], 0);
    child->most_output = 2 * turn->request.length + SPARE_OUTPUT;
    child->cut_short = STATUS_OK;
    child->peak = child->errors_dropped = 0;
    converse(turn);
    return true;
}

bool resident_run(const Errand *errand, Board *board, Outcome *outcome) {
    Turn fresh = {
        .resident = household_find(errand, board), .limits = errand->limits, .board = board};
    request_line_write(errand, &fresh.request);
    *outcome = outcome_empty(STATUS_OK);
    const bool was_there = fresh.resident->child.child;
    bool by_machine = false;
    Error error;
    Turn turn = fresh;
    bool ok = take_turn(&turn, errand, &by_machine, &error);
    /* It ended between two runs, which is no fault of this one. */
    if (ok && was_there && turn.ended && !taken(&turn)) {
        resident_end(turn.resident);
        resident_clear(turn.resident);
        turn = fresh;
        ok = take_turn(&turn, errand, &by_machine, &error);
    }
    if (ok)
        conclude(&turn, errand, outcome);
    else
        outcome_conclude(outcome, STATUS_FAILED, "%s", error.text);
    buffer_release(&fresh.request);
    return ok || !by_machine;
}
