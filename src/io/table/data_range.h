/* What surrounds the data under one separator: titles, the header, and closing marks. */
#pragma once

#include "io/table/file_layout.h"
#include "io/table/sample.h"

/* Fills in a layout that has its source and separator. Where it fails, `named` and the start of
 * `body` are still the best that was found. */
bool data_range_find(FileLayout *layout, const Sample *sample, const ReadOptions *read_options,
                     Error *error);
