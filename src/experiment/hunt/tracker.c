#include "experiment/hunt/tracker.h"

#include "base/clock.h"
#include "base/descendants.h"
#include "base/process.h"
#include "experiment/hunt/climb.h"
#include "experiment/hunt/simplify.h"
#include "experiment/workers/command.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_SAMPLES = 200, SAMPLES_OF_A_KIND = 10, MOST_SAMPLED_TARGETS = 100000 };

#define GRACE 1 /* seconds */

/* The first few instances of each point of the families' grids that has this n. */
static Sketches draw_samples(const Tracker *tracker, Pool *pool) {
    const size_t n = tracker->probe.quarry->n,
                 most = size_min(MOST_SAMPLES, MOST_SAMPLED_TARGETS / n);
    Sketches samples = {0};
    Plan plan = {.config = tracker->config};
    while (samples.count < most && plan_has_next(&plan)) {
        const size_t alike = plan_family(&plan)->given.count ? 1 : plan.samples;
        if (!selection_has_family(tracker->selection, plan_family(&plan)) ||
            plan_size(&plan, plan.index) != n || plan.index % alike >= SAMPLES_OF_A_KIND) {
            plan.index += alike - plan.index % alike;
            continue;
        }
        Draft draft;
        Scene scene = {0};
        Error refused;
        if (plan_next(&plan, &draft, &refused) &&
            scene_build(&scene, &draft.record.instance, &refused)) {
            const Sketch sketch = sketch_make(pool, n);
            sketch_from_scene(sketch, &scene);
            LIST_PUSH(samples, sketch);
        }
        scene_release(&scene);
        instance_record_release(&draft.record);
    }
    plan_release(&plan);
    return samples;
}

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
    if (probe->limits.bytes < 0 || probe->quarry->recipes[HUNTED].command ||
        probe->quarry->recipes[AGAINST].command || getrlimit(RLIMIT_AS, &limit) != 0)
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
    const Sketches samples = draw_samples(tracker, &pool);
    limit_memory(&tracker->probe);
    climb(&tracker->probe, &samples, random_of(tracker));
    tracker->probe.trail->simplifying = true;
    simplify_finds(&tracker->probe);
    _exit(EXIT_SUCCESS);
}

static bool spawn(Tracker *tracker, Error *error) {
    const pid_t parent = getpid(), child = fork();
    if (child == 0)
        search(tracker, parent);
    tracker->pid = child > 0 ? child : 0;
    return child > 0 || fail_runtime(error, "cannot start a search: %s", strerror(errno));
}

bool tracker_start(Tracker *tracker, Error *error) {
    tracker->probe.trail = trail_make(tracker->probe.quarry->n);
    tracker->killed_at = UNBOUNDED;
    return spawn(tracker, error);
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

bool tracker_check(Tracker *tracker, Error *error) {
    Trail *trail = tracker->probe.trail;
    const bool overdue = is_overdue(trail);
    if (!tracker->pid ||
        !(overdue || clock_now() > tracker->killed_at || process_has_ended(tracker->pid)))
        return true;
    const int status = end_process(tracker);
    if (*trail->prevented)
        return fail_runtime(error, "%s", trail->prevented);
    /* A batch system sends SIGTERM to every process of a job. */
    if (!status || (!overdue && WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM))
        return true;
    char end[100], message[120];
    process_describe_end(status, end, sizeof end);
    snprintf(message, sizeof message, "the search %s", end);
    if (!overdue && trail->patience == 0)
        return trail->hurry || fail_runtime(error, "%s: %s", tracker->probe.quarry->name, message);
    const Fault fault =
        fault_make((FindRole)trail->role, overdue ? STATUS_TIMEOUT : STATUS_FAILED, message);
    trail_add_fault(trail, &fault);
    trail->hung = trail->hung || overdue;
    trail->patience = 0;
    return trail->simplifying || trail->hurry || spawn(tracker, error);
}

void tracker_hurry(Tracker *tracker) {
    tracker->probe.trail->hurry = true;
    tracker->killed_at = lesser(tracker->killed_at, clock_now() + GRACE);
}

void tracker_release(Tracker *tracker) {
    if (tracker->pid)
        end_process(tracker);
    if (tracker->probe.trail)
        trail_release(tracker->probe.trail);
    tracker->probe.trail = NULL;
}
