#include "io/table/key_advice.h"

#include "io/table/headings.h"
#include "io/table/sample.h"

#include <stdlib.h>

/* The header and the first rows show which key a file needs. */
enum { LINES_TRIED = 20 };

static bool advise_wkt(const Row *row, const Headings *above, Error *error) {
    double point[2];
    for (size_t i = 0; i < row->starts.count; i++) {
        if (!wkt_parse_point(row_cell(row, i), point))
            continue;
        if (above->names.count == row->starts.count && !strchr(above->names.items[i], '('))
            error_append(error, "; its points look like WKT, so set wkt: %.80s",
                         above->names.items[i]);
        else
            error_append(error, "; its points look like WKT, so set wkt: %zu", i + 1);
        return true;
    }
    return false;
}

static bool advise_degrees(const Row *row, Error *error) {
    if (row_count_numbers(NOTATION_DEGREES, row) < row_count_numbers(NOTATION_NUMBER, row) + 2)
        return false;
    error_append(error, "; it seems to hold longitudes and latitudes, so set degrees: true");
    return true;
}

static size_t count_fitting(const Headings *headings, const char *pattern) {
    const char *match = NULL;
    size_t count = 0, length = 0;
    for (size_t i = 0; i < headings->names.count; i++)
        count += heading_fits_pattern(headings->names.items[i], pattern, &match, &length);
    return count;
}

static bool advise_patterns(const Headings *headings, Error *error) {
    static const char *const patterns[][2] = {
        {"*_x", "*_y"}, {"*.x", "*.y"}, {"* x", "* y"}, {"*-x", "*-y"},     {"x_*", "y_*"},
        {"x.*", "y.*"}, {"x*", "y*"},   {"*x", "*y"},   {"*_lon", "*_lat"}, {"lon*", "lat*"}};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        const size_t count = count_fitting(headings, patterns[i][0]);
        if (count > 1 && count == count_fitting(headings, patterns[i][1])) {
            error_append(error,
                         "; it seems to have columns for each point, so set x: '%s' and y: '%s'",
                         patterns[i][0], patterns[i][1]);
            return true;
        }
    }
    return false;
}

void key_advice_add(const Source *source, const ReadOptions *read_options, Error *error) {
    const Sample sample = sample_take(source, LINES_TRIED, NOTATION_NUMBER);
    const char *x = read_options->wanted[WANTED_X].name;
    Headings headings = {0};
    Row row = {0};
    bool advised = error->kind != ERROR_INPUT || read_options->notation == NOTATION_WKT;
    for (const char *separator = ",;\t|\1 "; *separator && !advised; separator++) {
        headings_release(&headings);
        for (size_t i = 0; i < sample.lines.count && !advised; i++) {
            row_split(&row, sample.lines.items[i], *separator);
            advised = advise_wkt(&row, &headings, error) ||
                      (!read_options->degrees && advise_degrees(&row, error));
            headings_split(&headings, sample.lines.items[i], *separator, SIZE_MAX);
            advised = advised || (x && !strchr(x, '*') && advise_patterns(&headings, error));
        }
    }
    headings_release(&headings);
    row_release(&row);
    free(sample.lines.items);
}
