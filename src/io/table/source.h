/* A file's bytes as text, however it was saved and packed. */
#pragma once

#include "base/buffer.h"

/* A longer line is no row of a table, and the file is then of some other kind. */
enum { LONGEST_LINE = 1 << 20 };

/* Unpacked. Line numbers then fit 32 bits. */
#define LARGEST_FILE ((size_t)1 << 31)

typedef struct {
    const char *name;     /* for messages; not owned */
    Buffer text;          /* UTF-8 with no NUL; each line ends in \n, the last one too */
    const char *encoding; /* the one that was given, or found */
    size_t guessed_line;  /* the first that was taken for Windows-1252, or 0 */
    const char *foreign;  /* after a refusal: what it is in place of text, or NULL */
    bool too_large;       /* after a refusal */
    bool packed;          /* by gzip */
    size_t trailing;      /* how many bytes after the packed data were not read */
} Source;

/* "-" is standard input. With a NULL `encoding` it is found. A file of more than `most` bytes is
 * refused. Release the source whatever these return. */
bool source_read(Source *source, const char *path, const char *name, const char *encoding,
                 size_t most, Error *error);
bool source_from_memory(Source *source, const void *bytes, size_t length, const char *name,
                        const char *encoding, Error *error);
void source_release(Source *source);
