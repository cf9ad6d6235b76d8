/* Turns the rows of one file, whose layout is known, into points in groups. */
#pragma once

#include "generate/layout.h"
#include "io/table/bins.h"
#include "io/table/column_pairs.h"
#include "io/table/groups.h"
#include "io/table/summary_rows.h"
#include "model/globe.h"

/* One of the files that are read, and what its rows have shown. */
typedef struct {
    FileLayout layout;
    ColumnPairs pairs;
    const char *stem;    /* the id of its points, or NULL */
    size_t lines_before; /* in the files before it */
    Decimals decimals;
    SummaryRows summary_rows;
    size_t rows, unselected; /* a row counts once for each pair of columns */
    bool unlettered;         /* some point in degrees has no hemisphere to show its order */
} PointTable;

/* What the files that are read as one share. */
typedef struct {
    const Value *settings; /* follows point_file_keys */
    const char *kind;
    ReadOptions read_options;
    LocalPlanes near; /* if there are any, a point that is beyond the reach of all is left out */
    size_t nearest;   /* which of them the last point was near */
    Grouper grouper;
    Bins bins;
    bool with_ids;
} PointReader;

/* With `listing`, it only finds the groups. */
bool point_rows_read(PointReader *reader, PointTable *table, bool listing, Error *error);

/* Leaves out what the error is about, if the user allows that. Otherwise it returns false. The
 * error is at a line of the table, or if that is NULL, of all the files as one. */
bool point_rows_omit(const PointReader *reader, const PointTable *table, const Group *group,
                     bool whole, Error *error);

/* Ends the message of a refusal that `invalid: skip` would have spared. */
void error_offer_skip(Error *error, const char *what);
