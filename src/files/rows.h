/* Splits a text file into rows of cells, as spreadsheets and people write them. */
#pragma once

#include "files/lines.h"

#include <csv.h>

/* The cells of a row, trimmed, each followed by a NUL. Zero it to start. */
typedef struct {
    Buffer text;
    LIST(size_t) starts;
    size_t line;
    bool complete;
    bool skip_empty; /* spaces separate the cells, so a run of them is one separator */
} Row;

/* An empty string beyond the last cell. */
const char *row_cell(const Row *row, size_t index);

/* The number of cells up to the last that is not empty. */
size_t row_width(const Row *row);

/* Splits one line on its own. A space as the separator stands for any run of spaces and tabs. */
void row_split(Row *row, const char *line, char separator);
void row_release(Row *row);

typedef struct {
    Lines *lines;
    LIST(char *) ahead; /* the first lines, read early to find the separator and the header */
    size_t next_ahead;
    char stated; /* by a "sep=;" line, or 0 */
    char separator;
    /* The columns of x and y, if the first column is free text and so might start with #; else 0.
     */
    size_t coordinates[2];
    struct csv_parser parser;
    Row row;
    Pool pool;
} Rows;

/* Reads ahead. The caller then sets `separator`. Release it whatever this returns. */
bool rows_open(Rows *rows, Lines *lines, Error *error);

/* The separators to try on this file, likeliest first. */
const char *rows_separators(const Rows *rows, char storage[2]);

/* Sets *row to the next row that is neither empty nor a # comment, or to NULL at the end. */
bool rows_next(Rows *rows, const Row **row, Error *error);
void rows_release(Rows *rows);

bool line_is_comment(const char *line);

/* A header cell such as "X (m)" or "x/m" as its name, "x", and its unit, "m", in lower case. */
typedef struct {
    char name[64], unit[32];
} Heading;

Heading heading_parse(const char *cell);

/* Finds the column with this name, without regard to case or unit. Returns how many have it. */
size_t heading_find(const Row *header, const char *name, size_t *column);

/* Refuses x and y columns whose headers give different units. */
bool heading_check_units(const Row *header, size_t x, size_t y, const char *file, Error *error);

/* Text that a spreadsheet would run as a formula is written with a ' in front. These add and
 * remove that mark. */
bool cell_is_formula(const char *text);
void cell_add_guarded(Buffer *out, const char *text, char separator);
const char *cell_unguarded(const char *cell);
