/* Text that stays text in LaTeX, with no package and under any engine. */
#pragma once

#include "base/buffer.h"

/* Greek letters and mathematical signs become their commands. */
void latex_add_text(Buffer *out, const char *text);

/* No less than the ems that the text takes in Computer Modern. */
double latex_width(const char *text, bool bold);

/* Appends what must come before `body` so that pdflatex does not stop at a character that the
 * document has not set up: it then prints its code. Most bodies need nothing. */
void latex_add_fallbacks(Buffer *out, const char *body);
