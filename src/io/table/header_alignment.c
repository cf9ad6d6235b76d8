#include "io/table/header_alignment.h"

#include "base/number.h"

#include <stdio.h>
#include <strings.h>

const char *wishes_advice(const Wishes *wishes, const char *advice) {
    return wishes->instance ? "save it as CSV, with one name for each column" : advice;
}

static size_t find_axis(const Headings *headings, size_t k, AxisNaming naming, size_t *place) {
    size_t found = 0;
    for (size_t i = 0; i < headings->names.count; i++)
        if (heading_names_axis(headings->names.items[i], (GlobeAxis)k) == naming && !found++)
            *place = i;
    return found;
}

/* Returns how many columns have the name. Of a pattern, the first column stands for all. */
static size_t find_name(const Headings *headings, const Wishes *wishes, size_t k, size_t *place) {
    const Wanted *wanted = &wishes->wanted[k];
    const bool by_axis = wishes->degrees && k <= WANTED_Y && !wanted->given;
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

bool fit_find_names(const Headings *headings, const Wishes *wishes, size_t place[MAX_WANTED]) {
    bool any = false;
    for (size_t k = 0; k < wishes->count; k++) {
        place[k] = NO_COLUMN;
        if (wishes->wanted[k].name && !find_name(headings, wishes, k, &place[k]) &&
            !wishes->wanted[k].optional)
            return false;
        any = any || place[k] != NO_COLUMN;
    }
    return any;
}

typedef struct {
    const Headings *headings;
    const Wishes *wishes;
    const Profile *profile;
    char separator;
    size_t place[MAX_WANTED];
} Fitting;

static size_t column_of(const Fitting *fitting, Slide slide, size_t k) {
    const size_t number = fitting->wishes->wanted[k].number;
    return number                           ? number - 1
           : fitting->place[k] == NO_COLUMN ? NO_COLUMN
                                            : slide_column(slide, fitting->place[k]);
}

static Column column_at(const Fitting *fitting, size_t index) {
    return profile_column(fitting->profile, index);
}

/* The coordinates must be numbers, and no bare counter beside decimals. Ids are no fractions. */
static bool suits_contents(const Fitting *fitting, Slide slide) {
    for (size_t k = 0; k < fitting->wishes->count; k++) {
        const Column column = column_at(fitting, column_of(fitting, slide, k));
        if ((k <= WANTED_Y && (!column.numbers || column.words > column.numbers)) ||
            (fitting->place[k] != NO_COLUMN && column_of(fitting, slide, k) == NO_COLUMN))
            return false;
    }
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        const size_t index = column_of(fitting, slide, k);
        const Column column = column_at(fitting, index);
        if (column.creeping && !column.marked &&
            (column_at(fitting, column_of(fitting, slide, 1 - k)).marked ||
             (index == 0 && fitting->profile->quoted)))
            return false;
    }
    for (size_t i = 0; i < fitting->headings->names.count; i++)
        if (column_at(fitting, slide_column(slide, i)).fractions && i < fitting->place[WANTED_X] &&
            heading_is_for_ids(fitting->headings->names.items[i]))
            return false;
    return true;
}

/* Where commas separate, a cell too many is likelier a decimal comma or a comma in some text. */
static bool may_insert(const Fitting *fitting, Slide slide) {
    const bool commas = fitting->separator == ',';
    if (slide.from == fitting->headings->names.count)
        return true;
    for (size_t i = slide.from; i < slide.from + (size_t)slide.by; i++) {
        const Column column = column_at(fitting, i);
        if (!column.words && (slide.from ? column.marked : !column.rising))
            return false;
    }
    if (slide.from) /* text with spaces in it */
        return !commas && column_at(fitting, slide.from - 1).words &&
               (fitting->profile->tight || fitting->separator != ' ');
    return !commas || fitting->profile->quoted ||
           (slide.by == 1 && column_at(fitting, 0).counting &&
            column_at(fitting, column_of(fitting, slide, WANTED_X)).fractions);
}

/* A header has too many words if some belong together, or stand for columns that are not there. */
static bool may_drop(const Fitting *fitting, Slide slide) {
    const size_t x = fitting->place[WANTED_X], y = fitting->place[WANTED_Y];
    if (x != NO_COLUMN && y != NO_COLUMN && x + 1 != y && y + 1 != x)
        return false;
    ptrdiff_t spare = 0;
    for (size_t i = 0; i < size_min(size_min(x, y), fitting->headings->names.count); i++) {
        const char *name = fitting->headings->names.items[i];
        spare += word_is_among(name, strcspn(name, "."), "id no nr number name ")
                     ? i > 0
                     : !heading_is_for_ids(name) &&
                           !word_is_among(name, strcspn(name, " ([/"), "t time date z ");
    }
    return spare >= -slide.by;
}

/* R leaves out the name of the first column, which numbers the rows, usually in quotes. */
static bool has_row_names(const Fitting *fitting) {
    const Slide slide = {0, 1};
    const bool named_first = fitting->place[WANTED_X] == 0 || fitting->place[WANTED_Y] == 0;
    if (fitting->profile->width != fitting->headings->names.count + 1 ||
        !suits_contents(fitting, slide) || !may_insert(fitting, slide))
        return false;
    if (fitting->profile->filled < fitting->profile->width) /* or each row ends in a separator */
        return fitting->profile->quoted && column_at(fitting, 0).counting;
    return fitting->profile->quoted
               ? !column_at(fitting, 0).words || !suits_contents(fitting, (Slide){0, 0})
               : named_first && column_at(fitting, 0).counting;
}

static bool same_columns(const Fitting *fitting, Slide a, Slide b) {
    for (size_t k = 0; k < fitting->wishes->count; k++)
        if (column_of(fitting, a, k) != column_of(fitting, b, k))
            return false;
    return true;
}

/* Fills `found` with up to two plausible slides that differ, and returns how many. */
static size_t find_slides(const Fitting *fitting, ptrdiff_t surplus, Slide found[2]) {
    const size_t names = fitting->headings->names.count;
    size_t count = 0, first = 0;
    for (size_t k = 0; k < fitting->wishes->count; k++)
        first = fitting->place[k] == NO_COLUMN ? first : size_max(first, fitting->place[k]);
    const size_t ways = surplus > 0 ? first + 2 : size_min((size_t)-surplus, first) + 1;
    for (size_t way = 0; way < size_min(ways, 200) && count < 2; way++) {
        const Slide slide =
            surplus > 0 ? (Slide){way ? way - 1 : names, surplus} : (Slide){0, -(ptrdiff_t)way};
        if (suits_contents(fitting, slide) &&
            (surplus > 0 ? may_insert(fitting, slide) : may_drop(fitting, slide)) &&
            (!count || !same_columns(fitting, found[0], slide)))
            found[count++] = slide;
    }
    return count;
}

/* Two faults of a header may cancel, so that its count is right and its names are not in place. */
static bool is_suspect(const Fitting *fitting, Slide slide, ptrdiff_t surplus) {
    const Profile *profile = fitting->profile;
    const Headings *headings = fitting->headings;
    const bool numbered = profile->quoted && column_at(fitting, 0).counting;
    if (!profile->rows || surplus)
        return numbered && slide.by != 1;
    if (suits_contents(fitting, slide))
        return false;
    if (profile->width < headings->names.count)
        return suits_contents(fitting, (Slide){0, -1}) ||
               (column_at(fitting, 0).counting && suits_contents(fitting, (Slide){0, 1}));
    const bool two_words = fitting->separator == ' ' && headings->names.count > 1 &&
                           heading_is_for_ids(headings->names.items[0]) &&
                           strcasecmp(headings->names.items[1], "id") == 0;
    return (numbered && *headings->names.items[0] && suits_contents(fitting, (Slide){0, 1})) ||
           (two_words && column_at(fitting, 1).fractions &&
            suits_contents(fitting, (Slide){0, -1}));
}

/* Whether the first column could hold the names that R and pandas give to rows. */
static bool may_name_rows(const Fitting *fitting) {
    const Column first = column_at(fitting, 0);
    return first.rising || first.words ||
           (!first.marked && column_at(fitting, 1).marked && column_at(fitting, 2).marked);
}

/* Notes a second way to lay a header over rows that it seems to fit. Rows that all end in a
 * separator may be R's, with row names and an empty last column. Rows that all lack their last
 * cell may be under a header that a tab indents. */
static void note_rival(const Fitting *fitting, FileLayout *layout) {
    const size_t names = fitting->headings->names.count, width = fitting->profile->width;
    const Slide rival = {0, width > names ? 1 : -1};
    const bool possible = width > names ? width == names + 1 && may_name_rows(fitting)
                                        : width + 1 == names && fitting->separator == '\t' &&
                                              !*fitting->headings->names.items[0];
    if (layout->surplus || !possible || !suits_contents(fitting, rival) ||
        column_of(fitting, rival, WANTED_X) == layout->column[WANTED_X])
        return;
    layout->rival_line = fitting->profile->line;
    for (size_t k = WANTED_X; k <= WANTED_Y; k++) {
        layout->rival_column[k] = column_of(fitting, rival, k);
        layout->readings[0][k] = column_at(fitting, layout->column[k]).first;
        layout->readings[1][k] = column_at(fitting, layout->rival_column[k]).first;
    }
}

static bool refuse(const Fitting *fitting, const char *file, const Slide *rivals, Error *error) {
    const Headings *headings = fitting->headings;
    const char *advice =
        wishes_advice(fitting->wishes, "set x and y, and any other column, to numbers");
    if (!rivals)
        return fail_at(error, file, fitting->profile->line,
                       "the %zu cells of this row do not fit the header on line %zu, with its %zu "
                       "names; quote a cell that holds the separator, such as a "
                       "decimal comma, or %s",
                       fitting->profile->filled, headings->line, headings->names.count, advice);
    size_t k = 0;
    while (column_of(fitting, rivals[0], k) == column_of(fitting, rivals[1], k))
        k++;
    return fail_at(error, file, headings->line,
                   "this is ambiguous: the header has %zu names and the rows have %zu cells, so %s "
                   "could be column %zu or column %zu; %s",
                   headings->names.count, fitting->profile->filled, fitting->wishes->wanted[k].key,
                   column_of(fitting, rivals[0], k) + 1, column_of(fitting, rivals[1], k) + 1,
                   advice);
}

static bool check_unique(const Fitting *fitting, const char *file, Error *error) {
    for (size_t k = 0, unused = 0; k < fitting->wishes->count; k++)
        if (fitting->place[k] != NO_COLUMN &&
            find_name(fitting->headings, fitting->wishes, k, &unused) > 1)
            return fail_at(error, file, fitting->headings->line, "two columns are named '%s'%s",
                           fitting->wishes->wanted[k].name,
                           fitting->wishes->instance ? "" : "; give the column's number");
    return true;
}

bool fit_columns(FileLayout *layout, const Headings *headings, const Wishes *wishes,
                 const Profile *profile, Error *error) {
    Fitting fitting = {headings, wishes, profile, layout->separator, {0}};
    const char *file = layout->source->name;
    const size_t names = headings->names.count;
    const bool blank = separator_is_blank(layout->separator);
    fit_find_names(headings, wishes, fitting.place);
    if (!check_unique(&fitting, file, error))
        return false;
    /* Where a mark separates, a row may leave out its last cells. */
    const bool fits =
        !profile->rows || (blank ? profile->width == names : profile->filled <= names);
    Slide slides[2] = {{0, has_row_names(&fitting)}, {0, 0}};
    layout->surplus = slides[0].by ? 1 : fits ? 0 : (ptrdiff_t)profile->filled - (ptrdiff_t)names;
    if (!slides[0].by && !fits) {
        const size_t count = find_slides(&fitting, layout->surplus, slides);
        const bool spilt = layout->separator == ',' && slides[0].from == names &&
                           !column_at(&fitting, names - 1).words;
        if (count != 1 || spilt)
            return refuse(&fitting, file, count > 1 ? slides : NULL, error);
    }
    if (is_suspect(&fitting, slides[0], layout->surplus))
        return refuse(&fitting, file, NULL, error);
    layout->slide = slides[0];
    layout->header_separator = headings->separator;
    layout->header_width = headings->width;
    layout->row_names = slides[0].by > 0 && slides[0].from == 0;
    layout->width = layout->surplus ? profile->width : names;
    layout->width_line = layout->surplus ? profile->line : headings->line;
    layout->may_be_short = !blank && !layout->surplus;
    for (size_t k = 0; k < wishes->count; k++) {
        layout->column[k] = column_of(&fitting, slides[0], k);
        for (size_t i = 0; i < names; i++)
            if (slide_column(slides[0], i) == layout->column[k] && layout->column[k] != NO_COLUMN)
                snprintf(layout->heading[k], sizeof layout->heading[k], "%s",
                         headings->names.items[i]);
    }
    note_rival(&fitting, layout);
    return true;
}
