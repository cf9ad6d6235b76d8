#include "report/winners.h"

#include "report/statistics/paired_comparison.h"
#include "report/statistics/ranks.h"
#include "report/statistics/summary_table.h"

#include <stdlib.h>
#include <string.h>

#define LEVEL 0.05 /* for p_holm */

/* So that the page does not grow with the database. */
enum { MAX_MATRICES = 40, MAX_SIZES = 30, MAX_NAMED = 4 };

/* How a rival stands to the leader. */
typedef enum { TIED, UNSETTLED, MIXED, BETTER, BEATEN, UNPAIRED, STANDINGS } Standing;

/* What `foadb compare --against` has for one result matrix. */
typedef struct {
    PairedComparisons comparisons;
    const char *command;
    size_t tests; /* that p_holm allows for, in all result matrices */
} Tests;

typedef struct Contest {
    ResultMatrix *matrix;
    const RunSet *leader; /* NULL if no solver but `exact` finished an instance */
    Tests tests;
    const char *heading, *strong, *verdict;
} Contest;

/* A solver may win more often, and yet lose by more. */
static Standing standing_of(const PairedComparison *comparison) {
    return !(comparison->wins + comparison->losses) ? (comparison->ties ? TIED : UNPAIRED)
           : !(comparison->p_holm < LEVEL)          ? UNSETTLED
           : comparison->wins > comparison->losses && comparison->mean > 0 ? BETTER
           : comparison->wins < comparison->losses && comparison->mean < 0 ? BEATEN
                                                                           : MIXED;
}

/* Appends a sentence on the rivals of that standing, if there are any. Returns how many. */
static size_t add_standing(const Contest *contest, Standing standing, Pool *pool, Buffer *text) {
    static const char *const sentences[STANDINGS][2] = {
        [TIED] = {"It ties with", " on every instance that they share"},
        [UNSETTLED] = {"The difference from", " is not significant"},
        [MIXED] = {"The wins and the mean point different ways for", ""},
        [BETTER] = {"On the instances that they share, it loses to", ""},
        [BEATEN] = {"It beats", ""},
        [UNPAIRED] = {"It shares no finished instance with", ""}};
    const PairedComparisons *comparisons = &contest->tests.comparisons;
    Buffer names = {0};
    size_t count = 0;
    const char *last = NULL;
    for (size_t i = 0; i < comparisons->count; i++) {
        const PairedComparison *comparison = &comparisons->items[i];
        if (comparison->own->exact || standing_of(comparison) != standing)
            continue;
        if (++count <= MAX_NAMED + 1 && last)
            buffer_add_listed(&names, last);
        last = run_set_called(comparison->own, pool);
    }
    if (count > MAX_NAMED + 1)
        last = pool_printf(pool, "%zu more", count - MAX_NAMED);
    if (count)
        buffer_printf(&names, "%s%s", count > 1 ? " and " : "", last);
    if (count)
        buffer_printf(text, " %s %s%s.", sentences[standing][0], names.data,
                      sentences[standing][1]);
    buffer_release(&names);
    return count;
}

static const char *mean_gap_of(const Contest *contest, Pool *pool) {
    const ResultMatrix *matrix = contest->matrix;
    Group all = {0};
    for (size_t at = 0; at < matrix->cases.count; at++)
        LIST_PUSH(all.cases, at);
    const Metric metric = metric_for(matrix, &all, MEASURE_GAP);
    const Mean mean = mean_of(matrix, contest->leader, &all, metric);
    free(all.cases.items);
    if (!mean.covered || metric == TO_BEST)
        return "";
    return pool_printf(
        pool, ", with a mean gap of %s%s on %s%zu instance%s", metric == TO_BOUND ? "at most " : "",
        gap_text(mean.mean).text,
        mean.covered < matrix->cases.count ? pool_printf(pool, "%zu of the ", mean.covered) : "",
        matrix->cases.count, matrix->cases.count == 1 ? "" : "s");
}

static void decide(Contest *contest, Pool *pool) {
    contest->strong = "No winner.";
    contest->verdict = " No solver apart from exact finished an instance.";
    if (!contest->leader)
        return;
    Buffer text = {0};
    size_t rivals[STANDINGS], all = 0;
    for (Standing standing = 0; standing < STANDINGS; standing++)
        all += rivals[standing] = add_standing(contest, standing, pool, &text);
    const char *leader = run_set_called(contest->leader, pool), *gap = mean_gap_of(contest, pool);
    const bool open = rivals[UNSETTLED] + rivals[MIXED] + rivals[BETTER];
    if (!open && !rivals[TIED] && rivals[BEATEN]) {
        contest->strong = leader;
        contest->verdict = pool_printf(pool, " wins%s.%s", gap, buffer_text(&text));
    } else {
        contest->strong = open ? "No clear winner." : rivals[TIED] ? "A tie." : "No contest.";
        contest->verdict = pool_printf(pool, " %s %s%s.%s", leader,
                                       !all           ? "has no rival"
                                       : rivals[TIED] ? "shares the lead"
                                                      : "leads",
                                       gap, buffer_text(&text));
    }
    buffer_release(&text);
}

static const RunSet *leader_of(const ResultMatrix *matrix) {
    const RunSet *leader = NULL;
    for (size_t e = 0; e < matrix->run_sets.count; e++) {
        const RunSet *run_set = &matrix->run_sets.items[e];
        if (run_set_has_finished(run_set) && !run_set->exact &&
            (!leader || run_set->place < leader->place))
            leader = run_set;
    }
    return leader;
}

/* The leader is tested wherever it ran, as the command does, so that both correct over the same
 * rows. If its name covers several solvers elsewhere, the command must keep to this result matrix.
 */
static Tests test_leader(Page *page, const ResultSet *results, ResultMatrix *matrix,
                         const RunSet *leader) {
    Tests tests = {0};
    PairedComparisons all = {0};
    Error ambiguous;
    const bool everywhere =
        comparisons_against(&all, results, leader->label, MEASURE_GAP, &(Listener){0}, &ambiguous);
    if (!everywhere) {
        all.count = 0;
        comparisons_against(&all, &(ResultSet){.matrices = {matrix, 1, 1}}, leader->label,
                            MEASURE_GAP, &(Listener){0}, &ambiguous);
    }
    tests.comparisons.items = pool_array(&page->pool, all.count, sizeof *all.items);
    for (size_t i = 0; i < all.count; i++) {
        tests.tests += isnan(all.items[i].p) ? 0 : 1;
        if (all.items[i].matrix == matrix)
            tests.comparisons.items[tests.comparisons.count++] = all.items[i];
    }
    tests.command = html_command(page, "compare", everywhere ? NULL : matrix,
                                 (const char *const[]){"against", leader->label, NULL, NULL});
    free(all.items);
    return tests;
}

Winners winners_make(Page *page, const ResultSet *results) {
    Winners winners = {results, NULL, size_min(results->matrices.count, MAX_MATRICES)};
    ResultMatrix *matrices = results->matrices.items;
    const bool named =
        winners.count &&
        strcmp(matrices[0].experiment, matrices[results->matrices.count - 1].experiment) != 0;
    winners.contests = pool_array(&page->pool, winners.count, sizeof *winners.contests);
    for (size_t c = 0; c < winners.count; c++) {
        Contest *contest = &winners.contests[c];
        contest->matrix = &matrices[c];
        contest->heading = pool_printf(&page->pool, "%s%s%s", named ? matrices[c].experiment : "",
                                       named ? ": " : "", matrices[c].objective->name);
        if ((contest->leader = leader_of(contest->matrix)))
            contest->tests = test_leader(page, results, contest->matrix, contest->leader);
        decide(contest, &page->pool);
    }
    return winners;
}

static void tell_of_the_rest(Page *page, const Winners *winners) {
    if (winners->count < winners->results->matrices.count)
        html_note(page,
                  "There are more experiments. foadb report --experiment chooses among them.");
}

void winners_summarise(Page *page, const Winners *winners) {
    if (!winners->count)
        return;
    buffer_add(page->out, "<dl class=\"summary\">\n");
    for (const Contest *at = winners->contests; at < winners->contests + winners->count; at++) {
        html_element(page, "dt", at->heading);
        html_led_element(page, "dd", at->strong, at->verdict);
    }
    buffer_add(page->out, "</dl>\n");
    tell_of_the_rest(page, winners);
    html_note(page,
              pool_printf(&page->pool,
                          "The rule: of the solvers that finished the most instances, the one "
                          "with the least mean gap leads. It wins if it beats every rival in "
                          "Wilcoxon's paired test, at %g%% after Holm's correction. exact is "
                          "the yardstick and no rival, and time does not count.",
                          100 * LEVEL));
}

/* Without the first columns, which the headings have given. */
static Table without_first(size_t given, Table *whole) {
    Table table = {0};
    table_start(&table, whole->names + given, whole->width - given);
    for (size_t row = 0; row < whole->rows; row++)
        table_add(&table, table_row(whole, row) + given);
    table_release(whole);
    return table;
}

static void add_ranks(Page *page, ResultMatrix *matrix) {
    Table whole = {0};
    ranks_table(&(ResultSet){.matrices = {matrix, 1, 1}}, MEASURE_GAP, true, &whole);
    Table table = without_first(2, &whole);
    html_folded_table(
        page, "Mean ranks", ranks_legend(MEASURE_GAP, &page->pool),
        html_command(page, "compare", matrix, (const char *const[]){NULL, "--rank", NULL, NULL}),
        &table, NULL);
}

static void add_comparisons(Page *page, const RunSet *leader, const Tests *tests) {
    Table whole = {0};
    comparisons_readable(&tests->comparisons, MEASURE_GAP, &whole);
    Table table = without_first(3, &whole);
    html_element(page, "h4",
                 pool_printf(&page->pool, "Each against %s", run_set_called(leader, &page->pool)));
    html_sourced_table(page, tests->command, &table, NULL);
    if (tests->tests > tests->comparisons.count)
        html_note(page, pool_printf(&page->pool,
                                    "p_holm allows for all %zu tests of that command, which has "
                                    "other objectives or experiments too.",
                                    tests->tests));
}

static void add_summary_table(Page *page, const ResultMatrix *matrix, SummaryKind kind,
                              bool folded) {
    Table table = {0};
    TableStyle table_style;
    summary_table_readable(matrix, kind, &table, &table_style);
    const char *measure = measure_names[kind.measure], *by = kind.by_family ? "family" : "n",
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

static void add_contest(Page *page, const Contest *contest) {
    ResultMatrix *matrix = contest->matrix;
    const bool by_family =
        matrix->sizes.count > MAX_SIZES || (matrix->sizes.count == 1 && matrix->families.count > 1);
    html_element(page, "h3", contest->heading);
    html_verdict(page, "", contest->strong, contest->verdict);
    add_summary_table(page, matrix, (SummaryKind){MEASURE_GAP, by_family, false}, false);
    if (contest->tests.comparisons.count)
        add_comparisons(page, contest->leader, &contest->tests);
    if (!by_family && matrix->families.count > 1)
        add_summary_table(page, matrix, (SummaryKind){MEASURE_GAP, true, false}, true);
    add_summary_table(page, matrix, (SummaryKind){MEASURE_TIME, by_family, false}, true);
    if (matrix->run_sets.count > 1)
        add_ranks(page, matrix);
}

void winners_write(Page *page, const Winners *winners) {
    if (!winners->count) {
        html_element(page, "p", "No family has been run.");
        return;
    }
    for (size_t c = 0; c < winners->count; c++)
        add_contest(page, &winners->contests[c]);
    tell_of_the_rest(page, winners);
    html_element(page, "h3", "How to read these");
    html_note(page, summary_table_legend((SummaryKind){0}, "Bold", &page->pool));
    html_note(
        page,
        pool_printf(&page->pool,
                    "%s A verdict follows the rule at the top of the page, and needs p_holm below "
                    "%g. Bold only marks the least mean of a row. The leader is picked from the "
                    "same runs that test it, which favours it. To test a solver that "
                    "was chosen beforehand, use foadb compare --against.",
                    comparisons_legend(MEASURE_GAP, &page->pool), LEVEL));
}
