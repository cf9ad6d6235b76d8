/* Tells rows of statistics, such as Mean and Max, from points that only have such a name. */
#pragma once

#include "io/table/row_reader.h"

typedef struct {
    double count, origin, sum, squares, least, most; /* sums are from the origin */
} Moments;

/* Zero it to start. */
typedef struct {
    Moments all[2], recent[2]; /* of x and y: of every point, and since the last statistics */
    uint64_t point_labels[16]; /* by column, the labels that have been a point's */
    size_t judged_to;          /* the last line of the rows that were judged together */
    bool verdict;
    bool had_names;       /* the last point had a first cell */
    size_t doubtful_line; /* the first point with a label that hardly names one, or 0 */
} SummaryRows;

/* Returns the label if the reader's row, which has this point, is one of statistics; else NULL. */
const char *summary_row_label(SummaryRows *summary_rows, const RowReader *rows,
                              const double point[2]);
