#include "report/winners.h"

#include "report/statistics/paired_comparison.h"
#include "report/statistics/summary_table.h"

#include <stdlib.h>
#include <string.h>

#define LEVEL 0.05 /* for p_holm */

enum { MAX_CONTESTS = 40, MAX_SIZES = 30 };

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

/* What `foadb compare --against` has for one contest. */
typedef struct {
    Duels duels;
    const char *command;
    size_t tests; /* that p_holm allows for, in all contests */
} Tests;

/* The leader is tested wherever it ran, as the command does, so that both correct over the same
 * rows. If its name covers several solvers elsewhere, the command must keep to this contest. */
static Tests test_leader(Page *page, const Board *board, Contest *contest, const Entrant *leader) {
    Tests tests = {0};
    Duels all = {0};
    Error ambiguous;
    const bool everywhere =
        duels_against(&all, board, leader->label, false, &(Listener){0}, &ambiguous);
    if (!everywhere) {
        all.count = 0;
        duels_against(&all, &(Board){.contests = {contest, 1, 1}}, leader->label, false,
                      &(Listener){0}, &ambiguous);
    }
    for (size_t i = 0; i < all.count; i++) {
        tests.tests += isnan(all.items[i].p) ? 0 : 1;
        if (all.items[i].contest == contest)
            LIST_PUSH(tests.duels, all.items[i]);
    }
    tests.command = html_command(page, "compare", everywhere ? NULL : contest,
                                 (const char *const[]){"against", leader->label, NULL, NULL});
    free(all.items);
    return tests;
}

/* Without the columns that the heading and the verdict have given. */
static void add_duels(Page *page, const Entrant *leader, const Tests *tests) {
    enum { GIVEN = 3 };
    Table whole = {0}, table = {0};
    duels_readable(&tests->duels, &whole);
    table_start(&table, whole.names + GIVEN, whole.width - GIVEN);
    for (size_t row = 0; row < whole.rows; row++)
        table_add(&table, table_row(&whole, row) + GIVEN);
    html_element(page, "h4", pool_printf(&page->pool, "Each against %s", leader->label));
    html_sourced_table(page, tests->command, &table, NULL);
    if (tests->tests > tests->duels.count)
        html_note(page, pool_printf(&page->pool,
                                    "p_holm allows for all %zu tests of that command, which has "
                                    "other objectives or experiments too.",
                                    tests->tests));
    table_release(&whole);
}

static void add_league(Page *page, const Contest *contest, LeagueKind kind, bool folded) {
    Table table = {0};
    Look look;
    league_readable(contest, kind, &table, &look);
    const char *measure = kind.by_time ? "time" : "gap", *by = kind.by_family ? "family" : "n",
               *title = pool_printf(&page->pool, "Mean %s by %s", measure, by),
               *command =
                   html_command(page, "compare", contest,
                                (const char *const[]){"measure", measure, "by", by, NULL, NULL});
    if (folded) {
        html_folded_table(page, title, NULL, command, &table, &look);
    } else {
        html_element(page, "h4", title);
        html_sourced_table(page, command, &table, &look);
    }
}

static void add_contest(Page *page, const Board *board, Contest *contest, bool named) {
    const Entrant *leader = contest_leader(contest);
    const bool by_family = contest->sizes.count > MAX_SIZES ||
                           (contest->sizes.count == 1 && contest->families.count > 1);
    const Tests tests = leader ? test_leader(page, board, contest, leader) : (Tests){0};
    html_element(page, "h3",
                 pool_printf(&page->pool, "%s%s%s", named ? contest->experiment : "",
                             named ? ": " : "", contest->objective->name));
    if (leader && tests.duels.count)
        add_verdict(page, leader, &tests.duels);
    add_league(page, contest, (LeagueKind){false, by_family}, false);
    if (leader && tests.duels.count)
        add_duels(page, leader, &tests);
    if (!by_family && contest->families.count > 1)
        add_league(page, contest, (LeagueKind){false, true}, true);
    add_league(page, contest, (LeagueKind){true, by_family}, true);
    free(tests.duels.items);
}

void winners_write(Page *page, const Board *board) {
    const size_t count = size_min(board->contests.count, MAX_CONTESTS);
    if (!count) {
        html_element(page, "p", "No family has been run.");
        return;
    }
    const bool named = strcmp(board->contests.items[0].experiment,
                              board->contests.items[board->contests.count - 1].experiment) != 0;
    for (size_t c = 0; c < count; c++)
        add_contest(page, board, &board->contests.items[c], named);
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
