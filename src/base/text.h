/* UTF-8 text: measuring it, suggesting a spelling, and quoting it so that it stays text. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

/* Decodes one character and returns its length in bytes, or 0 for a malformed sequence. */
size_t text_decode(const char *text, uint32_t *code);
bool text_is_utf8(const char *text);
bool text_has_control(const char *text);

/* The first takes each malformed byte for Latin-1, as in an old file's name. The second goes back.
 */
void text_add_utf8(Buffer *out, const char *text);
void text_add_latin1(Buffer *out, const char *text);

/* Columns on a terminal. */
size_t text_width(const char *text);

/* Copies the text. If it is too long, its middle is left out, since an error's cause comes last. */
void text_copy_ends(char *out, size_t size, const char *text);

/* Cuts spaces, also no-break ones, from both ends, in place. */
char *text_trim(char *text);

/* Appends the text with control characters and malformed bytes written as \n or \x1b. */
void text_add_printable(Buffer *out, const char *text);

/* Each appends the text with the quotes around it that the language needs. */
void text_add_json(Buffer *out, const char *text);
void text_add_shell(Buffer *out, const char *text);
void text_add_csv(Buffer *out, const char *text, char separator);

/* Gathers the right words for a word that is unknown. Start it as {.word = word}. */
typedef struct {
    const char *word, *nearest; /* the second only if it is close */
    size_t distance;
    bool doubtful; /* the word is short for several */
    Buffer all;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);

/* Sets "unknown <what> 'word'; did you mean ...", and releases the suggestion. */
void suggestion_report(Suggestion *suggestion, const char *what, Error *error);

/* These take any table whose rows each start with a `const char *` name, and that ends with a row
 * whose name is NULL. table_find returns the row, or NULL with a suggestion in the error. */
const char *table_name(const void *table, size_t row_size, size_t index);
const void *table_find(const void *table, size_t row_size, const char *name, const char *what,
                       Error *error);
