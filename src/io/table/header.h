/* Finds the line that names the wanted columns. */
#pragma once

#include "io/table/file_layout.h"
#include "io/table/sample.h"

/* If a line has the names, sets the layout's `named`, header and columns, and `index` to the line's
 * place in the sample. Fails if that line's columns are in doubt, or two lines disagree. */
bool header_find(FileLayout *layout, const Sample *sample, const ReadOptions *read_options,
                 size_t *index, Error *error);

/* Reads x or y, as WANTED_X and WANTED_Y say. */
bool row_coordinate(const Row *row, const FileLayout *layout, size_t k, double *value);

/* How many of x and y are numbers in this row. */
size_t row_coordinates(const Row *row, const FileLayout *layout);
