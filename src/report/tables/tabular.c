/* The table for LaTeX, with no package or with booktabs. One that is too large for the page of the
 * class article is set in 8 pt, laid out to fit, and broken into several tabulars between which a
 * page may end. */
#include "base/text.h"
#include "report/tables/latex.h"
#include "report/tables/table_layout.h"

#include <stdlib.h>

/* In ems. At any of its sizes the class has 31 after an indent, where a column takes 1.2 more. At
 * 10 pt it has 345 pt, and an em of the 8 pt font is 8.5 pt. */
static const TextMetrics plain_paper = {latex_width, 0.5, 31 - 1.2, 1.2, 1.2},
                         small_paper = {latex_width, 0.5, 340 / 8.5, 8 / 8.5, 5 / 8.5};

/* Lines that leave room for a heading and a caption on a page. */
enum { PLAIN_LINES = 32, SMALL_LINES = 46 };

typedef struct {
    TableLayout layout;
    bool small, booktabs;
    size_t *chosen, count;
    size_t lines, max_lines; /* of the open tabular */
    Buffer *out;
} Tabular;

static void add_heading(Tabular *tabular, const char *text) {
    Pieces pieces =
        table_layout_wrap(&tabular->layout, text, 0.9 * tabular->layout.metrics.room, false);
    for (size_t i = 0; i < pieces.count; i++, tabular->lines++) {
        buffer_printf(tabular->out, "\\multicolumn{%zu}{%s}{\\textit{", tabular->count,
                      tabular->small ? "@{}l@{}" : "l");
        latex_add_text(tabular->out, pieces.items[i]);
        buffer_add(tabular->out, "}} \\\\\n");
    }
    free(pieces.items);
}

static void add_row(Tabular *tabular, size_t line, const char *const *text) {
    for (size_t i = 0; i < tabular->count; i++) {
        const bool strong = table_layout_is_strong(&tabular->layout, line, tabular->chosen[i]);
        buffer_printf(tabular->out, "%s%s", i ? " & " : "", strong ? "\\textbf{" : "");
        const bool bounded = line >= FIRST_LINE &&
                             tabular->layout.columns[tabular->chosen[i]].numeric &&
                             (*text[i] == '<' || *text[i] == '>') && text[i][1] == '=';
        if (bounded)
            buffer_add(tabular->out, *text[i] == '<' ? "$\\leq$" : "$\\geq$");
        latex_add_text(tabular->out, text[i] + (bounded ? 2 : 0));
        buffer_add(tabular->out, strong ? "}" : "");
    }
    buffer_add(tabular->out, " \\\\\n");
    tabular->lines++;
}

static void open_tabular(Tabular *tabular) {
    TableLayout *layout = &tabular->layout;
    Buffer *out = tabular->out;
    buffer_add(out, tabular->small ? "\\noindent\\begin{tabular}{@{}" : "\\begin{tabular}{");
    for (size_t i = 0; i < tabular->count; i++)
        buffer_add_char(out, layout->columns[tabular->chosen[i]].numeric ? 'r' : 'l');
    buffer_add(out, tabular->small ? "@{}}\n" : "}\n");
    tabular->lines = 0;
    if (layout->table_style->caption)
        add_heading(tabular, layout->table_style->caption);
    buffer_add(out, tabular->booktabs ? "\\toprule\n" : "\\hline\n");
    for (size_t line = 0, height = 0; line < FIRST_LINE; line++) {
        const char **text =
            table_layout_rows(layout, line, tabular->chosen, tabular->count, &height);
        for (size_t row = 0; row < height; row++)
            add_row(tabular, line, text + row * tabular->count);
    }
    buffer_add(out, tabular->booktabs ? "\\midrule\n" : "\\hline\n");
}

static void close_tabular(const Tabular *tabular) {
    buffer_printf(tabular->out, "%s\n\\end{tabular}%s\n",
                  tabular->booktabs ? "\\bottomrule" : "\\hline",
                  tabular->small ? "\\par\\medskip" : "");
}

/* Goes on in a new tabular unless there is room for that many lines. Returns whether it does. */
static bool make_room(Tabular *tabular, size_t lines) {
    if (tabular->lines + lines <= tabular->max_lines)
        return false;
    close_tabular(tabular);
    open_tabular(tabular);
    return true;
}

static void add_block(Tabular *tabular) {
    TableLayout *layout = &tabular->layout;
    open_tabular(tabular);
    for (size_t line = FIRST_LINE, height = 0; line < layout->lines; line++) {
        const char **text =
            table_layout_rows(layout, line, tabular->chosen, tabular->count, &height);
        const bool headed = table_layout_heading(layout, line, 0, layout->hoisted, false);
        const bool fresh = make_room(tabular, size_min(height, SMALL_LINES / 3) + (headed ? 3 : 0));
        if (layout->hoisted && (headed || fresh))
            add_heading(tabular, table_layout_heading(layout, line, 0, layout->hoisted, true));
        for (size_t row = 0; row < height; row++) {
            make_room(tabular, row > 0);
            add_row(tabular, line, text + row * tabular->count);
        }
    }
    close_tabular(tabular);
}

static void write_tabulars(const Printer *printer, const Table *table, bool booktabs, Buffer *out) {
    Buffer body = {0};
    Tabular tabular = {table_layout_make(table, &printer->table_style, plain_paper),
                       .booktabs = booktabs, .max_lines = SIZE_MAX, .out = &body};
    TableLayout *layout = &tabular.layout;
    tabular.small = table_layout_total(layout) > plain_paper.room || layout->lines > PLAIN_LINES;
    if (tabular.small) {
        layout->metrics = small_paper;
        table_layout_fit(layout);
        tabular.max_lines = SMALL_LINES;
        buffer_printf(&body,
                      "{\\par\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{%gpt}%%\n",
                      8.5 * layout->metrics.gap / 2);
    }
    tabular.chosen = pool_array(&layout->pool, layout->width, sizeof *tabular.chosen);
    for (size_t next = 0; next < layout->width;) {
        tabular.count = table_layout_block(layout, &next, tabular.chosen);
        add_block(&tabular);
    }
    buffer_add(&body, tabular.small ? "}\n" : "");
    latex_add_fallbacks(out, buffer_text(&body));
    buffer_add(out, buffer_text(&body));
    buffer_release(&body);
    pool_release(&layout->pool);
}

void table_write_latex(const Printer *printer, const Table *table, Buffer *out) {
    write_tabulars(printer, table, false, out);
}

void table_write_booktabs(const Printer *printer, const Table *table, Buffer *out) {
    write_tabulars(printer, table, true, out);
}
