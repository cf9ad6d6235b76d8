#include "base/clock.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static atomic_int stop_requests, deferred_requests;
static _Atomic double last_resumed;

static double read_clock(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double clock_now(void) {
    return read_clock(CLOCK_MONOTONIC);
}
double clock_cpu(void) {
    return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}
double clock_epoch(void) {
    return read_clock(CLOCK_REALTIME);
}

void clock_sleep(double seconds) {
    const time_t whole = (time_t)seconds;
    const struct timespec time = {whole, (long)((seconds - (double)whole) * 1e9)};
    nanosleep(&time, NULL);
}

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
