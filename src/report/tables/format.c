#include "report/tables/format.h"

#include "base/text.h"
#include "io/table/cells.h"
#include "report/tables/escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void add_exact(const Cell *cell, Buffer *out) {
    if (cell->type == CELL_INTEGER)
        buffer_printf(out, "%" PRId64, cell->integer);
    else
        buffer_add(out, isfinite(cell->real) ? number_text(cell->real).text : "null");
}

void cell_add_json(const Cell *cell, Buffer *out) {
    if (cell->type == CELL_TEXT)
        text_add_json(out, cell->text);
    else
        add_exact(cell, out);
}

void cell_add_csv(const Cell *cell, Buffer *out) {
    if (cell->type != CELL_TEXT)
        add_exact(cell, out);
    else if (strcmp(cell->text, "null") == 0)
        buffer_add(out, "\"null\"");
    else
        cell_add_guarded(out, cell->text, ',');
}

/* A backslash stays as it is, for the \N of database loaders. */
static void add_null(Printer *printer, char separator) {
    const bool alone = printer->table.width == 1 && separator == ',';
    buffer_add(&printer->line, alone && !*printer->null ? "\"\"" : printer->null);
}

/* The quotes tell a text from the word for no value, which has none of its own. */
static void add_quoted(Buffer *out, const char *text) {
    buffer_printf(out, "\"%s%s\"", cell_is_formula(text) ? "'" : "", text);
}

static void add_separated(Printer *printer, const Cell *cells, size_t count, char separator) {
    for (size_t i = 0; i < count; i++) {
        Buffer shown = {0};
        Cell cell = cells[i];
        if (cell.type == CELL_TEXT && text_has_control(cell.text) && isatty(fileno(printer->out))) {
            text_add_printable(&shown, cell.text);
            cell.text = shown.data;
        }
        if (printer->null && cell.type != CELL_TEXT && !isfinite(cell.real))
            add_null(printer, separator);
        else if (printer->null && cell.type == CELL_TEXT && separator == ',' &&
                 strcmp(cell.text, printer->null) == 0)
            add_quoted(&printer->line, cell.text);
        else if (separator == '\t' && cell.type == CELL_TEXT)
            escape_tsv(&printer->line, cell.text);
        else
            cell_add_csv(&cell, &printer->line);
        buffer_add_char(&printer->line, (char)(i + 1 < count ? separator : '\n'));
        buffer_release(&shown);
    }
}

static void csv_row(Printer *printer, const Cell *cells, size_t count) {
    add_separated(printer, cells, count, ',');
}

static void tsv_row(Printer *printer, const Cell *cells, size_t count) {
    add_separated(printer, cells, count, '\t');
}

static void json_row(Printer *printer, const Cell *cells, size_t count) {
    Buffer *line = &printer->line;
    buffer_add(line, printer->rows ? ",\n{" : "[\n{");
    for (size_t i = 0; i < count; i++) {
        buffer_add(line, i ? ", " : "");
        text_add_json(line, printer->table.names[i]);
        buffer_add(line, ": ");
        cell_add_json(&cells[i], line);
    }
    buffer_add_char(line, '}');
}

static bool is_strong(const Table *table, const TableStyle *table_style, size_t row,
                      size_t column) {
    return table_style->strong && table_style->strong[row * table->width + column];
}

static void markdown_table(const Printer *printer, const Table *table, Buffer *out) {
    const TableStyle *table_style = &printer->table_style;
    if (table_style->caption) {
        escape_markdown(out, table_style->caption);
        buffer_add(out, "\n\n");
    }
    for (size_t i = 0; i < table->width; i++) {
        buffer_add(out, "| ");
        escape_markdown(out, table->names[i]);
        if (table_style->subnames && table_style->subnames[i])
            buffer_printf(out, ", %s", table_style->subnames[i]);
        buffer_add_char(out, ' ');
    }
    buffer_add(out, "|\n");
    for (size_t i = 0; i < table->width; i++)
        buffer_add(out, column_is_numeric(table, i) ? "| ---: " : "| --- ");
    buffer_add(out, "|\n");
    for (size_t row = 0; row < table->rows; row++) {
        for (size_t i = 0; i < table->width; i++) {
            NumberText number;
            const bool strong = is_strong(table, table_style, row, i);
            buffer_add(out, strong ? "| **" : "| ");
            escape_markdown(out, cell_readable(&table_row(table, row)[i], &number));
            buffer_add(out, strong ? "** " : " ");
        }
        buffer_add(out, "|\n");
    }
}

/* A narrow screen has no room for an empty column, or for the name of the only experiment. */
static bool column_is_idle(const Table *table, const TableStyle *table_style, size_t column) {
    return !table_style->subnames && (column_is_empty(table, column) ||
                                      (!column && strcmp(*table->names, "experiment") == 0 &&
                                       table->rows > 1 && column_is_constant(table, 0)));
}

/* Neighbours that differ only in their second lines share a name. */
static void add_html_names(const Table *table, const TableStyle *table_style, const bool *numeric,
                           const bool *idle, Buffer *out) {
    Buffer second = {0};
    buffer_add(out, "<thead><tr>");
    for (size_t i = 0, end = 1; i < table->width; i = end++) {
        const bool twofold = table_style->subnames && table_style->subnames[i];
        while (twofold && end < table->width && table_style->subnames[end] &&
               strcmp(table->names[end], table->names[i]) == 0)
            end++;
        if (idle[i])
            continue;
        if (twofold)
            buffer_printf(out, "<th class=\"over\" colspan=\"%zu\">", end - i);
        else
            buffer_printf(out, "<th%s%s>", numeric[i] ? " class=\"n\"" : "",
                          table_style->subnames ? " rowspan=\"2\"" : "");
        escape_html(out, table->names[i], false);
        buffer_add(out, "</th>");
        for (size_t k = i; twofold && k < end; k++)
            buffer_printf(&second, "<th class=\"n under\">%s</th>", table_style->subnames[k]);
    }
    if (second.length)
        buffer_printf(out, "</tr>\n<tr>%s", second.data);
    buffer_add(out, "</tr></thead>\n");
    buffer_release(&second);
}

void table_write_html(const Table *table, const TableStyle *table_style, size_t max_rows,
                      Buffer *out) {
    bool *numeric = memory_array(2 * table->width, sizeof *numeric), *idle = numeric + table->width;
    for (size_t i = 0; i < table->width; i++) {
        numeric[i] = column_is_numeric(table, i);
        idle[i] = column_is_idle(table, table_style, i);
    }
    buffer_add(out, "<div class=\"scroll\" tabindex=\"0\"><table>\n");
    add_html_names(table, table_style, numeric, idle, out);
    buffer_add(out, "<tbody>\n");
    for (size_t row = 0; row < size_min(table->rows, max_rows); row++) {
        buffer_add(out, "<tr>");
        for (size_t i = 0; i < table->width; i++) {
            if (idle[i])
                continue;
            NumberText number;
            const char *text = cell_readable(&table_row(table, row)[i], &number);
            const bool strong = is_strong(table, table_style, row, i);
            buffer_add(out, numeric[i]                       ? "<td class=\"n\">"
                            : strlen(text) > (i ? 30U : 20U) ? "<td class=\"long\">"
                                                             : "<td>");
            buffer_add(out, strong ? "<strong>" : "");
            escape_html(out, text, false);
            buffer_add(out, strong ? "</strong></td>" : "</td>");
        }
        buffer_add(out, "</tr>\n");
    }
    buffer_add(out, "</tbody></table></div>\n");
    free(numeric);
}

const TableFormat table_formats[] = {
    {"table", NULL, table_write_aligned},
    {"csv", csv_row, NULL},
    {"tsv", tsv_row, NULL},
    {"json", json_row, NULL},
    {"markdown", NULL, markdown_table},
    {"latex", NULL, table_write_latex},
    {"booktabs", NULL, table_write_booktabs},
    {0},
};

static void emit(Printer *printer) {
    fwrite(buffer_text(&printer->line), 1, printer->line.length, printer->out);
    buffer_truncate(&printer->line, 0);
}

static void on_row(void *context, const Cell *cells, size_t count) {
    Printer *printer = context;
    printer->format->row(printer, cells, count);
    printer->rows++;
    emit(printer);
}

static bool is_named(const Table *table, size_t end, const char *name) {
    for (size_t i = 0; i < end; i++)
        if (strcmp(table->names[i], name) == 0)
            return true;
    return false;
}

/* A JSON reader keeps only one of two members that share a name. */
static void make_names_unique(Table *table) {
    for (size_t i = 0; i < table->width; i++) {
        const char *name = table->names[i];
        if (!is_named(table, i, name))
            continue;
        for (size_t k = 2; is_named(table, table->width, name); k++)
            name = pool_printf(&table->pool, "%s_%zu", table->names[i], k);
        table->names[i] = name;
    }
}

static void on_start(void *context, const char *const *names, size_t count) {
    Printer *printer = context;
    table_start(&printer->table, names, count);
    Cell *header = pool_array(&printer->table.pool, count, sizeof *header);
    for (size_t i = 0; i < count; i++)
        header[i] = cell_text(names[i]);
    if (printer->format->row == json_row)
        make_names_unique(&printer->table);
    else
        printer->format->row(printer, header, count);
    emit(printer);
}

RowSink printer_sink(Printer *printer) {
    return printer->format->row ? (RowSink){on_start, on_row, printer}
                                : table_sink(&printer->table);
}

void printer_finish(Printer *printer, bool whole) {
    if (whole && printer->format->table)
        printer->format->table(printer, &printer->table, &printer->line);
    if (whole && printer->format->row == json_row)
        buffer_add(&printer->line, printer->rows ? "\n]\n" : "[]\n");
    emit(printer);
    buffer_release(&printer->line);
    table_release(&printer->table);
}

void printer_print(Printer *printer, const Table *table) {
    const RowSink sink = printer_sink(printer);
    sink.start(sink.context, table->names, table->width);
    for (size_t row = 0; row < table->rows; row++)
        sink.row(sink.context, table_row(table, row), table->width);
    printer_finish(printer, true);
}
