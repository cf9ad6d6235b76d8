#include "io/table/sample.h"

#include "base/number.h"
#include "io/table/decimal.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

enum { COMMENTS_KEPT = 500 /* at each end of a run of them */, MAX_PROFILED = 1000 };

/* If the line opens a quoted cell that a later one closes, makes one line of them. */
static void join_quoted(TextLine *line, Lines *rest) {
    enum { MAX_JOINED = 50 };
    const char *open = NULL;
    for (const char *at = line->start; (at = memchr(at, '"', (size_t)(line->end - at))); at++)
        open = open ? NULL : at;
    if (!open || (open > line->start && !strchr(",;|\t ", open[-1])) || line_is_comment(*line))
        return;
    Lines ahead = *rest;
    TextLine next;
    for (int count = 0; count < MAX_JOINED && lines_next(&ahead, &next); count++) {
        const char *close = memchr(next.start, '"', line_length(next));
        while (close && close[1] == '"')
            close = memchr(close + 2, '"', (size_t)(next.end - close - 2));
        if (close && strchr(",;|\t \n", close[1])) {
            line->end = next.end;
            *rest = ahead;
        }
        if (close)
            return;
    }
}

Sample sample_take(const Source *source, size_t rows, Notation notation) {
    Sample sample = {.body = lines_of(source), .notation = notation};
    Lines lines = sample.body;
    size_t taken = 0, comments = 0;
    for (TextLine line; taken < rows && lines_next(&lines, &line);) {
        const char *unquoted = line.start + (*line.start == '"');
        if (!taken && strncasecmp(unquoted, "sep=", 4) == 0 &&
            ispunct((unsigned char)unquoted[4]) + isblank((unsigned char)unquoted[4])) {
            sample.stated = unquoted[4];
            sample.body = lines;
            sample.lines.count = comments = 0;
            continue;
        }
        if (line_is_blank(line))
            continue;
        join_quoted(&line, &lines);
        LIST_PUSH(sample.lines, line);
        comments = line_is_comment(line) ? comments + 1 : 0;
        taken += !comments;
        if (comments == (size_t)3 * COMMENTS_KEPT) {
            TextLine *last = sample.lines.items + sample.lines.count - COMMENTS_KEPT;
            memcpy(last - COMMENTS_KEPT, last, COMMENTS_KEPT * sizeof *last);
            sample.lines.count -= COMMENTS_KEPT;
            comments -= COMMENTS_KEPT;
        }
    }
    sample.whole = lines.at >= lines.end;
    return sample;
}

static void column_add(Column *column, Notation notation, const char *cell, bool first) {
    double value = UNKNOWN;
    const bool number =
                   decimal_value(cell, &value) || (cell_count_numbers(notation, cell) &&
                                                   coordinate_value(notation, cell, 0, &value)),
               whole = number && value == floor(value);
    column->numbers += number;
    column->fractions += number && !whole;
    column->marked = column->marked || decimal_mark(cell);
    column->words += !number && !cell_is_lost(cell);
    column->rising = whole && (first ? value >= 0 : column->rising && value >= column->last);
    column->counting =
        whole && !strchr(cell, '.') &&
        (first ? value == 0 || value == 1 : column->counting && value == column->last + 1);
    column->creeping =
        column->rising && (first ? value <= 1 : column->creeping && value <= column->last + 1);
    column->first = first ? value : column->first;
    column->last = value;
}

static void profile_add(Profile *profile, Notation notation, TextLine line, const Row *row) {
    size_t quotes = 0;
    for (const char *at = line.start; at < line.end; at++)
        quotes += *at == '"';
    for (const char *at = line.start + 1; at + 1 < line.end; at++)
        profile->tight = profile->tight || (*at == ' ' && !isblank((unsigned char)at[-1]) &&
                                            !isblank((unsigned char)at[1]));
    profile->quoted = (!profile->rows || profile->quoted) &&
                      line.start[strspn(line.start, " ")] == '"' && quotes < 2 * row_width(row);
    profile->filled = size_max(profile->filled, row_width(row));
    profile->line = profile->rows ? profile->line : line.number;
    while (profile->columns.count < row->starts.count)
        LIST_PUSH(profile->columns, (Column){0});
    for (size_t i = 0; i < row->starts.count; i++)
        column_add(&profile->columns.items[i], notation, row_cell(row, i), !profile->rows);
    profile->rows++;
}

Profile profile_of(const Sample *sample, size_t from, char separator, size_t likely) {
    Profile profile = {0};
    Row row = {0};
    size_t chosen[MAX_PROFILED], widths[MAX_PROFILED], count = 0, most = 0;
    for (size_t i = from; i < sample->lines.count && count < MAX_PROFILED; i++)
        if (!line_is_comment(sample->lines.items[i]) &&
            row_split(&row, sample->lines.items[i], separator) &&
            row_count_numbers(sample->notation, &row) >= 2) {
            chosen[count] = i;
            widths[count++] = row.starts.count;
        }
    for (size_t i = 0; i < count; i++) {
        size_t score = widths[i] == likely;
        for (size_t j = 0; widths[i] != profile.width && j < count; j++)
            score += widths[j] == widths[i] ? 2 : 0;
        if (score > most) {
            most = score;
            profile.width = widths[i];
        }
    }
    for (size_t i = 0; i < count; i++)
        if (widths[i] == profile.width &&
            row_split(&row, sample->lines.items[chosen[i]], separator))
            profile_add(&profile, sample->notation, sample->lines.items[chosen[i]], &row);
    row_release(&row);
    return profile;
}

Column profile_column(const Profile *profile, size_t index) {
    return index < profile->columns.count ? profile->columns.items[index] : (Column){0};
}
