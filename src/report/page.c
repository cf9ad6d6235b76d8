#include "report/page.h"

#include "base/build.h"
#include "base/clock.h"
#include "base/file.h"
#include "base/text.h"
#include "report/escape.h"
#include "report/figures.h"
#include "report/format.h"
#include "report/queries.h"
#include "store/removal.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_ROWS = 300, MOST_CONFIGS = 20 };

typedef struct {
    Store *store;
    const char *figures;
    bool can_draw, can_draw_pdf;
    const Listener *remarks;
    Buffer *out;
    Error *error;
    Pool pool;
} Page;

/* Reads one row more than is shown, to tell whether there are more. */
static bool fetch(Page *page, const char *sql, Table *table) {
    const RowSink sink = table_sink(table);
    return store_select(page->store, pool_printf(&page->pool, "%s LIMIT %d", sql, MOST_ROWS + 1),
                        NULL, 0, &sink, page->error);
}

static void add_element(const Page *page, const char *tag, const char *text) {
    buffer_printf(page->out, "<%s>", tag);
    escape_html(page->out, text ? text : "", strcmp(tag, "pre") == 0 || strcmp(tag, "p") == 0);
    buffer_printf(page->out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

static bool add_table(Page *page, const char *sql, const char *when_empty) {
    Table table = {0};
    const bool ok = fetch(page, sql, &table);
    if (table.rows)
        table_write_html(&table, &(Look){0}, MOST_ROWS, page->out);
    else
        add_element(page, "p", when_empty);
    if (table.rows > MOST_ROWS)
        buffer_printf(page->out,
                      "<p class=\"note\">These are the first %d rows. <code>foadb query</code> "
                      "prints them all.</p>\n",
                      MOST_ROWS);
    table_release(&table);
    return ok;
}

static void add_verdicts(const Page *page, const Cell *totals) {
    enum { RUNS, FINISHED, NOT_APPLICABLE, PROMISED, HELD, BROKEN };
    const int64_t runs = totals[RUNS].integer, finished = totals[FINISHED].integer,
                  skipped = totals[NOT_APPLICABLE].integer;
    const int64_t promised = totals[PROMISED].integer, held = totals[HELD].integer,
                  broken = totals[BROKEN].integer;
    Buffer *out = page->out;
    if (broken)
        buffer_printf(out,
                      "<p class=\"verdict bad\"><strong>A guarantee was broken</strong> in %" PRId64
                      " of the %" PRId64 " runs that make a promise.",
                      broken, promised);
    else if (!promised)
        buffer_add(out, "<p class=\"verdict\"><strong>No run carries a guarantee.</strong>");
    else if (held == promised)
        buffer_printf(
            out,
            "<p class=\"verdict good\"><strong>Every guarantee held</strong>, in all %" PRId64
            " runs that make a promise.",
            promised);
    else
        buffer_printf(out,
                      "<p class=\"verdict\"><strong>No guarantee is known to be broken.</strong> "
                      "It held in %" PRId64 " of the %" PRId64 " runs that make a promise.",
                      held, promised);
    if (promised > held + broken)
        buffer_printf(out, " For %" PRId64 ", no bound is tight enough to tell.",
                      promised - held - broken);
    buffer_printf(out,
                  "</p>\n<p class=\"verdict%s\"><strong>%" PRId64 " of %" PRId64
                  " runs finished.</strong>",
                  finished == runs ? " good" : "", finished, runs);
    if (runs > finished + skipped)
        buffer_printf(out, " %" PRId64 " hit a limit or failed.", runs - finished - skipped);
    if (skipped)
        buffer_printf(out, " For %" PRId64 ", the solver does not apply.", skipped);
    buffer_add(out, "</p>\n");
}

static void hear_verdict(void *page, const char *line) {
    add_element(page, "p class=\"verdict\"", line);
}

static bool add_scope(Page *page, const Scope *scope, const Listener *remarks) {
    int64_t stale = 0;
    if (!store_narrow(page->store, scope, &stale, page->error))
        return false;
    tell_of_stale_rows(remarks, stale, scope->current);
    tell_of_stale_rows(&(Listener){hear_verdict, page}, stale, scope->current);
    int64_t rows = 0, groups = 0;
    store_count_omissions(page->store, &rows, &groups);
    tell_of_omissions(&(Listener){hear_verdict, page}, rows, groups);
    tell_of_removals(page->store, &(Listener){hear_verdict, page});
    return true;
}

/* The key to the tags in the names of series. */
static bool add_namesakes(Page *page) {
    static const char namesakes[] =
        "SELECT DISTINCT series AS solver, x.name AS \"in experiment\", objective, revision, "
        "settings "
        "FROM variants v JOIN labels l ON l.id = v.label JOIN experiment_names x ON x.id = "
        "l.experiment WHERE series <> v.name ORDER BY 1, 2, 3";
    Table table = {0};
    const bool ok = fetch(page, namesakes, &table), any = table.rows;
    table_release(&table);
    if (any)
        add_element(page, "h3", "Different solvers with one name");
    return ok && (!any || add_table(page, namesakes, ""));
}

static bool add_findings(Page *page) {
    static const char totals[] =
        "SELECT count(*), sum(finished), sum(status = 'not_applicable'), count(guarantee), "
        "sum(within_guarantee = 1), sum(within_guarantee = 0) FROM results";
    /* clang-format off */
    static const char worst[] =
        "SELECT series AS solver, objective, gap_text(max(gap) FILTER (WHERE finished)) AS \"worst gap\","
        " '<=' || gap_text(max(gap_bound) FILTER (WHERE finished AND gap IS NULL)) AS \"to a bound\","
        " sum(finished) || '/' || count(*) AS finished FROM results WHERE NOT hunted GROUP BY 1, 2"
        " HAVING sum(status <> 'not_applicable')";
    /* clang-format on */
    static const char unfinished[] =
        "SELECT series AS solver, objective, status, count(*) AS runs, min(n) AS \"from n\", "
        "max(n) AS \"to n\" FROM results WHERE NOT finished GROUP BY 1, 2, 3 ORDER BY status = "
        "'not_applicable', 1, 2, 3";
    Table table = {0};
    const bool ok = fetch(page, totals, &table);
    add_element(page, "h2 id=\"findings\"", "What the data shows");
    if (ok)
        add_verdicts(page, table_row(&table, 0));
    table_release(&table);
    buffer_add(page->out, "<div class=\"pair\"><div>\n");
    add_element(page, "h3", "The worst sampled gap of each solver");
    add_element(page, "p class=\"note\"",
                "A gap is |cost \u2212 optimum| / optimum. Runs with no proved optimum are "
                "measured to a bound. A sample says nothing of the worst case, which foadb hunt "
                "looks for.");
    if (!ok || !add_table(page, worst, "No family has been run."))
        return false;
    buffer_add(page->out, "</div><div>\n");
    add_element(page, "h3", "What did not finish");
    const bool listed = add_table(page, unfinished, "Nothing: every run finished.");
    buffer_add(page->out, "</div></div>\n");
    return listed;
}

static bool save_figure(Page *page, const Chart *chart, const char *kind, const Buffer *contents) {
    return file_write(pool_printf(&page->pool, "%s/%s.%s", page->figures, chart->slug, kind),
                      contents, page->error);
}

/* Some builds of gnuplot have no cairo. That costs the PDFs, and nothing else. */
static bool save_pdf(Page *page, const Chart *chart) {
    Buffer pdf = {0};
    Error cause;
    if (page->can_draw_pdf && !(page->can_draw_pdf = chart_draw(chart, "pdf", &pdf, &cause)) &&
        !interrupted())
        listener_tell(page->remarks,
                      "warning: the figures have no PDFs, which need a gnuplot with pdfcairo: %s",
                      cause.text);
    const bool ok = !page->can_draw_pdf || save_figure(page, chart, "pdf", &pdf);
    buffer_release(&pdf);
    return ok;
}

static bool add_chart(Page *page, const Chart *chart) {
    Buffer svg = {0}, csv = {0};
    bool ok = interrupt_check(page->error) &&
              (!page->can_draw || chart_draw(chart, "svg", &svg, page->error));
    if (ok && page->can_draw) {
        buffer_add(page->out, "<figure>\n");
        chart_inline(chart, buffer_text(&svg), page->out);
        if (chart->caption)
            add_element(page, "figcaption", chart->caption);
        buffer_add(page->out, "</figure>\n");
    }
    if (ok && page->figures) {
        chart_write_csv(chart, &csv);
        ok = save_figure(page, chart, "csv", &csv) &&
             (!page->can_draw || (save_figure(page, chart, "svg", &svg) && save_pdf(page, chart)));
    }
    buffer_release(&svg);
    buffer_release(&csv);
    return ok;
}

static bool add_section(Page *page, const Section *section) {
    if (page->can_draw) {
        add_element(page, "h3", section->heading);
        add_element(page, "p class=\"note\"",
                    section->charts.count ? section->introduction : section->when_empty);
    }
    bool ok = true;
    buffer_add(page->out, "<div class=\"charts\">\n");
    for (size_t i = 0; ok && i < section->charts.count; i++)
        ok = add_chart(page, &section->charts.items[i]);
    buffer_add(page->out, "</div>\n");
    return ok;
}

static bool add_hunts(Page *page, const Gallery *gallery) {
    const NamedQuery *query =
        table_find(named_queries, sizeof *named_queries, "worst", "query", page->error);
    Table table = {0};
    const bool ok = fetch(page, "SELECT 1 FROM graded_finds", &table), any = table.rows;
    table_release(&table);
    if (!any)
        return ok;
    add_element(page, "h2 id=\"hunts\"", "The worst cases that hunts found");
    add_element(page, "p", query->legend);
    if (!add_table(page, query_readable(query), "") || !add_section(page, &gallery->hunted))
        return false;
    if (gallery->finds_left_out)
        buffer_printf(page->out, "<p class=\"note\">Only the first %d are drawn.</p>\n",
                      MOST_DRAWN_FAMILIES);
    return true;
}

static bool add_charts(Page *page, const Gallery *gallery) {
    static const char missing[] =
        "The charts are missing, because gnuplot is not installed. Install it (on Debian, the "
        "package gnuplot-nox) and make the report again.";
    add_element(page, "h2 id=\"charts\"", "Charts");
    if (!page->can_draw) {
        add_element(page, "p class=\"verdict\"", missing);
        listener_tell(page->remarks, "%s", missing);
    }
    if (gallery->solvers_left_out)
        buffer_printf(
            page->out,
            "<p class=\"note\">Only %d of the solvers are charted. The tables have them all.</p>\n",
            MOST_CHARTED_SOLVERS);
    bool ok = true;
    for (size_t i = 0; ok && i < gallery->sections.count; i++)
        ok = add_section(page, &gallery->sections.items[i]);
    if (gallery->families_left_out)
        buffer_printf(page->out, "<p class=\"note\">Only the worst %d families are drawn.</p>\n",
                      MOST_DRAWN_FAMILIES);
    return ok;
}

static bool add_gallery(Page *page) {
    Gallery gallery = {0};
    const bool ok = ((!page->can_draw && !page->figures) ||
                     gallery_build(&gallery, page->store, page->error)) &&
                    add_hunts(page, &gallery) && add_charts(page, &gallery);
    gallery_release(&gallery);
    return ok;
}

static bool add_tables(Page *page) {
    add_element(page, "h2 id=\"tables\"", "Tables");
    for (const NamedQuery *query = named_queries; query->name; query++) {
        if (strcmp(query->name, "results") == 0 || strcmp(query->name, "worst") == 0)
            continue;
        buffer_add(page->out, "<details open>\n"); /* a closed one would not be printed */
        add_element(page, "summary", pool_printf(&page->pool, "%s: %s", query->name, query->help));
        if (query->legend)
            add_element(page, "p", query->legend);
        if (!add_table(page, query_readable(query), "There are none."))
            return false;
        buffer_add(page->out, "</details>\n");
    }
    return true;
}

static bool add_origins(Page *page) {
    static const char configs[] = "SELECT experiment, description, substr(config, 1, 50000), "
                                  "length(config) > 50000 FROM experiments";
    static const char hosts[] =
        "SELECT host, machine, version, build, time_limit AS \"limit (s)\", memory_limit / 1048576 "
        "AS \"limit (MB)\", workers, cores, runs FROM environments e "
        "JOIN (SELECT environment, count(*) AS runs FROM runs WHERE id IN (SELECT run FROM "
        "entries) GROUP BY 1) ON environment = e.id "
        "ORDER BY 1, 2, 3, 4";
    Table table = {0};
    const bool ok = fetch(page, configs, &table);
    add_element(page, "h2 id=\"configs\"", "Configs");
    for (size_t i = 0; i < size_min(table.rows, MOST_CONFIGS); i++) {
        const Cell *row = table_row(&table, i);
        add_element(page, "h3", row[0].text);
        if (row[1].text)
            add_element(page, "p", row[1].text);
        add_element(page, "pre", row[2].text);
        if (row[3].integer)
            add_element(page, "p class=\"note\"",
                        "This is its start. foadb export --config prints it all.");
    }
    if (table.rows > MOST_CONFIGS)
        add_element(page, "p class=\"note\"",
                    "There are more. foadb query experiments lists them.");
    table_release(&table);
    add_element(page, "h2 id=\"hosts\"", "Hosts and builds");
    return ok && add_table(page, hosts, "There are no runs.");
}

bool page_write(Store *store, const Scope *scope, const char *figures, const Listener *remarks,
                Buffer *out, Error *error) {
    Page page = {store, figures, gnuplot_is_installed(), true, remarks, out, error, {0}};
    const char *title = pool_printf(&page.pool, "foadb report: %s", path_name(store_path(store)));
    buffer_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                    "style-src 'unsafe-inline'\">\n");
    add_element(&page, "title", title);
    buffer_printf(out, "<style>\n%s</style>\n</head>\n<body>\n", (const char *)embedded_style);
    add_element(&page, "h1", title);
    buffer_add(
        out,
        "<nav><a href=\"#charts\">Charts</a> <a href=\"#tables\">Tables</a> <a "
        "href=\"#configs\">Configs</a> <a href=\"#hosts\">Hosts and builds</a></nav>\n<main>\n");
    store_begin(store, STORE_READ); /* so that all parts show the same runs */
    const bool ok = (!figures || folder_make(figures, error)) && add_scope(&page, scope, remarks) &&
                    add_findings(&page) && add_namesakes(&page) && add_gallery(&page) &&
                    add_tables(&page) && add_origins(&page) && store_commit(store, error);
    buffer_add(out, "</main>\n<footer>Made by foadb " FOADB_VERSION
                    ". <code>foadb verify</code> checks the database that this page "
                    "shows.</footer>\n</body>\n</html>\n");
    pool_release(&page.pool);
    return ok;
}
