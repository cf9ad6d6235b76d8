#include "api/call.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

foa_code call_end(foa_error *out, foa_code code, const char *format, ...) {
    if (!out)
        return code;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->message, sizeof out->message, format, arguments);
    va_end(arguments);
    out->code = code;
    return code;
}

typedef struct {
    bool (*work)(void *context, Error *error);
    void (*rescue)(void *context);
    void *context;
    Error *error;
    bool ok;
} Call;

static void run_work(void *context) {
    Call *call = context;
    call->ok = call->work(call->context, call->error);
}

static void run_rescue(void *context) {
    const Call *call = context;
    if (call->rescue)
        call->rescue(call->context);
}

foa_code call_guarded(bool (*work)(void *context, Error *error), void (*rescue)(void *context),
                      void *context, foa_error *out) {
    Error error;
    error.kind = ERROR_NONE;
    Call call = {work, rescue, context, &error, false};
    if (!memory_guard(run_work, run_rescue, &call))
        return call_end(out, FOA_NO_MEMORY, "out of memory");
    if (call.ok)
        return call_succeed(out);
    const foa_code code = error.kind == ERROR_INPUT         ? FOA_INVALID
                          : error.kind == ERROR_INTERRUPTED ? FOA_INTERRUPTED
                                                            : FOA_REJECTED;
    return call_end(out, code, "%s", error_cause(&error, CALLER_SOURCE));
}
