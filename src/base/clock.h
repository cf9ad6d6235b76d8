/* Time, the request to stop, and suspends. */
#pragma once

#include "base/error.h"

/* Seconds on a clock that never steps back, and that all processes of a machine share. */
double clock_now(void);

/* Processor seconds used by this process, on all its threads. */
double clock_cpu(void);

/* Seconds since 1970. */
double clock_epoch(void);

void clock_sleep(double seconds);

/* From now on SIGINT, SIGTERM and SIGHUP only raise the flag that interrupted() reads. */
void interrupt_catch(void);
bool interrupted(void);

/* While it is deferred, the first such signal is seen only by interrupt_asked(), so that work can
 * be brought to an end. A second raises the flag. */
void interrupt_defer(bool deferred);
bool interrupt_asked(void);

/* False, with the error set, once the flag is up. */
bool interrupt_check(Error *error);

/* From now on resumed_at() is when this process last went on after a suspend, or 0. */
void resume_catch(void);
double resumed_at(void);
