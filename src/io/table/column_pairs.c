#include "io/table/column_pairs.h"

#include "base/hash.h"
#include "io/table/headings.h"

#include <ctype.h>

/* A column that has the very name, star and all, is taken as it is. */
static bool is_pattern(const Headings *headings, const ColumnSpec *wanted) {
    size_t unused = 0;
    return wanted->name && strchr(wanted->name, '*') &&
           !headings_find(headings, wanted->name, &unused);
}

static bool has_other_use(const FileLayout *layout, const ReadOptions *read_options,
                          size_t column) {
    bool used = column == NO_COLUMN;
    for (size_t k = WANTED_ID; k < read_options->count; k++)
        used = used || layout->column[k] == column;
    return used;
}

/* Returns the pair of this id in any letter case, which it starts if need be. */
static ColumnPair *pair_of(const char *id, Map *places, Pool *pool, ColumnPairs *pairs) {
    char *lower = pool_text(pool, id);
    for (char *at = lower; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    uint64_t place = pairs->count;
    if (!map_find(places, hash_string(lower), &place))
        LIST_PUSH(*pairs, ((ColumnPair){.id = id}));
    map_put(places, hash_string(lower), place);
    return &pairs->items[place];
}

static bool match_patterns(const FileLayout *layout, const ReadOptions *read_options,
                           const Headings *headings, Pool *pool, ColumnPairs *pairs, Error *error) {
    const char *file = layout->source->name, *match = NULL;
    Map places = {0};
    bool ok = true;
    for (size_t i = 0, length = 0; ok && i < headings->names.count; i++)
        for (size_t k = WANTED_X; ok && k <= WANTED_Y; k++) {
            const char *heading = headings->names.items[i];
            const size_t column = shift_column(layout->shift, i);
            if (has_other_use(layout, read_options, column) ||
                !heading_fits_pattern(heading, read_options->wanted[k].name, &match, &length))
                continue;
            ColumnPair *pair =
                pair_of(pool_printf(pool, "%.*s", (int)length, match), &places, pool, pairs);
            ok = !pair->what[k] ||
                 fail_at(error, file, headings->line, "two columns are named '%.80s'", heading);
            pair->column[k] = column;
            pair->what[k] = pool_text(pool, heading);
        }
    map_release(&places);
    for (size_t i = 0; ok && i < pairs->count; i++) {
        const ColumnPair *pair = &pairs->items[i];
        const size_t k = pair->what[WANTED_X] ? WANTED_X : WANTED_Y;
        ok = (pair->what[1 - k] && pair->column[0] != pair->column[1]) ||
             fail_at(error, file, headings->line,
                     "the column '%.80s' fits '%.80s', but no other column fits '%.80s' with the "
                     "id '%.80s'",
                     pair->what[k], read_options->wanted[k].name, read_options->wanted[1 - k].name,
                     pair->id);
    }
    return ok &&
           (pairs->count || fail_at(error, file, headings->line,
                                    "the columns that x and y fit are all put to other uses"));
}

bool column_pairs_find(const FileLayout *layout, const ReadOptions *read_options, Pool *pool,
                       ColumnPairs *pairs, Error *error) {
    Headings headings = {0};
    if (layout->named && layout->notation != NOTATION_WKT)
        headings_split(&headings, layout->header, layout->header_separator, layout->header_width);
    const size_t patterns =
        !headings.names.count ? 0
                              : (size_t)is_pattern(&headings, &read_options->wanted[WANTED_X]) +
                                    (size_t)is_pattern(&headings, &read_options->wanted[WANTED_Y]);
    bool ok = true;
    if (!patterns)
        LIST_PUSH(
            *pairs,
            ((ColumnPair){{layout->column[WANTED_X], layout->column[WANTED_Y]}, {"x", "y"}, NULL}));
    else if (patterns == 1 || read_options->wanted[WANTED_ID].given)
        ok = fail_at(error, layout->source->name, headings.line, "%s",
                     patterns == 1 ? "only one of x and y has a *; give both as patterns, such as "
                                     "x: '*_x' and y: '*_y'"
                                   : "what the * of x and y matches is the id, so leave out `id`");
    else
        ok = match_patterns(layout, read_options, &headings, pool, pairs, error);
    headings_release(&headings);
    return ok;
}
