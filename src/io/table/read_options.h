/* What the keys of a file of points ask of its table: which columns, and which rows. */
#pragma once

#include "generate/layout.h"
#include "io/table/file_layout.h"

/* `settings` follows point_file_keys. */
ReadOptions read_options_from_keys(const Value *settings);

/* Whether the row has the values of `where`. */
bool row_is_selected(const Value *settings, const Row *row, const FileLayout *layout);

/* Whether the cells that `where` and `group_by` read are there and in place, in a row that does not
 * fit. Only text or a comma can have moved them. */
bool row_can_be_selected(const ReadOptions *read_options, const Row *row, const FileLayout *layout);
