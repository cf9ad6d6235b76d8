#include "io/table/encoding.h"

#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

static const char order_mark[] = "\xef\xbb\xbf";

static bool open_converter(const char *encoding, iconv_t *converter) {
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

/* A suffix such as //IGNORE would drop bytes in silence. */
bool encoding_check(const char *name, Error *error) {
    iconv_t converter;
    if (!*name || strchr(name, '/') || !open_converter(name, &converter))
        return fail_input(error, "unknown encoding '%.80s'; `iconv -l` lists them, such as CP1251",
                          name);
    iconv_close(converter);
    return true;
}

size_t line_at(const Buffer *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text->data[i] == '\n' || (text->data[i] == '\r' && text->data[i + 1] != '\n');
    return line;
}

/* Returns whether all the bytes were converted. Without bytes, ends the converter's state. */
static bool convert(iconv_t converter, char *from, size_t left, Buffer *out) {
    for (int problem = E2BIG;;) {
        char piece[1 << 14], *to = piece;
        size_t room = sizeof piece;
        problem =
            iconv(converter, from ? &from : NULL, &left, &to, &room) == (size_t)-1 ? errno : 0;
        buffer_append(out, piece, sizeof piece - room);
        if (problem != E2BIG)
            return !problem;
    }
}

static const char *marked_encoding(const Buffer *bytes) {
    static const char *const marks[][2] = {{"UTF-32LE", "\xff\xfe\0\0"},
                                           {"UTF-32BE", "\0\0\xfe\xff"},
                                           {"UTF-16LE", "\xff\xfe"},
                                           {"UTF-16BE", "\xfe\xff"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t length = i < 2 ? 4 : 2;
        if (bytes->length >= length && memcmp(bytes->data, marks[i][1], length) == 0)
            return marks[i][0];
    }
    return NULL;
}

const char *encoding_wide(const Buffer *bytes) {
    if (marked_encoding(bytes) || bytes->length < 2 || !bytes->data[0] == !bytes->data[1])
        return marked_encoding(bytes);
    return bytes->data[0] ? "UTF-16LE" : "UTF-16BE";
}

bool encoding_check_no_nul(const Buffer *bytes, size_t length, const char *name, Error *error) {
    const char *nul = length ? memchr(bytes->data, '\0', length) : NULL;
    return !nul || fail_at(error, name, line_at(bytes, (size_t)(nul - bytes->data)),
                           "a NUL byte: this is not a text file (save a spreadsheet as CSV)");
}

static void replace_text(Source *source, Buffer text) {
    buffer_release(&source->text);
    source->text = text;
}

static bool convert_whole(Source *source, bool given, Error *error) {
    iconv_t converter;
    Buffer text = {0};
    if (!open_converter(source->encoding, &converter))
        return encoding_check(source->encoding, error);
    const bool whole = convert(converter, source->text.data, source->text.length, &text) &&
                       convert(converter, NULL, 0, &text);
    iconv_close(converter);
    replace_text(source, text);
    return whole || fail_at(error, source->name, line_at(&text, text.length),
                            given ? "this is not %s text, or is cut short; is `encoding` right?"
                                  : "it starts as %s text, but is damaged or cut short",
                            source->encoding);
}

/* How many bytes from the start are UTF-8. The text ends in a NUL. */
static size_t valid_length(const char *text, size_t length) {
    size_t at = 0;
    for (size_t step = 1; step && at < length; at += step) {
        uint64_t word = UINT64_MAX;
        uint32_t code = 0;
        if (at + sizeof word <= length)
            memcpy(&word, text + at, sizeof word);
        step = word & 0x8080808080808080 ? text_decode(text + at, &code) : sizeof word;
    }
    return at;
}

/* Only the bytes that are not UTF-8, since edits can leave a file with both. */
static bool mend_as_windows_1252(Source *source, Error *error) {
    const Buffer *bytes = &source->text;
    size_t at = valid_length(bytes->data, bytes->length);
    iconv_t converter;
    if (at == bytes->length)
        return true;
    source->encoding = "Windows-1252";
    source->guessed_line = line_at(bytes, at);
    if (!open_converter(source->encoding, &converter))
        return encoding_check(source->encoding, error);
    Buffer text = {0};
    buffer_append(&text, bytes->data, at);
    while (at < bytes->length && convert(converter, bytes->data + at, 1, &text)) {
        const size_t length = valid_length(bytes->data + at + 1, bytes->length - at - 1);
        buffer_append(&text, bytes->data + at + 1, length);
        at += 1 + length;
    }
    iconv_close(converter);
    const bool ok = at == bytes->length ||
                    fail_at(error, source->name, line_at(bytes, at),
                            "this is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8, or "
                            "name its `encoding`");
    replace_text(source, text);
    return ok;
}

/* Files that were joined can have a byte-order mark on any line, and DOS's end mark too. */
static void tidy_lines(Buffer *text) {
    if (text->length && !strchr("\r\n", text->data[text->length - 1]))
        buffer_add_char(text, '\n');
    if (!text->length || !text->data[strcspn(text->data, "\r\x1a\xef")])
        return;
    char *to = text->data;
    for (const char *at = text->data; *at;) {
        while (*at == *order_mark && strncmp(at, order_mark, 3) == 0)
            at += 3;
        at += at[0] == '\x1a' && (at[1] == '\r' || at[1] == '\n');
        const size_t length = strcspn(at, "\r\n");
        const char *next = at + length + 1 + (at[length] == '\r' && at[length + 1] == '\n');
        memmove(to, at, length);
        to[length] = '\n';
        to += length + 1;
        at = next;
    }
    buffer_truncate(text, (size_t)(to - text->data));
}

bool encoding_decode(Source *source, const char *given, Error *error) {
    Buffer *text = &source->text;
    if (marked_encoding(text) || strncmp(text->data, order_mark, 3) == 0)
        given = NULL;
    const char *whole = given ? given : encoding_wide(text);
    source->encoding = whole ? whole : "UTF-8";
    if ((whole && !convert_whole(source, given, error)) ||
        !encoding_check_no_nul(text, text->length, source->name, error) ||
        !mend_as_windows_1252(source, error))
        return false;
    tidy_lines(text);
    return true;
}
