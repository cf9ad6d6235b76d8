#include "report/statistics/paired_comparison.h"

#include "base/text.h"
#include "solve/context.h"
#include "store/filters.h"

#include <stdlib.h>
#include <string.h>

static double difference(const Contest *contest, const Score *own, const Score *other,
                         bool by_time) {
    const double a = (by_time ? own->seconds : own->cost) / own->rows,
                 b = (by_time ? other->seconds : other->cost) / other->rows;
    return fabs(a - b) <= (by_time ? 0 : contest->objective->negligible)
               ? 0
               : (!by_time && contest->objective->maximise ? a - b : b - a) / real_max(a, b);
}

static Duel fight(const Contest *contest, const Entrant *own, const Entrant *other,
                  const char *against, bool by_time) {
    Duel duel = {.contest = contest, .own = own, .other = other, .against = against};
    double *all = memory_array(2 * contest->cases.count, sizeof *all),
           *decided = all + contest->cases.count;
    size_t pairs = 0;
    for (size_t at = 0; at < contest->cases.count; at++) {
        const Score *a = &own->scores.items[at], *b = &other->scores.items[at];
        const double d = score_is_finished(a) && score_is_finished(b)
                             ? difference(contest, a, b, by_time)
                             : UNKNOWN;
        conditions_join(&duel.conditions, a->conditions);
        conditions_join(&duel.conditions, b->conditions);
        if (isfinite(d))
            all[pairs++] = d;
        else
            duel.unpaired += a->rows || b->rows;
    }
    sort_doubles(all, pairs);
    Sum sum = {0};
    for (size_t i = 0; i < pairs; i++) {
        sum_add(&sum, all[i]);
        if (fabs(all[i]) > OPTIMAL_GAP)
            decided[duel.wins + duel.losses] = all[i];
        ++*(all[i] > OPTIMAL_GAP ? &duel.wins : all[i] < -OPTIMAL_GAP ? &duel.losses : &duel.ties);
    }
    duel.mean = pairs ? sum_value(sum) / (double)pairs : UNKNOWN;
    duel.interval = (Interval){UNKNOWN, UNKNOWN};
    if (duel.wins + duel.losses >= MIN_FOR_INTERVAL) {
        const Interval whole = mean_interval(all, pairs, duel.mean);
        duel.interval =
            (Interval){real_max(whole.low, -1), real_min(whole.high, 1)}; /* as is any d */
    }
    duel.p = duel.p_holm = wilcoxon_p(decided, duel.wins + duel.losses);
    free(all);
    return duel;
}

static void duels_with(Duels *duels, const Contest *contest, const Entrant *other, bool by_time) {
    for (size_t e = 0; e < contest->entrants.count; e++)
        if (&contest->entrants.items[e] != other)
            LIST_PUSH(*duels,
                      fight(contest, &contest->entrants.items[e], other, other->label, by_time));
}

/* The entrants of one name stand together. */
static void add_by_epsilon(Duels *duels, const Contest *contest, const Entrant *first,
                           bool by_time) {
    const Entrant *all_end = contest->entrants.items + contest->entrants.count, *end = first;
    while (end < all_end && strcmp(end->name, first->name) == 0)
        end++;
    for (const Entrant *own = contest->entrants.items; own < all_end; own++) {
        const Entrant *match = end == first + 1 ? first : NULL;
        for (const Entrant *other = first; other < end; other++)
            match = other->epsilon == own->epsilon ? other : match;
        for (const Entrant *other = first; (own < first || own >= end) && other < end; other++)
            if (!match || other == match)
                LIST_PUSH(*duels,
                          fight(contest, own, other, match ? other->name : other->label, by_time));
    }
}

/* Sets the first entrant with that label or name, or else with a name that it covers, or NULL. */
static bool find_entrant(const Contest *contest, const char *name, const Entrant **found,
                         Error *error) {
    const Entrant *end = contest->entrants.items + contest->entrants.count;
    for (*found = contest->entrants.items; *found < end; ++*found)
        if (strcmp((*found)->name, name) == 0 || strcmp((*found)->label, name) == 0)
            return true;
    *found = NULL;
    for (const Entrant *at = contest->entrants.items; at < end; at++) {
        if (!label_has_name(at->name, name))
            continue;
        if (*found && strcmp((*found)->name, at->name) != 0)
            return fail_input(
                error,
                "--against needs one solver, and '%.200s' covers several, such as '%s' and '%s'",
                name, (*found)->name, at->name);
        *found = *found ? *found : at;
    }
    return true;
}

static bool refuse_name(const Board *board, const char *name, Error *error) {
    Suggestion suggestion = {.word = name};
    Map seen = {0};
    for (size_t c = 0; c < board->contests.count; c++)
        for (size_t e = 0; e < board->contests.items[c].entrants.count; e++) {
            const Entrant *entrant = &board->contests.items[c].entrants.items[e];
            const char *known = strstr(name, "(epsilon=") ? entrant->label : entrant->name;
            if (!map_find(&seen, hash_string(known), NULL))
                suggestion_offer(&suggestion, known);
            map_put(&seen, hash_string(known), 0);
        }
    map_release(&seen);
    suggestion_report(&suggestion, "solver", error);
    error_prefix(error, "--against, among the rows that are compared: ");
    return false;
}

static void duels_correct(Duels *duels) {
    double *p = memory_array(duels->count, sizeof *p);
    for (size_t i = 0; i < duels->count; i++)
        p[i] = duels->items[i].p;
    holm_correct(p, duels->count);
    for (size_t i = 0; i < duels->count; i++)
        duels->items[i].p_holm = p[i];
    free(p);
}

bool duels_against(Duels *duels, const Board *board, const char *name, bool by_time,
                   const Listener *remarks, Error *error) {
    size_t lacking = 0;
    for (size_t c = 0; c < board->contests.count; c++) {
        const Contest *contest = &board->contests.items[c];
        const Entrant *other = NULL;
        if (!find_entrant(contest, name, &other, error))
            return false;
        if (other && !isnan(other->epsilon) && strcmp(other->label, name) == 0)
            duels_with(duels, contest, other, by_time);
        else if (other)
            add_by_epsilon(duels, contest, other, by_time);
        lacking += !other;
    }
    if (lacking == board->contests.count)
        return refuse_name(board, name, error);
    if (lacking)
        listener_tell(remarks,
                      "%zu of the %zu experiments' objectives have no '%s', and are left out",
                      lacking, board->contests.count, name);
    duels_correct(duels);
    return true;
}

const Entrant *contest_leader(const Contest *contest) {
    size_t others = 0, most = 0;
    for (size_t e = 0; e < contest->entrants.count; e++)
        others += !contest->entrants.items[e].exact;
    const Entrant *leader = NULL;
    double least = UNBOUNDED;
    for (size_t e = 0; e < contest->entrants.count; e++) {
        const Entrant *entrant = &contest->entrants.items[e];
        size_t finished = 0;
        Sum sum = {0};
        for (size_t at = 0; at < contest->cases.count; at++) {
            const double gap = score_value(contest, entrant, at, TO_BEST);
            finished += isnan(gap) ? 0 : 1;
            sum_add(&sum, isnan(gap) ? 0 : gap);
        }
        if (finished && (!entrant->exact || others < 2) &&
            (finished > most || (finished == most && sum_value(sum) < least - OPTIMAL_GAP))) {
            leader = entrant;
            most = finished;
            least = sum_value(sum);
        }
    }
    return leader;
}

/* With no zero before an exponent, so that most tables fit 80 columns. */
static Cell rounded(Table *table, double value) {
    Buffer text = {0};
    buffer_add_replaced(&text, pool_printf(&table->pool, "%.2g", value), "e-0", "e-");
    const char *kept = buffer_finish(&text, &table->pool);
    return cell_text(isnan(value) ? NULL : kept);
}

static Cell rounded_d(Table *table, double d) {
    return rounded(table, fabs(d) < 1e-12 ? 0 : d);
}

/* A p-value is never 0, though it may be too small for a double. */
static Cell rounded_p(Table *table, double p) {
    return p < 1e-99 ? cell_text("<1e-99") : rounded(table, p);
}

static int by_heading(const void *a, const void *b) {
    const Duel *one = a, *other = b;
    const int by_name = strverscmp(one->against, other->against);
    return one->contest != other->contest ? (one->contest > other->contest ? 1 : -1)
           : by_name                      ? by_name
                                          : entrant_order(one->own, other->own);
}

static size_t pairs_of(const Duel *duel) {
    return duel->wins + duel->ties + duel->losses;
}

static const char *mixture_of(const Duel *duel, Pool *pool) {
    Buffer list = {0};
    conditions_list_mixed(duel->conditions, &list);
    return list.length ? buffer_finish(&list, pool) : NULL;
}

void duels_list_mixed(const Duels *duels, const Listener *rows) {
    Pool pool = {0};
    for (size_t i = 0; i < duels->count; i++) {
        const Duel *duel = &duels->items[i];
        const char *mixture = mixture_of(duel, &pool);
        if (mixture)
            listener_tell(rows, "%s, %s, %s against %s mixes: %s", duel->contest->experiment,
                          duel->contest->objective->name, duel->own->label, duel->against, mixture);
    }
    pool_release(&pool);
}

void duels_readable(const Duels *duels, Table *table) {
    static const char *const names[] = {"experiment", "objective", "against", "solver", "eps",
                                        "pairs",      "wins",      "ties",    "losses", "mean d",
                                        "low",        "high",      "p",       "p_holm", "mixes"};
    bool mixed = false;
    for (size_t i = 0; i < duels->count; i++)
        mixed = mixed || mixture_of(&duels->items[i], &table->pool);
    table_start(table, names, COUNT_OF(names) - !mixed);
    Duel *sorted = pool_copy(&table->pool, duels->items, duels->count, sizeof *sorted);
    qsort(sorted, duels->count, sizeof *sorted, by_heading);
    for (const Duel *duel = sorted; duel < sorted + duels->count; duel++) {
        const size_t pairs = pairs_of(duel);
        table_add(
            table,
            (const Cell[]){
                cell_text(duel->contest->experiment), cell_text(duel->contest->objective->name),
                cell_text(duel->against), cell_text(duel->own->name), cell_real(duel->own->epsilon),
                duel->unpaired
                    ? cell_text(pool_printf(&table->pool, "%zu/%zu", pairs, pairs + duel->unpaired))
                    : cell_size(pairs),
                cell_size(duel->wins), cell_size(duel->ties), cell_size(duel->losses),
                rounded_d(table, duel->mean), rounded_d(table, duel->interval.low),
                rounded_d(table, duel->interval.high), rounded_p(table, duel->p),
                rounded_p(table, duel->p_holm), cell_text(mixture_of(duel, &table->pool))});
    }
}

void duels_whole(const Duels *duels, Table *table) {
    static const char *const names[] = {"experiment", "objective", "solver", "epsilon", "against",
                                        "pairs",      "wins",      "ties",   "losses",  "unpaired",
                                        "mean",       "low",       "high",   "p",       "p_holm"};
    table_start(table, names, COUNT_OF(names));
    for (size_t i = 0; i < duels->count; i++) {
        const Duel *duel = &duels->items[i];
        table_add(table, (const Cell[]){cell_text(duel->contest->experiment),
                                        cell_text(duel->contest->objective->name),
                                        cell_text(duel->own->name), cell_real(duel->own->epsilon),
                                        cell_text(duel->against), cell_size(pairs_of(duel)),
                                        cell_size(duel->wins), cell_size(duel->ties),
                                        cell_size(duel->losses), cell_size(duel->unpaired),
                                        cell_real(duel->mean), cell_real(duel->interval.low),
                                        cell_real(duel->interval.high), cell_real(duel->p),
                                        cell_real(duel->p_holm)});
    }
}

const char *duels_legend(bool by_time, Pool *pool) {
    return pool_printf(
        pool,
        "Pairs are the instances that both finished, as in 50/55 if there are others. d is the "
        "difference of their %s as a share of the larger, above 0 where the row's solver is "
        "better. low and high are a 95%% interval of its mean, widened for skew; it needs %d pairs "
        "that are not ties. p is Wilcoxon's signed-rank test, and p_holm allows for the number of "
        "rows.",
        by_time ? "times" : "costs", MIN_FOR_INTERVAL);
}
