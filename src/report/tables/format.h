/* Rows as text. A new format is a function and a row in format.c. */
#pragma once

#include "base/buffer.h"
#include "report/tables/columns.h"

#include <stdio.h>

typedef struct Printer Printer;

typedef struct {
    const char *name;
    /* For programs: a row at a time, with numbers that read back bit for bit. */
    void (*row)(Printer *printer, const Cell *cells, size_t count);
    /* For people: the whole table at once, with numbers rounded. */
    void (*table)(const Printer *printer, const Table *table, Buffer *out);
} TableFormat;

/* Ends with a row whose name is NULL. The first row is the default. */
extern const TableFormat table_formats[];

/* How people are shown a table. Zero it for a plain one. */
typedef struct {
    size_t headings; /* leading columns that may become headings over their rows */
    size_t keys;     /* leading columns, those included, that each block of a wide table repeats */
    bool unbroken;   /* on a terminal a row stays one line, however long */
    const char *caption;
    const char *const
        *subnames;      /* by column, a second line for its name, with no markup; or NULL */
    const bool *strong; /* by cell */
} TableStyle;

/* Start it with its format and `out`, and for people its style and the terminal's columns. */
struct Printer {
    const TableFormat *format;
    FILE *out;
    TableStyle table_style;
    size_t columns;
    const char *null; /* what CSV and TSV print for no value, if not null */

    Table table;
    Buffer line;
    size_t rows;
};

RowSink printer_sink(Printer *printer);

/* Prints what is left if the rows are `whole`, and releases the printer. */
void printer_finish(Printer *printer, bool whole);

/* Prints a whole table, and releases the printer. */
void printer_print(Printer *printer, const Table *table);

void cell_add_json(const Cell *cell, Buffer *out);
void cell_add_csv(const Cell *cell, Buffer *out);

void table_write_aligned(const Printer *printer, const Table *table, Buffer *out);
void table_write_latex(const Printer *printer, const Table *table, Buffer *out);
void table_write_booktabs(const Printer *printer, const Table *table, Buffer *out);
void table_write_html(const Table *table, const TableStyle *table_style, size_t max_rows,
                      Buffer *out);
