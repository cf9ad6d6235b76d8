#include "report/html.h"

#include "base/clock.h"
#include "base/file.h"
#include "report/escape.h"

#include <string.h>

enum { MOST_ROWS = 300 };

void html_element(const Page *page, const char *tag, const char *text) {
    const int length = (int)strcspn(tag, " ");
    buffer_printf(page->out, "<%s>", tag);
    escape_html(page->out, text ? text : "",
                strcmp(tag, "pre") == 0 || (*tag == 'p' && length == 1));
    buffer_printf(page->out, "</%.*s>\n", length, tag);
}

void html_note(const Page *page, const char *text) {
    html_element(page, "p class=\"note\"", text);
}

void html_verdict(const Page *page, const char *mood, const char *strong, const char *rest) {
    buffer_printf(page->out, "<p class=\"verdict %s\"><strong>", mood);
    escape_html(page->out, strong, false);
    buffer_add(page->out, "</strong>");
    escape_html(page->out, rest, false);
    buffer_add(page->out, "</p>\n");
}

Table html_fetch(Page *page, const char *sql) {
    Table table = {0};
    const RowSink sink = table_sink(&table);
    if (!page->error.kind)
        store_select(page->store, pool_printf(&page->pool, "%s LIMIT %d", sql, MOST_ROWS + 1), NULL,
                     0, &sink, &page->error);
    return table;
}

void html_table(const Page *page, Table *table, const Look *look) {
    if (table->rows)
        table_write_html(table, look ? look : &(Look){0}, MOST_ROWS, page->out);
    if (table->rows > MOST_ROWS)
        buffer_printf(page->out,
                      "<p class=\"note\">These are the first %d rows. <code>foadb query</code> and "
                      "<code>foadb compare</code> have no such limit.</p>\n",
                      MOST_ROWS);
    table_release(table);
}

void html_folded_table(const Page *page, const char *summary, const char *legend, Table *table,
                       const Look *look) {
    const bool any = table->rows;
    if (any) {
        buffer_add(page->out, "<details>\n");
        html_element(page, "summary", summary);
    }
    if (any && legend)
        html_note(page, legend);
    html_table(page, table, look);
    buffer_add(page->out, any ? "</details>\n" : "");
}

static bool save_figure(Page *page, const Chart *chart, const char *kind, const Buffer *contents) {
    return file_write(pool_printf(&page->pool, "%s/%s.%s", page->figures, chart->slug, kind),
                      contents, &page->error);
}

/* Some builds of gnuplot have no cairo. That costs the PDFs, and nothing else. */
static bool save_pdf(Page *page, const Chart *chart) {
    Buffer pdf = {0};
    Error cause;
    const bool drawn = chart_draw(chart, "pdf", &pdf, &cause);
    if (!drawn && !interrupted() && !page->lacks_pdfs)
        listener_tell(
            page->remarks,
            "warning: %s has no PDF, and other figures may have none; they need a gnuplot "
            "with pdfcairo: %s",
            chart->slug, cause.text);
    page->lacks_pdfs = page->lacks_pdfs || !drawn;
    const bool ok = !drawn || save_figure(page, chart, "pdf", &pdf);
    buffer_release(&pdf);
    return ok;
}

/* A chart that fails costs only itself. */
static bool draw_svg(Page *page, const Chart *chart, Buffer *svg) {
    Error cause;
    if (chart_draw(chart, "svg", svg, &cause))
        return true;
    html_note(page,
              pool_printf(&page->pool, "gnuplot could not draw this chart: %s.", chart->title));
    if (!interrupted())
        listener_tell(page->remarks, "warning: the chart %s is left out: %s", chart->slug,
                      cause.text);
    return false;
}

static bool add_chart(Page *page, const Chart *chart) {
    Buffer svg = {0}, csv = {0};
    bool ok = interrupt_check(&page->error);
    const bool drawn = ok && page->can_draw && draw_svg(page, chart, &svg);
    if (drawn) {
        buffer_add(page->out, "<figure>\n");
        chart_inline(chart, buffer_text(&svg), page->out);
        if (chart->caption)
            html_element(page, "figcaption", chart->caption);
        buffer_add(page->out, "</figure>\n");
    }
    if (ok && page->figures) {
        chart_write_csv(chart, &csv);
        ok = save_figure(page, chart, "csv", &csv) &&
             (!drawn || (save_figure(page, chart, "svg", &svg) && save_pdf(page, chart)));
    }
    buffer_release(&svg);
    buffer_release(&csv);
    return ok;
}

void html_charts(Page *page, const char *heading, const char *introduction, Charts *charts) {
    const bool shown = page->can_draw && charts->count;
    if (shown && heading)
        html_element(page, "h3", heading);
    if (shown && introduction)
        html_note(page, introduction);
    buffer_add(page->out, shown ? "<div class=\"charts\">\n" : "");
    for (size_t i = 0; !page->error.kind && i < charts->count; i++)
        add_chart(page, &charts->items[i]);
    buffer_add(page->out, shown ? "</div>\n" : "");
    charts_release(charts);
}
