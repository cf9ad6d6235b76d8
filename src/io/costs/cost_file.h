/* Files of costs: rows of target, camera_a, camera_b and cost, or a cube. docs/tables.md has the
 * forms. */
#pragma once

#include "io/table/summary.h"
#include "model/instance.h"

/* Release the instance whatever this returns. */
bool cost_file_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                     Error *error);

/* Appends rows that read back as the same instance. */
void cost_file_write(const Instance *instance, Buffer *out);
