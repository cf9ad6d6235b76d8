#include "report/winners.h"

#include "report/statistics/paired_comparison.h"
#include "report/statistics/summary_table.h"

#include <stdlib.h>
#include <string.h>

#define LEVEL 0.05 /* for p_holm */

/* So that the page does not grow with the database. */
enum { MAX_MATRICES = 40, MAX_SIZES = 30 };

typedef enum { BEATEN, BETTER, MIXED, UNSETTLED, STANDINGS } Standing;

/* A solver may win more often, and yet lose by more. */
static Standing standing_of(const PairedComparison *comparison) {
    return !(comparison->p_holm < LEVEL)                                   ? UNSETTLED
           : comparison->wins > comparison->losses && comparison->mean > 0 ? BETTER
           : comparison->wins < comparison->losses && comparison->mean < 0 ? BEATEN
                                                                           : MIXED;
}

static const char *called(const RunSet *run_set, Pool *pool) {
    return isnan(run_set->epsilon)
               ? run_set->name
               : pool_printf(pool, "%s (\u03b5\u00a0=\u00a0%g)", run_set->name, run_set->epsilon);
}

static void add_verdict(Page *page, const RunSet *leader, const PairedComparisons *comparisons) {
    static const char *const openings[STANDINGS] = {
        [BEATEN] = "It beats",
        [BETTER] = "On the instances that they share, it loses to",
        [MIXED] = "The wins and the mean point different ways for",
        [UNSETTLED] = "The test does not tell it from"};
    Buffer text = {0};
    bool has_exact = false;
    for (Standing standing = 0; standing < STANDINGS; standing++) {
        Buffer names = {0};
        for (size_t i = 0; i < comparisons->count; i++) {
            const PairedComparison *comparison = &comparisons->items[i];
            has_exact = has_exact || comparison->own->exact;
            if (standing_of(comparison) == standing &&
                comparison->wins + comparison->ties + comparison->losses)
                buffer_printf(&names, "%s%s", names.length ? ", " : "",
                              called(comparison->own, &page->pool));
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

/* What `foadb compare --against` has for one result matrix. */
typedef struct {
    PairedComparisons comparisons;
    const char *command;
    size_t tests; /* that p_holm allows for, in all result matrices */
} Tests;

/* The leader is tested wherever it ran, as the command does, so that both correct over the same
 * rows. If its name covers several solvers elsewhere, the command must keep to this result matrix.
 */
static Tests test_leader(Page *page, const ResultSet *results, ResultMatrix *matrix,
                         const RunSet *leader) {
    Tests tests = {0};
    PairedComparisons all = {0};
    Error ambiguous;
    const bool everywhere =
        comparisons_against(&all, results, leader->label, false, &(Listener){0}, &ambiguous);
    if (!everywhere) {
        all.count = 0;
        comparisons_against(&all, &(ResultSet){.matrices = {matrix, 1, 1}}, leader->label, false,
                            &(Listener){0}, &ambiguous);
    }
    for (size_t i = 0; i < all.count; i++) {
        tests.tests += isnan(all.items[i].p) ? 0 : 1;
        if (all.items[i].matrix == matrix)
            LIST_PUSH(tests.comparisons, all.items[i]);
    }
    tests.command = html_command(page, "compare", everywhere ? NULL : matrix,
                                 (const char *const[]){"against", leader->label, NULL, NULL});
    free(all.items);
    return tests;
}

/* Without the columns that the heading and the verdict have given. */
static void add_comparisons(Page *page, const RunSet *leader, const Tests *tests) {
    enum { GIVEN = 3 };
    Table whole = {0}, table = {0};
    comparisons_readable(&tests->comparisons, &whole);
    table_start(&table, whole.names + GIVEN, whole.width - GIVEN);
    for (size_t row = 0; row < whole.rows; row++)
        table_add(&table, table_row(&whole, row) + GIVEN);
    html_element(page, "h4", pool_printf(&page->pool, "Each against %s", leader->label));
    html_sourced_table(page, tests->command, &table, NULL);
    if (tests->tests > tests->comparisons.count)
        html_note(page, pool_printf(&page->pool,
                                    "p_holm allows for all %zu tests of that command, which has "
                                    "other objectives or experiments too.",
                                    tests->tests));
    table_release(&whole);
}

static void add_summary_table(Page *page, const ResultMatrix *matrix, SummaryKind kind,
                              bool folded) {
    Table table = {0};
    TableStyle table_style;
    summary_table_readable(matrix, kind, &table, &table_style);
    const char *measure = kind.by_time ? "time" : "gap", *by = kind.by_family ? "family" : "n",
               *title = pool_printf(&page->pool, "Mean %s by %s", measure, by),
               *command =
                   html_command(page, "compare", matrix,
                                (const char *const[]){"measure", measure, "by", by, NULL, NULL});
    if (folded) {
        html_folded_table(page, title, NULL, command, &table, &table_style);
    } else {
        html_element(page, "h4", title);
        html_sourced_table(page, command, &table, &table_style);
    }
}

static void add_matrix(Page *page, const ResultSet *results, ResultMatrix *matrix, bool named) {
    const RunSet *leader = matrix_leader(matrix);
    const bool by_family =
        matrix->sizes.count > MAX_SIZES || (matrix->sizes.count == 1 && matrix->families.count > 1);
    const Tests tests = leader ? test_leader(page, results, matrix, leader) : (Tests){0};
    html_element(page, "h3",
                 pool_printf(&page->pool, "%s%s%s", named ? matrix->experiment : "",
                             named ? ": " : "", matrix->objective->name));
    if (leader && tests.comparisons.count)
        add_verdict(page, leader, &tests.comparisons);
    add_summary_table(page, matrix, (SummaryKind){false, by_family}, false);
    if (leader && tests.comparisons.count)
        add_comparisons(page, leader, &tests);
    if (!by_family && matrix->families.count > 1)
        add_summary_table(page, matrix, (SummaryKind){false, true}, true);
    add_summary_table(page, matrix, (SummaryKind){true, by_family}, true);
    free(tests.comparisons.items);
}

void winners_write(Page *page, const ResultSet *results) {
    const size_t count = size_min(results->matrices.count, MAX_MATRICES);
    if (!count) {
        html_element(page, "p", "No family has been run.");
        return;
    }
    const bool named = strcmp(results->matrices.items[0].experiment,
                              results->matrices.items[results->matrices.count - 1].experiment) != 0;
    for (size_t c = 0; c < count; c++)
        add_matrix(page, results, &results->matrices.items[c], named);
    if (count < results->matrices.count)
        html_note(page,
                  "There are more experiments. foadb report --experiment chooses among them.");
    html_element(page, "h3", "How to read these");
    html_note(page, summary_table_legend((SummaryKind){0}, "Bold", &page->pool));
    html_note(page, pool_printf(&page->pool,
                                "%s A verdict needs p_holm below %g. The leader is picked from the "
                                "same runs that test it, which favours it. To test a solver that "
                                "was chosen beforehand, use foadb compare --against.",
                                comparisons_legend(false, &page->pool), LEVEL));
}
