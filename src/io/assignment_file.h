/* What an outside solver prints: a line target,camera,camera for each target that it tracks. */
#pragma once

#include "model/pairing.h"

typedef struct {
    Pairing *pairings;  /* by target, with no values yet */
    size_t pairs;       /* lines that name a target */
    int64_t candidates; /* of a line "# candidates: N", or -1 */
    Buffer reported;    /* all lines "# name: number" as a JSON object, if there are any */
    size_t other_lines; /* that name no target, such as a library's banner */
    char first_other[81];
} Answer;

/* A target may be left out only if it is `optional`. It may change stray bytes of the text. It does
 * not check that cameras are used once: pairings_check does. The caller frees `pairings` and
 * `reported`, whatever this returns. */
bool assignment_parse(Buffer *text, const Instance *instance, bool optional, Answer *answer,
                      Error *error);
