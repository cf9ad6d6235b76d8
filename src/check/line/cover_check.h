/* Replays a search for an exact cover, for the sum of ratios. Here a target takes exactly the
 * cameras of its triple, so prices may fall with rank. Callers use certificate_check. */
#pragma once

#include "check/line/line_check.h"

/* The prices must be well formed. O(n^3), and then O(triples) a node. */
bool cover_check(const Certificate *certificate, const LineProblem *problem, Error *error);
