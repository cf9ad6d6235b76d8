/* A line as the names of columns, without its marks, labels and prose. */
#pragma once

#include "io/table/coordinate.h"

/* Zero it to start. */
typedef struct {
    LIST(const char *) names;
    const char *first; /* the first name, with any label that was in its cell */
    size_t line;
    char separator;
    size_t width; /* as headings_split was given it */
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

/* How a heading says that it is the longitude, or the latitude. The first is the surest. */
typedef enum {
    NAMED_BY_WORD,    /* lon, Latitude, location-long */
    NAMED_WITHIN,     /* GPSLatitude, latitudeE7, posLng, longitud */
    NAMED_BY_COMPASS, /* E, north, Northing, which name lengths too */
    NOT_NAMED,
} AxisNaming;
AxisNaming heading_names_axis(const char *heading, GlobeAxis axis);

/* Whether the heading fits a pattern with one *, such as *_x, with or without a unit. If so, sets
 * what the * stands for, which is not empty. */
bool heading_fits_pattern(const char *heading, const char *pattern, const char **match,
                          size_t *length);

/* Whether the word is in a list of words with a space after each. Letter case does not count. */
bool word_is_among(const char *word, size_t length, const char *list);
