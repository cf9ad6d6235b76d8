#include "hunt/search_process.h"

#include "base/clock.h"
#include "hunt/simplify.h"
#include "hunt/starts.h"
#include "run/workers/command.h"
#include "system/descendants.h"
#include "system/process.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* Seconds for a process to notice a limit or a signal by itself, before it is killed. */
#define GRACE 1

/* It depends on no name, no program's contents and no other search. A process that takes over from
 * a dead one must not walk into the same fault by the same path. */
static Random random_of(const SearchProcess *process) {
    const SearchTarget *search_target = process->evaluator.search_target;
    char key[200];
    snprintf(key, sizeof key, "%lld %s %zu %lld", (long long)process->seed,
             search_target->definitions[HUNTED].objective->name, search_target->n,
             (long long)process->evaluator.state->evaluations);
    return (Random){hash_string(key).low};
}

static void on_exhaustion(void *context) {
    (void)context;
    _exit(EXIT_FAILURE);
}

/* An outside program would inherit the cap, and is watched instead. */
static void limit_memory(const Evaluator *evaluator) {
    struct rlimit limit;
    if (evaluator->limits.bytes < 0 || !search_target_is_built_in(evaluator->search_target) ||
        getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    limit.rlim_cur =
        size_min(limit.rlim_cur, (size_t)evaluator->limits.bytes + process_own_size("VmSize:"));
    setrlimit(RLIMIT_AS, &limit);
}

static _Noreturn void search(SearchProcess *process, pid_t parent) {
    setpgid(0, 0); /* a terminal's Ctrl-C is for the hunt to pass on */
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    closefrom(STDERR_FILENO + 1);
    descendants_adopt();
    memory_on_exhaustion(on_exhaustion, NULL);
    Pool pool = {0};
    Evaluator *evaluator = &process->evaluator;
    Starts starts = {.samples = starts_sample(process->config, process->selection,
                                              evaluator->search_target, &pool)};
    evaluator->main = evaluator->state;
    limit_memory(evaluator);
    starts_search_smaller(&starts, evaluator, random_of(process), &pool);
    climb(evaluator, &starts, random_of(process));
    process->evaluator.state->simplifying = true;
    simplify_finds(evaluator, random_of(process));
    command_end_persistent();
    _exit(EXIT_SUCCESS);
}

static void spawn(SearchProcess *process, Error *error) {
    process->inherited = process->evaluator.state->evaluations;
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        search(process, parent);
    process->pid = child > 0 ? child : 0;
    if (child < 0)
        error_set(error, ERROR_RUNTIME, "cannot start a search: %s", strerror(errno));
}

void search_process_start(SearchProcess *process, Error *error) {
    process->evaluator.state = search_state_make(process->evaluator.search_target);
    process->killed_at = UNBOUNDED;
    spawn(process, error);
}

/* SIGTERM lets it end an outside program, and all that this has started. Returns its wait status.
 */
static int end_process(SearchProcess *process) {
    kill(process->pid, SIGTERM);
    for (const double until = clock_now() + 0.2;
         !process_has_ended(process->pid) && clock_now() < until;)
        clock_sleep(1e-3);
    kill(process->pid, SIGKILL);
    const int status = process_wait(process->pid);
    process->pid = 0;
    command_clear_away(&process->evaluator.state->worker_status);
    return status;
}

static bool is_overdue(const SearchState *state) {
    const double patience = state->patience;
    return patience > 0 && clock_now() - state->worker_status.started > patience + GRACE;
}

/* A process that made no evaluation was not ended by a solver, and another would fare no better. */
static void take_over(SearchProcess *process, bool overdue, int status, Error *error) {
    SearchState *state = process->evaluator.state;
    char end[100], message[120];
    process_describe_end(status, end, sizeof end);
    snprintf(message, sizeof message, "the search %s", end);
    if (!state->searching_smaller && !state->simplifying &&
        state->evaluations == process->inherited) {
        error_set(error, ERROR_RUNTIME, "%s: %s", process->evaluator.search_target->name, message);
        return;
    }
    const Fault fault =
        fault_make((FindRole)state->role, overdue ? STATUS_TIMEOUT : STATUS_FAILED, message);
    /* A fault on a smaller scene is not of this search. */
    if (!state->searching_smaller)
        search_state_add_fault(state, &fault);
    state->hung = state->hung || overdue;
    state->searching_smaller = false;
    state->patience = 0;
    if (!state->simplifying && !state->stopping)
        spawn(process, error);
}

void search_process_check(SearchProcess *process, Error *error) {
    const SearchState *state = process->evaluator.state;
    const bool overdue = is_overdue(state), unwanted = clock_now() > process->killed_at;
    if (!(overdue || unwanted || process_has_ended(process->pid)))
        return;
    const int status = end_process(process);
    /* A batch system sends SIGTERM to every process of a job. */
    const bool stopped = unwanted || (WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    if (*state->prevented)
        error_set(error, ERROR_RUNTIME, "%s", state->prevented);
    else if (overdue || (status && !stopped))
        take_over(process, overdue, status, error);
}

void search_process_stop(SearchProcess *process) {
    process->evaluator.state->stopping = true;
    process->killed_at = real_min(process->killed_at, clock_now() + GRACE);
}

void search_process_release(SearchProcess *process) {
    if (process->pid)
        end_process(process);
    if (process->evaluator.state)
        search_state_release(process->evaluator.state);
    process->evaluator.state = NULL;
}
