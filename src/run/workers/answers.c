#include "run/workers/answers.h"

#include "base/text.h"
#include "check/assignment.h"

#include <stdlib.h>

Answers answers_make(const Instance *instance, const Objective *objective) {
    return (Answers){.reader = answer_reader_make(instance, objective->optional),
                     .objective = objective,
                     .line_frame = frame_of(instance, objective_kind(objective)),
                     .cost = UNKNOWN};
}

void answers_release(Answers *answers) {
    answer_reader_release(&answers->reader);
    free(answers->cause);
    free(answers->best);
    free(answers->trace.items);
    *answers = (Answers){0};
}

static bool check(Answers *answers, double *cost, Error *error) {
    AnswerReader *reader = &answers->reader;
    if (!answer_check_whole(reader, error))
        return false;
    if (pairings_check(reader->instance, &answers->line_frame, answers->objective, reader->pairings,
                       cost, error))
        return true;
    error_prefix(error, "its assignment is not valid: ");
    return false;
}

/* A part of an answer can be valid: a cut id may be another camera's, and where targets may go
 * untracked, any lines may be missing. It must not replace an answer that is known to be whole. */
static bool may_be_a_part(const Answers *answers, char last, Ending ending) {
    const AnswerReader *reader = &answers->reader;
    return ending == ENDED_BY_SIGNAL &&
           (last != '\n' || reader->pairs < reader->instance->targets.count);
}

void answers_take(Answers *answers, char *text, size_t length, double seconds, Ending ending) {
    AnswerReader *reader = &answers->reader;
    Error error;
    double cost = 0;
    const bool read = answer_read(reader, text, length, &error);
    /* No pair at all means that nobody is tracked only if it is all that the program has to say. */
    if (ending == ENDED_BY_FAULT ||
        (read && !reader->pairs && (ending != ENDED_BY_PROGRAM || answers->given)))
        return;
    const bool valid = read && check(answers, &cost, &error);
    answers->cut_off =
        may_be_a_part(answers, text[length - (length > 0)], ending) && (answers->best || !valid);
    if (answers->cut_off)
        return;
    answers->given++;
    if (!valid && !answers->invalid++) {
        answers->first_invalid = answers->given;
        answers->cause = memory_text(error.text);
    }
    if (!valid || !objective_better(answers->objective, cost, answers->cost))
        return;
    free(answers->best);
    answers->best = memory_copy(reader->pairings, reader->instance->targets.count, sizeof(Pairing));
    answers->cost = cost;
    trace_add(&answers->trace, answers->objective, (Improvement){seconds, cost, UNKNOWN});
}

void answers_hand_over(Answers *answers, Outcome *outcome) {
    outcome->pairings = answers->best;
    outcome->trace = answers->trace;
    outcome->info.candidates = answers->reader.candidates;
    outcome->reported = answer_reports(&answers->reader);
    answers->best = NULL;
    answers->trace = (Trace){0};
}

void answers_explain(const Answers *answers, Buffer *out) {
    if (answers->given > 1)
        buffer_printf(out, "none of its %zu answers is valid; in the first, ", answers->given);
    buffer_add(out, answers->cause);
}

static void start_item(Buffer *out) {
    buffer_add(out, out->length ? ", and " : "passed over ");
}

void answers_list_passed_over(const Answers *answers, bool with_lines, Buffer *out) {
    const AnswerReader *reader = &answers->reader;
    if (answers->invalid) {
        start_item(out);
        buffer_printf(out, "%zu invalid answer%s of %zu (in number %zu, %s)", answers->invalid,
                      answers->invalid == 1 ? "" : "s", answers->given, answers->first_invalid,
                      answers->cause);
    }
    if (answers->cut_off && answers->given) {
        start_item(out);
        buffer_add(out, "a last answer that may have been cut off");
    }
    if (with_lines && reader->other_lines) {
        start_item(out);
        buffer_printf(out, "%zu line%s of its output with no target, starting with '",
                      reader->other_lines, reader->other_lines == 1 ? "" : "s");
        text_add_printable(out, reader->first_other);
        buffer_add_char(out, '\'');
    }
}
