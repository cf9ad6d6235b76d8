#include "base/text.h"

#include "base/number.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

size_t text_decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xc0 || *code > 0xf4)
        return 0;
    const size_t length = *code < 0xe0 ? 2 : *code < 0xf0 ? 3 : 4;
    uint32_t value = *code & (0xffU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
        return 0;
    *code = value;
    return length;
}

bool text_is_utf8(const char *text) {
    uint32_t code = 0;
    while (*text) {
        const size_t length = text_decode(text, &code);
        if (!length)
            return false;
        text += length;
    }
    return true;
}

void text_add_utf8(Buffer *out, const char *text) {
    while (*text) {
        uint32_t code = 0;
        const size_t length = text_decode(text, &code);
        if (length)
            buffer_append(out, text, length);
        else
            buffer_printf(out, "%c%c", (int)(0xc0 | code >> 6), (int)(0x80 | (code & 0x3f)));
        text += size_max(1, length);
    }
}

void text_add_latin1(Buffer *out, const char *text) {
    while (*text) {
        uint32_t code = 0;
        text += size_max(1, text_decode(text, &code));
        buffer_add_char(out, (char)(code > 0xff ? '?' : code));
    }
}

/* C0 and C1 controls, the marks that reverse what follows, and two codes that XML forbids. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

bool text_has_control(const char *text) {
    uint32_t code = 0;
    for (; *text; text += size_max(1, text_decode(text, &code)))
        if (text_decode(text, &code) && is_control(code))
            return true;
    return false;
}

size_t text_width(const char *text) {
    size_t width = 0;
    while (*text) {
        uint32_t code = 0;
        text += size_max(1, text_decode(text, &code));
        const int columns = wcwidth((wchar_t)code);
        width += columns < 0 ? 1 : (size_t)columns;
    }
    return width;
}

static size_t space_length(const char *text) {
    if (*text == ' ' || *text == '\t')
        return 1;
    return text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
}

void text_copy_ends(char *out, size_t size, const char *text) {
    static const char gap[] = " ... ";
    const size_t length = strlen(text);
    size_t head = length < size ? length : size / 3,
           tail = length < size ? length : length - (size - sizeof gap - head);
    while (head && (text[head] & 0xc0) == 0x80)
        head--;
    while ((text[tail] & 0xc0) == 0x80)
        tail++;
    snprintf(out, size, "%.*s%s%s", (int)head, text, length < size ? "" : gap, text + tail);
}

char *text_trim(char *text) {
    while (space_length(text))
        text += space_length(text);
    char *end = text;
    for (char *at = text; *at;) {
        const size_t space = space_length(at);
        at += space ? space : 1;
        if (!space)
            end = at;
    }
    *end = '\0';
    return text;
}

void text_add_printable(Buffer *out, const char *text) {
    while (*text) {
        uint32_t code = 0;
        const size_t length = text_decode(text, &code);
        if (length && !is_control(code))
            buffer_append(out, text, length);
        else if (code == '\n' || code == '\t')
            buffer_add(out, code == '\n' ? "\\n" : "\\t");
        else
            buffer_printf(out, code > 0xff ? "\\u%04x" : "\\x%02x", code);
        text += size_max(1, length);
    }
}

void text_add_json(Buffer *out, const char *text) {
    buffer_add_char(out, '"');
    while (*text) {
        uint32_t code = 0;
        const size_t length = text_decode(text, &code);
        if (!length)
            buffer_add(out, "\\ufffd");
        else if (code == '"' || code == '\\')
            buffer_printf(out, "\\%c", *text);
        else if (is_control(code))
            buffer_printf(out, "\\u%04x", code);
        else
            buffer_append(out, text, length);
        text += size_max(1, length);
    }
    buffer_add_char(out, '"');
}

void text_add_shell(Buffer *out, const char *text) {
    buffer_add_char(out, '\'');
    buffer_add_replaced(out, text, "'", "'\\''");
    buffer_add_char(out, '\'');
}

void text_add_csv(Buffer *out, const char *text, char separator) {
    if (*text && !strchr(text, separator) && !strpbrk(text, "\";\t\r\n")) {
        buffer_add(out, text);
        return;
    }
    buffer_add_char(out, '"');
    buffer_add_replaced(out, text, "\"", "\"\"");
    buffer_add_char(out, '"');
}

/* Edit distance without regard to case, where swapping two neighbours is one edit. */
static size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 200 };
    const size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    size_t rolling[3][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        size_t *row = rolling[i % 3];
        const size_t *last = rolling[(i + 2) % 3], *before = rolling[(i + 1) % 3];
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                row[j] = i + j;
                continue;
            }
            const bool differ =
                tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            row[j] = size_min(size_min(last[j], row[j - 1]) + 1, last[j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = size_min(row[j], before[j - 2] + 1);
        }
    }
    return rolling[rows % 3][columns];
}

/* As "eps" is of "epsilons", and "guided" of "qptas-guided". */
static bool is_short_for(const char *part, const char *whole) {
    const size_t length = strlen(part);
    const char *at = length >= 3 ? strcasestr(whole, part) : NULL;
    return at && (at == whole || (strchr("-_", at[-1]) && strchr("-_", at[length])));
}

/* A slip of the hand changes up to one letter in four, and at most three. Dashes in front are no
 * likeness, since every option has them. */
void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    enum { MAX_SLIPS = 3 };
    const char *word = suggestion->word + strspn(suggestion->word, "-"),
               *name = candidate + strspn(candidate, "-");
    const size_t slips = edit_distance(word, name), length = size_max(strlen(word), strlen(name));
    const bool slipped = slips <= size_min(MAX_SLIPS, length == 3 ? 1 : length / 4);
    const size_t distance = slipped ? slips : MAX_SLIPS + 1;
    buffer_add_listed(&suggestion->all, candidate);
    if (!slipped && !is_short_for(word, name) &&
        !(2 * strlen(name) >= strlen(word) && is_short_for(name, word)))
        return;
    if (!suggestion->nearest || distance < suggestion->distance)
        *suggestion = (Suggestion){suggestion->word, candidate, distance, false, suggestion->all};
    else if (distance == suggestion->distance && !slipped)
        suggestion->doubtful = true;
}

void suggestion_report(Suggestion *suggestion, const char *what, Error *error) {
    const char *word = suggestion->word, *all = buffer_text(&suggestion->all);
    if (!*all)
        error_set(error, ERROR_INPUT, "unknown %s '%.80s'; there are none here", what, word);
    else if (suggestion->nearest && !suggestion->doubtful)
        error_set(error, ERROR_INPUT, "unknown %s '%.80s'; did you mean '%s'? (one of: %s)", what,
                  word, suggestion->nearest, all);
    else
        error_set(error, ERROR_INPUT, "unknown %s '%.80s' (one of: %s)", what, word, all);
    buffer_release(&suggestion->all);
}

const char *table_name(const void *table, size_t row_size, size_t index) {
    const char *name = NULL;
    memcpy(&name, (const char *)table + index * row_size, sizeof name);
    return name;
}

const void *table_find(const void *table, size_t row_size, const char *name, const char *what,
                       Error *error) {
    for (size_t i = 0; table_name(table, row_size, i); i++)
        if (strcmp(table_name(table, row_size, i), name) == 0)
            return (const char *)table + i * row_size;
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; table_name(table, row_size, i); i++)
        suggestion_offer(&suggestion, table_name(table, row_size, i));
    suggestion_report(&suggestion, what, error);
    return NULL;
}
