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

#define GRACE 1 /* seconds */

/* It depends on no name, no program's contents and no other search. A process that takes over from
 * a dead one must not walk into the same fault by the same path. */
static Random random_of(const Tracker *tracker) {
    const Quarry *quarry = tracker->probe.quarry;
    char key[200];
    snprintf(key, sizeof key, "%lld %s %zu %lld", (long long)tracker->seed,
             quarry->recipes[HUNTED].objective->name, quarry->n,
             (long long)tracker->probe.trail->evaluations);
    return (Random){hash_string(key).low};
}

static void on_exhaustion(void *context) {
    (void)context;
    _exit(EXIT_FAILURE);
}

/* An outside program would inherit the cap, and is watched instead. */
static void limit_memory(const Probe *probe) {
    struct rlimit limit;
    if (probe->limits.bytes < 0 || !quarry_is_built_in(probe->quarry) ||
        getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    limit.rlim_cur =
        size_min(limit.rlim_cur, (size_t)probe->limits.bytes + process_own_size("VmSize:"));
    setrlimit(RLIMIT_AS, &limit);
}

static _Noreturn void search(Tracker *tracker, pid_t parent) {
    setpgid(0, 0); /* a terminal's Ctrl-C is for the hunt to pass on */
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    closefrom(STDERR_FILENO + 1);
    descendants_adopt();
    memory_on_exhaustion(on_exhaustion, NULL);
    Pool pool = {0};
    Probe *probe = &tracker->probe;
    Starts starts = {.samples =
                         starts_sample(tracker->config, tracker->selection, probe->quarry, &pool)};
    probe->main = probe->trail;
    limit_memory(probe);
    starts_scout(&starts, probe, random_of(tracker), &pool);
    climb(probe, &starts, random_of(tracker));
    tracker->probe.trail->simplifying = true;
    simplify_finds(probe, random_of(tracker));
    command_dismiss_all();
    _exit(EXIT_SUCCESS);
}

static void spawn(Tracker *tracker, Error *error) {
    tracker->inherited = tracker->probe.trail->evaluations;
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        search(tracker, parent);
    tracker->pid = child > 0 ? child : 0;
    if (child < 0)
        error_set(error, ERROR_RUNTIME, "cannot start a search: %s", strerror(errno));
}

void tracker_start(Tracker *tracker, Error *error) {
    tracker->probe.trail = trail_make(tracker->probe.quarry);
    tracker->killed_at = UNBOUNDED;
    spawn(tracker, error);
}

/* SIGTERM lets it end an outside program, and all that this has started. Returns its wait status.
 */
static int end_process(Tracker *tracker) {
    kill(tracker->pid, SIGTERM);
    for (const double until = clock_now() + 0.2;
         !process_has_ended(tracker->pid) && clock_now() < until;)
        clock_sleep(1e-3);
    kill(tracker->pid, SIGKILL);
    const int status = process_wait(tracker->pid);
    tracker->pid = 0;
    command_clear_away(&tracker->probe.trail->board);
    return status;
}

static bool is_overdue(const Trail *trail) {
    const double patience = trail->patience;
    return patience > 0 && clock_now() - trail->board.started > patience + GRACE;
}

/* A process that made no evaluation was not ended by a solver, and another would fare no better. */
static void take_over(Tracker *tracker, bool overdue, int status, Error *error) {
    Trail *trail = tracker->probe.trail;
    char end[100], message[120];
    process_describe_end(status, end, sizeof end);
    snprintf(message, sizeof message, "the search %s", end);
    if (!trail->scouting && !trail->simplifying && trail->evaluations == tracker->inherited) {
        error_set(error, ERROR_RUNTIME, "%s: %s", tracker->probe.quarry->name, message);
        return;
    }
    const Fault fault =
        fault_make((FindRole)trail->role, overdue ? STATUS_TIMEOUT : STATUS_FAILED, message);
    /* A fault on a smaller scene is not of this search. */
    if (!trail->scouting)
        trail_add_fault(trail, &fault);
    trail->hung = trail->hung || overdue;
    trail->scouting = false;
    trail->patience = 0;
    if (!trail->simplifying && !trail->hurry)
        spawn(tracker, error);
}

void tracker_check(Tracker *tracker, Error *error) {
    const Trail *trail = tracker->probe.trail;
    const bool overdue = is_overdue(trail), unwanted = clock_now() > tracker->killed_at;
    if (!(overdue || unwanted || process_has_ended(tracker->pid)))
        return;
    const int status = end_process(tracker);
    /* A batch system sends SIGTERM to every process of a job. */
    const bool stopped = unwanted || (WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    if (*trail->prevented)
        error_set(error, ERROR_RUNTIME, "%s", trail->prevented);
    else if (overdue || (status && !stopped))
        take_over(tracker, overdue, status, error);
}

void tracker_hurry(Tracker *tracker) {
    tracker->probe.trail->hurry = true;
    tracker->killed_at = real_min(tracker->killed_at, clock_now() + GRACE);
}

void tracker_release(Tracker *tracker) {
    if (tracker->pid)
        end_process(tracker);
    if (tracker->probe.trail)
        trail_release(tracker->probe.trail);
    tracker->probe.trail = NULL;
}
