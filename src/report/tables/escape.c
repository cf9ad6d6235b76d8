#include "report/tables/escape.h"

#include "base/text.h"
#include "io/table/cells.h"

#include <ctype.h>
#include <string.h>

/* Makes the text printable, and then replaces each character of `special` by its entry. */
static void add_mapped(Buffer *out, const char *text, const char *special, const char *const *by) {
    Buffer plain = {0};
    text_add_printable(&plain, text);
    for (const char *at = buffer_text(&plain); *at; at++) {
        const char *found = strchr(special, *at);
        if (found)
            buffer_add(out, by[found - special]);
        else
            buffer_add_char(out, *at);
    }
    buffer_release(&plain);
}

void escape_html(Buffer *out, const char *text, bool lines) {
    static const char *const by[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        Buffer piece = {0};
        buffer_append(&piece, text, strcspn(text, lines ? "\n\t" : ""));
        add_mapped(out, piece.data, "&<>\"'", by);
        text += piece.length;
        if (*text)
            buffer_add_char(out, *text++);
        buffer_release(&piece);
    }
}

void escape_markdown(Buffer *out, const char *text) {
    static const char *const by[] = {"&amp;", "&lt;", "&gt;", "\\\\", "\\|", "\\`",
                                     "\\*",   "\\_",  "\\[",  "\\]",  "\\~", "\\$"};
    add_mapped(out, text, "&<>\\|`*_[]~$", by);
}

void escape_tsv(Buffer *out, const char *text) {
    Buffer flat = {0};
    for (; *text; text++) {
        const char *special = strchr("\t\n\r\\", *text);
        if (special)
            buffer_printf(&flat, "\\%c",
                          *text == '\t'   ? 't'
                          : *text == '\n' ? 'n'
                          : *text == '\r' ? 'r'
                                          : '\\');
        else
            buffer_add_char(&flat, *text);
    }
    /* A spreadsheet strips a leading quote, and could find a formula behind it. */
    if (*buffer_text(&flat) == '"') {
        text_add_csv(out, flat.data, '\t');
    } else {
        buffer_add(out, cell_is_formula(buffer_text(&flat)) ? "'" : "");
        buffer_add(out, buffer_text(&flat));
    }
    buffer_release(&flat);
}

void escape_gnuplot(Buffer *out, const char *text) {
    Buffer plain = {0};
    text_add_printable(&plain, text);
    buffer_add_char(out, '"');
    for (const char *at = buffer_text(&plain); *at; at++)
        buffer_printf(out, isalpha((unsigned char)*at) || *at == ' ' ? "%c" : "\\%03o",
                      (unsigned char)*at);
    buffer_add_char(out, '"');
    buffer_release(&plain);
}
