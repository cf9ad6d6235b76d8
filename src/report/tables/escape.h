/* Appending text so that it stays text. */
#pragma once

#include "base/buffer.h"

/* With `lines`, line ends and tabs are kept, as inside <pre>. */
void escape_html(Buffer *out, const char *text, bool lines);
void escape_markdown(Buffer *out, const char *text);
void escape_tsv(Buffer *out, const char *text);

/* A quoted string in which gnuplot finds no backquote, macro or markup. */
void escape_gnuplot(Buffer *out, const char *text);
