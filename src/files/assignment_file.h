/* What an outside solver prints: a line target,camera,camera for each target. */
#pragma once

#include "model/pairing.h"

/* Fills in the cameras of every target, and the count of a "# candidates: N" line, or -1.
 * Appends all lines "# name: number" to `reported` as a JSON object, if there are any.
 * It does not check that cameras are used once: pairings_check does. */
bool assignment_parse(const Buffer *text, const Instance *instance, Pairing *pairings,
                      int64_t *candidates, Buffer *reported, Error *error);
