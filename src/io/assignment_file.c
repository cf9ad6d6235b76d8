#include "io/assignment_file.h"

#include "base/key.h"
#include "base/text.h"
#include "io/table/cells.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SOURCE "its output"

/* They bound what a program can make foadb store with one run. */
enum { MAX_REPORTS = 200, LONGEST_NAME = 200 };

typedef struct {
    const char *name, *number;
} Report;

typedef struct {
    Map cameras, targets;
    Row row;
    Buffer text;
    Answer *answer;
    bool optional;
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
    if (at == MAX_REPORTS)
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
    return (integer_parse(count, &reader->answer->candidates) && reader->answer->candidates >= 0) ||
           fail_at(error, SOURCE, line,
                   "candidates must be a whole number from 0 to 2^63 - 1, not '%.80s'", count);
}

static bool find_id(const Map *index, const Row *row, size_t cell, uint64_t *found) {
    return map_find(index, hash_string(cell_unguarded(row_cell(row, cell))), found);
}

/* A line with two cameras is meant as a pair, whatever its first cell. */
static bool has_cameras(const Reader *reader) {
    uint64_t camera = 0;
    return row_width(&reader->row) == 3 && find_id(&reader->cameras, &reader->row, 1, &camera) &&
           find_id(&reader->cameras, &reader->row, 2, &camera);
}

static bool read_pair(Reader *reader, uint64_t target, size_t line, Error *error) {
    const Row *row = &reader->row;
    Pairing *pairing = &reader->answer->pairings[target];
    reader->answer->pairs++;
    const bool none = reader->optional && row_width(row) == 1 && row->starts.count == 3;
    if (row_width(row) != 3 && !none)
        return fail_at(error, SOURCE, line, "expected target,camera,camera, not '%.80s'",
                       reader->text.data);
    if (!isnan(pairing->value))
        return fail_at(error, SOURCE, line, "target '%.80s' is given twice", row_cell(row, 0));
    pairing->value = 0; /* which marks it as given */
    for (size_t i = 0; i < 2 && !none; i++) {
        uint64_t camera = 0;
        if (!find_id(&reader->cameras, row, i + 1, &camera))
            return fail_at(error, SOURCE, line, "there is no camera '%.80s'", row_cell(row, i + 1));
        pairing->camera[i] = (uint32_t)camera;
    }
    return true;
}

/* Where no line is needed, an answer in another form would pass for one that tracks nobody. This
 * finds three words of which two or more are ids in their places, or numbers in those of the
 * cameras. */
static bool is_meant_as_pair(const Reader *reader, const char *text) {
    static const char marks[] = " \t,;:|()[]'\"";
    Buffer word = {0};
    size_t words = 0, cameras = 0;
    bool target = false;
    for (size_t length = 0; words < 4 && (length = strcspn(text += strspn(text, marks), marks));
         text += length) {
        buffer_truncate(&word, 0);
        buffer_append(&word, text, length);
        const Hash hash = hash_string(word.data);
        if (words++)
            cameras +=
                map_find(&reader->cameras, hash, NULL) || strspn(word.data, "0123456789") == length;
        else
            target = map_find(&reader->targets, hash, NULL);
    }
    buffer_release(&word);
    return words == 3 && (cameras == 2 || (target && cameras));
}

static bool read_line(Reader *reader, TextLine whole, Error *error) {
    const Row *row = &reader->row;
    Answer *answer = reader->answer;
    row_split(&reader->row, whole, ',');
    buffer_truncate(&reader->text, 0);
    buffer_append(&reader->text, whole.start, line_length(whole));
    char *text = text_trim(reader->text.data);
    uint64_t target = 0;
    if (*text && find_id(&reader->targets, row, 0, &target))
        return read_pair(reader, target, whole.number, error);
    if (!*text ||
        (strcmp(row_cell(row, 0), "target") == 0 && strncmp(row_cell(row, 1), "camera", 6) == 0))
        return true;
    if (line_is_comment(whole))
        return read_comment(reader, text, whole.number, error);
    if (has_cameras(reader))
        return fail_at(error, SOURCE, whole.number, "there is no target '%.80s'", row_cell(row, 0));
    if (reader->optional && is_meant_as_pair(reader, text))
        return fail_at(error, SOURCE, whole.number,
                       "expected target,camera,camera by their ids, not '%.80s'", text);
    if (!answer->other_lines++)
        snprintf(answer->first_other, sizeof answer->first_other, "%s", text);
    return true;
}

static bool check_whole(const Answer *answer, const Points *targets, Error *error) {
    size_t k = 0;
    while (k < targets->count && answer->pairings[k].camera[0] != UINT32_MAX)
        k++;
    if (k == targets->count)
        return true;
    error_set(error, ERROR_INPUT, SOURCE ": target '%.80s' is missing", points_name(targets, k));
    if (answer->other_lines)
        error_append(error, "; expected target,camera,camera, not '%s'", answer->first_other);
    return false;
}

static bool parse(const Buffer *text, const Instance *instance, bool optional, Answer *answer,
                  Error *error) {
    Source source;
    Reader reader = {.answer = answer, .optional = optional};
    *answer = (Answer){.pairings = answer->pairings, .candidates = -1};
    for (size_t k = 0; k < instance->targets.count; k++)
        answer->pairings[k] = (Pairing){{UINT32_MAX, UINT32_MAX}, UNKNOWN};
    bool ok = source_from_memory(&source, buffer_text(text), text->length, SOURCE, NULL, error) &&
              points_index(&instance->cameras, "camera", &reader.cameras, error) &&
              points_index(&instance->targets, "target", &reader.targets, error);
    Lines lines = lines_of(&source);
    for (TextLine line; ok && lines_next(&lines, &line);)
        ok = read_line(&reader, line, error);
    ok = ok && (optional || check_whole(answer, &instance->targets, error));
    if (ok)
        write_reports(&reader, &answer->reported);
    free(reader.reports.items);
    pool_release(&reader.pool);
    map_release(&reader.cameras);
    map_release(&reader.targets);
    row_release(&reader.row);
    buffer_release(&reader.text);
    source_release(&source);
    return ok;
}

/* Returns whether there were any. */
static bool replace_stray_bytes(Buffer *text) {
    bool any = false;
    for (size_t at = 0; at < text->length;) {
        uint32_t code = 0;
        const size_t length = text->data[at] ? text_decode(text->data + at, &code) : 0;
        if (!length)
            text->data[at] = '?';
        any = any || !length;
        at += size_max(length, 1);
    }
    return any;
}

/* One stray byte in a banner makes the whole output look like another encoding, or like no text. */
bool assignment_parse(Buffer *text, const Instance *instance, bool optional, Answer *answer,
                      Error *error) {
    *answer = (Answer){memory_array(instance->targets.count, sizeof(Pairing)), .candidates = -1};
    if (!text->length && !optional)
        return fail_at(error, SOURCE, 0, "it is empty");
    Error again;
    return parse(text, instance, optional, answer, error) ||
           (replace_stray_bytes(text) && parse(text, instance, optional, answer, &again));
}
