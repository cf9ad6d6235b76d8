/* What the keys of a file of points ask of its table: which columns, and which rows. */
#pragma once

#include "generate/layout.h"
#include "io/table/file_layout.h"

/* `settings` follows point_file_keys. */
Wishes selection_wishes(const Value *settings);

/* Whether the row has the values of `where`. */
bool selection_has(const Value *settings, const Row *row, const FileLayout *layout);

/* Whether the cells that `where` and `group_by` read are there and in place, in a row that does not
 * fit. Only text or a comma can have moved them. */
bool selection_can_read(const Wishes *wishes, const Row *row, const FileLayout *layout);
