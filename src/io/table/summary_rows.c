#include "io/table/summary_rows.h"

#include "base/number.h"
#include "io/table/decimal.h"
#include "io/table/headings.h"

#include <stdlib.h>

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

static size_t label_of(const Statistics *statistics, const Row *row, const FileLayout *layout,
                       size_t *cell) {
    for (*cell = 0; *cell < row->starts.count; ++*cell) {
        const char *text = row_cell(row, *cell);
        const bool numeric = *text <= '9' && !(text[0] && text[1] && text[2] == '%');
        const size_t label =
            numeric || *cell == layout->column[WANTED_X] || *cell == layout->column[WANTED_Y]
                ? NO_LABEL
                : label_of_cell(text);
        if (label != NO_LABEL &&
            !(statistics->innocent[*cell % COUNT_OF(statistics->innocent)] >> label & 1))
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

static bool row_shows(const Statistics *statistics, const Row *row, const FileLayout *layout,
                      Kind kind) {
    const char *x = row_cell(row, layout->column[WANTED_X]),
               *y = row_cell(row, layout->column[WANTED_Y]);
    return (shows(x, kind, &statistics->all[0]) && shows(y, kind, &statistics->all[1])) ||
           (shows(x, kind, &statistics->recent[0]) && shows(y, kind, &statistics->recent[1]));
}

/* Labelled rows that follow each other are statistics if one has the value that its label says, or
 * if they stand at one end of the points and their labels leave little doubt. */
static bool judge_block(Statistics *statistics, const Walk *walk, size_t column) {
    Walk ahead = {.layout = walk->layout, .lines = walk->lines};
    const Row *row = &walk->row;
    Error error;
    uint64_t seen = 0;
    size_t count = 0, cell = 0;
    bool shown = false, sure = false, repeated = false;
    for (size_t label;
         row && count < LONGEST_BLOCK &&
         (label = label_of(statistics, row, walk->layout, &cell)) != NO_LABEL && cell == column;
         count++) {
        shown = shown || row_shows(statistics, row, walk->layout, labels[label].kind);
        sure = sure || labels[label].sure;
        repeated = repeated || (seen >> label & 1 && labels[label].kind != OF_OTHER);
        seen |= (uint64_t)1 << label;
        statistics->judged_to = row->line;
        if (!walk_next(&ahead, &row, &error))
            row = NULL;
    }
    const bool first = statistics->all[0].count == 0, at_one_end = first != !row;
    const bool verdict = shown || (at_one_end && !repeated && (sure || count >= 3));
    walk_release(&ahead);
    statistics->innocent[column % COUNT_OF(statistics->innocent)] |= verdict ? 0 : seen;
    if (!verdict && sure && !repeated && !statistics->doubtful_line)
        statistics->doubtful_line = walk->row.line;
    return verdict;
}

/* A spreadsheet's last row may hold sums or means, and have no name where the others have one. */
static bool is_unlabelled(const Statistics *statistics, const Walk *walk) {
    const Lines *rest = &walk->lines;
    return statistics->had_names && !*row_cell(&walk->row, 0) && statistics->all[0].count > 1 &&
           rest->at + strspn(rest->at, " \t\n,;") >= rest->end &&
           (row_shows(statistics, &walk->row, walk->layout, OF_SUM) ||
            row_shows(statistics, &walk->row, walk->layout, OF_MEAN));
}

const char *statistics_judge(Statistics *statistics, const Walk *walk, const double point[2]) {
    const Row *row = &walk->row;
    size_t cell = 0;
    const size_t label = label_of(statistics, row, walk->layout, &cell);
    if (label != NO_LABEL && row->line > statistics->judged_to)
        statistics->verdict = judge_block(statistics, walk, cell);
    if (label != NO_LABEL && (statistics->verdict || (label < ALWAYS_IN_FIRST_CELL && cell == 0)))
        return row_cell(row, cell);
    if (is_unlabelled(statistics, walk))
        return "the last row";
    if (statistics->verdict)
        statistics->recent[0] = statistics->recent[1] = (Moments){0};
    statistics->verdict = false;
    statistics->had_names = *row_cell(row, 0);
    for (size_t k = 0; k < 2; k++) {
        moments_add(&statistics->all[k], point[k]);
        moments_add(&statistics->recent[k], point[k]);
    }
    return NULL;
}
