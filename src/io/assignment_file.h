/* What an outside solver prints: a line target,camera,camera for each target that it tracks. */
#pragma once

#include "base/hash.h"
#include "io/table/cells.h"
#include "model/pairing.h"

typedef struct {
    const char *name;
    NumberText number;
} ReportedNumber;

/* Reads the answers of one run, one after the other. */
typedef struct {
    /* Of the last answer. */
    Pairing *pairings; /* by target, with no values yet */
    size_t pairs;      /* lines that name a target */

    /* Of all so far. */
    int64_t candidates;        /* of a line "# candidates: N", or -1 */
    size_t lines, other_lines; /* the second name no target, such as a library's banner */
    char first_other[81];
    LIST(ReportedNumber) reports;

    const Instance *instance;
    bool optional; /* a target may be left out */
    Map cameras, targets;
    Row row;
    Buffer text;
    Pool pool;
} AnswerReader;

AnswerReader answer_reader_make(const Instance *instance, bool optional);
void answer_reader_release(AnswerReader *reader);

/* Reads the lines of the next answer, and may change stray bytes among them. It does not check that
 * cameras are used once: pairings_check does. */
bool answer_read(AnswerReader *reader, char *text, size_t length, Error *error);

/* Fails if the last answer leaves out a target that it may not. */
bool answer_check_whole(const AnswerReader *reader, Error *error);

/* All lines "# name: number" as a JSON object, which the caller frees, or NULL if there are none.
 */
char *answer_reports(const AnswerReader *reader);
