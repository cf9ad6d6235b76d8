/* The answers of one run of an outside program. Each is checked as it arrives, and only the best is
 * kept, so memory does not grow with their number. */
#pragma once

#include "io/assignment_file.h"
#include "store/records.h"

typedef struct {
    AnswerReader reader;
    const Objective *objective;
    LineFrame line_frame;
    size_t given, invalid;
    size_t first_invalid; /* its number, from 1 */
    char *cause;          /* of that one */
    bool cut_off;         /* the last was passed over, since it may be only a part of one */
    Pairing *best;        /* or NULL */
    double cost;
    Trace trace;
} Answers;

/* What ended a piece of the output. */
typedef enum {
    ENDED_BY_MARKER,  /* the line "# answer" */
    ENDED_BY_PROGRAM, /* it exited, or printed "# end" */
    ENDED_AT_LIMIT,   /* the same, but after it was told to stop */
    ENDED_BY_SIGNAL,  /* it was killed at a limit */
    ENDED_BY_FAULT,   /* of the program, so the piece counts only for its comments */
} Ending;

Answers answers_make(const Instance *instance, const Objective *objective);
void answers_release(Answers *answers);

/* Takes the next piece of the output, which arrived at that time of the run. */
void answers_take(Answers *answers, char *text, size_t length, double seconds, Ending ending);

/* Moves the best assignment, its trace and the program's own numbers into the outcome. */
void answers_hand_over(Answers *answers, Outcome *outcome);

/* Appends why none is valid. */
void answers_explain(const Answers *answers, Buffer *out);

/* Appends each thing that was passed over, after ", and" if there is one before it. */
void answers_list_passed_over(const Answers *answers, bool with_lines, Buffer *out);
