#include "io/table/decimal.h"

#include "base/memory.h"
#include "base/number.h"

#include <ctype.h>
#include <float.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

/* Whether the text, up to its decimal mark, is like 1,234,567. */
static bool is_grouped(const char *text, char group, char mark) {
    text += *text == '-' || *text == '+';
    const size_t lead = strspn(text, DIGITS);
    if (lead < 1 || lead > 3 || *text == '0' || text[lead] != group)
        return false;
    for (text += lead; *text == group; text += 4)
        if (strspn(text + 1, DIGITS) != 3)
            return false;
    return !*text || (*text == mark && !strchr(text, group));
}

/* Copies the cell with a typeset minus as '-', and each kind of no-break space as ' '. */
static bool to_ascii(const char *cell, char *text, size_t size) {
    static const struct {
        const char *from;
        char to;
    } signs[] = {{"\u2212", '-'}, {"\u00a0", ' '}, {"\u202f", ' '}, {"\u2019", '\''}};
    size_t length = 0;
    for (; *cell && length + 1 < size; length++) {
        size_t step = 1;
        text[length] = *cell;
        for (size_t i = 0; i < 4; i++)
            if (strncmp(cell, signs[i].from, strlen(signs[i].from)) == 0) {
                text[length] = signs[i].to;
                step = strlen(signs[i].from);
            }
        cell += step;
    }
    text[length] = '\0';
    return !*cell;
}

/* A plain number such as -12.25, in a fraction of strtod's time and with its result. Returns false
 * for anything else. Both operands of the division are exact, so it rounds correctly. */
static bool parse_quickly(const char *text, double *value, char *mark) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19};
    const char *first = text + (*text == '-'), *at = first, *point = NULL;
    uint64_t digits = 0;
    for (; (*at >= '0' && *at <= '9') || (*at == '.' && !point); at++) {
        if (*at == '.')
            point = at;
        else
            digits = 10 * digits + (uint64_t)(*at - '0');
    }
    const ptrdiff_t count = at - first - (point != NULL);
    if (*at || count < 1 || count > 19)
        return false;
    const double power = powers[point ? at - point - 1 : 0];
    *value = (double)digits / power;
    if (digits > (uint64_t)1 << 53) {
        /* Rounding twice is safe unless the first result lies halfway between two doubles. */
        const long double wide = (long double)digits / power;
        *value = (double)wide;
        const long double beyond = 2 * wide - *value;
        if (LDBL_MANT_DIG < 64 || (wide != *value && beyond == (double)beyond))
            return false;
    }
    *value = (*text == '-' ? -*value : *value) + 0.0;
    *mark = point ? '.' : '\0';
    return true;
}

/* Sets *mark to the decimal mark that the number implies: '.', ',', '?' for one like 1,234 (read
 * with a decimal comma), or 0 for none. */
static bool parse(const char *cell, double *value, char *mark) {
    if (parse_quickly(cell, value, mark))
        return true;
    if (isalpha((unsigned char)*cell))
        return false;
    *mark = strchr(cell, '.') ? '.' : '\0';
    if (number_parse(cell, value))
        return true;
    char text[128], plain[128];
    if (!to_ascii(cell, text, sizeof text))
        return false;
    const char *comma = strrchr(text, ','), *point = strrchr(text, '.');
    char group = '\0';
    if (comma && (point > comma || comma != strchr(text, ',')))
        group = ',';
    else if (point && (comma || point != strchr(text, '.')))
        group = '.';
    else if (strpbrk(text, " '"))
        group = *strpbrk(text, " '");
    *mark = '\0';
    if (group == '.' || (comma && group != ','))
        *mark = ',';
    else if (group == ',' || point)
        *mark = '.';
    if ((group && !is_grouped(text, group, *mark)) || (comma && !strspn(comma + 1, DIGITS)))
        return false;
    size_t length = 0;
    for (const char *at = text; *at; at++)
        if (*at != group)
            plain[length++] = (char)(*at == ',' ? '.' : *at);
    plain[length] = '\0';
    if (!group && is_grouped(text, ',', '\0'))
        *mark = '?';
    return number_parse(plain, value);
}

bool decimal_is_number(const char *cell) {
    double value = 0;
    return decimal_value(cell, &value);
}

bool decimal_value(const char *cell, double *value) {
    char mark = 0;
    return parse(cell, value, &mark);
}

char decimal_mark(const char *cell) {
    double value = 0;
    char mark = 0;
    return (char)(parse(cell, &value, &mark) ? mark : '\0');
}

bool cell_is_lost(const char *cell) {
    static const char *const marks[] = {
        "",        "nan",    "na",      "n/a",     "#n/a",     "<na>",        "?",
        "??",      ".",      "-",       "--",      "inf",      "null",        "none",
        "nil",     "\\n",    "lost",    "missing", "nan(ind)", "infinity",    "1.#ind",
        "1.#qnan", "1.#inf", "#div/0!", "#value!", "#num!",    "point empty", "point z empty"};
    cell += *cell == '-' || *cell == '+';
    const bool plain = *cell >= '0' && *cell <= '9' && !strchr(cell, '#'); /* as most cells are */
    for (size_t i = 0; !plain && i < COUNT_OF(marks); i++)
        if (strcasecmp(cell, marks[i]) == 0)
            return true;
    return false;
}

bool decimal_read(Decimals *decimals, const char *cell, const char *what, size_t line,
                  double *value, Error *error) {
    char mark = 0;
    if (!*cell)
        return fail_at(error, decimals->file, line, "%s is missing", what);
    if (!parse(cell, value, &mark))
        return fail_at(error, decimals->file, line, "%s must be a finite number, not '%.80s'", what,
                       cell);
    size_t *first = mark == '.'   ? &decimals->point_line
                    : mark == ',' ? &decimals->comma_line
                                  : &decimals->doubt_line;
    decimals->point_is_sure =
        decimals->point_is_sure || (mark == '.' && !is_grouped(cell, '.', '\0'));
    if (mark && !*first) {
        *first = line;
        if (mark == '?')
            snprintf(decimals->doubt, sizeof decimals->doubt, "%s", cell);
    }
    return !decimals->point_line || !decimals->comma_line ||
           fail_at(error, decimals->file, line,
                   "'%.80s' is ambiguous: line %zu has a decimal point and line %zu a decimal "
                   "comma; use one of them, without thousands separators",
                   cell, decimals->point_line, decimals->comma_line);
}

bool decimal_finish(const Decimals *decimals, char separator, Error *error) {
    /* Spreadsheets separate cells by semicolons exactly where the comma is the decimal mark. */
    const bool comma_known = decimals->comma_line || (separator == ';' && !decimals->point_line);
    if (decimals->other_comma_line && decimals->point_line && !decimals->point_is_sure)
        return fail_at(error, decimals->file, decimals->point_line,
                       "the points in these coordinates could mark decimals or thousands, since "
                       "line %zu has a decimal comma; save the file without thousands separators",
                       decimals->other_comma_line);
    return !decimals->doubt_line || comma_known ||
           fail_at(error, decimals->file, decimals->doubt_line,
                   "'%s' is ambiguous: its comma could mark decimals or thousands; write it with a "
                   "decimal point and no thousands separator",
                   decimals->doubt);
}
