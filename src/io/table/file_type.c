#include "io/table/file_type.h"

#include "base/number.h"
#include "io/table/encoding.h"

#include <string.h>

typedef struct {
    size_t at;
    const char *magic;
    size_t length;
    const char *within; /* more that the first bytes must hold, or NULL */
    const char *kind, *advice;
} Signature;

#define MAGIC(text) text, sizeof(text) - 1

static const char save_as[] = "save the sheet as CSV, or run: libreoffice --convert-to csv FILE",
                  from_python[] = "load it in Python, and write the columns with pandas' to_csv",
                  from_r[] = "load it in R, and write the table with write.csv",
                  to_gzip[] = "unpack it, or pack it with gzip, which foadb reads";

static const Signature signatures[] = {
    {0, MAGIC("SQLite format 3\0"), NULL, "an SQLite database",
     "run: sqlite3 -header -csv FILE 'SELECT * FROM its_table' > points.csv (for one of foadb's, "
     "use `stored`)"},
    {0, MAGIC("PK\3\4"), "xl/", "an Excel spreadsheet", save_as},
    {0, MAGIC("PK\3\4"), "opendocument.spreadsheet", "an OpenDocument spreadsheet", save_as},
    {0, MAGIC("PK\3\4"), NULL, "a zip archive",
     "unzip it, and give the CSV inside; if it is a spreadsheet, save it as CSV"},
    {0, MAGIC("PK\5\6"), NULL, "an empty zip archive", "give a CSV"},
    {0, MAGIC("\xd0\xcf\x11\xe0"), NULL, "an old Excel spreadsheet or other Office file", save_as},
    {257, MAGIC("ustar\0"), NULL, "a tar archive",
     "unpack it with tar xf, and give the CSV inside"},
    {257, MAGIC("ustar  \0"), NULL, "a tar archive",
     "unpack it with tar xf, and give the CSV inside"},
    {0, MAGIC("7z\xbc\xaf"), NULL, "a 7-Zip archive", "unpack it, and give the CSV inside"},
    {4, MAGIC("1AY&SY"), "BZh", "packed by bzip2", to_gzip},
    {0,
     MAGIC("\xfd"
           "7zXZ"),
     NULL, "packed by xz", to_gzip},
    {0, MAGIC("\x28\xb5\x2f\xfd"), NULL, "packed by zstd", to_gzip},
    {0, MAGIC("\x1f\x8b"), NULL, "packed by gzip twice", "unpack it once"},
    {0, MAGIC("\x89HDF"), NULL, "an HDF5 file", from_python},
    {0, MAGIC("PAR1\x15"), NULL, "a Parquet file", from_python},
    {0, MAGIC("ARROW1\0"), NULL, "an Arrow file", from_python},
    {0, MAGIC("\x93NUMPY"), NULL, "a NumPy array", from_python},
    {0, MAGIC("MATLAB "), "MAT-file,", "a MATLAB file", "write the matrix as CSV with writematrix"},
    {0, MAGIC("X\n\0\0\0"), NULL, "an R object", from_r},
    {0, MAGIC("RDX3\nX\n"), NULL, "an R workspace", from_r},
    {0, MAGIC("\0\0\x27\x0a"), NULL, "a shapefile",
     "run: ogr2ogr -f CSV -lco GEOMETRY=AS_XY points.csv FILE"},
    {0, MAGIC("%PDF-"), NULL, "a PDF document", "get the table from its source, as CSV"},
    {0, MAGIC("\x89PNG"), NULL, "a PNG image", "give a CSV of the points"},
    {0, MAGIC("\xff\xd8\xff"), NULL, "a JPEG image", "give a CSV of the points"},
};

bool file_type_check_bytes(Source *source, const char *encoding, Error *error) {
    const Buffer *bytes = &source->text;
    const char *name = source->name;
    const size_t start = size_min(bytes->length, 1 << 20);
    for (const Signature *at = signatures; at < signatures + COUNT_OF(signatures); at++)
        if (bytes->length >= at->at + at->length &&
            memcmp(bytes->data + at->at, at->magic, at->length) == 0 &&
            (!at->within || memmem(bytes->data, start, at->within, strlen(at->within)))) {
            source->foreign = at->kind;
            return fail_at(error, name, 0, "this is %s, not a text file; %s", at->kind, at->advice);
        }
    return encoding || encoding_wide(bytes) || encoding_check_no_nul(bytes, start, name, error);
}

/* A table may have a line of JSON or a [section] as its title, but does not also end like one. */
bool file_type_check_text(const Source *source, Error *error) {
    static const char blank[] = " \t\n";
    const char *first = buffer_text(&source->text), *last = first + source->text.length;
    first += strspn(first, blank);
    while (last > first && strchr(blank, last[-1]))
        last--;
    if (last - first < 2)
        return true;
    const char second = first[1 + strspn(first + 1, blank)];
    if (((*first == '{' && strchr("\"}", second)) ||
         (*first == '[' && strchr("[{\"-]0123456789", second))) &&
        strchr("}]", last[-1]))
        return fail_at(error, source->name, 0,
                       "this is JSON, not a table; make a CSV of it, as with: jq -r '[.x, .y] | "
                       "@csv', or pandas' json_normalize and to_csv");
    return *first != '<' || last[-1] != '>' ||
           fail_at(error, source->name, 0,
                   "this is XML or HTML, not a table; make a CSV of it (for GPX or KML, with "
                   "ogr2ogr -f CSV -lco GEOMETRY=AS_XY)");
}
