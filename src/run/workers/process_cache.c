#include "run/workers/process_cache.h"

#include "base/clock.h"
#include "system/cgroup.h"
#include "system/descendants.h"
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static struct {
    PersistentProcess processes[MAX_PERSISTENT];
    size_t count;
    WorkerStatus *worker_status;
} process_cache;

/* SIGTERM is also how the parent's death arrives, and then nobody else would end them. */
static void on_termination(int signal_number) {
    for (size_t i = 0; i < MAX_PERSISTENT; i++) {
        const int group = process_cache.worker_status->persistent_groups[i];
        if (group > 1)
            kill(-group, SIGKILL);
    }
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static Hash key_of(const Invocation *invocation) {
    Pool pool = {0};
    Buffer text = {0};
    buffer_append(&text, invocation->definition->folder,
                  strlen(invocation->definition->folder) + 1);
    for (const char *const *at = invocation_arguments(invocation, "", &pool); *at; at++)
        buffer_append(&text, *at, strlen(*at) + 1);
    const Hash key = hash_bytes(text.data, text.length);
    buffer_release(&text);
    pool_release(&pool);
    return key;
}

/* Ends their input, and waits for them to leave. */
static void end_processes(PersistentProcess *first, const PersistentProcess *end) {
    for (PersistentProcess *at = first; at < end; at++)
        if (at->child.child) {
            close(at->input);
            at->input = -1;
        }
    const double until = clock_now() + TIME_TO_END;
    for (bool alive = true; alive && clock_now() < until;) {
        alive = false;
        for (PersistentProcess *at = first; at < end; at++)
            if (at->child.child) {
                alive = !process_has_ended(at->child.child) || alive;
                child_read(&at->child, 0); /* a full pipe would block it */
                child_cut_output(&at->child, 0);
            }
        process_cache.worker_status->started = clock_now();
        clock_sleep(alive ? 2e-4 : 0);
    }
    for (PersistentProcess *at = first; at < end; at++)
        if (at->child.child) {
            persistent_end(at);
            persistent_clear(at);
        }
}

/* Runs go through the programs in turn, so when there are too many, it is best for the rest that
 * all newcomers share the last place. */
PersistentProcess *process_cache_find(const Invocation *invocation, WorkerStatus *worker_status) {
    const Hash key = key_of(invocation);
    if (!process_cache.worker_status) {
        process_cache.worker_status = worker_status;
        signal(SIGPIPE, SIG_IGN);
        sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_termination}, NULL);
    }
    for (PersistentProcess *at = process_cache.processes;
         at < process_cache.processes + process_cache.count; at++)
        if (at->key.high == key.high && at->key.low == key.low)
            return at;
    process_cache.count = size_min(process_cache.count + 1, MAX_PERSISTENT);
    PersistentProcess *last = &process_cache.processes[process_cache.count - 1];
    end_processes(last, last + 1);
    *last = (PersistentProcess){.key = key};
    return last;
}

bool persistent_start(PersistentProcess *process, const Invocation *invocation, bool *by_machine,
                      Error *error) {
    Pool pool = {0};
    int ends[2] = {-1, -1};
    *process = (PersistentProcess){
        .child = {.pipes = {{.fd = -1}, {.fd = -1}}, .kills_before = cgroup_kills()},
        .key = process->key,
        .never_read = process->never_read,
        .never_ready = process->never_ready};
    *by_machine = true;
    const bool ok = (pipe2(ends, O_CLOEXEC) == 0 ||
                     fail_runtime(error, "cannot make a pipe: %s", strerror(errno))) &&
                    child_start(&process->child, invocation_arguments(invocation, "", &pool),
                                invocation->definition->folder, ends[0], by_machine, error);
    close(ends[0]);
    process->input = ends[1];
    pool_release(&pool);
    if (!ok) {
        persistent_clear(process);
        return false;
    }
    fcntl(process->input, F_SETFL, O_NONBLOCK);
    process_cache.worker_status->persistent_groups[process - process_cache.processes] =
        process->child.child;
    descendants_set_apart(process->child.child, true);
    return true;
}

void persistent_end(PersistentProcess *process) {
    const pid_t pid = process->child.child;
    kill(-pid, SIGKILL);
    kill(pid, SIGKILL); /* in case it left its group */
    process_cache.worker_status->persistent_groups[process - process_cache.processes] = 0;
    process->child.wait_status = process_wait(pid);
    descendants_set_apart(pid, false);
    descendants_end();
}

void persistent_clear(PersistentProcess *process) {
    if (process->input >= 0)
        close(process->input);
    process->input = -1;
    child_release(&process->child);
    process->child.child = 0;
}

void command_end_persistent(void) {
    if (process_cache.count)
        end_processes(process_cache.processes, process_cache.processes + process_cache.count);
}
