/* The parts that the report's page is made of. All that they are given stays text. */
#pragma once

#include "report/charts/charts.h"
#include "report/tables/format.h"
#include "store/scope.h"

/* After a failure, which is in `error`, the functions below do nothing that could fail. */
typedef struct {
    Store *store;
    const Scope *scope;
    const char *figures; /* a folder, or NULL */
    bool can_draw, lacks_pdfs;
    const Listener *remarks;
    Buffer *out;
    Error error;
    Pool pool;
    Map saved; /* the names of the files of figures */
} Page;

/* `tag` may have attributes. The second starts with `strong`, in bold. */
void html_element(const Page *page, const char *tag, const char *text);
void html_led_element(const Page *page, const char *tag, const char *strong, const char *rest);
void html_note(const Page *page, const char *text);

/* A box that starts with `strong`. `css_class` is "good", "bad" or "". */
void html_verdict(Page *page, const char *css_class, const char *strong, const char *rest);

/* The rows of some SQL, up to one more than a table shows. Release the table. */
Table html_fetch(Page *page, const char *sql);
Table html_fetch_by(Page *page, const char *sql, const Cell *value);

/* `table_style` may be NULL. Releases the table. */
void html_table(const Page *page, Table *table, const TableStyle *table_style);

/* The foadb command that reads the rows of this page: those of one result matrix, if that is not
 * NULL. `options` are names, or NULL for an operand, each with its value. They end with two NULLs.
 */
const char *html_command(Page *page, const char *verb, const ResultMatrix *only,
                         const char *const *options);

/* The same as html_table, under the command that prints the table. Nothing for one with no rows. */
void html_sourced_table(const Page *page, const char *command, Table *table,
                        const TableStyle *table_style);

/* That again, opening on a click, with its legend and its command if it has them. */
void html_folded_table(const Page *page, const char *summary, const char *legend,
                       const char *command, Table *table, const TableStyle *table_style);

/* Draws the charts, saves them among the figures, and releases them. Where there is any to see, the
 * heading and the introduction, which may be NULL, come first. */
void html_charts(Page *page, const char *heading, const char *introduction, Charts *charts);

/* Names the files in the folder of figures that look like a report's, and are not of this page. It
 * cannot know who wrote them, so it deletes none. */
void html_warn_of_old_figures(Page *page);
