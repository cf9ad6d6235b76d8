/* A table as text, laid out to fit a width. The terminal and LaTeX both use it.
 *
 * To fit, it hides empty columns, then turns leading columns into headings over their rows, then
 * wraps long text, and at last deals the columns to several blocks. Nothing is ever cut. */
#pragma once

#include "report/tables/format.h"

enum { NAMES_LINE, SUBNAMES_LINE, FIRST_LINE };

/* All lengths are in the unit of `measure`, which takes printable text. */
typedef struct {
    double (*measure)(const char *text, bool strong);
    double digit; /* the width of one */
    double room, gap, min_gap;
} Paper;

typedef struct {
    double widest, least, span;
    bool numeric, empty, hidden;
} Column;

typedef struct {
    const Look *look;
    Paper paper;
    size_t width, lines;
    const char **text; /* printable, line by line */
    Column *columns;
    size_t hoisted; /* the leading columns that are headings */
    Pool pool;
} Sheet;

typedef LIST(const char *) Pieces;

/* With every column at its widest. Release its pool. */
Sheet sheet_make(const Table *table, const Look *look, Paper paper);

static inline const char *sheet_text(const Sheet *sheet, size_t line, size_t column) {
    return sheet->text[line * sheet->width + column];
}

bool sheet_is_strong(const Sheet *sheet, size_t line, size_t column);
double sheet_total(const Sheet *sheet);
void sheet_fit(Sheet *sheet);

/* Lists the columns of the block that starts at `*next`, keys first, and moves `*next` past it.
 * Start at 0, and stop at the width. `chosen` has room for all. Returns their number. */
size_t sheet_block(const Sheet *sheet, size_t *next, size_t *chosen);

/* The headings that differ from those of the line before, or with `all` each one, as one text.
 * Returns NULL if there are none. */
const char *sheet_heading(Sheet *sheet, size_t line, size_t from, size_t to, bool all);

/* Breaks the text into pieces that each fit `span`, at least one. The caller frees the list. */
Pieces sheet_wrap(Sheet *sheet, const char *text, double span, bool strong);

/* Wraps the chosen cells of a line. Returns `*height` rows of `count` texts, which may be empty. */
const char **sheet_rows(Sheet *sheet, size_t line, const size_t *chosen, size_t count,
                        size_t *height);
