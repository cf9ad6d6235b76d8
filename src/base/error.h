/* Errors travel up as values. Only src/cli prints them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The values are the exit statuses. */
typedef enum {
    ERROR_NONE = 0,
    ERROR_RUNTIME = 1,
    ERROR_INPUT = 2,
    ERROR_INTERRUPTED = 130
} ErrorKind;

typedef struct {
    ErrorKind kind;
    char text[2048];
} Error;

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);

/* Puts text in front of the message. */
void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Puts text after the message. */
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Puts "file:line: " in front of the message, or "file: " when the line is 0. */
void error_locate(Error *error, const char *file, size_t line);

/* Undoes that. Returns the line, or else 0 with the whole text as the cause. */
size_t error_split(const Error *error, const char *file, const char **cause);

/* The text after that place, with a line or without. */
const char *error_cause(const Error *error, const char *file);

/* Each sets the error and has the value false: `return fail_input(error, ...)`. */
#define fail_input(error, ...) (error_set(error, ERROR_INPUT, __VA_ARGS__), false)
#define fail_runtime(error, ...) (error_set(error, ERROR_RUNTIME, __VA_ARGS__), false)
#define fail_at(error, file, line, ...)                                                            \
    (error_set(error, ERROR_INPUT, __VA_ARGS__), error_locate(error, file, line), false)

/* Where library code sends a line that the user should see. A zeroed Listener drops it. */
typedef struct {
    void (*hear)(void *context, const char *line);
    void *context;
} Listener;

void listener_tell(const Listener *listener, const char *format, ...) PRINTF_LIKE(2);
