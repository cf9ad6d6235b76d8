#include "io/table/header.h"

#include "io/table/header_alignment.h"

#include <stdlib.h>

/* Each candidate for the header is tried against the whole sample, so these bound the time. */
enum { MAX_LINES_TRIED = 3000, MAX_CANDIDATES = 30 };

/* A line that has the names. */
typedef struct {
    FileLayout layout;
    size_t index;
    bool fitted;
    int rank; /* of two that disagree, the higher is the header */
    Error error;
} Candidate;

bool row_coordinate(const Row *row, const FileLayout *layout, size_t k, double *value) {
    return coordinate_value(layout->notation, row_cell(row, layout->column[k]), k, value);
}

size_t row_coordinates(const Row *row, const FileLayout *layout) {
    double unused = 0;
    return (size_t)row_coordinate(row, layout, WANTED_X, &unused) +
           (size_t)row_coordinate(row, layout, WANTED_Y, &unused);
}

static bool has_names(Headings *headings, TextLine line, char separator, size_t width,
                      const ReadOptions *read_options) {
    size_t place[MAX_WANTED];
    headings_split(headings, line, separator, width);
    return header_find_names(headings, read_options, place);
}

/* A header need not be separated as its rows are. Any split that has a name for each cell will do,
 * and failing that, the rows' own, or spaces in a comment. */
static bool split_header(Headings *headings, TextLine line, char separator, size_t width,
                         const ReadOptions *read_options) {
    const char others[] = {separator, SEPARATOR_ALIGNED, ' ', ',', ';'};
    const bool own =
        separator_is_blank(separator) || memchr(line.start, separator, line_length(line));
    for (size_t i = 0; i < (own && !separator_is_blank(separator) ? 1 : sizeof others); i++)
        if (has_names(headings, line, others[i], width, read_options) &&
            headings->names.count == width)
            return true;
    return has_names(headings, line, (char)(own || !line_is_comment(line) ? separator : ' '), width,
                     read_options);
}

/* A quick test that most lines fail: each name's first word is somewhere in the line. */
static bool mentions_names(TextLine line, const ReadOptions *read_options) {
    char *text = memory_copy(line.start, line_length(line) + 1, 1);
    bool found = true;
    text[line_length(line)] = '\0';
    for (size_t k = read_options->degrees ? WANTED_Y + 1 : 0; found && k < read_options->count;
         k++) {
        const ColumnSpec *wanted = &read_options->wanted[k];
        char *word = memory_text(wanted->name && !wanted->optional ? wanted->name : "");
        word[strcspn(word, " ([/\"#*")] = '\0';
        found = strcasestr(text, word) != NULL;
        free(word);
    }
    free(text);
    return found;
}

/* `barren` is set once no row of numbers is left below, which saves looking again. */
static bool try_line(Candidate *candidate, const Sample *sample, const ReadOptions *read_options,
                     bool *barren) {
    FileLayout *layout = &candidate->layout;
    const TextLine line = sample->lines.items[candidate->index];
    Headings headings = {0};
    bool found = false;
    for (const char *other = "\1 ,;"; *other && !found; other++)
        found = has_names(&headings, line, *other, SIZE_MAX, read_options) ||
                has_names(&headings, line, *other, 0, read_options);
    found = has_names(&headings, line, layout->separator, SIZE_MAX, read_options) || found;
    if (found) {
        Profile profile = {0};
        if (!*barren)
            profile =
                profile_of(sample, candidate->index + 1, layout->separator, headings.names.count);
        *barren = !profile.rows;
        found = split_header(&headings, line, layout->separator,
                             profile.rows ? profile.width : SIZE_MAX, read_options);
        candidate->fitted =
            found && header_align(layout, &headings, read_options, &profile, &candidate->error);
        layout->header = line;
        layout->named = true;
        layout->trimmed = headings.trimmed;
        layout->header_differs =
            !line_is_comment(line) && headings.separator != layout->separator &&
            !(separator_is_blank(headings.separator) && separator_is_blank(layout->separator));
        for (size_t i = 0; layout->separator == ' ' && i < headings.names.count; i++)
            layout->lined_up = layout->lined_up || (strchr(headings.names.items[i], ' ') &&
                                                    !strpbrk(headings.names.items[i], "([/"));
        const bool exact = candidate->fitted && (!layout->surplus || layout->row_names) &&
                           (!layout->may_be_short || profile.width >= layout->width);
        candidate->rank = 4 * exact + 2 * !line_is_comment(line) + !headings.trimmed;
        /* Two columns need no header, so a comment that does not fit them is only a comment. */
        found = found && (candidate->fitted || !line_is_comment(line) || profile.filled > 2);
        free(profile.columns.items);
    }
    headings_release(&headings);
    return found;
}

/* The line of a row above `index` that would be a point under the candidate, or 0. */
static size_t data_above(const Candidate *candidate, const Sample *sample, size_t index) {
    Row row = {0};
    size_t found = 0;
    for (size_t i = 0; candidate->fitted && i < index && !found; i++)
        if (!line_is_comment(sample->lines.items[i]) &&
            row_split(&row, sample->lines.items[i], candidate->layout.separator) &&
            row_coordinates(&row, &candidate->layout) == 2)
            found = row.line;
    row_release(&row);
    return found;
}

static bool refuse_data_above(const Candidate *candidate, size_t line,
                              const ReadOptions *read_options, Error *error) {
    const char *file = candidate->layout.source->name;
    const size_t header = candidate->layout.header.number;
    if (read_options->instance)
        return fail_at(error, file, line, "no header comes before this row; it is on line %zu",
                       header);
    return fail_at(
        error, file, line,
        "this row of numbers comes before the header on line %zu, so it could be a point "
        "or a title; if it is no point, set header: %zu",
        header, header);
}

static bool disagree(const Candidate *a, const Candidate *b, const ReadOptions *read_options) {
    return a->fitted && b->fitted && a->rank == b->rank &&
           memcmp(a->layout.column, b->layout.column, read_options->count * sizeof(size_t)) != 0;
}

bool header_find(FileLayout *layout, const Sample *sample, const ReadOptions *read_options,
                 size_t *index, Error *error) {
    Candidate best = {.rank = -1};
    bool barren = false;
    size_t rival = 0, above = 0, candidates = 0;
    for (size_t i = 0; i < sample->lines.count && !above && candidates < MAX_CANDIDATES &&
                       (i < MAX_LINES_TRIED || read_options->header_line);
         i++) {
        const TextLine line = sample->lines.items[i];
        if ((read_options->header_line && line.number != read_options->header_line) ||
            !mentions_names(line, read_options))
            continue;
        Candidate candidate = {.layout = *layout, .index = i};
        if (!try_line(&candidate, sample, read_options, &barren))
            continue;
        candidates++;
        if (data_above(&best, sample, i))
            break; /* the data has begun */
        above = read_options->header_line ? 0 : data_above(&candidate, sample, i);
        rival = candidate.rank > best.rank                  ? 0
                : disagree(&best, &candidate, read_options) ? line.number
                                                            : rival;
        best = candidate.rank > best.rank ? candidate : best;
    }
    if (best.rank < 0 || (above && line_is_comment(best.layout.header)))
        return true;
    *layout = best.layout;
    *index = best.index;
    if (!best.fitted)
        *error = best.error;
    return best.fitted && (!above || refuse_data_above(&best, above, read_options, error)) &&
           (!rival ||
            fail_at(error, layout->source->name, layout->header.number,
                    "this is ambiguous: this line and line %zu could each be the header, "
                    "with their columns in different places; %s",
                    rival, read_options->instance ? "remove one" : "set header to its line"));
}
