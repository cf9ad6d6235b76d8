/* The page answers a reader's five questions in order, and then has the record. */
#include "report/page.h"

#include "base/build.h"
#include "base/clock.h"
#include "base/text.h"
#include "report/tables/queries.h"
#include "report/winners.h"
#include "store/removal.h"
#include "store/statements.h"
#include "system/file.h"
#include "system/interrupt.h"

#include <stdlib.h>
#include <string.h>

/* So that the page and its title do not grow with the database. */
enum { MAX_CONFIGS = 20, MAX_IN_TITLE = 4 };

enum { NAME, DESCRIPTION, CONFIG, CONFIG_IS_CUT }; /* report/experiments.sql */
enum {
    RUNS,
    FINISHED,
    NOT_APPLICABLE,
    PROMISED,
    HELD,
    BROKEN,
    OF_FINDS,
    FIRST_RUN_AT,
    LAST_RUN_AT,
    TOTALS
}; /* report/totals.sql */

typedef struct {
    Page page;
    int64_t stale;
    Coverages coverages;
    Table experiments;
    long long totals[TOTALS];
    ResultSet results, pooled; /* the second is empty if there is one experiment */
    const ResultSet *charted;
    Winners winners;
    Palette palette;
} Report;

static Table fetch(Report *report, const char *statement) {
    return html_fetch(&report->page, statement_named(statement));
}

static void add_table(Report *report, const char *statement) {
    Table table = fetch(report, statement);
    html_table(&report->page, &table, NULL);
}

static Table fetch_unfinished(Report *report, bool not_applicable) {
    const Cell which = cell_integer(not_applicable);
    return html_fetch_by(&report->page, statement_named("report/unfinished"), &which);
}

static void hear_verdict(void *page, const char *line) {
    html_verdict(page, "", "", line);
}

static void hear_warning(void *page, const char *line) {
    html_verdict(page, "bad", "", line);
}

static const char *title_of(Report *report) {
    Buffer title = {0};
    for (size_t i = 0; i < size_min(report->experiments.rows, MAX_IN_TITLE); i++)
        buffer_printf(&title, "%s%s", i ? ", " : "", table_row(&report->experiments, i)[NAME].text);
    if (report->experiments.rows > MAX_IN_TITLE)
        buffer_add(&title, " and others");
    buffer_add(&title, title.length ? "" : path_name(store_path(report->page.store)));
    return buffer_finish(&title, &report->page.pool);
}

static void add_dates(Report *report) {
    Pool *pool = &report->page.pool;
    const NumberText first = date_text((double)report->totals[FIRST_RUN_AT]),
                     last = date_text((double)report->totals[LAST_RUN_AT]);
    const char *runs = !report->totals[LAST_RUN_AT] ? ""
                       : strcmp(first.text, last.text) == 0
                           ? pool_printf(pool, ", from runs of %s", last.text)
                           : pool_printf(pool, ", from runs of %s to %s", first.text, last.text);
    html_note(&report->page,
              pool_printf(pool, "Made on %s%s (UTC).", date_text(clock_epoch()).text, runs));
}

static void add_head(Report *report) {
    Page *page = &report->page;
    const char *title = title_of(report);
    buffer_add(page->out,
               "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
               "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
               "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
               "style-src 'unsafe-inline'\">\n");
    html_element(page, "title", title);
    buffer_printf(page->out, "<style>\n%s</style>\n</head>\n<body>\n<header>\n",
                  (const char *)embedded_style);
    html_element(page, "h1", title);
    for (size_t i = 0; i < size_min(report->experiments.rows, MAX_CONFIGS); i++) {
        const Cell *row = table_row(&report->experiments, i);
        if (row[DESCRIPTION].text)
            html_element(
                page, "p class=\"lead\"",
                report->experiments.rows == 1
                    ? row[DESCRIPTION].text
                    : pool_printf(&page->pool, "%s: %s", row[NAME].text, row[DESCRIPTION].text));
    }
    add_dates(report);
}

static void tell_of_filters(Page *page, const Filters *filters) {
    Buffer text = {0};
    for (NameFilter by = 0; by < NAME_FILTERS; by++)
        for (size_t i = 0; i < filters->names[by].count; i++)
            buffer_printf(&text, " --%s %s", filter_kinds[by], filters->names[by].items[i]);
    for (size_t i = 0; i < filters->sizes.count; i++)
        buffer_printf(&text, " --n %zu", filters->sizes.items[i]);
    if (text.length)
        html_verdict(page, "", "This is a part of the database:", text.data);
    buffer_release(&text);
}

static void add_completion(Report *report) {
    Page *page = &report->page;
    const long long *totals = report->totals;
    const bool filtered = !filters_are_empty(&report->page.scope->filters),
               several = report->coverages.count > 1;
    const long long missing =
        (long long)tell_of_missing_runs(page->remarks, &report->coverages, filtered);
    size_t asked = 0;
    bool at_least = false;
    for (size_t i = 0; i < report->coverages.count; i++) {
        asked += report->coverages.items[i].asked;
        at_least = at_least || report->coverages.items[i].files_unknown;
    }
    Buffer rest = {0};
    if (totals[OF_FINDS])
        buffer_printf(&rest, " %lld are on scenes that hunts found.", totals[OF_FINDS]);
    if (totals[NOT_APPLICABLE])
        buffer_printf(&rest, " Another %lld are not_applicable, which is no failure.",
                      totals[NOT_APPLICABLE]);
    if (asked && !missing)
        buffer_printf(&rest, " The config%s for %s%zu run%s%s, and %s stored.",
                      several ? "s ask" : " asks", at_least ? "at least " : "", asked,
                      asked == 1 ? "" : "s", filtered ? " within these filters" : "",
                      at_least ? "that many are" : "each is");
    if (totals[BROKEN])
        buffer_add(&rest, " A guarantee was broken.");
    html_verdict(page,
                 totals[FINISHED] < totals[RUNS] + missing || totals[BROKEN] ? "bad"
                 : totals[RUNS]                                              ? "good"
                                                                             : "",
                 pool_printf(&page->pool, "%lld of %lld runs finished.", totals[FINISHED],
                             totals[RUNS] + missing),
                 buffer_text(&rest));
    buffer_release(&rest);
    tell_of_missing_runs(&(Listener){hear_warning, page}, &report->coverages, filtered);
}

/* The tables that come straight from SQL have names, and the rest of the page has labels. */
static void tell_of_labels(Report *report) {
    Buffer text = {0};
    for (size_t c = 0; c < report->coverages.count; c++)
        for (size_t i = 0; i < report->coverages.items[c].titles.count; i++) {
            const SolverTitle *given = &report->coverages.items[c].titles.items[i];
            const char *sentence = pool_printf(&report->page.pool, " %s has the label \"%s\".",
                                               given->name, given->title);
            if (!strstr(buffer_text(&text), sentence))
                buffer_add(&text, sentence);
        }
    if (text.length)
        html_note(&report->page, text.data + 1);
    buffer_release(&text);
}

/* A verdict on a part of the runs must say so where it stands. */
static void add_summary(Report *report) {
    long long missing = 0;
    for (size_t i = 0; i < report->coverages.count; i++)
        missing += (long long)report->coverages.items[i].missing;
    const long long all = report->totals[RUNS] + missing, left = all - report->totals[FINISHED];
    winners_summarise(&report->page, &report->winners);
    if (left && report->winners.count)
        html_led_element(&report->page, "p class=\"note\"",
                         pool_printf(&report->page.pool, "%lld of the %lld runs", left, all),
                         " did not finish or are missing, so they are in no mean and no test.");
}

static void add_what_was_run(Report *report) {
    static const char missing[] =
        "The charts are missing, because gnuplot is not installed. Install it (on Debian, the "
        "package gnuplot-nox) and make the report again.";
    Page *page = &report->page;
    const Listener verdicts = {hear_verdict, page};
    add_completion(report);
    tell_of_filters(page, &report->page.scope->filters);
    tell_of_stale_rows(page->remarks, report->stale, report->page.scope->current);
    tell_of_stale_rows(&verdicts, report->stale, report->page.scope->current);
    int64_t rows = 0, groups = 0;
    store_count_omissions(page->store, &rows, &groups);
    tell_of_omissions(&verdicts, rows, groups);
    tell_of_removals(page->store, &verdicts);
    if (!page->can_draw) {
        hear_verdict(page, missing);
        listener_tell(page->remarks, "%s", missing);
    }
    add_table(report, "report/families");
    add_table(report, "report/solvers");
    tell_of_labels(report);
    if (report->totals[NOT_APPLICABLE]) {
        Table reasons = fetch_unfinished(report, true);
        html_folded_table(page, "Why some runs do not apply",
                          "foadb query failures lists each one.", NULL, &reasons, NULL);
    }
}

static void add_who_won(Report *report) {
    Charts charts = {0};
    winners_write(&report->page, &report->winners);
    for (size_t c = 0; c < report->charted->matrices.count; c++)
        charts_of_profiles(&charts, &report->charted->matrices.items[c], &report->palette);
    html_charts(&report->page, "Performance profiles",
                "A curve gives the share of instances on which a solver came within a given loss "
                "of the best one, or within a multiple of the fastest one's time, whatever its "
                "answer. Higher is better, and a curve that ends below 1 has unfinished runs. All "
                "curves cover the same instances: those that every solver applies to.",
                &charts);
    for (size_t c = 0; c < report->charted->matrices.count; c++)
        if (report->charted->matrices.items[c].cases.count > 1)
            charts_of_ranks(&charts, &report->charted->matrices.items[c]);
    html_charts(&report->page, "Ranks",
                "The solvers are ranked on each instance that they all finished. Two whose bars "
                "do not overlap differ significantly, by Nemenyi's test. That test is weaker than "
                "the paired ones, on which the verdicts rest.",
                &charts);
}

static void add_trends(Report *report) {
    Page *page = &report->page;
    const char *introduction =
        "The thick bar at a point has the middle half of its instances, and the thin one all of "
        "them. A hollow point covers only some of its instances, or has gaps to a bound, which "
        "overstate the loss. A cross is a run that did not finish. A dotted line breaks an axis of "
        "gaps, where it leaves out powers of ten. Gaps up to 1e-9 are drawn as 0, and a bar that "
        "ends on the line above 0 goes further down. The series are set a little apart.";
    bool any = false;
    if (report->palette.left_out)
        html_note(page, pool_printf(&page->pool,
                                    "Only the best %d solvers of an objective are charted. The "
                                    "tables have them all, and "
                                    "foadb report --solver chooses among them.",
                                    MAX_CHARTED_SOLVERS));
    for (size_t c = 0; c < report->charted->matrices.count; c++) {
        Charts charts = {0};
        charts_of_progress(&charts, &report->charted->matrices.items[c], &report->palette);
        charts_of_trends(&charts, &report->charted->matrices.items[c], &report->palette);
        if (charts.count && !any && page->can_draw)
            html_note(page, introduction);
        any = any || charts.count;
        html_charts(page, report->charted->matrices.items[c].objective->name, NULL, &charts);
    }
    Charts counts = {0};
    if (!page->error.kind)
        charts_of_candidates(&counts, page->store, &report->palette, &page->error);
    if (!any)
        html_element(
            page, "p",
            "There is nothing to chart: that needs several sizes, families or values of \u03b5.");
    html_charts(page, "Candidates",
                "The mean count at each solver's largest and smallest \u03b5, beside the n! "
                "pairings of left with right that exist.",
                &counts);
}

static void add_promises(Report *report) {
    Page *page = &report->page;
    const long long promised = report->totals[PROMISED], held = report->totals[HELD],
                    broken = report->totals[BROKEN];
    const char *among =
        pool_printf(&page->pool, "%lld runs that make a promise.%s", promised,
                    promised > held + broken
                        ? pool_printf(&page->pool, " For %lld, no bound is tight enough to tell.",
                                      promised - held - broken)
                        : "");
    if (broken)
        html_verdict(page, "bad", "A guarantee was broken",
                     pool_printf(&page->pool, " in %lld of the %s", broken, among));
    else if (!promised)
        html_verdict(page, "", "No run carries a guarantee.", "");
    else if (held == promised)
        html_verdict(page, "good", "Every guarantee held",
                     pool_printf(&page->pool, ", in all %s", among));
    else
        html_verdict(page, "", "No guarantee is known to be broken.",
                     pool_printf(&page->pool, " It held in %lld of the %s", held, among));
    add_table(report, "report/guarantees");
    Charts charts = {0};
    if (!page->error.kind)
        charts_of_promises(&charts, page->store, &report->palette, &page->error);
    html_charts(page, "The worst gap beside the promise",
                "Runs with no proved optimum are drawn apart, by their gap to a bound, which "
                "overstates the loss.",
                &charts);
}

static void add_drawings(Page *page, const char *introduction, Charts *charts, size_t more) {
    html_charts(page, NULL, introduction, charts);
    if (more && page->can_draw)
        html_note(page,
                  pool_printf(&page->pool,
                              "%zu more are not drawn. foadb show --plot draws any run.", more));
}

static const NamedQuery *query_named(const char *name) {
    Error unknown;
    return table_find(named_queries, sizeof *named_queries, name, "query", &unknown);
}

static const char *query_command_for(Page *page, const char *name) {
    return html_command(page, "query", NULL, (const char *const[]){NULL, name, NULL, NULL});
}

static void add_worst(Report *report) {
    Page *page = &report->page;
    Charts charts = {0};
    Table table = {0};
    add_promises(report);
    size_t more = draw_worst_runs(&charts, &table, page->store, report->charted, &report->palette);
    if (table.rows) {
        html_element(page, "h3", "The worst sampled run of each solver");
        html_note(page, "Instances with no proved optimum are counted apart. A sample says little "
                        "of the worst case, which foadb hunt looks for. foadb show prints a run.");
    }
    html_table(page, &table, NULL);
    add_drawings(page,
                 "Each target has a ray to each of its two cameras. Where the pair differs from "
                 "the best one, the target is marked with both values, the solver's own first.",
                 &charts, more);
    table = html_fetch(page, query_readable(query_named("worst")));
    if (table.rows) {
        html_element(page, "h3 id=\"hunts\"", "The worst cases that hunts found");
        html_note(page, query_named("worst")->legend);
    }
    html_sourced_table(page, query_command_for(page, "worst"), &table, NULL);
    table = fetch(report, "report/finds");
    more = draw_worst_finds(&charts, &table, page->store, &report->palette);
    add_drawings(page, "Of finds within 1% of the worst, the smallest is drawn.", &charts, more);
    table_release(&table);
}

static void add_failures(Report *report) {
    Table table = fetch_unfinished(report, false);
    if (table.rows)
        html_note(&report->page, "These runs are in no mean. foadb query failures lists each one.");
    else
        html_element(&report->page, "p", "Nothing: no run failed or reached a limit.");
    html_table(&report->page, &table, NULL);
}

static void add_record(Report *report) {
    static const char *const queries[] = {"summary", "candidates", "skipped"};
    Page *page = &report->page;
    for (size_t i = 0; i < size_min(report->experiments.rows, MAX_CONFIGS); i++) {
        const Cell *row = table_row(&report->experiments, i);
        html_element(page, "h3", pool_printf(&page->pool, "The config of %s", row[NAME].text));
        html_element(page, "pre", row[CONFIG].text);
        if (row[CONFIG_IS_CUT].integer)
            html_note(page, "This is its start. foadb export --config prints it all.");
    }
    if (report->experiments.rows > MAX_CONFIGS)
        html_note(page, "There are more. foadb query experiments lists them.");
    html_element(page, "h3", "Hosts, builds and limits");
    add_table(report, "report/hosts");
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        const NamedQuery *query = query_named(queries[i]);
        Table table = html_fetch(page, query_readable(query));
        html_folded_table(page, pool_printf(&page->pool, "foadb query %s", query->name),
                          query->legend, query_command_for(page, query->name), &table, NULL);
    }
}

static const struct {
    const char *id, *heading;
    void (*write)(Report *report);
} sections[] = {
    {"run", "What was run?", add_what_was_run},
    {"won", "Who won?", add_who_won},
    {"trends", "How do gap and time move?", add_trends},
    {"worst", "Did the promises hold, and where is each solver worst?", add_worst},
    {"failed", "What failed?", add_failures},
    {"record", "The record", add_record},
};

static bool load(Report *report) {
    Page *page = &report->page;
    if (!coverages_measure(page->store, &report->page.scope->filters, page->remarks, &page->pool,
                           &report->coverages, &page->error) ||
        !store_narrow(page->store, report->page.scope, &report->stale, &page->error))
        return false;
    report->experiments = fetch(report, "report/experiments");
    const ResultOptions options = {&page->scope->filters, &report->coverages, false,
                                   report->experiments.rows <= 1};
    if (page->error.kind || !result_set_load(&report->results, page->store, options, &page->error))
        return false;
    Table totals = fetch(report, "report/totals");
    for (size_t i = 0; totals.rows && i < TOTALS; i++)
        report->totals[i] = table_row(&totals, 0)[i].integer;
    table_release(&totals);
    report->charted = report->experiments.rows > 1 ? &report->pooled : &report->results;
    if (!page->error.kind && report->charted == &report->pooled)
        result_set_load(&report->pooled, page->store,
                        (ResultOptions){options.filters, options.coverages, true, true},
                        &page->error);
    report->palette = palette_make(report->charted);
    report->winners = winners_make(page, &report->results);
    return !page->error.kind;
}

bool page_write(Store *store, const Scope *scope, const char *figures, const Listener *remarks,
                Buffer *out, Error *error) {
    Report report = {
        .page = {
            store, scope, figures, gnuplot_is_installed(), false, remarks, out, {0}, {0}, {0}}};
    Page *page = &report.page;
    store_begin(store, STORE_READ); /* so that all parts show the same runs */
    if (load(&report) && (!figures || folder_make(figures, &page->error)))
        add_head(&report);
    add_summary(&report);
    buffer_add(out, "<nav>");
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        buffer_printf(out, "<a href=\"#%s\">%s</a> ", sections[i].id, sections[i].heading);
    buffer_add(out, "</nav>\n</header>\n<main>\n");
    for (size_t i = 0; i < COUNT_OF(sections) && !page->error.kind; i++) {
        buffer_printf(out, "<h2 id=\"%s\">%s</h2>\n", sections[i].id, sections[i].heading);
        sections[i].write(&report);
    }
    buffer_add(out, "</main>\n<footer>Made by foadb " FOADB_VERSION
                    ". <code>foadb verify</code> checks the database that this page "
                    "shows.</footer>\n</body>\n</html>\n");
    const bool ok =
        !page->error.kind && interrupt_check(&page->error) && store_commit(store, &page->error);
    *error = page->error;
    if (ok)
        html_warn_of_old_figures(page);
    map_release(&page->saved);
    table_release(&report.experiments);
    free(report.coverages.items);
    palette_release(&report.palette);
    result_set_release(&report.results);
    result_set_release(&report.pooled);
    pool_release(&page->pool);
    return ok;
}
