#include "io/assignment_file.h"

#include "base/key.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SOURCE "its output"

/* They bound what a program can make foadb store with one run. */
enum { MAX_REPORTS = 200, LONGEST_NAME = 200 };

/* A program may print its progress so, and then the last value of a name stands. */
static void note_report(AnswerReader *reader, const char *comment) {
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
        LIST_PUSH(reader->reports, ((ReportedNumber){.name = pool_text(&reader->pool, name)}));
    NumberText *number = &reader->reports.items[at].number;
    *number = number_text(real);
    if (integer_parse(value, &whole))
        snprintf(number->text, sizeof number->text, "%lld", (long long)whole);
}

char *answer_reports(const AnswerReader *reader) {
    Buffer json = {0};
    for (size_t i = 0; i < reader->reports.count; i++) {
        buffer_add(&json, i ? "" : "{");
        json_add_name(&json, reader->reports.items[i].name);
        buffer_printf(&json, "%s%s", reader->reports.items[i].number.text,
                      i + 1 < reader->reports.count ? "" : "}");
    }
    return json.data;
}

static bool read_comment(AnswerReader *reader, char *text, size_t line, Error *error) {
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

/* A line with two cameras is meant as a pair, whatever its first cell. */
static bool has_cameras(const AnswerReader *reader) {
    uint64_t camera = 0;
    return row_width(&reader->row) == 3 && find_id(&reader->cameras, &reader->row, 1, &camera) &&
           find_id(&reader->cameras, &reader->row, 2, &camera);
}

static bool read_pair(AnswerReader *reader, uint64_t target, size_t line, Error *error) {
    const Row *row = &reader->row;
    Pairing *pairing = &reader->pairings[target];
    reader->pairs++;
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
static bool is_meant_as_pair(const AnswerReader *reader, const char *text) {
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

static bool read_line(AnswerReader *reader, TextLine whole, Error *error) {
    const Row *row = &reader->row;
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
    if (!reader->other_lines++)
        snprintf(reader->first_other, sizeof reader->first_other, "%s", text);
    return true;
}

bool answer_check_whole(const AnswerReader *reader, Error *error) {
    const Points *targets = &reader->instance->targets;
    size_t k = 0;
    while (k < targets->count && reader->pairings[k].camera[0] != UINT32_MAX)
        k++;
    if (reader->optional || k == targets->count)
        return true;
    if (!reader->lines)
        return fail_at(error, SOURCE, 0, "it is empty");
    error_set(error, ERROR_INPUT, SOURCE ": target '%.80s' is missing", points_name(targets, k));
    if (reader->other_lines)
        error_append(error, "; expected target,camera,camera, not '%s'", reader->first_other);
    return false;
}

AnswerReader answer_reader_make(const Instance *instance, bool optional) {
    AnswerReader reader = {.pairings = memory_array(instance->targets.count, sizeof(Pairing)),
                           .candidates = -1,
                           .instance = instance,
                           .optional = optional};
    Error repeated; /* which no instance's ids are */
    points_index(&instance->cameras, "camera", &reader.cameras, &repeated);
    points_index(&instance->targets, "target", &reader.targets, &repeated);
    return reader;
}

void answer_reader_release(AnswerReader *reader) {
    free(reader->pairings);
    free(reader->reports.items);
    pool_release(&reader->pool);
    map_release(&reader->cameras);
    map_release(&reader->targets);
    row_release(&reader->row);
    buffer_release(&reader->text);
}

static bool parse(AnswerReader *reader, const char *text, size_t length, Error *error) {
    Source source;
    reader->pairs = 0;
    for (size_t k = 0; k < reader->instance->targets.count; k++)
        reader->pairings[k] = (Pairing){{UINT32_MAX, UINT32_MAX}, UNKNOWN};
    bool ok = source_from_memory(&source, text, length, SOURCE, NULL, error);
    Lines lines = lines_of(&source);
    lines.number = reader->lines;
    for (TextLine line; ok && lines_next(&lines, &line);)
        ok = read_line(reader, line, error);
    source_release(&source);
    return ok;
}

/* Returns whether there were any. */
static bool replace_stray_bytes(char *text, size_t length) {
    bool any = false;
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        const size_t size = text[at] ? text_decode(text + at, &code) : 0;
        if (!size)
            text[at] = '?';
        any = any || !size;
        at += size_max(size, 1);
    }
    return any;
}

/* One stray byte in a banner makes the whole output look like another encoding, or like no text. */
bool answer_read(AnswerReader *reader, char *text, size_t length, Error *error) {
    const size_t other_lines = reader->other_lines;
    Error again;
    bool ok = parse(reader, text, length, error);
    if ((!ok || !answer_check_whole(reader, &again)) && replace_stray_bytes(text, length)) {
        reader->other_lines = other_lines;
        ok = parse(reader, text, length, ok ? error : &again);
    }
    for (size_t at = 0; at < length; at++)
        reader->lines += text[at] == '\n' || at + 1 == length;
    return ok;
}
