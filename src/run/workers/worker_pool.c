#include "run/workers/worker_pool.h"

#include "base/clock.h"
#include "run/workers/command.h"
#include "run/workers/worker.h"
#include "system/cgroup.h"
#include "system/interrupt.h"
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

/* Quick jobs are sent ahead, so that a worker never waits for the parent. The first two limits keep
 * what is queued to about a socket's buffer. Workers that keep dying before any job show a fault of
 * the machine. */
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
    WorkerStatus *worker_status;
    Buffer out, in;
    size_t out_sent;
    Queue jobs;      /* sent and not answered; only the first can be running */
    uint64_t sent;   /* the number of the next job */
    uint64_t serial; /* of the instance that the worker holds */
    size_t depth;
    double last_heard;   /* when it last finished a job, or was given its first */
    double last_traffic; /* when bytes last moved either way */
    uint64_t kills;      /* by the kernel for lack of memory, before the worker started */
} WorkerSlot;

struct WorkerPool {
    WorkerSlot *slots;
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

WorkerPool *worker_pool_make(size_t workers, void (*on_done)(Job *, void *), void *context) {
    resume_catch();
    WorkerPool *worker_pool = memory_array(1, sizeof *worker_pool);
    *worker_pool = (WorkerPool){.slots = memory_array(workers, sizeof(WorkerSlot)),
                                .polled = memory_array(workers, sizeof(struct pollfd)),
                                .count = workers,
                                .on_done = on_done,
                                .context = context};
    return worker_pool;
}

void worker_pool_use_forks(WorkerPool *worker_pool) {
    worker_pool->forks = true;
}

void worker_pool_submit(WorkerPool *worker_pool, Job *job) {
    job->outcome = outcome_empty(STATUS_FAILED);
    queue_push(&worker_pool->backlog, job);
    worker_pool->load++;
}

size_t worker_pool_load(const WorkerPool *worker_pool) {
    return worker_pool->load;
}

bool worker_pool_wants_jobs(const WorkerPool *worker_pool) {
    size_t wanted = 0;
    for (size_t i = 0; i < worker_pool->count; i++)
        wanted += size_max(1, worker_pool->slots[i].depth);
    return worker_pool->load < wanted;
}

/* A fresh process inherits none of the parent's memory or its database connection. Its own group
 * keeps a terminal's Ctrl-C from reaching it before the parent has decided what to do. */
static bool start_worker(const WorkerPool *worker_pool, WorkerSlot *slot, Error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_runtime(error, "cannot start a worker: %s", strerror(errno));
    const int shared = memfd_create("foadb-worker-status", MFD_CLOEXEC);
    WorkerStatus *worker_status =
        ftruncate(shared, sizeof *worker_status) == 0
            ? mmap(NULL, sizeof *worker_status, PROT_READ | PROT_WRITE, MAP_SHARED, shared, 0)
            : MAP_FAILED;
    const Launch launch = {.arguments = (const char *const[]){"foadb", WORKER_ARGUMENT, NULL},
                           .program = "/proc/self/exe",
                           .input = ends[1],
                           .output = shared,
                           .errors = STDERR_FILENO,
                           .own_group = true};
    pid_t pid = 0;
    const bool ok = worker_status == MAP_FAILED
                        ? fail_runtime(error, "cannot start a worker: %s", strerror(errno))
                    : worker_pool->forks ? process_fork(&launch, worker_serve, ends[0], &pid, error)
                                         : process_start(&launch, &pid, error);
    close(ends[1]);
    close(shared);
    if (ok) {
        *slot = (WorkerSlot){.pid = pid,
                             .socket = ends[0],
                             .worker_status = worker_status,
                             .depth = 1,
                             .kills = cgroup_kills()};
        return true;
    }
    close(ends[0]);
    if (worker_status != MAP_FAILED)
        munmap(worker_status, sizeof *worker_status);
    return false;
}

static bool is_running(const WorkerSlot *slot) {
    return slot->jobs.count && slot->worker_status->next > slot->sent - slot->jobs.count;
}

bool worker_pool_progress(const WorkerPool *worker_pool, const Job *job,
                          JobProgress *job_progress) {
    for (const WorkerSlot *slot = worker_pool->slots;
         slot < worker_pool->slots + worker_pool->count; slot++)
        if (is_running(slot) && slot->jobs.first == job) {
            const WorkerStatus *worker_status = slot->worker_status;
            *job_progress = (JobProgress){clock_now() - worker_status->started, worker_status->cost,
                                          worker_status->bound};
            return true;
        }
    return false;
}

/* Moves the jobs that the worker has not claimed to the front of the backlog. The worker will skip
 * them. */
static void take_back(WorkerPool *worker_pool, WorkerSlot *slot) {
    const size_t unclaimed =
        (size_t)(slot->sent - atomic_exchange(&slot->worker_status->next, slot->sent));
    slot->depth = 1;
    Queue kept = {0};
    while (slot->jobs.count > unclaimed)
        queue_push(&kept, queue_pop(&slot->jobs));
    while (unclaimed && worker_pool->backlog.count)
        queue_push(&slot->jobs, queue_pop(&worker_pool->backlog));
    if (unclaimed)
        worker_pool->backlog = slot->jobs;
    slot->jobs = kept;
}

static void finish(WorkerPool *worker_pool, Job *job) {
    job_settle(job);
    worker_pool->load--;
    worker_pool->false_starts = 0;
    worker_pool->on_done(job, worker_pool->context);
}

/* Ctrl-Z stops only this process, and so delays only a worker that has to wait for it. */
static bool was_disturbed(const WorkerPool *worker_pool, const RunConditions *conditions,
                          double seconds) {
    return conditions->suspended ||
           (resumed_at() >= conditions->started && conditions->stalled > STALLED) ||
           (worker_pool->frozen_at >= conditions->started &&
            worker_pool->frozen_at <= conditions->started + seconds);
}

/* A suspend is not the solver's doing, so the job goes back. In the end an answer is kept without
 * its time, but a limit that was reached is never. */
static void finish_disturbed(WorkerPool *worker_pool, Job *job) {
    const bool repeated_enough = job->repeats++ >= MAX_REPEATS;
    if (repeated_enough && job->outcome.info.status != STATUS_TIMEOUT) {
        job->outcome.wall_seconds = UNKNOWN;
        finish(worker_pool, job);
        return;
    }
    if (repeated_enough)
        error_set(&worker_pool->fault, ERROR_RUNTIME,
                  "a run was suspended each of the %d times that it was started, and so cannot be "
                  "given its time limit",
                  MAX_REPEATS + 1);
    outcome_release(&job->outcome);
    queue_push(&worker_pool->backlog, job);
    worker_pool->false_starts = 0;
}

static void take_final(WorkerPool *worker_pool, Job *job, const RunConditions *conditions) {
    if (conditions->prevented) {
        error_set(&worker_pool->fault, ERROR_RUNTIME, "%s", job->outcome.message);
        queue_push(&worker_pool->backlog, job);
    } else if (was_disturbed(worker_pool, conditions, job->outcome.wall_seconds)) {
        finish_disturbed(worker_pool, job);
    } else {
        finish(worker_pool, job);
    }
}

static void take_answers(WorkerPool *worker_pool, WorkerSlot *slot) {
    size_t used = 0;
    for (AnswerHeader header; slot->jobs.count && slot->in.length - used >= sizeof header;
         used += answer_size(&header)) {
        memcpy(&header, slot->in.data + used, sizeof header);
        if (slot->in.length - used < answer_size(&header))
            break;
        job_decode(slot->jobs.first, &header, slot->in.data + used);
        if (!header.final)
            continue;
        const bool quick = header.wall_seconds < QUICK_JOB &&
                           slot->jobs.first->shared_instance->instance->targets.count <
                               MAX_QUEUED_TARGETS / DEEPEST_QUEUE;
        slot->depth = quick ? size_min(DEEPEST_QUEUE, slot->depth + 1) : 1;
        slot->last_heard = clock_now();
        take_final(worker_pool, queue_pop(&slot->jobs), &header.conditions);
    }
    buffer_drop_front(&slot->in, used);
}

/* Returns false once the worker's end is closed. */
static bool receive(WorkerPool *worker_pool, WorkerSlot *slot) {
    char chunk[1 << 16];
    for (;;) {
        const ssize_t length = recv(slot->socket, chunk, sizeof chunk, MSG_DONTWAIT);
        if (length <= 0)
            return length < 0 && (errno == EAGAIN || errno == EINTR);
        buffer_append(&slot->in, chunk, (size_t)length);
        slot->last_traffic = clock_now();
        take_answers(worker_pool, slot);
    }
}

static void transmit(WorkerSlot *slot) {
    while (slot->out_sent < slot->out.length) {
        const ssize_t length = send(slot->socket, slot->out.data + slot->out_sent,
                                    slot->out.length - slot->out_sent, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (length <= 0)
            return;
        slot->out_sent += (size_t)length;
        slot->last_traffic = clock_now();
    }
    buffer_truncate(&slot->out, 0);
    slot->out_sent = 0;
}

typedef enum { CAUSE_DIED, CAUSE_OVERDUE, CAUSE_NOT_NEEDED } Cause;

static void conclude_lost(WorkerPool *worker_pool, const WorkerSlot *slot, Job *job, Cause cause,
                          int status) {
    Outcome *outcome = &job->outcome;
    const double started = slot->worker_status->started;
    char end[100];
    process_describe_end(status, end, sizeof end);
    outcome->wall_seconds = clock_now() - started;
    outcome->cpu_seconds = UNKNOWN;
    outcome->peak_bytes = -1;
    if (cause == CAUSE_DIED && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL &&
        cgroup_kills() > slot->kills)
        outcome_conclude(outcome, STATUS_MEMORY, "%s", killed_for_memory);
    else if (cause == CAUSE_OVERDUE)
        outcome->info.status = STATUS_TIMEOUT;
    else
        outcome_conclude(outcome, STATUS_FAILED, "the worker %s", end);
    if (real_max(resumed_at(), worker_pool->frozen_at) >= started && cause == CAUSE_OVERDUE)
        finish_disturbed(worker_pool, job);
    else
        finish(worker_pool, job);
}

/* Ends the worker if it lives. The job that it was running comes back with its last progress, and
 * the rest go back to the backlog. */
static void end_worker(WorkerPool *worker_pool, WorkerSlot *slot, Cause cause) {
    const Job *suspect = slot->jobs.first;
    kill(slot->pid, SIGKILL);
    const int status = process_wait(slot->pid);
    receive(worker_pool, slot);
    take_back(worker_pool, slot);
    command_clear_away(slot->worker_status);
    /* A batch system signals every process of a job, and the worker's may have come first. */
    const bool told_to_stop =
        cause == CAUSE_DIED && WIFSIGNALED(status) &&
        (WTERMSIG(status) == SIGTERM || WTERMSIG(status) == SIGINT || WTERMSIG(status) == SIGHUP);
    if (told_to_stop && !interrupt_asked())
        clock_sleep(0.2);
    worker_pool->false_starts++;
    while (slot->jobs.count) {
        Job *job = queue_pop(&slot->jobs);
        if (cause == CAUSE_NOT_NEEDED || (cause == CAUSE_OVERDUE && job != suspect) ||
            interrupted() || (told_to_stop && interrupt_asked())) {
            queue_push(&worker_pool->backlog, job);
            continue;
        }
        conclude_lost(worker_pool, slot, job, cause, status);
    }
    close(slot->socket);
    munmap(slot->worker_status, sizeof *slot->worker_status);
    buffer_release(&slot->in);
    buffer_release(&slot->out);
    *slot = (WorkerSlot){0};
}

static bool slot_out(WorkerPool *worker_pool, WorkerSlot *slot, Error *error) {
    if (!slot->pid && worker_pool->backlog.count && !start_worker(worker_pool, slot, error))
        return false;
    /* Topping up only when half is gone makes the messages fewer and longer. */
    const bool wants = slot->jobs.count <= slot->depth / 2 &&
                       !(slot->jobs.count && clock_now() - slot->last_heard > SLOW_JOB);
    while (wants && worker_pool->backlog.count && slot->jobs.count < slot->depth) {
        const Job *job = worker_pool->backlog.first;
        if (slot->jobs.count &&
            job->shared_instance->instance->targets.count > MAX_QUEUED_TARGETS / DEEPEST_QUEUE)
            break;
        if (!slot->jobs.count)
            slot->last_heard = clock_now();
        job_encode(job, slot->sent++, job->shared_instance->serial != slot->serial, &slot->out);
        slot->serial = job->shared_instance->serial;
        queue_push(&slot->jobs, queue_pop(&worker_pool->backlog));
    }
    if (slot->pid)
        transmit(slot);
    return true;
}

/* Solvers watch the clock themselves. One that does not is ended a little after its limit. */
static void supervise(WorkerPool *worker_pool, WorkerSlot *slot) {
    if (!slot->jobs.count)
        return;
    const Job *job = slot->jobs.first;
    const double now = clock_now(), silent = now - slot->last_heard;
    const double allowed = job->limits.seconds + 0.5 +
                           (job->definition->command ? TIME_TO_ANSWER : 0) +
                           5e-6 * (double)job->shared_instance->instance->cameras.count;
    /* A worker that was only waiting for this process, as when the database is locked, is not late.
     */
    const bool late =
        is_running(slot) ? now - slot->worker_status->started > allowed : silent > allowed + 10;
    if (late && now - slot->last_traffic > 0.25)
        end_worker(worker_pool, slot, CAUSE_OVERDUE);
    else if (slot->jobs.count > 1 && silent > SLOW_JOB && is_running(slot))
        take_back(worker_pool, slot);
}

bool worker_pool_work(WorkerPool *worker_pool, double seconds, Error *error) {
    if (worker_pool->false_starts > MAX_FALSE_STARTS + worker_pool->count)
        return fail_runtime(error, "workers keep ending before they start a run");
    for (size_t i = 0; i < worker_pool->count; i++) {
        WorkerSlot *slot = &worker_pool->slots[i];
        if (!slot_out(worker_pool, slot, error))
            return false;
        worker_pool->polled[i] =
            (struct pollfd){.fd = slot->pid ? slot->socket : -1,
                            .events = (short)(POLLIN | (slot->out.length ? POLLOUT : 0))};
    }
    const double before = clock_now();
    poll(worker_pool->polled, worker_pool->count, (int)(1000 * real_min(seconds, SLOW_JOB)));
    if (clock_now() - before > SLOW_JOB + FROZEN && resumed_at() < before)
        worker_pool->frozen_at = before + SLOW_JOB + FROZEN / 2;
    for (size_t i = 0; i < worker_pool->count; i++) {
        WorkerSlot *slot = &worker_pool->slots[i];
        if (slot->pid && !receive(worker_pool, slot))
            end_worker(worker_pool, slot, CAUSE_DIED);
        supervise(worker_pool, slot);
    }
    if (worker_pool->fault.kind)
        *error = worker_pool->fault;
    return !worker_pool->fault.kind;
}

void worker_pool_release(WorkerPool *worker_pool, void (*on_dropped)(Job *)) {
    /* An idle worker leaves by itself when its input ends. */
    for (size_t i = 0; i < worker_pool->count; i++)
        if (worker_pool->slots[i].pid) {
            shutdown(worker_pool->slots[i].socket, SHUT_WR);
            if (worker_pool->slots[i].jobs.count)
                kill(worker_pool->slots[i].pid, SIGTERM);
        }
    const double start = clock_now();
    for (size_t i = 0; i < worker_pool->count; i++) {
        const WorkerSlot *slot = &worker_pool->slots[i];
        while (slot->pid && !process_has_ended(slot->pid) &&
               clock_now() - start <
                   (slot->jobs.count || interrupt_asked() ? 0.2 : TIME_TO_END + 1))
            clock_sleep(1e-4);
        if (worker_pool->slots[i].pid)
            end_worker(worker_pool, &worker_pool->slots[i], CAUSE_NOT_NEEDED);
    }
    while (worker_pool->backlog.count) {
        Job *job = queue_pop(&worker_pool->backlog);
        outcome_release(&job->outcome);
        if (on_dropped)
            on_dropped(job);
    }
    free(worker_pool->slots);
    free(worker_pool->polled);
    free(worker_pool);
}
