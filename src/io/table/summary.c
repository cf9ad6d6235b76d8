#include "io/table/summary.h"

#include "base/number.h"
#include "io/table/header_alignment.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

enum { FIRST_SHOWN = 3 };

void extent_add(Extent *extent, const Points *points) {
    for (size_t i = 0; i < points->count; i++, extent->count++) {
        const double at[2] = {points->items[i].x, points->items[i].y};
        for (size_t k = 0; k < 2; k++) {
            extent->least[k] = extent->count ? real_min(extent->least[k], at[k]) : at[k];
            extent->most[k] = extent->count ? real_max(extent->most[k], at[k]) : at[k];
            extent->fine = extent->fine || fabs(100 * at[k] - rint(100 * at[k])) > 1e-6;
        }
        if (extent->count >= FIRST_SHOWN)
            continue;
        const size_t length = strlen(extent->first);
        snprintf(extent->first + length, sizeof extent->first - length, "%s%.40s (%s, %s)",
                 length ? ", " : "", points_name(points, i), number_text(at[0]).text,
                 number_text(at[1]).text);
    }
}

void summarise_layout(const ReadListeners *listeners, const FileLayout *layout,
                      const ReadOptions *read_options, char decimal_mark) {
    const Source *source = layout->source;
    Buffer text = {0};
    file_layout_describe(layout, &text);
    listener_tell(&listeners->details, "%s: %s", source->name, text.data);
    buffer_truncate(&text, 0);
    file_layout_describe_columns(layout, read_options, &text);
    listener_tell(&listeners->details, "  %s%s", text.data,
                  decimal_mark == ',' ? "; decimal commas" : "");
    buffer_truncate(&text, 0);
    file_layout_describe_unusual(layout, &text);
    if (text.length)
        listener_tell(&listeners->remarks, "%s: %s", source->name, text.data);
    buffer_release(&text);
    if (source->guessed_line)
        listener_tell(&listeners->remarks,
                      "warning: %s:%zu: this is not UTF-8, and is taken for Windows-1252. If it is "
                      "in another code page, its ids are wrong: set `encoding`",
                      source->name, source->guessed_line);
    if (source->trailing)
        listener_tell(&listeners->remarks,
                      "warning: %s: %zu bytes follow the end of its gzip data, and are not read",
                      source->name, source->trailing);
    if (layout->rival_line)
        listener_tell(
            &listeners->remarks,
            "warning: %s:%zu: this is ambiguous: x and y are taken from columns %zu and "
            "%zu, as (%s, %s), but the header also fits columns %zu and %zu, as (%s, "
            "%s); %s",
            source->name, layout->rival_line, layout->column[WANTED_X] + 1,
            layout->column[WANTED_Y] + 1, number_text(layout->readings[0][0]).text,
            number_text(layout->readings[0][1]).text, layout->rival_column[0] + 1,
            layout->rival_column[1] + 1, number_text(layout->readings[1][0]).text,
            number_text(layout->readings[1][1]).text,
            read_options_advice(read_options, "set x and y to the numbers of their columns"));
    if (layout->doubtful_line)
        listener_tell(&listeners->remarks,
                      "warning: %s:%zu: this row is taken for a point, but may number the columns; "
                      "set header: none or header: %zu",
                      source->name, layout->doubtful_line, layout->doubtful_line);
}

/* GPS fixes lie within a few kilometres, far from (0, 0), and need many decimals. */
static bool looks_like_degrees(const FileLayout *layout, const Extent *extent) {
    for (size_t k = WANTED_X; k <= WANTED_Y; k++)
        if (heading_names_axis(layout->heading[k], AXIS_LONGITUDE) <= NAMED_WITHIN &&
            heading_names_axis(layout->heading[1 - k], AXIS_LATITUDE) <= NAMED_WITHIN)
            return true;
    const char *unit = heading_unit(layout->heading[WANTED_X]);
    if (unit)
        return strcmp(unit, "deg") == 0;
    const double x = fabs(extent->least[0]), y = fabs(extent->least[1]),
                 spread = real_max(extent->most[0] - extent->least[0],
                                   extent->most[1] - extent->least[1]);
    return extent->fine && spread > 0 && spread < 0.1 && real_max(x, y) <= 180 &&
           real_min(x, y) <= 90 && real_max(x, y) > 10;
}

static bool looks_swapped(const FileLayout *layout, const ReadOptions *read_options) {
    const char *x = layout->heading[WANTED_X], *y = layout->heading[WANTED_Y];
    return !layout->named && !read_options->wanted[WANTED_X].given && !read_options->degrees &&
           ((strcasecmp(x, "n") == 0 && strcasecmp(y, "e") == 0) ||
            (strncasecmp(x, "north", 5) == 0 && strncasecmp(y, "east", 4) == 0) ||
            (strncasecmp(x, "y", 1) == 0 && strncasecmp(y, "x", 1) == 0));
}

void summarise_points(const ReadListeners *listeners, const char *file, const Extent *extent,
                      const char *kind) {
    if (!extent->count)
        return;
    listener_tell(&listeners->details, "  %zu %s%s: %s%s", extent->count, kind,
                  extent->count == 1 ? "" : "s", extent->first,
                  extent->count > FIRST_SHOWN ? ", ..." : "");
    listener_tell(&listeners->details, "  x from %s to %s, y from %s to %s",
                  number_text(extent->least[0]).text, number_text(extent->most[0]).text,
                  number_text(extent->least[1]).text, number_text(extent->most[1]).text);
    if (*kind == 't' && extent->count > 1 && extent->least[0] == extent->most[0] &&
        extent->least[1] == extent->most[1])
        listener_tell(
            &listeners->remarks,
            "warning: %s: every target is at one point, (%s, %s); are x and y the right columns?",
            file, number_text(extent->least[0]).text, number_text(extent->least[1]).text);
}

void warn_of_units(const ReadListeners *listeners, const FileLayout *layout,
                   const ReadOptions *read_options, const Extent *extent) {
    const char *file = layout->source->name;
    if (!read_options->degrees && looks_like_degrees(layout, extent))
        listener_tell(&listeners->remarks,
                      "warning: %s: x and y look like longitude and latitude, which distort angles "
                      "and ratios; if they are, %sset degrees: true",
                      file,
                      read_options->instance ? "give cameras and targets as files of points, and "
                                             : "");
    if (looks_swapped(layout, read_options))
        listener_tell(
            &listeners->remarks,
            "warning: %s: x is taken from '%s' and y from '%s'; set x and y if that is the "
            "wrong way round",
            file, layout->heading[WANTED_X], layout->heading[WANTED_Y]);
}

void warn_of_axis_order(const ReadListeners *listeners, const FileLayout *layout,
                        const ReadOptions *read_options) {
    const char *x = layout->heading[WANTED_X], *y = layout->heading[WANTED_Y];
    const size_t first = layout->column[WANTED_X] + 1, second = layout->column[WANTED_Y] + 1;
    const bool given = read_options->wanted[WANTED_X].given && read_options->wanted[WANTED_Y].given,
               agrees = heading_names_axis(x, AXIS_LONGITUDE) != NOT_NAMED ||
                        heading_names_axis(y, AXIS_LATITUDE) != NOT_NAMED,
               contradicts =
                   heading_names_axis(x, AXIS_LATITUDE) <= NAMED_WITHIN ||
                   heading_names_axis(y, AXIS_LONGITUDE) <= NAMED_WITHIN ||
                   (tolower((unsigned char)*x) == 'n' && tolower((unsigned char)*y) == 'e');
    if (!agrees && (contradicts || !given))
        listener_tell(&listeners->remarks,
                      "warning: %s: column %zu is taken for the longitude and column %zu for the "
                      "latitude, %s; if it is the other way round, as maps usually give them, set "
                      "x: %zu and y: %zu",
                      layout->source->name, first, second,
                      contradicts ? "against their names" : "since no names say which is which",
                      second, first);
}

void warn_of_remoteness(const ReadListeners *listeners, const char *file, double remoteness) {
    if (remoteness > REMOTE)
        listener_tell(&listeners->remarks,
                      "warning: %s: every target is very far from the cameras, at %.3g times their "
                      "span or more; are both in the same coordinates?",
                      file, remoteness);
}
