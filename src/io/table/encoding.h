/* From the bytes of any encoding to lines of UTF-8. */
#pragma once

#include "io/table/source.h"

/* Refuses a name that iconv does not know. The error names no place. */
bool encoding_check(const char *name, Error *error);

/* The form of UTF-16 or UTF-32 that the bytes start as, or NULL. */
const char *encoding_wide(const Buffer *bytes);

bool encoding_check_no_nul(const Buffer *bytes, size_t length, const char *name, Error *error);

/* Replaces the source's bytes by their text. A byte-order mark wins over `given`, which may be
 * NULL. With neither, each byte that is not UTF-8 is taken for Windows-1252. */
bool encoding_decode(Source *source, const char *given, Error *error);

/* The number of the line that has this byte, from 1. */
size_t line_at(const Buffer *text, size_t offset);
