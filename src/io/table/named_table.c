#include "io/table/named_table.h"

#include "io/table/file_type.h"
#include "io/table/headings.h"

#include <stdio.h>
#include <strings.h>

enum { MAX_LINES_TRIED = 1000 };

static bool is_no_row(TextLine line) {
    return line_is_blank(line) || line_is_comment(line);
}

/* A line as the header, under one separator. */
typedef struct {
    FileLayout layout;
    size_t found;        /* how many of the names it has */
    const char *missing; /* the first that it lacks, or has twice */
    bool twice;
    int rank;
} Candidate;

/* R writes a name in front of each row, and no heading for it. */
static void fit_to_rows(Candidate *candidate, const ReadOptions *read_options) {
    FileLayout *layout = &candidate->layout;
    Lines rest = layout->body;
    Row row = {0};
    TextLine line = {0};
    bool any = false;
    while (!any && lines_next(&rest, &line))
        any = !is_no_row(line) && row_read(&row, line, &rest, layout->separator);
    const bool row_names = any && row_width(&row) == layout->width + 1 && line.start[0] == '"' &&
                           layout->header.start[0] == '"';
    layout->width += row_names;
    for (size_t k = 0; k < read_options->count; k++)
        layout->column[k] += row_names && layout->column[k] != NO_COLUMN;
    candidate->rank =
        2 * (!any || row.starts.count == layout->width || row_width(&row) == layout->width) +
        !line_is_comment(layout->header);
    row_release(&row);
}

static Candidate try_header(const FileLayout *blank, const ReadOptions *read_options) {
    Candidate candidate = {.layout = *blank};
    FileLayout *layout = &candidate.layout;
    Headings headings = {0};
    headings_split(&headings, layout->header, layout->separator, SIZE_MAX);
    for (size_t k = 0; k < read_options->count; k++) {
        const ColumnSpec *wanted = &read_options->wanted[k];
        layout->column[k] = NO_COLUMN;
        const size_t times = headings_find(&headings, wanted->name, &layout->column[k]);
        candidate.found += times > 0;
        if (times)
            snprintf(layout->heading[k], sizeof *layout->heading, "%s",
                     headings.names.items[layout->column[k]]);
        if (!candidate.missing && (times > 1 || (!times && !wanted->optional))) {
            candidate.missing = wanted->name;
            candidate.twice = times;
        }
    }
    layout->width = headings.names.count;
    layout->width_line = layout->header.number;
    headings_release(&headings);
    if (!candidate.missing)
        fit_to_rows(&candidate, read_options);
    return candidate;
}

static bool is_better(const Candidate *a, const Candidate *b) {
    return !a->missing != !b->missing ? !a->missing
           : a->missing               ? a->found > b->found
                                      : a->rank > b->rank;
}

bool named_table_open(NamedTable *table, const Source *source, const ReadOptions *read_options,
                      Error *error) {
    *table = (NamedTable){0};
    if (!file_type_check_text(source, error))
        return false;
    Candidate best = {.layout.header.number = 1, .missing = read_options->wanted->name};
    FileLayout blank = {
        .source = source, .named = true, .tail = NO_COLUMN, .body = lines_of(source)};
    while (best.rank < 3 && blank.body.number < MAX_LINES_TRIED &&
           lines_next(&blank.body, &blank.header))
        for (const char *separator = "\t;|,\1 "; *separator; separator++) {
            blank.separator = *separator;
            blank.may_be_short = !separator_is_blank(*separator);
            const Candidate tried = try_header(&blank, read_options);
            best = is_better(&tried, &best) ? tried : best;
        }
    table->layout = best.layout;
    table->lines = best.layout.body;
    return !best.missing || fail_at(error, source->name, best.layout.header.number,
                                    best.twice ? "the header has the column '%s' twice"
                                               : "no header has the column '%s'",
                                    best.missing);
}

static bool repeats_header(const NamedTable *table) {
    const FileLayout *layout = &table->layout;
    for (size_t k = 0; k < 2; k++)
        if (strcasecmp(named_table_cell(table, k), layout->heading[k]) != 0)
            return false;
    return true;
}

/* A line such as #7,a is a row or a comment, and only the user knows which. */
bool named_table_next(NamedTable *table, const Row **row, Error *error) {
    const FileLayout *layout = &table->layout;
    const char *file = layout->source->name;
    *row = NULL;
    for (TextLine line; !*row && lines_next(&table->lines, &line);) {
        const bool comment = line_is_comment(line),
                   quoted = line.start[strspn(line.start, " \t")] == '"';
        if (line_is_blank(line) ||
            (comment && ((!quoted && strchr(" \t#\n", strchr(line.start, '#')[1])) ||
                         !row_split(&table->row, line, layout->separator) ||
                         row_width(&table->row) != layout->width)))
            continue;
        if (comment && !quoted)
            return fail_at(error, file, line.number,
                           "this is ambiguous: put a space after the # for a comment, or quotes "
                           "around the first cell for data");
        if (!row_read(&table->row, line, &table->lines, layout->separator))
            return fail_at(error, file, line.number, "a quote opens here and is not closed");
        if (row_width(&table->row) && !repeats_header(table))
            *row = &table->row;
    }
    return !*row || row_shape(*row, layout) == SHAPE_FITS || row_refuse_shape(*row, layout, error);
}
