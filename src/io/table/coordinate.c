#include "io/table/coordinate.h"

#include "base/number.h"
#include "io/table/decimal.h"

#include <stdio.h>
#include <strings.h>

#define DIGITS "0123456789"

static void pass_spaces(const char **at) {
    *at += strspn(*at, " ");
}

/* Moves past the first of the words that the text starts with, and the spaces after it. Each word
 * of the list has a space after it. */
static bool take_word(const char **at, const char *list) {
    for (const char *end; (end = strchr(list, ' ')); list = end + 1)
        if (strncasecmp(*at, list, (size_t)(end - list)) == 0) {
            *at += end - list;
            pass_spaces(at);
            return true;
        }
    return false;
}

static bool take_hemisphere(const char **at, Angle *angle) {
    static const char *const names[] = {"east e ", "north n ", "west w ", "south s "};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (take_word(at, names[i])) {
            *angle = (Angle){i < 2 ? 1 : -1, i % 2 ? AXIS_LATITUDE : AXIS_LONGITUDE, true};
            return true;
        }
    return false;
}

bool hemisphere_parse(const char *cell, Angle *angle) {
    return take_hemisphere(&cell, angle) && !*cell;
}

/* Takes digits with a decimal point or comma. No part of an angle has thousands. */
static bool take_part(const char **at, double *value, bool *whole) {
    char text[64];
    const size_t lead = strspn(*at, DIGITS), fraction = (*at)[lead] == '.' || (*at)[lead] == ','
                                                            ? 1 + strspn(*at + lead + 1, DIGITS)
                                                            : 0;
    if (!lead || fraction == 1 || lead + fraction >= sizeof text)
        return false;
    snprintf(text, sizeof text, "%.*s%s%.*s", (int)lead, *at, fraction ? "." : "",
             (int)(fraction ? fraction - 1 : 0), fraction ? *at + lead + 1 : "");
    *at += lead + fraction;
    *whole = !fraction;
    pass_spaces(at);
    return number_parse(text, value);
}

/* Takes up to three parts, of which only the last may have a fraction. */
static bool take_parts(const char **at, double *degrees, bool *marked) {
    static const char *const marks[] = {"degrees deg d ° º ˚ ", "min m ' ′ ’ ´ ",
                                        "sec '' ′′ ’’ \" ″ ” "};
    static const double in_a_degree[] = {1, 60, 3600};
    bool whole = true;
    *degrees = 0;
    for (size_t part = 0; part < 3 && whole; part++) {
        double value = 0;
        if (!take_part(at, &value, &whole) || (part && value >= 60))
            return false;
        *degrees += value / in_a_degree[part];
        const bool after_m = part == 2 && *marked && **at == 's'; /* as in 52d00m03.6s */
        *at += after_m;
        pass_spaces(at);
        const bool has_mark = take_word(at, marks[part]);
        *marked = *marked || (has_mark && part == 0);
        if (!(part < 2 && !has_mark && take_word(at, ": - ")) && !strspn(*at, DIGITS))
            break;
    }
    return true;
}

bool angle_parse(const char *cell, Angle *angle) {
    *angle = (Angle){1, AXIS_UNKNOWN, false};
    const char *at = cell;
    const bool negative = take_word(&at, "- − "), has_sign = negative || take_word(&at, "+ "),
               leads = take_hemisphere(&at, angle);
    double degrees = 0;
    bool marked = false;
    if (!take_parts(&at, &degrees, &marked))
        return false;
    if (!leads)
        take_hemisphere(&at, angle);
    /* -52 S is south, and -52 N contradicts itself. N1 and E2 are names. */
    if (*at || (has_sign && angle->marked && negative != (angle->degrees < 0)) ||
        (leads && !marked && !strpbrk(cell, " .,:")))
        return false;
    angle->degrees = (negative ? -degrees : angle->degrees * degrees) + 0.0;
    angle->marked = angle->marked || marked;
    return true;
}

bool wkt_parse_point(const char *cell, double point[2]) {
    const char *at = cell;
    if (take_word(&at, "srid= ")) {
        at += strspn(at, DIGITS);
        take_word(&at, "; ");
    }
    if (!take_word(&at, "point multipoint "))
        return false;
    take_word(&at, "zm z m ");
    size_t depth = 0, count = 0;
    while (take_word(&at, "( "))
        depth++;
    for (size_t length; depth && (length = strcspn(at, " )")); count++) {
        char text[64];
        double unused = 0;
        snprintf(text, sizeof text, "%.*s", (int)length, at);
        if (length >= sizeof text || !number_parse(text, count < 2 ? &point[count] : &unused))
            return false;
        at += length;
        pass_spaces(&at);
    }
    while (depth && take_word(&at, ") "))
        depth--;
    return !depth && !*at && count >= 2 && count <= 4;
}

bool coordinate_value(Notation notation, const char *cell, size_t k, double *value) {
    double point[2];
    Angle angle;
    if (notation == NOTATION_WKT) {
        if (!wkt_parse_point(cell, point))
            return false;
        *value = point[k];
    } else if (!decimal_value(cell, value)) {
        if (notation != NOTATION_DEGREES || !angle_parse(cell, &angle))
            return false;
        *value = angle.degrees;
    }
    return true;
}

size_t cell_count_numbers(Notation notation, const char *cell) {
    double point[2];
    Angle angle;
    if (notation == NOTATION_WKT && wkt_parse_point(cell, point))
        return 2;
    return decimal_is_number(cell) ||
           (notation == NOTATION_DEGREES && angle_parse(cell, &angle) && angle.marked);
}

size_t row_count_numbers(Notation notation, const Row *row) {
    size_t numbers = 0;
    for (size_t i = 0; i < row->starts.count; i++)
        numbers += cell_count_numbers(notation, row_cell(row, i));
    return numbers;
}
