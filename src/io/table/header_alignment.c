#include "io/table/header_alignment.h"

#include "base/number.h"

#include <stdio.h>
#include <strings.h>

const char *read_options_advice(const ReadOptions *read_options, const char *advice) {
    return read_options->instance ? "save it as CSV, with one name for each column" : advice;
}

static size_t find_axis(const Headings *headings, size_t k, AxisNaming naming, size_t *place) {
    size_t found = 0;
    for (size_t i = 0; i < headings->names.count; i++)
        if (heading_names_axis(headings->names.items[i], (GlobeAxis)k) == naming && !found++)
            *place = i;
    return found;
}

/* Returns how many columns have the name. Of a pattern, the first column stands for all. */
static size_t find_name(const Headings *headings, const ReadOptions *read_options, size_t k,
                        size_t *place) {
    const ColumnSpec *wanted = &read_options->wanted[k];
    const bool by_axis = read_options->degrees && k <= WANTED_Y && !wanted->given;
    size_t found = by_axis ? find_axis(headings, k, NAMED_BY_WORD, place) : 0, length = 0;
    found = found ? found : headings_find(headings, wanted->name, place);
    for (AxisNaming naming = NAMED_WITHIN; by_axis && !found && naming < NOT_NAMED; naming++)
        found = find_axis(headings, k, naming, place);
    const char *match = NULL;
    for (size_t i = 0; k <= WANTED_Y && !found && i < headings->names.count; i++)
        if ((found = heading_fits_pattern(headings->names.items[i], wanted->name, &match, &length)))
            *place = i;
    return found;
}

bool header_find_names(const Headings *headings, const ReadOptions *read_options,
                       size_t place[MAX_WANTED]) {
    bool any = false;
    for (size_t k = 0; k < read_options->count; k++) {
        place[k] = NO_COLUMN;
        if (read_options->wanted[k].name && !find_name(headings, read_options, k, &place[k]) &&
            !read_options->wanted[k].optional)
            return false;
        any = any || place[k] != NO_COLUMN;
    }
    return any;
}

typedef struct {
    const Headings *headings;
    const ReadOptions *read_options;
    const Profile *profile;
    char separator;
    size_t place[MAX_WANTED];
} Alignment;

static size_t column_of(const Alignment *alignment, HeaderShift shift, size_t k) {
    const size_t number = alignment->read_options->wanted[k].number;
    return number                             ? number - 1
           : alignment->place[k] == NO_COLUMN ? NO_COLUMN
                                              : shift_column(shift, alignment->place[k]);
}

static Column column_at(const Alignment *alignment, size_t index) {
    return profile_column(alignment->profile, index);
}

/* The coordinates must be numbers, and no bare counter beside decimals. Ids are no fractions. */
static bool suits_contents(const Alignment *alignment, HeaderShift shift) {
    for (size_t k = 0; k < alignment->read_options->count; k++) {
        const Column column = column_at(alignment, column_of(alignment, shift, k));
        if ((k <= WANTED_Y && (!column.numbers || column.words > column.numbers)) ||
            (alignment->place[k] != NO_COLUMN && column_of(alignment, shift, k) == NO_COLUMN))
            return false;
    }
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const size_t index = column_of(alignment, shift, k);
        const Column column = column_at(alignment, index);
        if (column.creeping && !column.marked &&
            (column_at(alignment, column_of(alignment, shift, 1 - k)).marked ||
             (index == 0 && alignment->profile->quoted)))
            return false;
    }
    for (size_t i = 0; i < alignment->headings->names.count; i++)
        if (column_at(alignment, shift_column(shift, i)).fractions &&
            i < alignment->place[WANTED_X] &&
            heading_is_for_ids(alignment->headings->names.items[i]))
            return false;
    return true;
}

/* Where commas separate, a cell too many is likelier a decimal comma or a comma in some text. */
static bool may_insert(const Alignment *alignment, HeaderShift shift) {
    const bool commas = alignment->separator == ',';
    if (shift.from == alignment->headings->names.count)
        return true;
    for (size_t i = shift.from; i < shift.from + (size_t)shift.by; i++) {
        const Column column = column_at(alignment, i);
        if (!column.words && (shift.from ? column.marked : !column.rising))
            return false;
    }
    if (shift.from) /* text with spaces in it */
        return !commas && column_at(alignment, shift.from - 1).words &&
               (alignment->profile->tight || alignment->separator != ' ');
    return !commas || alignment->profile->quoted ||
           (shift.by == 1 && column_at(alignment, 0).counting &&
            column_at(alignment, column_of(alignment, shift, WANTED_X)).fractions);
}

/* A header has too many words if some belong together, or stand for columns that are not there. */
static bool may_drop(const Alignment *alignment, HeaderShift shift) {
    const size_t x = alignment->place[WANTED_X], y = alignment->place[WANTED_Y];
    if (x != NO_COLUMN && y != NO_COLUMN && x + 1 != y && y + 1 != x)
        return false;
    ptrdiff_t spare = 0;
    for (size_t i = 0; i < size_min(size_min(x, y), alignment->headings->names.count); i++) {
        const char *name = alignment->headings->names.items[i];
        spare += word_is_among(name, strcspn(name, "."), "id no nr number name ")
                     ? i > 0
                     : !heading_is_for_ids(name) &&
                           !word_is_among(name, strcspn(name, " ([/"), "t time date z ");
    }
    return spare >= -shift.by;
}

/* R leaves out the name of the first column, which numbers the rows, usually in quotes. */
static bool has_row_names(const Alignment *alignment) {
    const HeaderShift shift = {0, 1};
    const bool named_first = alignment->place[WANTED_X] == 0 || alignment->place[WANTED_Y] == 0;
    if (alignment->profile->width != alignment->headings->names.count + 1 ||
        !suits_contents(alignment, shift) || !may_insert(alignment, shift))
        return false;
    if (alignment->profile->filled <
        alignment->profile->width) /* or each row ends in a separator */
        return alignment->profile->quoted && column_at(alignment, 0).counting;
    return alignment->profile->quoted
               ? !column_at(alignment, 0).words || !suits_contents(alignment, (HeaderShift){0, 0})
               : named_first && column_at(alignment, 0).counting;
}

static bool same_columns(const Alignment *alignment, HeaderShift a, HeaderShift b) {
    for (size_t k = 0; k < alignment->read_options->count; k++)
        if (column_of(alignment, a, k) != column_of(alignment, b, k))
            return false;
    return true;
}

/* Fills `found` with up to two plausible shifts that differ, and returns how many. */
static size_t find_shifts(const Alignment *alignment, ptrdiff_t surplus, HeaderShift found[2]) {
    const size_t names = alignment->headings->names.count;
    size_t count = 0, first = 0;
    for (size_t k = 0; k < alignment->read_options->count; k++)
        first = alignment->place[k] == NO_COLUMN ? first : size_max(first, alignment->place[k]);
    const size_t ways = surplus > 0 ? first + 2 : size_min((size_t)-surplus, first) + 1;
    for (size_t way = 0; way < size_min(ways, 200) && count < 2; way++) {
        const HeaderShift shift = surplus > 0 ? (HeaderShift){way ? way - 1 : names, surplus}
                                              : (HeaderShift){0, -(ptrdiff_t)way};
        if (suits_contents(alignment, shift) &&
            (surplus > 0 ? may_insert(alignment, shift) : may_drop(alignment, shift)) &&
            (!count || !same_columns(alignment, found[0], shift)))
            found[count++] = shift;
    }
    return count;
}

/* Two faults of a header may cancel, so that its count is right and its names are not in place. */
static bool is_suspect(const Alignment *alignment, HeaderShift shift, ptrdiff_t surplus) {
    const Profile *profile = alignment->profile;
    const Headings *headings = alignment->headings;
    const bool numbered = profile->quoted && column_at(alignment, 0).counting;
    if (!profile->rows || surplus)
        return numbered && shift.by != 1;
    if (suits_contents(alignment, shift))
        return false;
    if (profile->width < headings->names.count)
        return suits_contents(alignment, (HeaderShift){0, -1}) ||
               (column_at(alignment, 0).counting && suits_contents(alignment, (HeaderShift){0, 1}));
    const bool two_words = alignment->separator == ' ' && headings->names.count > 1 &&
                           heading_is_for_ids(headings->names.items[0]) &&
                           strcasecmp(headings->names.items[1], "id") == 0;
    return (numbered && *headings->names.items[0] &&
            suits_contents(alignment, (HeaderShift){0, 1})) ||
           (two_words && column_at(alignment, 1).fractions &&
            suits_contents(alignment, (HeaderShift){0, -1}));
}

/* Whether the first column could hold the names that R and pandas give to rows. */
static bool may_name_rows(const Alignment *alignment) {
    const Column first = column_at(alignment, 0);
    return first.rising || first.words ||
           (!first.marked && column_at(alignment, 1).marked && column_at(alignment, 2).marked);
}

/* Notes a second way to lay a header over rows that it seems to fit. Rows that all end in a
 * separator may be R's, with row names and an empty last column. Rows that all lack their last
 * cell may be under a header that a tab indents. */
static void note_rival(const Alignment *alignment, FileLayout *layout) {
    const size_t names = alignment->headings->names.count, width = alignment->profile->width;
    const HeaderShift rival = {0, width > names ? 1 : -1};
    const bool possible = width > names ? width == names + 1 && may_name_rows(alignment)
                                        : width + 1 == names && alignment->separator == '\t' &&
                                              !*alignment->headings->names.items[0];
    if (layout->surplus || !possible || !suits_contents(alignment, rival) ||
        column_of(alignment, rival, WANTED_X) == layout->column[WANTED_X])
        return;
    layout->rival_line = alignment->profile->line;
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        layout->rival_column[k] = column_of(alignment, rival, k);
        layout->readings[0][k] = column_at(alignment, layout->column[k]).first;
        layout->readings[1][k] = column_at(alignment, layout->rival_column[k]).first;
    }
}

static bool refuse(const Alignment *alignment, const char *file, const HeaderShift *rivals,
                   Error *error) {
    const Headings *headings = alignment->headings;
    const char *advice = read_options_advice(alignment->read_options,
                                             "set x and y, and any other column, to numbers");
    if (!rivals)
        return fail_at(error, file, alignment->profile->line,
                       "the %zu cells of this row do not fit the header on line %zu, with its %zu "
                       "names; quote a cell that holds the separator, such as a "
                       "decimal comma, or %s",
                       alignment->profile->filled, headings->line, headings->names.count, advice);
    size_t k = 0;
    while (column_of(alignment, rivals[0], k) == column_of(alignment, rivals[1], k))
        k++;
    return fail_at(error, file, headings->line,
                   "this is ambiguous: the header has %zu names and the rows have %zu cells, so %s "
                   "could be column %zu or column %zu; %s",
                   headings->names.count, alignment->profile->filled,
                   alignment->read_options->wanted[k].key, column_of(alignment, rivals[0], k) + 1,
                   column_of(alignment, rivals[1], k) + 1, advice);
}

static bool check_unique(const Alignment *alignment, const char *file, Error *error) {
    for (size_t k = 0, unused = 0; k < alignment->read_options->count; k++)
        if (alignment->place[k] != NO_COLUMN &&
            find_name(alignment->headings, alignment->read_options, k, &unused) > 1)
            return fail_at(error, file, alignment->headings->line, "two columns are named '%s'%s",
                           alignment->read_options->wanted[k].name,
                           alignment->read_options->instance ? "" : "; give the column's number");
    return true;
}

bool header_align(FileLayout *layout, const Headings *headings, const ReadOptions *read_options,
                  const Profile *profile, Error *error) {
    Alignment alignment = {headings, read_options, profile, layout->separator, {0}};
    const char *file = layout->source->name;
    const size_t names = headings->names.count;
    const bool blank = separator_is_blank(layout->separator);
    header_find_names(headings, read_options, alignment.place);
    if (!check_unique(&alignment, file, error))
        return false;
    /* Where a mark separates, a row may leave out its last cells. */
    const bool fits =
        !profile->rows || (blank ? profile->width == names : profile->filled <= names);
    HeaderShift slides[2] = {{0, has_row_names(&alignment)}, {0, 0}};
    layout->surplus = slides[0].by ? 1 : fits ? 0 : (ptrdiff_t)profile->filled - (ptrdiff_t)names;
    if (!slides[0].by && !fits) {
        const size_t count = find_shifts(&alignment, layout->surplus, slides);
        const bool spilt = layout->separator == ',' && slides[0].from == names &&
                           !column_at(&alignment, names - 1).words;
        if (count != 1 || spilt)
            return refuse(&alignment, file, count > 1 ? slides : NULL, error);
    }
    if (is_suspect(&alignment, slides[0], layout->surplus))
        return refuse(&alignment, file, NULL, error);
    layout->shift = slides[0];
    layout->header_separator = headings->separator;
    layout->header_width = headings->width;
    layout->row_names = slides[0].by > 0 && slides[0].from == 0;
    layout->width = layout->surplus ? profile->width : names;
    layout->width_line = layout->surplus ? profile->line : headings->line;
    layout->may_be_short = !blank && !layout->surplus;
    for (size_t k = 0; k < read_options->count; k++) {
        layout->column[k] = column_of(&alignment, slides[0], k);
        for (size_t i = 0; i < names; i++)
            if (shift_column(slides[0], i) == layout->column[k] && layout->column[k] != NO_COLUMN)
                snprintf(layout->heading[k], sizeof layout->heading[k], "%s",
                         headings->names.items[i]);
    }
    note_rival(&alignment, layout);
    return true;
}
