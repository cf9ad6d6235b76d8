/* Clocks, and the deadline at which long work gives up. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

/* Seconds on a clock that never steps back, and that all processes of a machine share. */
double clock_now(void);

/* Processor seconds used by this process, on all its threads. */
double clock_cpu(void);

/* Seconds since 1970. */
double clock_epoch(void);

void clock_sleep(double seconds);

/* Work gives up at a time on clock_now(), or once a callback has asked it to. Any thread may test
 * a deadline, but only the thread that made it calls the callback. */
typedef struct {
    double time;                       /* may be infinite */
    bool (*stop)(const void *context); /* may be NULL */
    const void *context;
    pthread_t caller;
    _Atomic bool stopped; /* the callback has returned true, and is not called again */
} Deadline;

Deadline deadline_make(double time, bool (*stop)(const void *context), const void *context);
bool deadline_passed(Deadline *deadline);
