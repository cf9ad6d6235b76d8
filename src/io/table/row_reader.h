/* Reads the rows of a file by its layout. */
#pragma once

#include "io/table/file_layout.h"

/* Start it with its layout, and that layout's body as its lines. */
typedef struct {
    const FileLayout *layout;
    Lines lines;
    bool keeps_empty; /* a row of separators alone is one too */
    Row row;
} RowReader;

/* Sets *row to the next that is no comment, rule, empty row or repeated header; or to NULL. */
bool row_reader_next(RowReader *rows, const Row **row, Error *error);
void row_reader_release(RowReader *rows);

/* A row with a cell too many or too few has its columns in the wrong places. */
typedef enum { SHAPE_FITS, SHAPE_SHORT, SHAPE_LONG } RowShape;
RowShape row_shape(const Row *row, const FileLayout *layout);

/* Sets the error for a row that does not fit, and returns false. */
bool row_refuse_shape(const Row *row, const FileLayout *layout, Error *error);
