#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void buffer_append(Buffer *buffer, const void *bytes, size_t length) {
    buffer->data = memory_reserve(buffer->data, &buffer->capacity, buffer->length + length + 1, 1);
    if (length)
        memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_add(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_add_char(Buffer *buffer, char c) {
    buffer_append(buffer, &c, 1);
}

__attribute__((format(printf, 2, 0))) static void add_formatted(Buffer *buffer, const char *format,
                                                                va_list arguments) {
    char *text = NULL;
    const int length = vasprintf(&text, format, arguments);
    if (length < 0)
        memory_exhausted();
    memory_track(text, free);
    buffer_append(buffer, text, (size_t)length);
    memory_free(text);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(buffer, format, arguments);
    va_end(arguments);
}

void buffer_add_replaced(Buffer *buffer, const char *text, const char *from, const char *to) {
    for (const char *hit; (hit = strstr(text, from)); text = hit + strlen(from)) {
        buffer_append(buffer, text, (size_t)(hit - text));
        buffer_add(buffer, to);
    }
    buffer_add(buffer, text);
}

void buffer_add_listed(Buffer *buffer, const char *word) {
    if (buffer->length)
        buffer_add(buffer, ", ");
    buffer_add(buffer, word);
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

void buffer_truncate(Buffer *buffer, size_t length) {
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

void buffer_drop_front(Buffer *buffer, size_t length) {
    if (!length)
        return;
    buffer->length -= length;
    memmove(buffer->data, buffer->data + length, buffer->length + 1);
}

char *buffer_finish(Buffer *buffer, Pool *pool) {
    char *text = pool_copy(pool, buffer_text(buffer), buffer->length + 1, 1);
    buffer_release(buffer);
    return text;
}

void buffer_release(Buffer *buffer) {
    memory_free(buffer->data);
    *buffer = (Buffer){0};
}

char *pool_printf(Pool *pool, const char *format, ...) {
    Buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&buffer, format, arguments);
    va_end(arguments);
    return buffer_finish(&buffer, pool);
}
