#include "run/workers/worker_pool.h"

#include "base/clock.h"
#include "run/workers/command.h"
#include "run/workers/worker.h"
#include "system/cgroup.h"
#include "system/process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DEEPEST_QUEUE = 256, MAX_QUEUED_TARGETS = 20000, MAX_FALSE_STARTS = 20 };
enum { MAX_REPEATS = 8 }; /* a scheduler that gives out slices may never leave a long run alone */

#define QUICK_JOB 0.002 /* seconds: a worker that has been this quick gets jobs in advance */
#define SLOW_JOB 0.03   /* and loses them to the others when one takes this long */

#define FROZEN 0.2    /* seconds: a wait that overran by this was frozen, as by `docker pause` */
#define STALLED 0.005 /* seconds: a worker that waited this long may have waited for a suspend */

typedef struct {
    Job *first, *last;
    size_t count;
} Queue;

typedef struct {
    pid_t pid; /* 0 when there is no process */
    int socket;
    Board *board;
    Buffer out, in;
    size_t out_sent;
    Queue jobs;      /* sent and not answered; only the first can be running */
    uint64_t sent;   /* the number of the next job */
    uint64_t serial; /* of the instance that the worker holds */
    size_t depth;
    double last_heard;   /* when it last finished a job, or was given its first */
    double last_traffic; /* when bytes last moved either way */
    uint64_t kills;      /* by the kernel for lack of memory, before the worker started */
} Hand;

struct Crew {
    Hand *hands;
    struct pollfd *polled;
    size_t count, load, false_starts;
    Queue backlog;
    bool forks;
    double frozen_at; /* a moment within the last freeze, or 0 */
    Error fault;      /* of the machine */
    void (*on_done)(Job *, void *);
    void *context;
};

static void queue_push(Queue *queue, Job *job) {
    job->next = NULL;
    *(queue->count++ ? &queue->last->next : &queue->first) = job;
    queue->last = job;
}

static Job *queue_pop(Queue *queue) {
    Job *job = queue->first;
    queue->first = job->next;
    queue->count--;
    return job;
}

Crew *crew_make(size_t workers, void (*on_done)(Job *, void *), void *context) {
    resume_catch();
    Crew *crew = memory_array(1, sizeof *crew);
    *crew = (Crew){.hands = memory_array(workers, sizeof(Hand)),
                   .polled = memory_array(workers, sizeof(struct pollfd)),
                   .count = workers,
                   .on_done = on_done,
                   .context = context};
    return crew;
}

void crew_use_forks(Crew *crew) {
    crew->forks = true;
}

void crew_submit(Crew *crew, Job *job) {
    job->outcome = outcome_empty(STATUS_FAILED);
    queue_push(&crew->backlog, job);
    crew->load++;
}

size_t crew_load(const Crew *crew) {
    return crew->load;
}

bool crew_is_hungry(const Crew *crew) {
    size_t wanted = 0;
    for (size_t i = 0; i < crew->count; i++)
        wanted += size_max(1, crew->hands[i].depth);
    return crew->load < wanted;
}

/* A fresh process inherits none of the parent's memory or its database connection. Its own group
 * keeps a terminal's Ctrl-C from reaching it before the parent has decided what to do. */
static bool hire(const Crew *crew, Hand *hand, Error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_runtime(error, "cannot start a worker: %s", strerror(errno));
    const int shared = memfd_create("foadb-board", MFD_CLOEXEC);
    Board *board = ftruncate(shared, sizeof *board) == 0
                       ? mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED, shared, 0)
                       : MAP_FAILED;
    const Launch launch = {.arguments = (const char *const[]){"foadb", WORKER_ARGUMENT, NULL},
                           .program = "/proc/self/exe",
                           .input = ends[1],
                           .output = shared,
                           .errors = STDERR_FILENO,
                           .own_group = true};
    pid_t pid = 0;
    const bool ok = board == MAP_FAILED
                        ? fail_runtime(error, "cannot start a worker: %s", strerror(errno))
                    : crew->forks ? process_fork(&launch, worker_serve, ends[0], &pid, error)
                                  : process_start(&launch, &pid, error);
    close(ends[1]);
    close(shared);
    if (ok) {
        *hand = (Hand){
            .pid = pid, .socket = ends[0], .board = board, .depth = 1, .kills = cgroup_kills()};
        return true;
    }
    close(ends[0]);
    if (board != MAP_FAILED)
        munmap(board, sizeof *board);
    return false;
}

static bool is_running(const Hand *hand) {
    return hand->jobs.count && hand->board->next > hand->sent - hand->jobs.count;
}

bool crew_glimpse(const Crew *crew, const Job *job, Glimpse *glimpse) {
    for (const Hand *hand = crew->hands; hand < crew->hands + crew->count; hand++)
        if (is_running(hand) && hand->jobs.first == job) {
            const Board *board = hand->board;
            *glimpse = (Glimpse){clock_now() - board->started, board->cost, board->bound};
            return true;
        }
    return false;
}

/* Moves the jobs that the worker has not claimed to the front of the backlog. The worker will skip
 * them. */
static void take_back(Crew *crew, Hand *hand) {
    const size_t unclaimed = (size_t)(hand->sent - atomic_exchange(&hand->board->next, hand->sent));
    hand->depth = 1;
    Queue kept = {0};
    while (hand->jobs.count > unclaimed)
        queue_push(&kept, queue_pop(&hand->jobs));
    while (unclaimed && crew->backlog.count)
        queue_push(&hand->jobs, queue_pop(&crew->backlog));
    if (unclaimed)
        crew->backlog = hand->jobs;
    hand->jobs = kept;
}

static void finish(Crew *crew, Job *job) {
    job_settle(job);
    crew->load--;
    crew->false_starts = 0;
    crew->on_done(job, crew->context);
}

/* Ctrl-Z stops only this process, and so delays only a worker that has to wait for it. */
static bool was_disturbed(const Crew *crew, const Weather *weather, double seconds) {
    return weather->suspended || (resumed_at() >= weather->started && weather->stalled > STALLED) ||
           (crew->frozen_at >= weather->started && crew->frozen_at <= weather->started + seconds);
}

/* A suspend is not the solver's doing, so the job goes back. In the end an answer is kept without
 * its time, but a limit that was reached is never. */
static void finish_disturbed(Crew *crew, Job *job) {
    const bool worn = job->repeats++ >= MAX_REPEATS;
    if (worn && job->outcome.info.status != STATUS_TIMEOUT) {
        job->outcome.wall_seconds = UNKNOWN;
        finish(crew, job);
        return;
    }
    if (worn)
        error_set(&crew->fault, ERROR_RUNTIME,
                  "a run was suspended each of the %d times that it was started, and so cannot be "
                  "given its time limit",
                  MAX_REPEATS + 1);
    outcome_release(&job->outcome);
    queue_push(&crew->backlog, job);
    crew->false_starts = 0;
}

static void take_final(Crew *crew, Job *job, const Weather *weather) {
    if (weather->prevented) {
        error_set(&crew->fault, ERROR_RUNTIME, "%s", job->outcome.message);
        queue_push(&crew->backlog, job);
    } else if (was_disturbed(crew, weather, job->outcome.wall_seconds)) {
        finish_disturbed(crew, job);
    } else {
        finish(crew, job);
    }
}

static void take_answers(Crew *crew, Hand *hand) {
    size_t used = 0;
    for (AnswerHeader header; hand->jobs.count && hand->in.length - used >= sizeof header;
         used += answer_size(&header)) {
        memcpy(&header, hand->in.data + used, sizeof header);
        if (hand->in.length - used < answer_size(&header))
            break;
        job_decode(hand->jobs.first, &header, hand->in.data + used);
        if (!header.final)
            continue;
        const bool quick =
            header.wall_seconds < QUICK_JOB &&
            hand->jobs.first->subject->instance->targets.count < MAX_QUEUED_TARGETS / DEEPEST_QUEUE;
        hand->depth = quick ? size_min(DEEPEST_QUEUE, hand->depth + 1) : 1;
        hand->last_heard = clock_now();
        take_final(crew, queue_pop(&hand->jobs), &header.weather);
    }
    buffer_drop_front(&hand->in, used);
}

/* Returns false once the worker's end is closed. */
static bool receive(Crew *crew, Hand *hand) {
    char chunk[1 << 16];
    for (;;) {
        const ssize_t length = recv(hand->socket, chunk, sizeof chunk, MSG_DONTWAIT);
        if (length <= 0)
            return length < 0 && (errno == EAGAIN || errno == EINTR);
        buffer_append(&hand->in, chunk, (size_t)length);
        hand->last_traffic = clock_now();
        take_answers(crew, hand);
    }
}

static void transmit(Hand *hand) {
    while (hand->out_sent < hand->out.length) {
        const ssize_t length = send(hand->socket, hand->out.data + hand->out_sent,
                                    hand->out.length - hand->out_sent, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (length <= 0)
            return;
        hand->out_sent += (size_t)length;
        hand->last_traffic = clock_now();
    }
    buffer_truncate(&hand->out, 0);
    hand->out_sent = 0;
}

typedef enum { CAUSE_DIED, CAUSE_OVERDUE, CAUSE_NOT_NEEDED } Cause;

static void conclude_lost(Crew *crew, const Hand *hand, Job *job, Cause cause, int status) {
    Outcome *outcome = &job->outcome;
    const double started = hand->board->started;
    char end[100];
    process_describe_end(status, end, sizeof end);
    outcome->wall_seconds = clock_now() - started;
    outcome->cpu_seconds = UNKNOWN;
    outcome->peak_bytes = -1;
    if (cause == CAUSE_DIED && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL &&
        cgroup_kills() > hand->kills)
        outcome_conclude(outcome, STATUS_MEMORY, "%s", killed_for_memory);
    else
        outcome_conclude(outcome, cause == CAUSE_OVERDUE ? STATUS_TIMEOUT : STATUS_FAILED,
                         "the worker %s", end);
    if (real_max(resumed_at(), crew->frozen_at) >= started && cause == CAUSE_OVERDUE)
        finish_disturbed(crew, job);
    else
        finish(crew, job);
}

/* Ends the worker if it lives. The job that it was running comes back with its last progress, and
 * the rest go back to the backlog. */
static void dismiss(Crew *crew, Hand *hand, Cause cause) {
    const Job *suspect = hand->jobs.first;
    kill(hand->pid, SIGKILL);
    const int status = process_wait(hand->pid);
    receive(crew, hand);
    take_back(crew, hand);
    command_clear_away(hand->board);
    /* A batch system signals every process of a job, and the worker's may have come first. */
    const bool told_to_stop =
        cause == CAUSE_DIED && WIFSIGNALED(status) &&
        (WTERMSIG(status) == SIGTERM || WTERMSIG(status) == SIGINT || WTERMSIG(status) == SIGHUP);
    if (told_to_stop && !interrupt_asked())
        clock_sleep(0.2);
    crew->false_starts++;
    while (hand->jobs.count) {
        Job *job = queue_pop(&hand->jobs);
        if (cause == CAUSE_NOT_NEEDED || (cause == CAUSE_OVERDUE && job != suspect) ||
            interrupted() || (told_to_stop && interrupt_asked())) {
            queue_push(&crew->backlog, job);
            continue;
        }
        conclude_lost(crew, hand, job, cause, status);
    }
    close(hand->socket);
    munmap(hand->board, sizeof *hand->board);
    buffer_release(&hand->in);
    buffer_release(&hand->out);
    *hand = (Hand){0};
}

static bool hand_out(Crew *crew, Hand *hand, Error *error) {
    if (!hand->pid && crew->backlog.count && !hire(crew, hand, error))
        return false;
    /* Topping up only when half is gone makes the messages fewer and longer. */
    const bool wants = hand->jobs.count <= hand->depth / 2 &&
                       !(hand->jobs.count && clock_now() - hand->last_heard > SLOW_JOB);
    while (wants && crew->backlog.count && hand->jobs.count < hand->depth) {
        const Job *job = crew->backlog.first;
        if (hand->jobs.count &&
            job->subject->instance->targets.count > MAX_QUEUED_TARGETS / DEEPEST_QUEUE)
            break;
        if (!hand->jobs.count)
            hand->last_heard = clock_now();
        job_encode(job, hand->sent++, job->subject->serial != hand->serial, &hand->out);
        hand->serial = job->subject->serial;
        queue_push(&hand->jobs, queue_pop(&crew->backlog));
    }
    if (hand->pid)
        transmit(hand);
    return true;
}

/* Solvers watch the clock themselves. One that does not is ended a little after its limit. */
static void supervise(Crew *crew, Hand *hand) {
    if (!hand->jobs.count)
        return;
    const Job *job = hand->jobs.first;
    const double now = clock_now(), silent = now - hand->last_heard;
    const double allowed =
        job->limits.seconds + 0.5 + 5e-6 * (double)job->subject->instance->cameras.count;
    /* A worker that was only waiting for this process, as when the database is locked, is not late.
     */
    const bool late =
        is_running(hand) ? now - hand->board->started > allowed : silent > allowed + 10;
    if (late && now - hand->last_traffic > 0.25)
        dismiss(crew, hand, CAUSE_OVERDUE);
    else if (hand->jobs.count > 1 && silent > SLOW_JOB && is_running(hand))
        take_back(crew, hand);
}

bool crew_work(Crew *crew, double seconds, Error *error) {
    if (crew->false_starts > MAX_FALSE_STARTS + crew->count)
        return fail_runtime(error, "workers keep ending before they start a run");
    for (size_t i = 0; i < crew->count; i++) {
        Hand *hand = &crew->hands[i];
        if (!hand_out(crew, hand, error))
            return false;
        crew->polled[i] =
            (struct pollfd){.fd = hand->pid ? hand->socket : -1,
                            .events = (short)(POLLIN | (hand->out.length ? POLLOUT : 0))};
    }
    const double before = clock_now();
    poll(crew->polled, crew->count, (int)(1000 * real_min(seconds, SLOW_JOB)));
    if (clock_now() - before > SLOW_JOB + FROZEN && resumed_at() < before)
        crew->frozen_at = before + SLOW_JOB + FROZEN / 2;
    for (size_t i = 0; i < crew->count; i++) {
        Hand *hand = &crew->hands[i];
        if (hand->pid && !receive(crew, hand))
            dismiss(crew, hand, CAUSE_DIED);
        supervise(crew, hand);
    }
    if (crew->fault.kind)
        *error = crew->fault;
    return !crew->fault.kind;
}

void crew_release(Crew *crew, void (*on_dropped)(Job *)) {
    /* An idle worker leaves by itself when its input ends. */
    for (size_t i = 0; i < crew->count; i++)
        if (crew->hands[i].pid) {
            shutdown(crew->hands[i].socket, SHUT_WR);
            if (crew->hands[i].jobs.count)
                kill(crew->hands[i].pid, SIGTERM);
        }
    const double start = clock_now();
    for (size_t i = 0; i < crew->count; i++) {
        const Hand *hand = &crew->hands[i];
        while (hand->pid && !process_has_ended(hand->pid) &&
               clock_now() - start <
                   (hand->jobs.count || interrupt_asked() ? 0.2 : TIME_TO_END + 1))
            clock_sleep(1e-4);
        if (crew->hands[i].pid)
            dismiss(crew, &crew->hands[i], CAUSE_NOT_NEEDED);
    }
    while (crew->backlog.count) {
        Job *job = queue_pop(&crew->backlog);
        outcome_release(&job->outcome);
        if (on_dropped)
            on_dropped(job);
    }
    free(crew->hands);
    free(crew->polled);
    free(crew);
}
