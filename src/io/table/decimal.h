/* Numbers in a data file, with a decimal point or a decimal comma, but never both in one file. */
#pragma once

#include "base/error.h"

/* What a file has shown of its habits so far. Start it as {.file = name}. */
typedef struct {
    const char *file;
    size_t point_line, comma_line; /* the first number that needs each mark, or 0 */
    size_t doubt_line;             /* the first like 1,234, which could be either */
    char doubt[16];
    bool point_is_sure;      /* some number has one, and is not like 1.234 */
    size_t other_comma_line; /* a decimal comma in a column that is not read, or 0 */
} Decimals;

/* Whether the cell would read as a number in some file. */
bool decimal_is_number(const char *cell);
bool decimal_value(const char *cell, double *value);

/* The decimal mark that the cell implies: '.', ',', '?' for one like 1,234, or else 0. */
char decimal_mark(const char *cell);

/* Whether the cell is one of the ways to say that there is no value, such as NaN, NA, ? or none. */
bool cell_is_lost(const char *cell);

/* `what` names the column in an error. */
bool decimal_read(Decimals *decimals, const char *cell, const char *what, size_t line,
                  double *value, Error *error);

/* Refuses a file whose numbers could be read in two ways. */
bool decimal_finish(const Decimals *decimals, char separator, Error *error);
