/* Which cells of the rows a header's names stand for, when there are more or fewer names than
 * cells. */
#pragma once

#include "io/table/file_layout.h"
#include "io/table/headings.h"
#include "io/table/sample.h"

/* Sets each wanted name's place among the headings, and NO_COLUMN for a column that goes by number.
 * Returns false if a name that is needed is not there, or if none is wanted. */
bool header_find_names(const Headings *headings, const ReadOptions *read_options,
                       size_t place[MAX_WANTED]);

/* Fills in the layout's columns, width and surplus; it has its source and separator. Fails if the
 * names could stand for other points too, or for none. */
bool header_align(FileLayout *layout, const Headings *headings, const ReadOptions *read_options,
                  const Profile *profile, Error *error);

/* What a message says to do about a doubt: `advice`, unless the file has no keys. */
const char *read_options_advice(const ReadOptions *read_options, const char *advice);
