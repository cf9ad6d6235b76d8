/* A layout in words. */
#include "base/number.h"
#include "io/table/file_layout.h"

static void add_part(Buffer *out, size_t start) {
    buffer_add(out, out->length > start ? "; " : "");
}

static void add_aside(Buffer *out, size_t start, const SkippedLines *aside, const char *what) {
    enum { LONGEST_QUOTED = 30 };
    if (!aside->count)
        return;
    size_t length = size_min(line_length(aside->first), LONGEST_QUOTED);
    while ((aside->first.start[length] & 0xc0) == 0x80) /* not within a character */
        length--;
    add_part(out, start);
    if (aside->first.number)
        buffer_printf(out, "line %zu, ", aside->first.number);
    buffer_printf(out, "'%.*s%s'", (int)length, aside->first.start,
                  length < line_length(aside->first) ? "..." : "");
    if (aside->count > 1)
        buffer_printf(out, "%s and %zu more are %s", aside->first.number ? "," : "",
                      aside->count - 1, what);
    else
        buffer_printf(out, "%s is %s", aside->first.number ? "," : "", what);
}

static void add_unusual(const FileLayout *layout, size_t start, Buffer *out) {
    add_aside(out, start, &layout->titles, "above the data");
    if (layout->trimmed) {
        add_part(out, start);
        buffer_printf(out, "the header on line %zu has words that name no column",
                      layout->header.number);
    }
    if (layout->lined_up) {
        add_part(out, start);
        buffer_printf(out, "the header on line %zu has names of several words",
                      layout->header.number);
    }
    if (layout->surplus) {
        add_part(out, start);
        if (layout->row_names)
            buffer_add(out, "the rows start with names that the header leaves out");
        else
            buffer_printf(out, "the header is %s than the rows",
                          layout->surplus > 0 ? "shorter" : "longer");
    }
    if (layout->numbered_header) {
        add_part(out, start);
        buffer_printf(out, "line %zu is a header that numbers the columns", layout->header.number);
    }
    add_aside(out, start, &layout->more_headers, "more of the header");
    add_aside(out, start, &layout->closing, "after the data");
}

void file_layout_describe_unusual(const FileLayout *layout, Buffer *out) {
    const size_t start = out->length;
    if (layout->separator == SEPARATOR_ALIGNED)
        buffer_add(out, "its columns are lined up, and a single space is text");
    add_unusual(layout, start, out);
    if (out->length > start)
        buffer_printf(out, "; x and y are columns %zu and %zu", layout->column[WANTED_X] + 1,
                      layout->column[WANTED_Y] + 1);
}

void file_layout_describe(const FileLayout *layout, Buffer *out) {
    const size_t start = out->length;
    buffer_printf(out, "%s%s, separated by %s, ", layout->source->packed ? "gzip, " : "",
                  layout->source->encoding, separator_plural(layout->separator));
    if (layout->header.number)
        buffer_printf(out, "header on line %zu", layout->header.number);
    else
        buffer_add(out, "no header");
    add_unusual(layout, start, out);
}

void file_layout_describe_columns(const FileLayout *layout, const ReadOptions *read_options,
                                  Buffer *out) {
    for (size_t k = 0; k < read_options->count; k++) {
        if (layout->column[k] == NO_COLUMN)
            continue;
        buffer_printf(out, "%s%s = column %zu", k ? ", " : "", read_options->wanted[k].key,
                      layout->column[k] + 1);
        if (*layout->heading[k])
            buffer_printf(out, " '%s'", layout->heading[k]);
    }
}
