#include "files/lines.h"

#include "base/clock.h"
#include "base/text.h"

#include <errno.h>
#include <string.h>

enum { CHUNK = 1 << 16 };

void lines_from_memory(Lines *lines, const void *bytes, size_t length, const char *name) {
    FILE *file = fmemopen(NULL, length + 1, "w+");
    if (!file || (length && fwrite(bytes, 1, length, file) != length) ||
        fseek(file, 0, SEEK_SET) != 0)
        memory_exhausted();
    *lines = (Lines){.name = name, .file = file};
}

bool lines_open(Lines *lines, const char *path, const char *name, Error *error) {
    *lines = (Lines){.name = name, .file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe")};
    return lines->file || fail_at(error, name, 0, "cannot read it: %s", strerror(errno));
}

void lines_close(Lines *lines) {
    if (lines->file && lines->file != stdin)
        fclose(lines->file);
    if (lines->wide)
        iconv_close(lines->converter);
    buffer_release(&lines->raw);
    buffer_release(&lines->text);
    buffer_release(&lines->line);
    *lines = (Lines){0};
}

static bool open_converter(const char *encoding, iconv_t *converter) {
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

/* Converts as much of `in` as is whole, and drops that from it. */
static bool convert(iconv_t converter, Buffer *in, Buffer *out) {
    char *from = in->data;
    size_t left = in->length;
    int problem = E2BIG;
    while (left && problem == E2BIG) {
        char piece[4096], *to = piece;
        size_t room = sizeof piece;
        problem = iconv(converter, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        buffer_append(out, piece, sizeof piece - room);
    }
    buffer_drop_front(in, in->length - left);
    return problem != EILSEQ;
}

static const char *wide_encoding(const Buffer *start) {
    const unsigned char *b = (const unsigned char *)start->data;
    if (start->length >= 4 && memcmp(b, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (start->length >= 4 && memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (start->length < 2)
        return NULL;
    if ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1]))
        return "UTF-16LE";
    return (b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1]) ? "UTF-16BE" : NULL;
}

static bool refill(Lines *lines, Error *error) {
    char chunk[CHUNK];
    if (!interrupt_check(error))
        return false;
    const size_t length = fread(chunk, 1, sizeof chunk, lines->file);
    if (ferror(lines->file))
        return fail_at(error, lines->name, 0, "cannot read it: %s", strerror(errno));
    lines->ended = length < sizeof chunk;
    lines->offset = 0;
    buffer_truncate(&lines->text, 0);
    buffer_append(&lines->raw, chunk, length);
    if (!lines->started) {
        const char *encoding = wide_encoding(&lines->raw);
        lines->started = true;
        lines->wide = encoding && open_converter(encoding, &lines->converter);
    }
    if (!lines->wide) {
        buffer_append(&lines->text, chunk, length);
        buffer_truncate(&lines->raw, 0);
    } else if (!convert(lines->converter, &lines->raw, &lines->text) ||
               (lines->ended && lines->raw.length)) {
        return fail_at(error, lines->name, 0,
                       "it starts as UTF-16 or UTF-32 text, but is damaged or cut short");
    }
    return true;
}

static bool from_windows_1252(Buffer *line) {
    iconv_t converter;
    if (!open_converter("WINDOWS-1252", &converter))
        return false;
    /* Only the bytes that are not UTF-8, since edits can leave a line with both. */
    Buffer converted = {0}, byte = {0};
    bool ok = true;
    for (size_t at = 0; ok && at < line->length;) {
        uint32_t code = 0;
        const size_t length = text_decode(line->data + at, &code);
        buffer_append(length ? &converted : &byte, line->data + at, length ? length : 1);
        ok = length || convert(converter, &byte, &converted);
        at += length ? length : 1;
    }
    buffer_release(&byte);
    iconv_close(converter);
    buffer_release(line);
    *line = converted;
    return ok;
}

static bool finish_line(Lines *lines, char **line, Error *error) {
    lines->number++;
    /* Files that were joined can have a byte-order mark on any line. */
    while (strncmp(lines->line.data, "\xef\xbb\xbf", 3) == 0)
        buffer_drop_front(&lines->line, 3);
    if (lines->line.length == 1 && lines->line.data[0] == '\x1a') /* the end-of-file mark of DOS */
        buffer_truncate(&lines->line, 0);
    if (!text_is_utf8(lines->line.data) && !from_windows_1252(&lines->line))
        return fail_at(error, lines->name, lines->number,
                       "this is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8");
    *line = lines->line.data;
    return true;
}

bool lines_next(Lines *lines, char **line, Error *error) {
    *line = NULL;
    buffer_truncate(&lines->line, 0);
    for (;;) {
        if (lines->offset == lines->text.length) {
            if (lines->ended)
                return !lines->line.length || finish_line(lines, line, error);
            if (!refill(lines, error))
                return false;
            continue;
        }
        const char *start = lines->text.data + lines->offset;
        const bool second_half_of_crlf = lines->after_cr && *start == '\n';
        lines->after_cr = false;
        if (second_half_of_crlf) {
            lines->offset++;
            continue;
        }
        const size_t length = strcspn(start, "\r\n");
        buffer_append(&lines->line, start, length);
        lines->offset += length;
        if (lines->line.length > LONGEST_LINE)
            return fail_at(error, lines->name, lines->number + 1,
                           "the line is longer than the limit of 1 MB");
        if (lines->offset == lines->text.length)
            continue;
        if (!start[length])
            return fail_at(error, lines->name, lines->number + 1,
                           "a NUL byte: this is not a text file (save a spreadsheet as CSV)");
        lines->after_cr = start[length] == '\r';
        lines->offset++;
        return finish_line(lines, line, error);
    }
}
