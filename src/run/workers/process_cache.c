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
    Resident residents[MAX_RESIDENTS];
    size_t count;
    Board *board;
} household;

/* SIGTERM is also how the parent's death arrives, and then nobody else would end them. */
static void on_termination(int signal_number) {
    for (size_t i = 0; i < MAX_RESIDENTS; i++) {
        const int group = household.board->resident_groups[i];
        if (group > 1)
            kill(-group, SIGKILL);
    }
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static Hash key_of(const Errand *errand) {
    Pool pool = {0};
    Buffer text = {0};
    buffer_append(&text, errand->recipe->folder, strlen(errand->recipe->folder) + 1);
    for (const char *const *at = errand_arguments(errand, "", &pool); *at; at++)
        buffer_append(&text, *at, strlen(*at) + 1);
    const Hash key = hash_bytes(text.data, text.length);
    buffer_release(&text);
    pool_release(&pool);
    return key;
}

/* Ends their input, and waits for them to leave. */
static void dismiss(Resident *first, const Resident *end) {
    for (Resident *at = first; at < end; at++)
        if (at->child.child) {
            close(at->input);
            at->input = -1;
        }
    const double until = clock_now() + TIME_TO_END;
    for (bool alive = true; alive && clock_now() < until;) {
        alive = false;
        for (Resident *at = first; at < end; at++)
            if (at->child.child) {
                alive = !process_has_ended(at->child.child) || alive;
                child_read(&at->child, 0); /* a full pipe would block it */
                child_cut_output(&at->child, 0);
            }
        household.board->started = clock_now();
        clock_sleep(alive ? 2e-4 : 0);
    }
    for (Resident *at = first; at < end; at++)
        if (at->child.child) {
            resident_end(at);
            resident_clear(at);
        }
}

/* Runs go through the programs in turn, so when there are too many, it is best for the rest that
 * all newcomers share the last place. */
Resident *household_find(const Errand *errand, Board *board) {
    const Hash key = key_of(errand);
    if (!household.board) {
        household.board = board;
        signal(SIGPIPE, SIG_IGN);
        sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_termination}, NULL);
    }
    for (Resident *at = household.residents; at < household.residents + household.count; at++)
        if (at->key.high == key.high && at->key.low == key.low)
            return at;
    household.count = size_min(household.count + 1, MAX_RESIDENTS);
    Resident *last = &household.residents[household.count - 1];
    dismiss(last, last + 1);
    *last = (Resident){.key = key};
    return last;
}

bool resident_start(Resident *resident, const Errand *errand, bool *by_machine, Error *error) {
    Pool pool = {0};
    int ends[2] = {-1, -1};
    *resident =
        (Resident){.child = {.pipes = {{.fd = -1}, {.fd = -1}}, .kills_before = cgroup_kills()},
                   .key = resident->key,
                   .is_deaf = resident->is_deaf,
                   .never_ready = resident->never_ready};
    *by_machine = true;
    const bool ok = (pipe2(ends, O_CLOEXEC) == 0 ||
                     fail_runtime(error, "cannot make a pipe: %s", strerror(errno))) &&
                    child_start(&resident->child, errand_arguments(errand, "", &pool),
                                errand->recipe->folder, ends[0], by_machine, error);
    close(ends[0]);
    resident->input = ends[1];
    pool_release(&pool);
    if (!ok) {
        resident_clear(resident);
        return false;
    }
    fcntl(resident->input, F_SETFL, O_NONBLOCK);
    household.board->resident_groups[resident - household.residents] = resident->child.child;
    descendants_set_apart(resident->child.child, true);
    return true;
}

void resident_end(Resident *resident) {
    const pid_t pid = resident->child.child;
    kill(-pid, SIGKILL);
    kill(pid, SIGKILL); /* in case it left its group */
    household.board->resident_groups[resident - household.residents] = 0;
    resident->child.wait_status = process_wait(pid);
    descendants_set_apart(pid, false);
    descendants_end();
}

void resident_clear(Resident *resident) {
    if (resident->input >= 0)
        close(resident->input);
    resident->input = -1;
    child_release(&resident->child);
    resident->child.child = 0;
}

void command_dismiss_all(void) {
    if (household.count)
        dismiss(household.residents, household.residents + household.count);
}
