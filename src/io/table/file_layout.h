/* How a table is laid out in its file. A layout is decided first, from all the evidence, and the
 * rows are then read by it. docs/files.md gives the rules. */
#pragma once

#include "io/table/coordinate.h"

/* The fourth is `kind` in an instance file, and `group_by` in a file of points. */
enum { WANTED_X, WANTED_Y, WANTED_ID, WANTED_KIND, WANTED_GROUP = WANTED_KIND };

/* After those come the columns of `where`, and those that `visibility` names. */
enum { MAX_POINT_COLUMNS = 12, MAX_WANTED = 20 + MAX_POINT_COLUMNS };

#define NO_COLUMN SIZE_MAX

/* A column that the reader needs. With neither a name nor a number, it is not needed. */
typedef struct {
    const char *key; /* what to call it in a message */
    const char *name;
    size_t number; /* from 1, in place of a name */
    bool given;    /* by the user, and not by default */
    bool optional;
} ColumnSpec;

/* What the user has said of a file. */
typedef struct {
    ColumnSpec wanted[MAX_WANTED];
    size_t count;
    char separator;     /* 0 to find it */
    size_t header_line; /* 0 to find it */
    bool no_header;
    Notation notation;
    bool degrees; /* x and y may be named longitude and latitude */
    bool
        instance; /* an instance file, which must have a header, and has no keys to settle doubts */
} ReadOptions;

/* Lines that are not data, other than comments and the header. */
typedef struct {
    size_t count;
    TextLine first;
} SkippedLines;

/* One way to lay the names over the cells: those from `from` on move `by` cells to the right. */
typedef struct {
    size_t from;
    ptrdiff_t by;
} HeaderShift;

/* The column of the name at this place in the header; NO_COLUMN if it shifts off the front. */
static inline size_t shift_column(HeaderShift shift, size_t place) {
    const ptrdiff_t column = (ptrdiff_t)place + (place >= shift.from ? shift.by : 0);
    return column < 0 ? NO_COLUMN : (size_t)column;
}

/* It points into the source. */
typedef struct {
    const Source *source;
    char separator;
    Notation notation;
    TextLine header;       /* its number is 0 if there is none */
    bool named;            /* the header has the wanted names, and places them */
    bool numbered_header;  /* its names are 0, 1, 2 */
    bool header_differs;   /* it is no comment, and yet is separated otherwise than the rows */
    bool lined_up;         /* it has names of two words, which only wider gaps show */
    bool trimmed;          /* of a label or prose */
    ptrdiff_t surplus;     /* the rows' cells less the header's names */
    bool row_names;        /* the surplus is in front */
    HeaderShift shift;     /* of a header that is `named` */
    char header_separator; /* with the next, what headings_split needs to give its names */
    size_t header_width;
    size_t column[MAX_WANTED]; /* from 0, or NO_COLUMN */
    char heading[MAX_WANTED][48];
    size_t width, width_line; /* how many cells a row has, and the line that shows it */
    bool may_be_short;        /* a row may lack its last cells */
    bool free_first_column;   /* it might start with # */
    size_t tail;              /* where free text starts that runs to the row's end, or NO_COLUMN */
    size_t tail_lead;         /* the column after the last that is wanted */
    size_t comma_line;        /* the first with a decimal comma in any column, or 0 */
    size_t doubtful_line;     /* a row that is taken for a point, but might number the columns */
    size_t rival_line;        /* a row that the header fits in a second way too, or 0 */
    size_t rival_column[2];   /* of x and y in that way */
    double readings[2][2];    /* that row's point as it is read, and in that way */
    SkippedLines titles, more_headers, closing;
    Lines body;
} FileLayout;

/* Refuses a file that no layout explains, or that two explain with different points. */
bool file_layout_decide(FileLayout *layout, const Source *source, const ReadOptions *read_options,
                        Error *error);

/* Appends the layout in words, on one line. */
void file_layout_describe(const FileLayout *layout, Buffer *out);
void file_layout_describe_columns(const FileLayout *layout, const ReadOptions *read_options,
                                  Buffer *out);

/* Appends what had to be inferred and is unusual, which is nothing for most files. */
void file_layout_describe_unusual(const FileLayout *layout, Buffer *out);
