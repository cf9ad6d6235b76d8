#include "files/decimal.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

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

/* Sets *mark to the decimal mark that the number implies: '.', ',', '?' for one like 1,234 (read
 * with a decimal comma), or 0 for none. */
static bool parse(const char *cell, double *value, char *mark) {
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
    char mark = 0;
    return parse(cell, &value, &mark);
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
    return !decimals->doubt_line || comma_known ||
           fail_at(error, decimals->file, decimals->doubt_line,
                   "'%s' is ambiguous: its comma could mark decimals or thousands; write it with a "
                   "decimal point and no thousands separator",
                   decimals->doubt);
}
