/* What every function of foa.h does around its work. */
#pragma once

#include "base/error.h"
#include "foa.h"

/* Tells the caller of a code, and returns it. `out` may be NULL. */
foa_code call_end(foa_error *out, foa_code code, const char *format, ...) PRINTF_LIKE(3);

static inline foa_code call_succeed(foa_error *out) {
    if (out) {
        out->code = FOA_SUCCESS;
        out->message[0] = '\0';
    }
    return FOA_SUCCESS;
}

/* Runs work that may allocate, inside memory_guard. Its failure is FOA_INVALID if the error is one
 * of input, FOA_INTERRUPTED if it was interrupted, and else FOA_REJECTED. `rescue` may be NULL. */
foa_code call_guarded(bool (*work)(void *context, Error *error), void (*rescue)(void *context),
                      void *context, foa_error *out);

/* The source of an instance's points, for messages. It is left out of those that the caller gets.
 */
#define CALLER_SOURCE "instance"
