/* A line as the names of columns, without its marks, labels and prose. */
#pragma once

#include "files/cells.h"

/* Zero it to start. */
typedef struct {
    LIST(const char *) names;
    const char *first; /* the first name, with any label that was in its cell */
    size_t line;
    char separator;
    bool trimmed; /* a label or prose was left out */
    Pool pool;
} Headings;

/* `width` is how many cells the rows have, which decides some doubts; or SIZE_MAX. */
void headings_split(Headings *headings, TextLine line, char separator, size_t width);
void headings_release(Headings *headings);

/* Finds the column with this name in any letter case, or failing that, with or without a unit.
 * Returns how many have it. */
size_t headings_find(const Headings *headings, const char *name, size_t *column);

/* The usual spelling of the unit of a heading such as "X (metres)", "x/m", "[m]" or just "m". NULL
 * if it has none that is known, as in "pos[0]". */
const char *heading_unit(const char *heading);

/* Whether a column of this name counts or names things, and so holds no fractions. */
bool heading_is_for_ids(const char *heading);

/* Whether it says longitude, or latitude. */
bool heading_is_longitude(const char *heading);
bool heading_is_latitude(const char *heading);

/* Whether the word is in a list of words with a space after each. Letter case does not count. */
bool word_is_among(const char *word, size_t length, const char *list);
