#include "run/workers/worker.h"

#include "base/clock.h"
#include "run/workers/command.h"
#include "system/descendants.h"
#include "system/interrupt.h"
#include "system/process.h"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

/* In seconds. A killed worker loses at most this much work, and sending costs next to nothing. */
#define PROGRESS_EVERY 0.2

/* The first use of a solver's code faults its pages in and binds its symbols. That takes up to a
 * millisecond, which is ten times a small run. So such a run is made twice, unless it took over
 * this many seconds. */
#define WARM_UP_BELOW 0.05

/* The kernel's high-water mark of resident memory never falls by itself, so it is reset after a
 * run that raised it. It is read only after a page fault, since most runs take microseconds. */
typedef struct {
    long faults;
    size_t peak, floor;
    bool stale; /* the mark could not be reset, and belongs to an earlier run */
} PeakMemory;

typedef struct {
    WorkerStatus *worker_status;
    FILE *in, *out;
    size_t start_size; /* of the address space, which a memory limit is on top of */
    rlim_t inherited_limit;
    int64_t memory_limit;
    PeakMemory peak_memory;
    Map warmed; /* each solver, objective and class of size that has been run */

    JobHeader job;
    const Objective *objective; /* of the job */
    Pool pool;                  /* which holds that */
    bool claimed;
    Instance instance;
    Problem problem;
    bool problem_built;
    Buffer command;
    Trace trace; /* of a built-in solver */
    double started, started_cpu, last_progress, stalled;
    bool prevented;
} Worker;

static int64_t peak_memory_read(PeakMemory *peak_memory) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    if (usage.ru_minflt != peak_memory->faults) {
        const size_t peak = process_own_size("VmHWM:");
        peak_memory->stale = peak_memory->stale && peak <= peak_memory->peak;
        peak_memory->peak = peak;
        peak_memory->faults = usage.ru_minflt;
    }
    return peak_memory->peak && !peak_memory->stale ? (int64_t)peak_memory->peak : -1;
}

static void peak_memory_reset(PeakMemory *peak_memory, bool always) {
    if (!always && peak_memory->peak <= peak_memory->floor + (1 << 18))
        return;
    malloc_trim(0);
    const int file = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    peak_memory->stale = file < 0 || write(file, "5", 1) != 1;
    if (file >= 0)
        close(file);
    peak_memory->floor = peak_memory->peak = process_own_size("VmHWM:");
}

static void put(const Worker *worker, const void *items, size_t size, size_t count) {
    if (count && fwrite(items, size, count, worker->out) != count)
        _exit(EXIT_FAILURE); /* the parent is gone */
}

static void send_outcome(const Worker *worker, const Outcome *outcome, bool final) {
    const Certificate *certificate = &outcome->certificate;
    const RunConditions conditions = {worker->started, worker->stalled,
                                      resumed_at() >= worker->started, worker->prevented};
    const AnswerHeader header = {final,
                                 conditions,
                                 outcome->info,
                                 outcome->wall_seconds,
                                 outcome->cpu_seconds,
                                 outcome->peak_bytes,
                                 certificate->kind,
                                 certificate->bound,
                                 outcome->message ? strlen(outcome->message) : 0,
                                 outcome->reported ? strlen(outcome->reported) : 0,
                                 outcome->pairings ? worker->instance.targets.count : 0,
                                 certificate->prices.count,
                                 certificate->branches.count,
                                 outcome->trace.count};
    put(worker, &header, sizeof header, 1);
    put(worker, outcome->message, 1, header.message_bytes);
    put(worker, outcome->reported, 1, header.reported_bytes);
    put(worker, outcome->pairings, sizeof(Pairing), header.pairings);
    put(worker, certificate->prices.items, sizeof(DualValue), header.prices);
    put(worker, certificate->branches.items, sizeof(Branch), header.branches);
    put(worker, outcome->trace.items, sizeof(Improvement), header.improvements);
    fflush(worker->out);
}

/* These allocate nothing, so that they work when memory has run out. */
static void send_answer(Worker *worker, const SolveContext *solve, Pairing *pairings,
                        double seconds, bool final) {
    char message[sizeof solve->message];
    Outcome outcome = {.info = solve->info,
                       .message = memcpy(message, solve->message, sizeof message),
                       .pairings = pairings,
                       .certificate = solve->certificate,
                       .trace = worker->trace,
                       .wall_seconds = seconds,
                       .cpu_seconds = clock_cpu() - worker->started_cpu};
    outcome.peak_bytes = peak_memory_read(&worker->peak_memory);
    send_outcome(worker, &outcome, final);
}

static void send_result(Worker *worker, const foa_result *result, bool final) {
    const double seconds = foa_result_seconds(result);
    send_answer(worker, &result->solve, result_pairings(result), seconds, final);
}

/* For a run that has no assignment. */
static void send_status(Worker *worker, const SolveContext *solve) {
    send_answer(worker, solve, NULL, clock_now() - worker->started, true);
}

static void on_progress(const foa_result *so_far, void *data) {
    Worker *worker = data;
    const Improvement answer = {foa_result_seconds(so_far), foa_result_cost(so_far),
                                foa_result_bound(so_far)};
    trace_add(&worker->trace, worker->objective, answer);
    worker->worker_status->cost = answer.cost;
    worker->worker_status->bound = answer.bound;
    /* A step on a large instance is long, so every improvement of one is worth sending. */
    if (so_far->n < 1000 && clock_now() - worker->last_progress < PROGRESS_EVERY)
        return;
    const double before = clock_now();
    send_result(worker, so_far, false);
    worker->last_progress = clock_now();
    worker->stalled += worker->last_progress - before;
}

static void on_exhaustion(void *context) {
    Worker *worker = context;
    if (worker->claimed)
        send_status(worker, &(SolveContext){.info = info_unknown(STATUS_MEMORY)});
    _exit(EXIT_FAILURE);
}

static void limit_memory(Worker *worker, int64_t bytes) {
    struct rlimit limit;
    if (bytes == worker->memory_limit || getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    const rlim_t wanted = bytes < 0 ? RLIM_INFINITY : (rlim_t)bytes + worker->start_size;
    limit.rlim_cur = wanted < worker->inherited_limit ? wanted : worker->inherited_limit;
    setrlimit(RLIMIT_AS, &limit);
    worker->memory_limit = bytes;
}

static bool get(const Worker *worker, void *items, size_t size, size_t count) {
    return fread(items, size, count, worker->in) == count;
}

static bool get_bytes(const Worker *worker, Buffer *buffer, size_t length) {
    buffer->data = memory_reserve(buffer->data, &buffer->capacity, length + 1, 1);
    buffer->length = length;
    buffer->data[length] = '\0';
    return get(worker, buffer->data, 1, length);
}

/* A list for each of n targets: where each starts, and then all their items. NULL if it fails. */
static void *get_lists(const Worker *worker, size_t **first, size_t n, size_t size) {
    *first = memory_array(n + 1, sizeof **first);
    void *items =
        get(worker, *first, sizeof **first, n + 1) ? memory_array((*first)[n], size) : NULL;
    if (items && get(worker, items, size, (*first)[n]))
        return items;
    memory_free(items);
    return NULL;
}

static bool get_instance(Worker *worker) {
    const JobHeader *job = &worker->job;
    const bool was_large = worker->instance.cameras.count > 1000;
    problem_release(&worker->problem);
    worker->problem_built = false;
    instance_release(&worker->instance);
    peak_memory_reset(&worker->peak_memory, was_large);
    for (size_t i = 0; i < 2; i++) {
        Points *points = i ? &worker->instance.targets : &worker->instance.cameras;
        *points = (Points){.items = memory_array(job->points[i], sizeof(Point)),
                           .count = job->points[i],
                           .source = "the instance"};
        if (!get(worker, points->items, sizeof(Point), points->count) ||
            !get_bytes(worker, &points->names, job->name_bytes[i]))
            return false;
    }
    Sight *sight = &worker->instance.sight;
    CostTable *table = &worker->instance.table;
    const size_t n = job->points[1];
    return (!job->limited_sight ||
            (sight->cameras = get_lists(worker, &sight->first, n, sizeof *sight->cameras))) &&
           (!job->table ||
            (table->entries = get_lists(worker, &table->first, n, sizeof *table->entries)));
}

static void start_clocks(Worker *worker) {
    worker->stalled = 0;
    worker->trace.count = 0;
    worker->started_cpu = clock_cpu();
    worker->worker_status->started = worker->last_progress = worker->started = clock_now();
}

static void run_command(Worker *worker, double guarantee) {
    const JobHeader *job = &worker->job;
    const char *folder = worker->command.data, *parameters = folder + strlen(folder) + 1;
    LIST(const char *) arguments = {0};
    for (const char *at = parameters + strlen(parameters) + 1; at < folder + worker->command.length;
         at += strlen(at) + 1)
        LIST_PUSH(arguments, at);
    LIST_PUSH(arguments, NULL);
    const RunDefinition definition = {.objective = worker->objective,
                                      .epsilon = job->epsilon,
                                      .command = arguments.items,
                                      .parameters = parameters,
                                      .persistent = job->persistent,
                                      .anytime = job->anytime,
                                      .folder = folder};
    const Invocation invocation = {&definition, &worker->instance,   job->trial,
                                   job->limits, job->limits.seconds, false};
    Outcome outcome;
    worker->prevented = !command_run(&invocation, worker->worker_status, &outcome);
    outcome.info.guarantee = guarantee;
    send_outcome(worker, &outcome, true);
    outcome_release(&outcome);
    free(arguments.items);
}

/* A worker that has run out of memory ends, so that the next run starts with all of it. */
static foa_result *solve_job(Worker *worker) {
    const JobHeader *job = &worker->job;
    foa_options options = options_make(&solvers[job->solver], worker->objective, job->epsilon,
                                       job->settings, job->max_n);
    options.seconds = job->limits.seconds;
    options.threads = job->threads;
    foa_options_on_progress(&options, on_progress, worker);
    foa_result *result = NULL;
    start_clocks(worker);
    if (foa_solve(&(foa_instance){&worker->problem}, &options, &result, NULL) == FOA_SUCCESS)
        return result;
    if (!result)
        memory_exhausted();
    send_result(worker, result, true);
    _exit(EXIT_FAILURE);
}

/* Solvers change their method with n, so each small n and each power of two is a class. A job of
 * `solve` has no trial, and its time goes into no mean. */
static bool is_cold(Worker *worker) {
    const JobHeader *job = &worker->job;
    const size_t n = worker->problem.n, kind[] = {job->solver, hash_string(job->objective).low,
                                                  n <= 8 ? n : 8 + (size_t)ilogb((double)n)};
    const Hash key = hash_bytes(kind, sizeof kind);
    const bool cold = job->trial && !map_find(&worker->warmed, key, NULL);
    if (cold)
        map_put(&worker->warmed, key, 0);
    return cold;
}

static void run_built_in(Worker *worker) {
    const bool cold = is_cold(worker);
    foa_result *result = solve_job(worker);
    if (cold && foa_result_seconds(result) < WARM_UP_BELOW) {
        foa_result_free(result);
        result = solve_job(worker);
    }
    send_result(worker, result, true);
    foa_result_free(result);
}

static void run_outside(Worker *worker) {
    const JobHeader *job = &worker->job;
    start_clocks(worker);
    const SolveContext preview =
        solver_preview(&solvers[job->solver], &worker->problem, worker->objective, job->epsilon,
                       job->settings, job->max_n);
    if (preview.info.status == STATUS_NOT_APPLICABLE)
        send_status(worker, &preview);
    else
        run_command(worker, preview.info.guarantee);
}

static void run_job(Worker *worker) {
    Error error;
    pool_release(&worker->pool);
    worker->objective = objective_parse(worker->job.objective, &worker->pool, &error);
    worker->problem_built =
        worker->problem_built ||
        problem_build(&worker->problem, &worker->instance, EVERY_OBJECTIVE, &error);
    if (!worker->objective || !worker->problem_built) {
        SolveContext refusal = {.info = info_unknown(STATUS_FAILED)};
        problem_release(&worker->problem);
        worker->problem_built = false;
        solve_conclude(&refusal, STATUS_FAILED, "%.200s", error.text);
        send_status(worker, &refusal);
        return;
    }
    (solvers[worker->job.solver].run ? run_built_in : run_outside)(worker);
    peak_memory_reset(&worker->peak_memory, false);
}

static bool serve_one(Worker *worker) {
    JobHeader *job = &worker->job;
    worker->claimed = worker->prevented = false;
    if (!get(worker, job, sizeof *job, 1))
        return false;
    worker->started = worker->started_cpu = UNKNOWN; /* until the solver starts */
    worker->worker_status->started = clock_now();
    worker->worker_status->cost = worker->worker_status->bound = UNKNOWN;
    uint64_t expected = job->number;
    worker->claimed =
        atomic_compare_exchange_strong(&worker->worker_status->next, &expected, job->number + 1);
    limit_memory(worker, solvers[job->solver].run ? job->limits.bytes : -1);
    if ((job->points[1] && !get_instance(worker)) ||
        !get_bytes(worker, &worker->command, job->command_bytes))
        return false;
    worker->worker_status->started = clock_now();
    if (worker->claimed)
        run_job(worker);
    return true;
}

int worker_serve(void) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    prctl(PR_SET_NAME, "foadb");
    descendants_adopt();
    resume_catch();
    /* The parent may have died before that, and left a job in the socket. */
    struct pollfd parent = {.fd = STDIN_FILENO};
    if (poll(&parent, 1, 0) > 0)
        return EXIT_FAILURE;
    static char in_buffer[1 << 16], out_buffer[1 << 16];
    Worker worker = {.memory_limit = -1};
    worker.worker_status =
        mmap(NULL, sizeof(WorkerStatus), PROT_READ | PROT_WRITE, MAP_SHARED, STDOUT_FILENO, 0);
    worker.out = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3), "wb");
    worker.in = stdin;
    struct rlimit limit;
    /* Anything that a library prints must not land in the worker status. */
    if (worker.worker_status == MAP_FAILED || !worker.out || !freopen("/dev/null", "w", stdout) ||
        getrlimit(RLIMIT_AS, &limit) != 0)
        return EXIT_FAILURE;
    setvbuf(worker.in, in_buffer, _IOFBF, sizeof in_buffer);
    setvbuf(worker.out, out_buffer, _IOFBF, sizeof out_buffer);
    /* Its room is taken now, since what is allocated during a solve goes if memory runs out. */
    worker.trace.items =
        memory_reserve(NULL, &worker.trace.capacity, MAX_IMPROVEMENTS + 1, sizeof(Improvement));
    worker.inherited_limit = limit.rlim_cur;
    worker.start_size = process_own_size("VmSize:");
    peak_memory_reset(&worker.peak_memory, true);
    memory_on_exhaustion(on_exhaustion, &worker);
    while (serve_one(&worker))
        continue;
    command_end_persistent();
    memory_on_exhaustion(NULL, NULL);
    problem_release(&worker.problem);
    instance_release(&worker.instance);
    buffer_release(&worker.command);
    free(worker.trace.items);
    map_release(&worker.warmed);
    pool_release(&worker.pool);
    fclose(worker.out);
    return EXIT_SUCCESS;
}
