/* Users' text in a script for gnuplot. */
#pragma once

#include "base/buffer.h"

/* The widest that a digit or a usual letter is, in the units of the picture. */
#define LETTER_WIDTH 8.9

/* Cuts the names that have more than `longest` characters. Names that differ still do, and may be
 * up to `slack` longer for it. */
const char **names_shorten(const char *const *names, size_t count, size_t longest, size_t slack,
                           Pool *pool);

/* Appends a title as a string, on two lines if it is long. Returns how many it takes. */
size_t script_add_title(Buffer *script, const char *title, bool svg);

/* Each appends a string with its quotes. The second is for the label of a tick. */
void script_add_text(Buffer *script, const char *text, bool svg);
void script_add_tick(Buffer *script, const char *text, bool svg);

/* Every SVG that comes of such a script needs this. */
void svg_restore_entities(Buffer *svg);
