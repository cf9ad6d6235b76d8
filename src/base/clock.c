#include "base/clock.h"

#include <math.h>
#include <time.h>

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

Deadline deadline_make(double time, bool (*stop)(const void *context), const void *context) {
    return (Deadline){.time = time, .stop = stop, .context = context, .caller = pthread_self()};
}

bool deadline_passed(Deadline *deadline) {
    if (deadline->stop && !deadline->stopped && pthread_equal(deadline->caller, pthread_self()) &&
        deadline->stop(deadline->context))
        deadline->stopped = true;
    return deadline->stopped || (isfinite(deadline->time) && clock_now() >= deadline->time);
}
