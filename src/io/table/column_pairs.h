/* The columns of the points in a row. There is one pair, unless x and y are patterns. */
#pragma once

#include "io/table/file_layout.h"

typedef struct {
    size_t column[2];
    const char *what[2]; /* what a message calls each */
    const char *id;      /* what the * matched, or NULL */
} ColumnPair;

typedef LIST(ColumnPair) ColumnPairs;

/* Refuses a column that fits one pattern and has no partner. The caller frees the list. */
bool column_pairs_find(const FileLayout *layout, const ReadOptions *read_options, Pool *pool,
                       ColumnPairs *pairs, Error *error);
