#include "report/html.h"

#include "base/text.h"
#include "report/tables/escape.h"
#include "store/finds.h"
#include "store/statements.h"
#include "system/file.h"
#include "system/interrupt.h"

#include <string.h>

/* So that the page does not grow with the database. The command above a table prints the rest. */
enum { MAX_ROWS = 300 };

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

void html_led_element(const Page *page, const char *tag, const char *strong, const char *rest) {
    buffer_printf(page->out, "<%s><strong>", tag);
    escape_html(page->out, strong, false);
    buffer_add(page->out, "</strong>");
    escape_html(page->out, rest, false);
    buffer_printf(page->out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void html_verdict(Page *page, const char *css_class, const char *strong, const char *rest) {
    html_led_element(page, pool_printf(&page->pool, "p class=\"verdict %s\"", css_class), strong,
                     rest);
}

Table html_fetch_by(Page *page, const char *sql, const Cell *value) {
    Table table = {0};
    const RowSink sink = table_sink(&table);
    if (!page->error.kind)
        store_select(page->store, pool_printf(&page->pool, "%s LIMIT %d", sql, MAX_ROWS + 1), value,
                     value != NULL, &sink, &page->error);
    return table;
}

Table html_fetch(Page *page, const char *sql) {
    return html_fetch_by(page, sql, NULL);
}

void html_table(const Page *page, Table *table, const TableStyle *table_style) {
    if (table->rows)
        table_write_html(table, table_style ? table_style : &(TableStyle){0}, MAX_ROWS, page->out);
    if (table->rows > MAX_ROWS)
        buffer_printf(page->out,
                      "<p class=\"note\">These are the first %d rows. <code>foadb query</code> and "
                      "<code>foadb compare</code> have no such limit.</p>\n",
                      MAX_ROWS);
    table_release(table);
}

static void add_word(Buffer *command, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./@";
    (*word && !word[strspn(word, plain)] ? buffer_add : text_add_shell)(command, word);
}

static void add_option(Buffer *command, const char *name, const char *value) {
    buffer_printf(command, *value == '-' ? " --%s=" : " --%s ", name);
    add_word(command, value);
}

/* On the page an experiment's name also stands for its finds, which `query` must be told. */
static void add_hunts(Page *page, Buffer *command) {
    Table hunts = html_fetch(page, statement_named("report/hunts"));
    for (size_t i = 0; i < hunts.rows; i++) {
        const char *name = table_row(&hunts, i)->text;
        const int length = (int)strlen(name) - (int)strlen(HUNT_SUFFIX);
        if (filters_pass(&page->scope->filters, BY_EXPERIMENT,
                         pool_printf(&page->pool, "%.*s", length, name)))
            add_option(command, filter_kinds[BY_EXPERIMENT], name);
    }
    table_release(&hunts);
}

const char *html_command(Page *page, const char *verb, const ResultMatrix *only,
                         const char *const *options) {
    const Filters *filters = &page->scope->filters;
    const char *database = path_name(store_path(page->store)),
               *chosen[NAME_FILTERS] = {[BY_EXPERIMENT] = only ? only->experiment : NULL,
                                        [BY_OBJECTIVE] = only ? only->objective->name : NULL};
    const bool is_query = strcmp(verb, "query") == 0;
    Buffer command = {0};
    buffer_printf(&command, "foadb %s %s", verb, *database == '-' ? "./" : "");
    add_word(&command, database);
    for (; options[1]; options += 2)
        if (*options)
            add_option(&command, options[0], options[1]);
        else
            buffer_printf(&command, " %s", options[1]);
    for (NameFilter by = 0; by < NAME_FILTERS; by++)
        for (size_t i = 0; i < (chosen[by] ? 1 : filters->names[by].count); i++)
            add_option(&command, filter_kinds[by],
                       chosen[by] ? chosen[by] : filters->names[by].items[i]);
    if (filters->names[BY_EXPERIMENT].count && is_query)
        add_hunts(page, &command);
    for (size_t i = 0; i < filters->sizes.count; i++)
        buffer_printf(&command, " --n %zu", filters->sizes.items[i]);
    if (page->scope->current == is_query) /* it alone shows every row unless told otherwise */
        buffer_add(&command, is_query ? " --current" : " --all");
    return buffer_finish(&command, &page->pool);
}

void html_sourced_table(const Page *page, const char *command, Table *table,
                        const TableStyle *table_style) {
    if (table->rows && command) {
        buffer_add(page->out, "<p class=\"note\">From <code>");
        escape_html(page->out, command, false);
        buffer_add(page->out, "</code></p>\n");
    }
    html_table(page, table, table_style);
}

void html_folded_table(const Page *page, const char *summary, const char *legend,
                       const char *command, Table *table, const TableStyle *table_style) {
    const bool any = table->rows;
    if (any) {
        buffer_add(page->out, "<details>\n");
        html_element(page, "summary", summary);
    }
    if (any && legend)
        html_note(page, legend);
    html_sourced_table(page, command, table, table_style);
    buffer_add(page->out, any ? "</details>\n" : "");
}

static bool save_figure(Page *page, const Chart *chart, const char *kind, const Buffer *contents) {
    const char *name = pool_printf(&page->pool, "%s.%s", chart->slug, kind);
    map_put(&page->saved, hash_string(name), 0);
    return file_write(pool_printf(&page->pool, "%s/%s", page->figures, name), contents,
                      &page->error);
}

/* Some builds of gnuplot have no cairo. That costs the PDFs, and nothing else. */
static bool save_pdf(Page *page, const Chart *chart) {
    Buffer pdf = {0};
    Error cause;
    const bool drawn = chart_draw(chart, "pdf", &pdf, &cause);
    if (!drawn && !interrupted() && !page->lacks_pdfs)
        listener_tell(page->remarks,
                      "warning: some figures have no PDFs, which need a gnuplot with pdfcairo. The "
                      "first is %s: %s",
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

static bool looks_like_figure(const char *name) {
    static const char *const starts[] = {"candidates-", "gap-",   "hunted-", "profile-",
                                         "progress-",   "ranks-", "time-",   "worst-"};
    const char *end = strrchr(name, '.');
    for (size_t i = 0; end && i < COUNT_OF(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return strcmp(end, ".svg") == 0 || strcmp(end, ".pdf") == 0 || strcmp(end, ".csv") == 0;
    return false;
}

void html_warn_of_old_figures(Page *page) {
    enum { LONGEST_LIST = 2000 }; /* bytes, for one warning */
    const char **names = NULL;
    const size_t count = page->figures ? folder_list(page->figures, &page->pool, &names) : 0;
    Buffer old = {0};
    for (size_t i = 0; i < count; i++) {
        if (looks_like_figure(names[i]) && !map_find(&page->saved, hash_string(names[i]), NULL))
            buffer_add_listed(&old, names[i]);
        if (old.length <= (i + 1 < count ? LONGEST_LIST : 0))
            continue;
        listener_tell(page->remarks,
                      "warning: %s also has old files, which are not of this report and were left "
                      "as they are: %s",
                      page->figures, old.data);
        buffer_truncate(&old, 0);
    }
    buffer_release(&old);
}
