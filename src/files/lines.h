/* Reads a text file line by line as UTF-8, however it was saved: UTF-8, UTF-16 or UTF-32 with a
 * byte-order mark, UTF-8 or UTF-16 without, or Windows-1252; and with LF, CRLF or CR. Memory does
 * not grow with the file. */
#pragma once

#include "base/buffer.h"

#include <iconv.h>
#include <stdio.h>

enum { LONGEST_LINE = 1 << 20 };

typedef struct {
    const char *name; /* for messages */
    size_t number;    /* of the line last returned, from 1 */
    FILE *file;
    bool started, wide, ended, after_cr;
    iconv_t converter; /* from UTF-16 or UTF-32, when `wide` */
    Buffer raw, text, line;
    size_t offset; /* of the first unread byte of `text` */
} Lines;

/* "-" is standard input. `name` must outlive the reader. Close it whatever this returns. */
bool lines_open(Lines *lines, const char *path, const char *name, Error *error);

/* Reads a copy of the bytes. */
void lines_from_memory(Lines *lines, const void *bytes, size_t length, const char *name);

/* Sets *line to the next line without its end, or to NULL after the last. The caller may change
 * the line, which is valid until the next call. */
bool lines_next(Lines *lines, char **line, Error *error);
void lines_close(Lines *lines);
