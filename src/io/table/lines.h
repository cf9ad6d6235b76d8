/* The lines of a source, where they lie. */
#pragma once

#include "io/table/source.h"

#include <string.h>

typedef struct {
    const char *start, *end; /* `end` is at its \n */
    size_t number;           /* from 1 */
} TextLine;

/* The lines that are left. */
typedef struct {
    const char *at, *end;
    size_t number; /* of the line before */
} Lines;

static inline Lines lines_of(const Source *source) {
    const char *text = buffer_text(&source->text);
    return (Lines){text, text + source->text.length, 0};
}

/* Returns false after the last. */
static inline bool lines_next(Lines *lines, TextLine *line) {
    if (lines->at >= lines->end)
        return false;
    *line = (TextLine){lines->at, rawmemchr(lines->at, '\n'), ++lines->number};
    lines->at = line->end + 1;
    return true;
}

static inline size_t line_length(TextLine line) {
    return (size_t)(line.end - line.start);
}
