#include "io/table/headings.h"

#include "base/text.h"
#include "io/table/decimal.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

static const char
    places[] = "position positions coordinates coords measured ",
    prose[] =
        "and are is the of with was were this these for has have or vs versus then against & not ",
    maybe_prose[] = "in to from as at by on where per ",
    labels[] = "columns column cols fields variables format header names data ",
    second_words[] = "coord coords coordinate pos position ";

bool word_is_among(const char *word, size_t length, const char *list) {
    for (const char *end; (end = strchr(list, ' ')); list = end + 1)
        if ((size_t)(end - list) == length && strncasecmp(list, word, length) == 0)
            return true;
    return false;
}

static bool is_among(const char *word, const char *list) {
    return word_is_among(word, strlen(word), list);
}

static const char *known_unit(const char *word, size_t length) {
    static const char *const units[][2] = {
        {"m", "m metre metres meter meters "},
        {"mm", "mm millimetre millimetres millimeter millimeters "},
        {"cm", "cm centimetre centimetres centimeter centimeters "},
        {"dm", "dm "},
        {"km", "km kilometre kilometres kilometer kilometers "},
        {"µm", "um µm μm micron microns micrometre micrometer "},
        {"nm", "nm "},
        {"in", "in inch inches "},
        {"ft", "ft foot feet "},
        {"usft", "usft ftus ft_us sft "},
        {"yd", "yd yard yards "},
        {"mi", "mi mile miles "},
        {"px", "px pix pixel pixels "},
        {"deg", "deg degree degrees ° "},
        {"rad", "rad radian radians "},
        {"s", "s sec second seconds "},
        {"ms", "ms "}};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (word_is_among(word, length, units[i][1]))
            return units[i][0];
    return NULL;
}

const char *heading_unit(const char *heading) {
    const char *open = strpbrk(heading, "([/"), *unit = open ? open + 1 : heading;
    unit += strspn(unit, " ");
    unit += strncmp(unit, "in ", 3) == 0 ? 3 : 0;
    return known_unit(unit, strcspn(unit, open ? " ,)]" : ""));
}

/* The length of the name before its unit. */
static size_t stem_length(const char *heading) {
    size_t length = strcspn(heading, "([/");
    while (length && heading[length - 1] == ' ')
        length--;
    return length;
}

/* Whether some word of the heading, as in location-long or PointID's last, is in the list. */
static bool has_word(const char *heading, const char *list) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (size_t at = 0, end = stem_length(heading), length = 0; at < end; at += length + 1) {
        length = strspn(heading + at, letters);
        if (word_is_among(heading + at, length, list))
            return true;
    }
    return false;
}

bool heading_is_for_ids(const char *heading) {
    return has_word(heading,
                    "id no nr number name label point pt index idx i n row frame step track "
                    "stn station node pid trackid ");
}

/* The heading with a space wherever a capital starts a word, as in GPS Latitude Ref. */
static void split_at_capitals(const char *heading, char *words, size_t size) {
    size_t length = 0;
    for (const char *at = heading; *at && length + 2 < size; at++) {
        if (at > heading && isupper((unsigned char)*at) &&
            (islower((unsigned char)at[-1]) || islower((unsigned char)at[1])))
            words[length++] = ' ';
        words[length++] = *at;
    }
    words[length] = '\0';
}

AxisNaming heading_names_axis(const char *heading, GlobeAxis axis) {
    static const struct {
        const char *words, *stem, *within, *compass;
    } names[] = {
        {"longitude lon long lng decimallongitude ", "longitud",
         "lon long lng gpslon gpslong gpslng ", "e east easting x "},
        {"latitude lat decimallatitude ", "latitud", "lat gpslat ", "n north northing y "}};
    char words[200];
    split_at_capitals(heading, words, sizeof words);
    if (has_word(heading, names[axis].words))
        return NAMED_BY_WORD;
    if (has_word(words, "ref error err accuracy sigma std dest "))
        return NOT_NAMED;
    bool within[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        within[i] = strcasestr(heading, names[i].stem) || has_word(words, names[i].within);
    if (within[axis]) /* one that names both is a header split by the wrong separator */
        return within[!axis] ? NOT_NAMED : NAMED_WITHIN;
    return word_is_among(heading, stem_length(heading), names[axis].compass) ? NAMED_BY_COMPASS
                                                                             : NOT_NAMED;
}

bool heading_fits_pattern(const char *heading, const char *pattern, const char **match,
                          size_t *length) {
    const char *star = strchr(pattern, '*');
    if (!star || strchr(star + 1, '*'))
        return false;
    const size_t before = (size_t)(star - pattern), after = strlen(star + 1),
                 ends[] = {strlen(heading), stem_length(heading)};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i] > before + after && strncasecmp(heading, pattern, before) == 0 &&
            strncasecmp(heading + ends[i] - after, star + 1, after) == 0) {
            *match = heading + before;
            *length = ends[i] - before - after;
            return true;
        }
    return false;
}

static bool same_but_for_unit(const char *heading, const char *name) {
    const size_t length = stem_length(name);
    if (!length || stem_length(heading) != length || strncasecmp(heading, name, length) != 0)
        return false;
    const char *a = heading + length, *b = name + length;
    a += strspn(a, " ([/");
    b += strspn(b, " ([/");
    return !*a || !*b ||
           (strcspn(a, ")]") == strcspn(b, ")]") && strncasecmp(a, b, strcspn(a, ")]")) == 0);
}

/* So "Seen By" and "SeenBy" are both seen_by. */
static bool same_but_for_underscores(const char *heading, const char *name) {
    for (; *name; name++)
        if (*name == '_')
            heading += strspn(heading, " -._");
        else if (tolower((unsigned char)*heading++) != tolower((unsigned char)*name))
            return false;
    return !*heading;
}

static bool is_called(const Headings *headings, size_t i, const char *name, int looseness) {
    const char *heading = headings->names.items[i];
    if (looseness)
        return (looseness == 1 ? same_but_for_unit : same_but_for_underscores)(heading, name);
    return strcasecmp(heading, name) == 0 || (i == 0 && strcasecmp(headings->first, name) == 0);
}

size_t headings_find(const Headings *headings, const char *name, size_t *column) {
    size_t found = 0;
    name += name[strspn(name, "# ")] ? strspn(name, "# ") : 0;
    for (int looseness = 0; looseness < 3 && !found; looseness++)
        for (size_t i = 0; i < headings->names.count; i++)
            if (is_called(headings, i, name, looseness) && !found++)
                *column = i;
    return found;
}

static void drop_front(Headings *headings, size_t count) {
    headings->names.count -= count;
    memmove(headings->names.items, headings->names.items + count,
            headings->names.count * sizeof(const char *));
}

static bool is_open(const char *heading) {
    const char *open = strpbrk(heading, "([");
    return (open && !strpbrk(open, ")]")) || (*heading && heading[strlen(heading) - 1] == '/');
}

/* Where spaces separate, "x (m)" is two cells above one column. With too many names, so is "x m".
 */
static void join_words(Headings *headings, size_t width) {
    enum { LONGEST_JOINED = 200 };
    const char **names = headings->names.items;
    size_t kept = 0;
    for (size_t i = 0; i < headings->names.count; i++) {
        const char *word = names[i];
        const bool spare = kept + headings->names.count - i > width,
                   room = kept && strlen(names[kept - 1]) < LONGEST_JOINED;
        if (strcmp(word, "#") == 0)
            continue;
        if (room && (*word == '(' || *word == '[' || is_open(names[kept - 1]) ||
                     (*word == '/' && (!word[1] || heading_unit(word)))))
            names[kept - 1] = pool_printf(&headings->pool, "%s %s", names[kept - 1], word);
        else if (room && spare && strcmp(word, "in") != 0 && known_unit(word, strlen(word)))
            names[kept - 1] = pool_printf(&headings->pool, "%s (%s)", names[kept - 1], word);
        else if (!(kept && spare && is_among(word, second_words)))
            names[kept++] = word;
    }
    headings->names.count = kept;
}

/* As in "columns: x y z", or "Fields:" in a cell of its own. */
static void drop_label(Headings *headings, bool blank, size_t width) {
    const char **names = headings->names.items;
    for (size_t i = 0; i < (blank ? headings->names.count : 1); i++) {
        const char *colon = strpbrk(names[i], ":="), *rest = colon ? colon + 1 : NULL;
        if (!colon ||
            (rest[strspn(rest, " ")] ? decimal_is_number(rest + strspn(rest, " ")) || (i && blank)
                                     : !blank && headings->names.count <= width))
            continue;
        names[i] = rest + strspn(rest, " ");
        drop_front(headings, i + !*names[i]);
        headings->trimmed = headings->trimmed || !colon[1] || colon[1] == ' ';
        headings->first = i || !colon[1] ? "" : headings->first;
        return;
    }
    if (headings->names.count > width && is_among(names[0], labels)) {
        drop_front(headings, 1);
        headings->trimmed = true;
        headings->first = "";
    }
}

/* The names end where a sentence starts. */
static void drop_prose(Headings *headings, size_t width) {
    for (size_t i = 0; i < headings->names.count; i++) {
        const char *word = headings->names.items[i];
        const size_t length = strcspn(word, " ");
        if (word_is_among(word, length, prose) ||
            ((headings->names.count > width || word[length]) &&
             word_is_among(word, length, maybe_prose))) {
            headings->names.count = i;
            headings->trimmed = true;
        }
    }
}

/* In a comment such as "x y coordinates", that word is about the others. */
static void drop_places(Headings *headings) {
    const size_t count = headings->names.count;
    headings->names.count -= count > 1 && is_among(headings->names.items[count - 1], places);
    if (headings->names.count > 1 && is_among(headings->names.items[0], places)) {
        drop_front(headings, 1);
        headings->first = "";
    }
    headings->trimmed = headings->trimmed || headings->names.count < count;
}

void headings_split(Headings *headings, TextLine line, char separator, size_t width) {
    const bool blank = separator_is_blank(separator);
    Row row = {0};
    headings_release(headings);
    headings->line = line.number;
    headings->separator = separator;
    headings->width = width;
    headings->first = "";
    row_split(&row, line, separator);
    for (size_t i = 0; i < row.starts.count; i++)
        LIST_PUSH(headings->names, pool_text(&headings->pool, row_cell(&row, i)));
    row_release(&row);
    if (!headings->names.count)
        return;
    const char **names = headings->names.items;
    const size_t mark =
        strncmp(*names, "//", 2) == 0 ? strspn(*names, "/ ") : strspn(*names, "#%! ");
    headings->first = *names += mark;
    if (mark && !**names && (blank || headings->names.count > width)) {
        drop_front(headings, 1);
        headings->first = headings->names.count ? *names : "";
    }
    if (headings->names.count)
        drop_label(headings, separator == ' ', width);
    if (separator == ' ')
        join_words(headings, width);
    if (mark || separator == ' ')
        drop_prose(headings, width);
    if (mark && separator == ' ')
        drop_places(headings);
}

void headings_release(Headings *headings) {
    free(headings->names.items);
    pool_release(&headings->pool);
    *headings = (Headings){0};
}
