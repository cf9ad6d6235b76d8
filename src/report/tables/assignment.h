/* An assignment as a table: target, camera_a, camera_b and value. */
#pragma once

#include "model/pairing.h"
#include "store/cell.h"

/* `pairings` may be NULL, for no rows. */
void assignment_list(const Instance *instance, const Pairing *pairings, const RowSink *sink);
