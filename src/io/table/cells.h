/* Splits a line into cells, as spreadsheets and people write them. */
#pragma once

#include "io/table/lines.h"

#include <stdint.h>

/* A separator is its character. A space stands for any run of spaces and tabs, and this for a run
 * of two or more, or a tab: columns that are lined up, and whose text may hold single spaces. */
enum { SEPARATOR_ALIGNED = '\1' };

static inline bool separator_is_blank(char separator) {
    return separator == ' ' || separator == SEPARATOR_ALIGNED;
}

/* Such as "commas". */
const char *separator_plural(char separator);

/* The cells of a row, trimmed, each followed by a NUL. Zero it to start. */
typedef struct {
    Buffer text;
    LIST(uint32_t) starts;
    size_t line;
} Row;

/* An empty string beyond the last cell. */
static inline const char *row_cell(const Row *row, size_t index) {
    return index < row->starts.count ? row->text.data + row->starts.items[index] : "";
}

/* The number of cells up to the last that is not empty. */
size_t row_width(const Row *row);

/* Returns false if a quote is left open, and the row then lacks that cell. */
bool row_split(Row *row, TextLine line, char separator);

/* The same, but an open quote goes on over the lines that follow. */
bool row_read(Row *row, TextLine line, Lines *rest, char separator);
void row_release(Row *row);

bool line_is_comment(TextLine line);

/* Whether it is a rule such as -----+---, a Markdown fence, empty, or all separators. */
bool line_is_blank(TextLine line);

/* Text that a spreadsheet would run as a formula is written with a ' in front. These add and
 * remove that mark. */
bool cell_is_formula(const char *text);
void cell_add_guarded(Buffer *out, const char *text, char separator);
const char *cell_unguarded(const char *cell);
