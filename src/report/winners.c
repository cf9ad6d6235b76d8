#include "report/winners.h"

#include "report/duel.h"
#include "report/league.h"

#include <stdlib.h>
#include <string.h>

#define LEVEL 0.05 /* for p_holm */

enum { MOST_CONTESTS = 40, MOST_SIZES = 30 };

typedef enum { BEATEN, BETTER, MIXED, UNSETTLED, STANDINGS } Standing;

/* A solver may win more often, and yet lose by more. */
static Standing standing_of(const Duel *duel) {
    return !(duel->p_holm < LEVEL)                       ? UNSETTLED
           : duel->wins > duel->losses && duel->mean > 0 ? BETTER
           : duel->wins < duel->losses && duel->mean < 0 ? BEATEN
                                                         : MIXED;
}

static const char *called(const Entrant *entrant, Pool *pool) {
    return isnan(entrant->epsilon)
               ? entrant->name
               : pool_printf(pool, "%s (\u03b5\u00a0=\u00a0%g)", entrant->name, entrant->epsilon);
}

static void add_verdict(Page *page, const Entrant *leader, const Duels *duels) {
    static const char *const openings[STANDINGS] = {
        [BEATEN] = "It beats",
        [BETTER] = "On the instances that they share, it loses to",
        [MIXED] = "The wins and the mean point different ways for",
        [UNSETTLED] = "The test does not tell it from"};
    Buffer text = {0};
    bool has_exact = false;
    for (Standing standing = 0; standing < STANDINGS; standing++) {
        Buffer names = {0};
        for (size_t i = 0; i < duels->count; i++) {
            const Duel *duel = &duels->items[i];
            has_exact = has_exact || duel->own->exact;
            if (standing_of(duel) == standing && duel->wins + duel->ties + duel->losses)
                buffer_printf(&names, "%s%s", names.length ? ", " : "",
                              called(duel->own, &page->pool));
        }
        if (names.length)
            buffer_printf(&text, " %s %s.", openings[standing], names.data);
        buffer_release(&names);
    }
    html_verdict(
        page, "", called(leader, &page->pool),
        pool_printf(&page->pool,
                    " has the least mean gap of the solvers that finished the most instances%s.%s",
                    has_exact && !leader->exact ? ", apart from exact" : "", buffer_text(&text)));
    buffer_release(&text);
}

/* Without the columns that the heading and the verdict have given. */
static void add_duels(Page *page, const Entrant *leader, const Duels *duels) {
    enum { GIVEN = 3 };
    Table whole = {0}, table = {0};
    duels_readable(duels, &whole);
    table_start(&table, whole.names + GIVEN, whole.width - GIVEN);
    for (size_t row = 0; row < whole.rows; row++)
        table_add(&table, table_row(&whole, row) + GIVEN);
    html_element(page, "h4", pool_printf(&page->pool, "Each against %s", leader->label));
    html_table(page, &table, NULL);
    table_release(&whole);
}

static void add_league(Page *page, const Contest *contest, LeagueKind kind, bool folded) {
    Table table = {0};
    Look look;
    league_readable(contest, kind, &table, &look);
    const char *title = pool_printf(&page->pool, "Mean %s by %s", kind.by_time ? "time" : "gap",
                                    kind.by_family ? "family" : "n");
    if (folded) {
        html_folded_table(page, title, NULL, &table, &look);
    } else {
        html_element(page, "h4", title);
        html_table(page, &table, &look);
    }
}

static void add_contest(Page *page, const Contest *contest, bool named) {
    const Entrant *leader = contest_leader(contest);
    const bool by_family = contest->sizes.count > MOST_SIZES ||
                           (contest->sizes.count == 1 && contest->families.count > 1);
    Duels duels = {0};
    html_element(page, "h3",
                 pool_printf(&page->pool, "%s%s%s", named ? contest->experiment : "",
                             named ? ": " : "", contest->objective->name));
    if (leader)
        duels_with(&duels, contest, leader, false);
    duels_correct(&duels);
    if (leader && duels.count)
        add_verdict(page, leader, &duels);
    add_league(page, contest, (LeagueKind){false, by_family}, false);
    if (leader && duels.count)
        add_duels(page, leader, &duels);
    if (!by_family && contest->families.count > 1)
        add_league(page, contest, (LeagueKind){false, true}, true);
    add_league(page, contest, (LeagueKind){true, by_family}, true);
    free(duels.items);
}

void winners_write(Page *page, const Board *board) {
    const size_t count = size_min(board->contests.count, MOST_CONTESTS);
    if (!count) {
        html_element(page, "p", "No family has been run.");
        return;
    }
    const bool named = strcmp(board->contests.items[0].experiment,
                              board->contests.items[board->contests.count - 1].experiment) != 0;
    for (size_t c = 0; c < count; c++)
        add_contest(page, &board->contests.items[c], named);
    if (count < board->contests.count)
        html_note(page,
                  "There are more experiments. foadb report --experiment chooses among them.");
    html_element(page, "h3", "How to read these");
    html_note(page, league_legend((LeagueKind){0}, "Bold", &page->pool));
    html_note(page, pool_printf(&page->pool,
                                "%s A verdict needs p_holm below %g. The leader is picked from the "
                                "same runs that test it, which favours it. To test a solver that "
                                "was chosen beforehand, use foadb compare --against.",
                                duels_legend(false, &page->pool), LEVEL));
}
