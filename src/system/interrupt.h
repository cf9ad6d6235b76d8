/* The signals that ask this process to stop, and the one that resumes it after a suspend. */
#pragma once

#include "base/clock.h"
#include "base/error.h"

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

/* A deadline that passes when the process is interrupted, for code that takes no signals. */
Deadline deadline_on_interrupt(void);
