#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

void error_append(Error *error, const char *format, ...) {
    const size_t length = strlen(error->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text + length, sizeof error->text - length, format, arguments);
    va_end(arguments);
}

void error_locate(Error *error, const char *file, size_t line) {
    if (line)
        error_prefix(error, "%s:%zu: ", file, line);
    else
        error_prefix(error, "%s: ", file);
}

const char *error_cause(const Error *error, const char *file) {
    const size_t length = file ? strlen(file) : 0;
    if (!length || strncmp(error->text, file, length) != 0 || error->text[length] != ':')
        return error->text;
    const char *space = strchr(error->text + length, ' ');
    return space ? space + 1 : error->text;
}

size_t error_split(const Error *error, const char *file, const char **cause) {
    const size_t length = strlen(file);
    char *end = NULL;
    const size_t line = strncmp(error->text, file, length) == 0 && error->text[length] == ':'
                            ? strtoul(error->text + length + 1, &end, 10)
                            : 0;
    *cause = line && strncmp(end, ": ", 2) == 0 ? end + 2 : error->text;
    return *cause == error->text ? 0 : line;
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
