#include "report/statistics/summary_table.h"

#include "solve/context.h"

#include <stdlib.h>
#include <string.h>

enum { KEYS = 2 }; /* the group, and its number of instances */

typedef struct {
    double mean;
    size_t covered;
    bool applies;
} Mean;

static Mean mean_of(const Contest *contest, const Entrant *entrant, const Group *group,
                    Gauge gauge) {
    Mean mean = {0};
    Sum sum = {0};
    for (size_t i = 0; i < group->cases.count; i++) {
        const Score *score = &entrant->scores.items[group->cases.items[i]];
        const double value = score_value(contest, entrant, group->cases.items[i], gauge);
        mean.applies = mean.applies || !score->rows || score_applies(score);
        mean.covered += isnan(value) ? 0 : 1;
        sum_add(&sum, isnan(value) ? 0 : value);
    }
    mean.mean = mean.covered ? sum_value(sum) / (double)mean.covered : UNKNOWN;
    return mean;
}

/* One for each entrant. The caller frees them. A solver that alone sets the yardstick would have a
 * gap of 0 that says nothing, so it has none. */
static Mean *means_of(const Contest *contest, const Group *group, Gauge gauge) {
    Mean *means = memory_array(contest->entrants.count, sizeof *means);
    size_t rivals = 0;
    for (size_t e = 0; e < contest->entrants.count; e++) {
        means[e] = mean_of(contest, &contest->entrants.items[e], group, gauge);
        rivals += means[e].covered > 0;
    }
    for (size_t e = 0; gauge == TO_BEST && rivals < 2 && e < contest->entrants.count; e++)
        means[e].mean = UNKNOWN;
    return means;
}

static const Groups *groups_of(const Contest *contest, LeagueKind kind) {
    return kind.by_family ? &contest->families : &contest->sizes;
}

static Gauge gauge_of(const Contest *contest, const Group *group, LeagueKind kind) {
    return kind.by_time ? OF_TIME : gauge_for(contest, group->cases.items, group->cases.count);
}

static Cell group_cell(const Group *group) {
    return group->n ? cell_size(group->n) : cell_text(group->name);
}

/* What differs among the runs of a row, or NULL. Rows by n that have different families are not
 * comparable with each other either. */
static const char *mixture_of(const Contest *contest, const Group *group, Pool *pool) {
    Conditions all = {0};
    Buffer list = {0};
    for (size_t e = 0; e < contest->entrants.count; e++)
        for (size_t i = 0; i < group->cases.count; i++)
            conditions_join(
                &all, contest->entrants.items[e].scores.items[group->cases.items[i]].conditions);
    if (group->n && group->families < contest->families.count)
        buffer_printf(&list, "%zu of %zu families", group->families, contest->families.count);
    else if (group->families > 1)
        buffer_printf(&list, "%zu families", group->families);
    conditions_list_mixed(all, &list);
    return list.length ? buffer_finish(&list, pool) : NULL;
}

static Cell readable_cell(Mean mean, const Group *group, Gauge gauge, Pool *pool) {
    if (!mean.covered)
        return cell_text(mean.applies ? NULL : "n/a");
    if (isnan(mean.mean))
        return cell_text("?");
    return cell_text(pool_printf(
        pool, "%s%s%s", gauge_sign(gauge),
        (gauge == OF_TIME ? time_text : gap_text)(mean.mean).text,
        mean.covered < group->cases.count ? pool_printf(pool, "* (%zu)", mean.covered) : ""));
}

/* A cell that covers fewer instances is not comparable, and one with no rival has won nothing. */
static void mark_best(const Contest *contest, const Mean *means, const Group *group, Gauge gauge,
                      bool with_exact, bool *strong) {
    LIST(size_t) rivals = {0};
    double least = UNBOUNDED;
    for (size_t e = 0; e < contest->entrants.count; e++)
        if (means[e].covered == group->cases.count &&
            (with_exact || !contest->entrants.items[e].exact)) {
            LIST_PUSH(rivals, e);
            least = real_min(least, means[e].mean);
        }
    for (size_t i = 0; rivals.count > 1 && i < rivals.count; i++)
        strong[rivals.items[i]] |=
            means[rivals.items[i]].mean <= least + (gauge == OF_TIME ? 0 : OPTIMAL_GAP);
    free(rivals.items);
}

void league_readable(const Contest *contest, LeagueKind kind, Table *table, Look *look) {
    const Groups *groups = groups_of(contest, kind);
    Pool *pool = &table->pool;
    const char **mixtures = pool_array(pool, groups->count, sizeof *mixtures);
    bool mixed = false;
    for (size_t g = 0; g < groups->count; g++)
        mixed = (mixtures[g] = mixture_of(contest, &groups->items[g], pool)) || mixed;
    const size_t count = contest->entrants.count, width = KEYS + count + mixed;
    const char **names = pool_array(pool, 2 * width, sizeof *names), **subnames = names + width;
    bool *strong = pool_array(pool, groups->count * width, sizeof *strong);
    Cell *row = pool_array(pool, width, sizeof *row);
    names[0] = kind.by_family ? "family" : "n";
    names[1] = "instances";
    if (mixed)
        names[width - 1] = "mixes";
    for (size_t e = 0; e < count; e++) {
        const Entrant *entrant = &contest->entrants.items[e];
        names[KEYS + e] = entrant->name;
        subnames[KEYS + e] =
            isnan(entrant->epsilon)
                ? NULL
                : pool_printf(pool, "\u03b5 = %s", number_text(entrant->epsilon).text);
    }
    table_start(table, names, width);
    for (size_t g = 0; g < groups->count; g++) {
        const Group *group = &groups->items[g];
        const Gauge gauge = gauge_of(contest, group, kind);
        row[0] = group_cell(group);
        row[1] = cell_size(group->cases.count);
        if (mixed)
            row[width - 1] = cell_text(mixtures[g]);
        Mean *means = means_of(contest, group, gauge);
        for (size_t e = 0; e < count; e++)
            row[KEYS + e] = readable_cell(means[e], group, gauge, pool);
        mark_best(contest, means, group, gauge, true, strong + g * width + KEYS);
        if (!kind.by_time) /* that `exact` has the least gap is no news */
            mark_best(contest, means, group, gauge, false, strong + g * width + KEYS);
        table_add(table, row);
        free(means);
    }
    *look = (Look){.keys = KEYS,
                   .subnames = subnames,
                   .strong = strong,
                   .caption = pool_printf(pool, "%s: mean %s, %s", contest->experiment,
                                          kind.by_time ? "time" : "gap", contest->objective->name)};
}

const char *league_legend(LeagueKind kind, const char *strong, Pool *pool) {
    return pool_printf(
        pool,
        "%s: the best of its row%s * (3): only 3 of the row's instances finished in every trial%s, "
        "so the mean is not comparable. -: none did. n/a: the solver does not apply.",
        strong,
        kind.by_time ? "."
                     : ", and the best apart from exact. A gap is a share of the optimum; with <= "
                       "of a bound, and with >= of the best cost here, where some optimum is "
                       "unknown. ?: there is nothing to measure it by.",
        kind.by_time ? "" : " and have an optimum above 0");
}

typedef LIST(Entrant) Entrants;

/* Every label of the board once, in order. Their scores are not to be used. */
static Entrants list_columns(const Board *board, Map *places) {
    Entrants all = {0};
    for (size_t c = 0; c < board->contests.count; c++)
        for (size_t e = 0; e < board->contests.items[c].entrants.count; e++) {
            const Entrant *entrant = &board->contests.items[c].entrants.items[e];
            if (!map_find(places, hash_string(entrant->label), NULL))
                LIST_PUSH(all, *entrant);
            map_put(places, hash_string(entrant->label), 0);
        }
    if (all.count)
        qsort(all.items, all.count, sizeof(Entrant), entrant_order);
    for (size_t i = 0; i < all.count; i++)
        map_put(places, hash_string(all.items[i].label), i);
    return all;
}

enum { EXPERIMENT, OBJECTIVE, GROUP, INSTANCES, MEASURE, PARTIAL, FIRST_SOLVER };

static void add_whole_row(const Contest *contest, const Group *group, Gauge gauge,
                          const Map *places, Table *table) {
    static const char *const measures[] = {[TO_OPTIMUM] = "gap",
                                           [TO_BOUND] = "gap_bound",
                                           [TO_BEST] = "gap_best",
                                           [OF_TIME] = "seconds"};
    Cell *row = memory_array(table->width, sizeof *row);
    Mean *means = means_of(contest, group, gauge);
    Buffer partial = {0};
    for (size_t i = 0; i < table->width; i++)
        row[i] = cell_text(NULL);
    for (size_t e = 0; e < contest->entrants.count; e++) {
        const Entrant *entrant = &contest->entrants.items[e];
        const Mean mean = means[e];
        uint64_t place = 0;
        map_find(places, hash_string(entrant->label), &place);
        row[FIRST_SOLVER + place] = cell_real(mean.mean);
        if (mean.covered && mean.covered < group->cases.count)
            buffer_printf(&partial, "%s%s: %zu", partial.length ? "; " : "", entrant->label,
                          mean.covered);
    }
    row[EXPERIMENT] = cell_text(contest->experiment);
    row[OBJECTIVE] = cell_text(contest->objective->name);
    row[GROUP] = group_cell(group);
    row[INSTANCES] = cell_size(group->cases.count);
    row[MEASURE] = cell_text(measures[gauge]);
    row[PARTIAL] = cell_text(partial.data);
    table_add(table, row);
    buffer_release(&partial);
    free(means);
    free(row);
}

void league_whole(const Board *board, LeagueKind kind, Table *table) {
    const char *const first[FIRST_SOLVER] = {
        "experiment", "objective", kind.by_family ? "family" : "n",
        "instances",  "measure",   "partial"};
    Map places = {0};
    Entrants columns = list_columns(board, &places);
    const char **names = pool_array(&table->pool, FIRST_SOLVER + columns.count, sizeof *names);
    memcpy(names, first, sizeof first);
    for (size_t i = 0; i < columns.count; i++)
        names[FIRST_SOLVER + i] = columns.items[i].label;
    table_start(table, names, FIRST_SOLVER + columns.count);
    for (size_t c = 0; c < board->contests.count; c++) {
        const Contest *contest = &board->contests.items[c];
        const Groups *groups = groups_of(contest, kind);
        for (size_t g = 0; g < groups->count; g++)
            add_whole_row(contest, &groups->items[g], gauge_of(contest, &groups->items[g], kind),
                          &places, table);
    }
    free(columns.items);
    map_release(&places);
}

void league_list_mixed(const Board *board, LeagueKind kind, const Listener *rows) {
    Pool pool = {0};
    for (size_t c = 0; c < board->contests.count; c++) {
        const Contest *contest = &board->contests.items[c];
        const Groups *groups = groups_of(contest, kind);
        for (size_t g = 0; g < groups->count; g++) {
            const char *mixture = mixture_of(contest, &groups->items[g], &pool);
            if (mixture)
                listener_tell(rows, "%s, %s, %s %s mixes: %s", contest->experiment,
                              contest->objective->name,
                              kind.by_family ? "family" : "n =", groups->items[g].name, mixture);
        }
    }
    pool_release(&pool);
}
