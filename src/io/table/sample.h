/* The first lines of a file, and what their columns hold under a separator. */
#pragma once

#include "io/table/coordinate.h"

typedef struct {
    LIST(TextLine) lines; /* none is blank; a quoted cell may make one of several */
    char stated;          /* the separator of a "sep=;" line, or 0 */
    Lines body;           /* all the lines after that one */
    bool whole;           /* it reaches the end of the file */
    Notation notation;
} Sample;

/* Takes lines up to the `rows`-th that is no comment. Free its `lines.items`. */
Sample sample_take(const Source *source, size_t rows, Notation notation);

typedef struct {
    size_t numbers, fractions, words; /* a lost value is none of these */
    bool marked;                      /* some number has a decimal mark */
    bool rising;                      /* whole numbers from 0 up, which never fall */
    bool counting;                    /* 1, 2, 3 or 0, 1, 2 */
    bool creeping; /* the same, but a number may repeat, as that of a frame does */
    double first, last;
} Column;

/* Of the rows that have two numbers or more, and the commonest number of cells. */
typedef struct {
    size_t rows;
    size_t width, filled; /* their cells, and the most up to the last that is not empty */
    size_t line;          /* of the first */
    bool quoted;          /* the first cell has quotes in each, and some other has none */
    bool tight;           /* a single space parts two cells of some row */
    LIST(Column) columns;
} Profile;

/* Of the sample's lines from index `from`. A tie in width goes to `likely`. Free `columns.items`.
 */
Profile profile_of(const Sample *sample, size_t from, char separator, size_t likely);

/* An empty column beyond the last. */
Column profile_column(const Profile *profile, size_t index);
