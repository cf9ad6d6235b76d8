#include "system/interrupt.h"

#include "base/number.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_int stop_requests, deferred_requests;
static _Atomic double last_resumed;

static void raise_flag(int signal_number) {
    (void)signal_number;
    stop_requests++;
}

void interrupt_catch(void) {
    const struct sigaction action = {.sa_handler = raise_flag};
    struct sigaction hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* as under nohup */
        sigaction(SIGHUP, &action, NULL);
}

bool interrupted(void) {
    return stop_requests > deferred_requests;
}

void interrupt_defer(bool deferred) {
    deferred_requests = deferred;
}

bool interrupt_asked(void) {
    return stop_requests > 0;
}

bool interrupt_check(Error *error) {
    if (!interrupted())
        return true;
    error_set(error, ERROR_INTERRUPTED, "interrupted");
    return false;
}

static void note_resume(int signal_number) {
    (void)signal_number;
    last_resumed = clock_now();
}

void resume_catch(void) {
    const struct sigaction action = {.sa_handler = note_resume, .sa_flags = SA_RESTART};
    sigaction(SIGCONT, &action, NULL);
}

double resumed_at(void) {
    return last_resumed;
}

static bool is_interrupted(const void *context) {
    (void)context;
    return interrupted();
}

Deadline deadline_on_interrupt(void) {
    return deadline_make(UNBOUNDED, is_interrupted, NULL);
}
