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
} TextMetrics;

typedef struct {
    double widest, least, span;
    bool numeric, empty, hidden;
} Column;

typedef struct {
    const TableStyle *table_style;
    TextMetrics metrics;
    size_t width, lines;
    const char **text; /* printable, line by line */
    Column *columns;
    size_t hoisted; /* the leading columns that are headings */
    Pool pool;
} TableLayout;

typedef LIST(const char *) Pieces;

/* With every column at its widest. Release its pool. */
TableLayout table_layout_make(const Table *table, const TableStyle *table_style,
                              TextMetrics metrics);

static inline const char *table_layout_text(const TableLayout *layout, size_t line, size_t column) {
    return layout->text[line * layout->width + column];
}

bool table_layout_is_strong(const TableLayout *layout, size_t line, size_t column);
double table_layout_total(const TableLayout *layout);
void table_layout_fit(TableLayout *layout);

/* Lists the columns of the block that starts at `*next`, keys first, and moves `*next` past it.
 * Start at 0, and stop at the width. `chosen` has room for all. Returns their number. */
size_t table_layout_block(const TableLayout *layout, size_t *next, size_t *chosen);

/* The headings that differ from those of the line before, or with `all` each one, as one text.
 * Returns NULL if there are none. */
const char *table_layout_heading(TableLayout *layout, size_t line, size_t from, size_t to,
                                 bool all);

/* Breaks the text into pieces that each fit `span`, at least one. The caller frees the list. */
Pieces table_layout_wrap(TableLayout *layout, const char *text, double span, bool strong);

/* Wraps the chosen cells of a line. Returns `*height` rows of `count` texts, which may be empty. */
const char **table_layout_rows(TableLayout *layout, size_t line, const size_t *chosen, size_t count,
                               size_t *height);
