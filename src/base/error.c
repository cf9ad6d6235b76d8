#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(Error *error, ErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    // cppcheck-suppress ctuuninitvar ; the text is written here, not read
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->kind = kind;
}

void error_prefix(Error *error, const char *format, ...) {
    const Error cause = *error;
    char prefix[sizeof error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    error_set(error, cause.kind, "%s%s", prefix, cause.text);
}

void error_locate(Error *error, const char *file, size_t line) {
    if (line)
        error_prefix(error, "%s:%zu: ", file, line);
    else
        error_prefix(error, "%s: ", file);
}

void listener_tell(const Listener *listener, const char *format, ...) {
    if (!listener->hear)
        return;
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    listener->hear(listener->context, line);
}
