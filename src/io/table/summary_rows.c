#include "io/table/summary_rows.h"

#include "base/number.h"
#include "io/table/decimal.h"
#include "io/table/headings.h"

#include <stdlib.h>

/* Twice the rows that pandas' describe() gives. */
enum { LONGEST_BLOCK = 16 };

typedef enum { OF_SUM, OF_MEAN, OF_DEVIATION, OF_LEAST, OF_MOST, OF_COUNT, OF_OTHER } Kind;

/* A sure label is hardly the name of a person or a place, as Max, SD and SE may be. Spaces and
 * punctuation do not count. */
static const struct {
    const char *words;
    Kind kind;
    bool sure;
} labels[] = {
    {"total totals grandtotal sum ", OF_SUM, true},
    {"average ", OF_MEAN, true},
    {"subtotal summe gesamt somme ", OF_SUM, true},
    {"mean avg means mittelwert moyenne ", OF_MEAN, true},
    {"stdev stddev standarddeviation stdevs stdevp ", OF_DEVIATION, true},
    {"sd std sigma ", OF_DEVIATION, false},
    {"minimum ", OF_LEAST, true},
    {"min ", OF_LEAST, false},
    {"maximum ", OF_MOST, true},
    {"max ", OF_MOST, false},
    {"count ", OF_COUNT, true},
    {"variance standarderror stderr ", OF_OTHER, true},
    {"median ", OF_OTHER, false},
    {"se sem ", OF_OTHER, false},
    {"var cv rms range mode ", OF_OTHER, false},
    {"25% q1 ", OF_OTHER, false},
    {"50% ", OF_OTHER, false},
    {"75% q3 ", OF_OTHER, false},
};

enum { ALWAYS_IN_FIRST_CELL = 2, NO_LABEL = COUNT_OF(labels) };

static size_t label_of_cell(const char *cell) {
    char word[24];
    size_t length = 0;
    if (!*cell || !strchr("tagsmcvrqTAGSMCVRQ257", *cell))
        return NO_LABEL;
    for (; *cell && length < sizeof word; cell++) {
        if (*cell >= '0' && *cell <= '9' && length > 1)
            return NO_LABEL;
        if (!strchr(" .:_-", *cell))
            word[length++] = *cell;
    }
    if (length < 2 || (word[0] <= '9' && word[length - 1] != '%') ||
        (word[0] > '9' && word[1] <= '9' && (word[0] | ' ') != 'q'))
        return NO_LABEL;
    size_t label = 0;
    while (label < NO_LABEL && !word_is_among(word, length, labels[label].words))
        label++;
    return label;
}

static size_t label_of(const SummaryRows *summary_rows, const Row *row, const FileLayout *layout,
                       size_t *cell) {
    for (*cell = 0; *cell < row->starts.count; ++*cell) {
        const char *text = row_cell(row, *cell);
        const bool numeric = *text <= '9' && !(text[0] && text[1] && text[2] == '%');
        const size_t label =
            numeric || *cell == layout->column[WANTED_X] || *cell == layout->column[WANTED_Y]
                ? NO_LABEL
                : label_of_cell(text);
        if (label != NO_LABEL &&
            !(summary_rows->point_labels[*cell % COUNT_OF(summary_rows->point_labels)] >> label &
              1))
            return label;
    }
    return NO_LABEL;
}

static void moments_add(Moments *moments, double value) {
    if (moments->count++ == 0)
        moments->origin = moments->least = moments->most = value;
    moments->sum += value - moments->origin;
    moments->squares += (value - moments->origin) * (value - moments->origin);
    moments->least = real_min(moments->least, value);
    moments->most = real_max(moments->most, value);
}

/* Whether the cell is that statistic, to the digits that it shows. */
static bool shows(const char *cell, Kind kind, const Moments *of) {
    const char *mark = strpbrk(cell, ".,");
    const double n = of->count, spread = of->squares - of->sum * of->sum / n,
                 digit = pow(10, mark ? -(double)strspn(mark + 1, "0123456789") : 0);
    const double values[][2] = {[OF_SUM] = {of->sum + n * of->origin, UNKNOWN},
                                [OF_MEAN] = {of->sum / n + of->origin, UNKNOWN},
                                [OF_DEVIATION] = {sqrt(spread / (n - 1)), sqrt(spread / n)},
                                [OF_LEAST] = {of->least, UNKNOWN},
                                [OF_MOST] = {of->most, UNKNOWN},
                                [OF_COUNT] = {n, UNKNOWN},
                                [OF_OTHER] = {UNKNOWN, UNKNOWN}};
    double value = UNKNOWN;
    decimal_value(cell, &value);
    const double room = 0.51 * digit + 1e-9 * fabs(value);
    return n > 0 &&
           (fabs(value - values[kind][0]) <= room || fabs(value - values[kind][1]) <= room);
}

static bool row_shows(const SummaryRows *summary_rows, const Row *row, const FileLayout *layout,
                      Kind kind) {
    const char *x = row_cell(row, layout->column[WANTED_X]),
               *y = row_cell(row, layout->column[WANTED_Y]);
    return (shows(x, kind, &summary_rows->all[0]) && shows(y, kind, &summary_rows->all[1])) ||
           (shows(x, kind, &summary_rows->recent[0]) && shows(y, kind, &summary_rows->recent[1]));
}

/* Labelled rows that follow each other are statistics if one has the value that its label says, or
 * if they stand at one end of the points and their labels leave little doubt. */
static bool judge_block(SummaryRows *summary_rows, const RowReader *rows, size_t column) {
    RowReader ahead = {.layout = rows->layout, .lines = rows->lines};
    const Row *row = &rows->row;
    Error error;
    uint64_t seen = 0;
    size_t count = 0, cell = 0;
    bool shown = false, sure = false, repeated = false;
    for (size_t label;
         row && count < LONGEST_BLOCK &&
         (label = label_of(summary_rows, row, rows->layout, &cell)) != NO_LABEL && cell == column;
         count++) {
        shown = shown || row_shows(summary_rows, row, rows->layout, labels[label].kind);
        sure = sure || labels[label].sure;
        repeated = repeated || (seen >> label & 1 && labels[label].kind != OF_OTHER);
        seen |= (uint64_t)1 << label;
        summary_rows->judged_to = row->line;
        if (!row_reader_next(&ahead, &row, &error))
            row = NULL;
    }
    const bool first = summary_rows->all[0].count == 0, at_one_end = first != !row;
    const bool verdict = shown || (at_one_end && !repeated && (sure || count >= 3));
    row_reader_release(&ahead);
    summary_rows->point_labels[column % COUNT_OF(summary_rows->point_labels)] |= verdict ? 0 : seen;
    if (!verdict && sure && !repeated && !summary_rows->doubtful_line)
        summary_rows->doubtful_line = rows->row.line;
    return verdict;
}

/* A spreadsheet's last row may hold sums or means, and have no name where the others have one. */
static bool is_unlabelled(const SummaryRows *summary_rows, const RowReader *rows) {
    const Lines *rest = &rows->lines;
    return summary_rows->had_names && !*row_cell(&rows->row, 0) && summary_rows->all[0].count > 1 &&
           rest->at + strspn(rest->at, " \t\n,;") >= rest->end &&
           (row_shows(summary_rows, &rows->row, rows->layout, OF_SUM) ||
            row_shows(summary_rows, &rows->row, rows->layout, OF_MEAN));
}

const char *summary_row_label(SummaryRows *summary_rows, const RowReader *rows,
                              const double point[2]) {
    const Row *row = &rows->row;
    size_t cell = 0;
    const size_t label = label_of(summary_rows, row, rows->layout, &cell);
    if (label != NO_LABEL && row->line > summary_rows->judged_to)
        summary_rows->verdict = judge_block(summary_rows, rows, cell);
    if (label != NO_LABEL && (summary_rows->verdict || (label < ALWAYS_IN_FIRST_CELL && cell == 0)))
        return row_cell(row, cell);
    if (is_unlabelled(summary_rows, rows))
        return "the last row";
    if (summary_rows->verdict)
        summary_rows->recent[0] = summary_rows->recent[1] = (Moments){0};
    summary_rows->verdict = false;
    summary_rows->had_names = *row_cell(row, 0);
    for (size_t k = 0; k < 2; k++) {
        moments_add(&summary_rows->all[k], point[k]);
        moments_add(&summary_rows->recent[k], point[k]);
    }
    return NULL;
}
