/* Tries each separator, and takes the one that the evidence favours. */
#include "io/table/file_layout.h"

#include "base/hash.h"
#include "base/number.h"
#include "io/table/data_range.h"
#include "io/table/decimal.h"
#include "io/table/file_type.h"
#include "io/table/header.h"
#include "io/table/row_reader.h"
#include "system/interrupt.h"

#include <ctype.h>
#include <stdlib.h>

/* The first sample is enough unless its rows have no positions. Reading checks every other row. */
enum { FIRST_SAMPLE = 1000, SAMPLE_GROWTH = 16, LARGEST_SAMPLE = 256000 };

/* A separator's layout, and how well it explains the sample. */
typedef struct {
    FileLayout layout;
    Error refusal; /* if it has no layout */
    size_t rows, points, misshapen;
    size_t split; /* the rows with several cells */
    double first[2];
    Hash sum; /* of the points with their lines */

    /* Numbers that stay hidden inside cells, which another separator would set free. */
    size_t hidden, hidden_fractions;
    bool absurd;        /* some cell starts with two of them, as free text does not */
    bool glued;         /* spaces leave a comma or its like on a number */
    bool spaced;        /* some cell holds a space */
    bool padded;        /* some row has an empty cell before a full one */
    bool padded_header; /* it has such a cell, and some row is shorter than it */
    bool cuts_text;     /* a coordinate comes from inside an aligned cell of text */
} Trial;

static void count_hidden(Trial *trial, const char *cell) {
    static const char marks[] = " \t;|,";
    trial->spaced = trial->spaced || strchr(cell, ' ');
    if (!strpbrk(cell, marks) ||
        (decimal_is_number(cell) ? !strchr(cell, ' ')
                                 : cell_count_numbers(trial->layout.notation, cell)))
        return;
    char *copy = memory_text(cell), *rest = copy;
    size_t words = 0, numbers = 0;
    trial->hidden += strchr(marks, *cell) != NULL;
    const size_t length = strlen(cell);
    trial->glued = trial->glued ||
                   (strchr(",;|", cell[length - 1]) && strspn(cell, "0123456789+-.") == length - 1);
    for (const char *word; (word = strsep(&rest, marks));) {
        double value = 0;
        const bool number = decimal_value(word, &value);
        words += *word != '\0';
        numbers += number;
        trial->hidden_fractions += number && strchr(word, '.');
        trial->absurd = trial->absurd || (words == 2 && numbers == 2);
    }
    trial->hidden += numbers;
    free(copy);
}

/* Whether a header's tabs repeat, or indent it above a row whose first cell is no row name. */
static bool has_spare_tab(TextLine header, const Row *row) {
    while (header.end > header.start && isblank((unsigned char)header.end[-1]))
        header.end--;
    return header.number && (memmem(header.start, line_length(header), "\t\t", 2) ||
                             (*header.start == '\t' && decimal_mark(row_cell(row, 0))));
}

static void weigh_row(Trial *trial, const Row *row) {
    FileLayout *layout = &trial->layout;
    double point[3] = {0, 0, (double)row->line};
    const bool placed = trial->refusal.kind ? row_count_numbers(layout->notation, row) >= 2
                                            : row_coordinate(row, layout, WANTED_X, &point[0]) &&
                                                  row_coordinate(row, layout, WANTED_Y, &point[1]);
    const bool fits = trial->refusal.kind || row_shape(row, layout) == SHAPE_FITS;
    trial->rows++;
    trial->split += row->starts.count > 1;
    trial->misshapen += !fits;
    trial->padded_header = trial->padded_header || (row->starts.count < layout->width &&
                                                    row_count_numbers(layout->notation, row) >= 2 &&
                                                    has_spare_tab(layout->header, row));
    if (placed && fits && !trial->points++)
        memcpy(trial->first, point, sizeof trial->first);
    trial->sum.low += placed ? hash_bytes(point, sizeof point).low : 0;
    for (size_t i = row_width(row); i-- > 0;)
        trial->padded = trial->padded || !*row_cell(row, i);
    for (size_t i = 0; placed && i < row->starts.count; i++) {
        count_hidden(trial, row_cell(row, i));
        if (!layout->comma_line && decimal_mark(row_cell(row, i)) == ',')
            layout->comma_line = row->line;
    }
}

static void try_separator(Trial *trial, const Sample *sample, const ReadOptions *read_options) {
    FileLayout *layout = &trial->layout;
    Row row = {0};
    if (data_range_find(layout, sample, read_options, &trial->refusal))
        layout->free_first_column = !read_options->instance || layout->column[WANTED_KIND] != 0;
    for (size_t i = 0; i < sample->lines.count; i++) {
        const TextLine line = sample->lines.items[i];
        if (line.start >= layout->body.at && line.start < layout->body.end &&
            !line_is_comment(line) && row_split(&row, line, layout->separator))
            weigh_row(trial, &row);
    }
    row_release(&row);
}

static bool is_exact(const Trial *trial) {
    return trial->layout.named && !trial->refusal.kind && !trial->layout.surplus;
}

static bool agree(const Trial *a, const Trial *b) {
    return !a->refusal.kind && !b->refusal.kind && a->sum.low == b->sum.low;
}

/* Whether splitting at single spaces would take a coordinate out of an aligned cell of text. */
static bool spaces_cut_text(const Trial *spaces, const Sample *sample) {
    const FileLayout *layout = &spaces->layout;
    Row row = {0};
    bool cuts = false;
    for (size_t i = 0; i < sample->lines.count && !cuts; i++) {
        const TextLine line = sample->lines.items[i];
        if (line.start < layout->body.at || line.start >= layout->body.end || line_is_comment(line))
            continue;
        row_split(&row, line, SEPARATOR_ALIGNED);
        for (size_t cell = 0, first = 0, words; cell < row.starts.count; cell++, first += words) {
            const char *text = row_cell(&row, cell);
            words = 1;
            for (const char *at = text; *at; at++)
                words += *at == ' ';
            for (size_t k = WANTED_X; k <= WANTED_Y; k++)
                cuts = cuts || (layout->column[k] > first && layout->column[k] < first + words);
        }
    }
    row_release(&row);
    return cuts;
}

/* Of spaces and aligned columns, which differ only if some cell holds a space. */
static bool aligned_beats_spaces(const Trial *aligned, const Trial *spaces) {
    if (spaces->refusal.kind || (spaces->misshapen && (aligned->layout.named || spaces->cuts_text ||
                                                       2 * spaces->points <= spaces->rows)))
        return true;
    return is_exact(aligned) && !(is_exact(spaces) && agree(aligned, spaces));
}

/* Tabs separate, unless some rows have none, or they repeat to line columns up. */
static bool tabs_only_pad(const Trial *tabs, const Trial *spaces) {
    return !spaces->misshapen && !spaces->refusal.kind &&
           (tabs->split < spaces->points || (tabs->padded_header && !spaces->layout.surplus) ||
            (tabs->padded && (tabs->misshapen || tabs->refusal.kind)));
}

/* The wrong separator leaves coordinates inside cells, and the right one only the numbers of free
 * text. Those are seldom many, decimal, or at a cell's start. Spaces never win by a count alone. */
static bool hides_less(const Trial *a, const Trial *b) {
    const char ours = a->layout.separator, theirs = b->layout.separator;
    if (!a->hidden != !b->hidden)
        return b->hidden;
    if (is_exact(a) != is_exact(b))
        return is_exact(a);
    if ((b->hidden && a->points >= 2 * b->points) || (a->hidden && b->points >= 2 * a->points))
        return a->points > b->points;
    if (a->hidden_fractions > b->hidden_fractions)
        return false;
    if ((!a->hidden && b->refusal.kind && !a->refusal.kind) ||
        (a->points > b->points && !a->misshapen && !a->refusal.kind && !separator_is_blank(ours)) ||
        (*a->layout.heading[WANTED_X] && !*b->layout.heading[WANTED_X] && a->hidden < b->hidden) ||
        (b->absurd && !a->absurd && a->hidden <= b->hidden))
        return true;
    return !separator_is_blank(ours) &&
           (b->hidden > a->hidden ||
            (separator_is_blank(theirs) && b->hidden_fractions && !a->hidden_fractions));
}

/* Whether the evidence is for `a`, and against `b`. */
static bool beats(const Trial *a, const Trial *b) {
    const char ours = a->layout.separator, theirs = b->layout.separator;
    if (a->layout.named != b->layout.named)
        return a->layout.named;
    if (a->glued != b->glued && separator_is_blank(ours) != separator_is_blank(theirs))
        return b->glued;
    if (a->layout.named && a->layout.header_differs != b->layout.header_differs && ours != '\t' &&
        theirs != '\t')
        return b->layout.header_differs;
    if (separator_is_blank(ours) && separator_is_blank(theirs))
        return ours == ' ' ? !aligned_beats_spaces(b, a) && !a->cuts_text
                           : aligned_beats_spaces(a, b);
    if ((ours == '\t' && separator_is_blank(theirs)) ||
        (theirs == '\t' && separator_is_blank(ours)))
        return tabs_only_pad(ours == '\t' ? a : b, ours == '\t' ? b : a) == (theirs == '\t');
    return hides_less(a, b);
}

/* Aligned columns are a reading of their own only where they keep some text whole. Tabs count even
 * with few points, since spaces would find points in the cells beside empty ones. */
static bool is_plausible(const Trial *trial, size_t max_points) {
    if (trial->layout.separator == SEPARATOR_ALIGNED &&
        (trial->refusal.kind || !trial->spaced || (trial->absurd && !trial->layout.named) ||
         trial->misshapen || trial->layout.surplus))
        return false;
    return trial->points &&
           (trial->layout.named || (trial->refusal.kind ? 1 : 2) * trial->points >= max_points ||
            (trial->layout.separator == '\t' && 2 * trial->split >= max_points));
}

static void describe_reading(const Trial *trial, Buffer *out) {
    buffer_printf(out, "split at %s, ", separator_plural(trial->layout.separator));
    if (trial->refusal.kind)
        buffer_add(out, "its columns are in doubt");
    else
        buffer_printf(out, "its first point is (%s, %s)", number_text(trial->first[0]).text,
                      number_text(trial->first[1]).text);
}

static bool refuse_both(const Trial *a, const Trial *b, const ReadOptions *read_options,
                        Error *error) {
    Buffer readings = {0};
    describe_reading(a, &readings);
    buffer_add(&readings, ", and ");
    describe_reading(b, &readings);
    const bool blank =
        separator_is_blank(a->layout.separator) && separator_is_blank(b->layout.separator);
    error_set(error, ERROR_INPUT, "this is ambiguous: %s; %s", readings.data,
              read_options->instance ? "put quotes around its text"
              : blank                ? "set separator: space, and count each word as a column"
                                     : "set separator");
    error_locate(
        error, a->layout.source->name,
        size_max(size_max(a->layout.width_line, b->layout.width_line), a->layout.body.number + 1));
    buffer_release(&readings);
    return false;
}

/* Returns the trial that each other loses to or agrees with, or NULL with the error set. */
static const Trial *choose(const Trial *const *trials, size_t count,
                           const ReadOptions *read_options, Error *error) {
    const Trial *best = trials[0];
    for (size_t i = 1; i < count; i++)
        best = beats(trials[i], best) ? trials[i] : best;
    for (size_t i = 0; i < count; i++)
        if (trials[i] != best && !beats(best, trials[i]) && !agree(best, trials[i]) &&
            !(best->refusal.kind && trials[i]->refusal.kind)) {
            refuse_both(best, trials[i], read_options, error);
            return NULL;
        }
    return best;
}

/* With no point under any separator, the likeliest one says best what is wrong. */
static const Trial *likeliest(const Trial *trials, size_t count) {
    const Trial *best = &trials[count - 1];
    for (const Trial *trial = trials; trial < trials + count; trial++)
        if (trial->layout.named > best->layout.named ||
            (trial->layout.named == best->layout.named && trial->points > best->points))
            best = trial;
    return best;
}

/* Sets *settled unless a larger sample might say more. */
static bool decide_on(FileLayout *layout, const Sample *sample, const ReadOptions *read_options,
                      bool *settled, Error *error) {
    const char stated[] = {
        (char)(read_options->separator ? read_options->separator : sample->stated), '\0'};
    const char *separators = *stated ? stated : "\t;| \1,";
    if (*stated == ' ' && read_options->wanted[WANTED_X].name)
        separators = " \1";
    const size_t count = strlen(separators);
    Trial *trials = memory_array(count, sizeof *trials);
    const Trial *plausible[8] = {0};
    size_t max_points = 0, kept = 0;
    for (size_t i = 0; i < count && !interrupted(); i++) {
        trials[i].layout = (FileLayout){.source = layout->source,
                                        .separator = separators[i],
                                        .notation = read_options->notation};
        try_separator(&trials[i], sample, read_options);
        trials[i].cuts_text =
            separators[i] == ' ' && !trials[i].refusal.kind && spaces_cut_text(&trials[i], sample);
        max_points = size_max(max_points, trials[i].refusal.kind ? 0 : trials[i].points);
    }
    for (size_t i = 0; i < count; i++)
        if (is_plausible(&trials[i], max_points))
            plausible[kept++] = &trials[i];
    const Trial *best =
        kept ? choose(plausible, kept, read_options, error) : likeliest(trials, count);
    *settled = max_points || (best && best->layout.named && best->refusal.kind && best->points);
    if (best && best->refusal.kind)
        *error = best->refusal;
    else if (best)
        *layout = best->layout;
    const bool ok = best && !best->refusal.kind;
    free(trials);
    return ok;
}

bool file_layout_decide(FileLayout *layout, const Source *source, const ReadOptions *read_options,
                        Error *error) {
    *layout = (FileLayout){.source = source};
    if (!file_type_check_text(source, error))
        return false;
    for (size_t rows = FIRST_SAMPLE + read_options->header_line;; rows *= SAMPLE_GROWTH) {
        const Sample sample = sample_take(source, rows, read_options->notation);
        bool settled = true, any = false;
        for (size_t i = 0; i < sample.lines.count; i++)
            any = any || !line_is_comment(sample.lines.items[i]);
        const bool ok = any ? decide_on(layout, &sample, read_options, &settled, error)
                            : fail_at(error, source->name, 1, "the file is empty");
        free(sample.lines.items);
        if (settled || sample.whole || rows >= LARGEST_SAMPLE || interrupted())
            return interrupt_check(error) && ok;
    }
}
