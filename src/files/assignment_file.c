#include "files/assignment_file.h"

#include "base/key.h"
#include "base/text.h"
#include "files/cells.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SOURCE "its output"

enum { MOST_REPORTS = 200, LONGEST_NAME = 200 };

typedef struct {
    const char *name, *number;
} Report;

typedef struct {
    Map cameras, targets;
    Row row;
    Buffer text;
    Pairing *pairings;
    int64_t candidates;
    LIST(Report) reports;
    Pool pool;
} Reader;

/* A program may print its progress so, and then the last value of a name stands. */
static void note_report(Reader *reader, const char *comment) {
    const char *colon = strrchr(comment, ':');
    if (!colon || colon - comment > LONGEST_NAME || strlen(colon) > LONGEST_NAME)
        return;
    char line[2 * LONGEST_NAME + 1];
    snprintf(line, sizeof line, "%s", comment);
    line[colon - comment] = '\0';
    const char *value = text_trim(line + (colon - comment) + 1), *name = text_trim(line);
    double real = 0;
    int64_t whole = 0;
    if (!*name || strchr(name, ':') || !text_is_utf8(name) || !number_parse(value, &real))
        return;
    size_t at = 0;
    while (at < reader->reports.count && strcmp(reader->reports.items[at].name, name) != 0)
        at++;
    if (at == MOST_REPORTS)
        return;
    if (at == reader->reports.count)
        LIST_PUSH(reader->reports, ((Report){pool_text(&reader->pool, name), NULL}));
    reader->reports.items[at].number = integer_parse(value, &whole)
                                           ? pool_printf(&reader->pool, "%lld", (long long)whole)
                                           : pool_text(&reader->pool, number_text(real).text);
}

static void write_reports(const Reader *reader, Buffer *out) {
    for (size_t i = 0; i < reader->reports.count; i++) {
        buffer_add(out, i ? "" : "{");
        json_add_name(out, reader->reports.items[i].name);
        buffer_printf(out, "%s%s", reader->reports.items[i].number,
                      i + 1 < reader->reports.count ? "" : "}");
    }
}

static bool read_comment(Reader *reader, char *text, size_t line, Error *error) {
    static const char label[] = "candidates:";
    text += strspn(text, "# \t");
    note_report(reader, text);
    if (strncasecmp(text, label, strlen(label)) != 0)
        return true;
    const char *count = text_trim(text + strlen(label));
    return (integer_parse(count, &reader->candidates) && reader->candidates >= 0) ||
           fail_at(error, SOURCE, line,
                   "candidates must be a whole number from 0 to 2^63 - 1, not '%.80s'", count);
}

static bool find_id(const Map *index, const Row *row, size_t cell, uint64_t *found) {
    return map_find(index, hash_string(cell_unguarded(row_cell(row, cell))), found);
}

static bool read_line(Reader *reader, TextLine whole, Error *error) {
    const Row *row = &reader->row;
    const size_t line = whole.number;
    row_split(&reader->row, whole, ',');
    buffer_truncate(&reader->text, 0);
    buffer_append(&reader->text, whole.start, line_length(whole));
    char *text = reader->text.data;
    uint64_t target = 0;
    const bool known = find_id(&reader->targets, row, 0, &target);
    if (!*text_trim(text) || (!known && strcmp(row_cell(row, 0), "target") == 0 &&
                              strncmp(row_cell(row, 1), "camera", 6) == 0))
        return true;
    if (!known && line_is_comment(whole))
        return read_comment(reader, text, line, error);
    if (row_width(row) != 3)
        return fail_at(error, SOURCE, line, "expected target,camera,camera, not '%.80s'", text);
    if (!known)
        return fail_at(error, SOURCE, line, "there is no target '%.80s'", row_cell(row, 0));
    if (reader->pairings[target].camera[0] != UINT32_MAX)
        return fail_at(error, SOURCE, line, "target '%.80s' is given twice", row_cell(row, 0));
    for (size_t i = 0; i < 2; i++) {
        uint64_t camera = 0;
        if (!find_id(&reader->cameras, row, i + 1, &camera))
            return fail_at(error, SOURCE, line, "there is no camera '%.80s'", row_cell(row, i + 1));
        reader->pairings[target].camera[i] = (uint32_t)camera;
    }
    return true;
}

bool assignment_parse(const Buffer *text, const Instance *instance, Pairing *pairings,
                      int64_t *candidates, Buffer *reported, Error *error) {
    if (!text->length)
        return fail_at(error, SOURCE, 0, "it is empty");
    Source source;
    Reader reader = {.pairings = pairings, .candidates = -1};
    for (size_t k = 0; k < instance->targets.count; k++)
        pairings[k] = (Pairing){{UINT32_MAX, UINT32_MAX}, UNKNOWN};
    bool ok = source_from_memory(&source, text->data, text->length, SOURCE, NULL, error) &&
              points_index(&instance->cameras, "camera", &reader.cameras, error) &&
              points_index(&instance->targets, "target", &reader.targets, error);
    Lines lines = lines_of(&source);
    for (TextLine line; ok && lines_next(&lines, &line);)
        ok = read_line(&reader, line, error);
    for (size_t k = 0; ok && k < instance->targets.count; k++)
        ok = pairings[k].camera[0] != UINT32_MAX ||
             fail_at(error, SOURCE, 0, "target '%.80s' is missing",
                     points_name(&instance->targets, k));
    *candidates = reader.candidates;
    if (ok)
        write_reports(&reader, reported);
    free(reader.reports.items);
    pool_release(&reader.pool);
    map_release(&reader.cameras);
    map_release(&reader.targets);
    row_release(&reader.row);
    buffer_release(&reader.text);
    source_release(&source);
    return ok;
}
