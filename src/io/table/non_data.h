/* Tells a row of data with a fault in it from a line that is no data. `row` is the line's cells. */
#pragma once

#include "io/table/file_layout.h"

/* Whether it is words about the data, and not a row whose x and y say that it has no position. */
bool row_is_remark(const Row *row, TextLine line, const FileLayout *layout);

/* Whether a row without both coordinates is still one of data, with a slip or a lost position. A
 * header's x and y differ, unless they are units or types. */
bool row_is_faulty(const Row *row, TextLine line, const FileLayout *layout,
                   const ReadOptions *read_options);

/* Such as EOF, "*** END ***", "(2 rows)", or a sentence. A lone word may be a row that was cut. */
bool row_is_closing(const Row *row, TextLine line, const FileLayout *layout);
