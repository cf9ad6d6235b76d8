/* A growing run of bytes, always followed by a NUL. Zero it to start. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char c);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Appends the text with every `from` in it replaced by `to`. */
void buffer_add_replaced(Buffer *buffer, const char *text, const char *from, const char *to);

/* Appends ", " unless the buffer is empty, and then the word. */
void buffer_add_listed(Buffer *buffer, const char *word);

/* The contents as a string, valid until the next change. */
const char *buffer_text(const Buffer *buffer) NEVER_NULL;

void buffer_truncate(Buffer *buffer, size_t length);
void buffer_drop_front(Buffer *buffer, size_t length);

/* Moves the contents into the pool, and releases the buffer. */
char *buffer_finish(Buffer *buffer, Pool *pool) NEVER_NULL;
void buffer_release(Buffer *buffer);

char *pool_printf(Pool *pool, const char *format, ...) PRINTF_LIKE(2) NEVER_NULL;
