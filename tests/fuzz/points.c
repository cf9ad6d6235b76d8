/* A file of points. Its length picks the settings. It must read the same once gzip has packed it.
 */
#include "fuzz.h"

#include "io/table/point_file.h"

#include <stdlib.h>
#include <zlib.h>

static void choose_settings(size_t size, Value *settings) {
    static const char *const choices[][MAX_KEYS] = {
        {0},
        {[POINTS_X] = "3", "4", "1", "2", "2"},
        {[POINTS_X] = "x", "y", "id", "frame", [POINTS_INVALID] = "skip"},
        {[POINTS_X] = "1", "y", [POINTS_GROUP_BY] = "3", [POINTS_ENCODING] = "SHIFT_JIS"},
        {[POINTS_X] = "2", "3", [POINTS_HEADER] = "2", [POINTS_INVALID] = "skip"},
        {[POINTS_HEADER] = "none", "space", [POINTS_DEGREES] = "true"},
        {[POINTS_WKT] = "WKT", [POINTS_INVALID] = "skip"},
        {[POINTS_X] = "*_x", "*_y", [POINTS_GROUP_BY] = "frame", [POINTS_BIN] = "0.5"},
        {[POINTS_INVALID] = "skip", "true"},
        {[POINTS_X] = "x", "y"}};
    static const Value zero = {.text = "0"};
    static const Condition where[] = {{{.present = true, .text = "lost"}, &zero, 1}, {.count = 0}};
    const size_t choice = size % COUNT_OF(choices);
    Error error;
    for (size_t k = 0; k < key_count(point_file_keys); k++) {
        settings[k] = key_default(&point_file_keys[k]);
        if (choices[choice][k])
            key_parse(&point_file_keys[k], choices[choice][k], &settings[k], &error);
    }
    settings[POINTS_WHERE].conditions = choice + 1 == COUNT_OF(choices) ? where : NULL;
}

/* A sum over the points, or 0 for a refusal. */
static uint64_t read_points(const void *data, size_t size, const Value *settings) {
    Source source;
    Groups groups = {0};
    Error error;
    const PointFiles files = {&source, &source.name, 1, .settings = settings, .kind = "target"};
    uint64_t sum = source_from_memory(&source, data, size, "fuzz.txt",
                                      settings[POINTS_ENCODING].text, &error) &&
                   point_files_parse(&files, &(ReadListeners){0}, &groups, &error);
    for (size_t i = 0; sum && i < groups.count; i++)
        sum += instance_hash(&(Instance){.targets = groups.items[i].points}).low;
    groups_release(&groups);
    source_release(&source);
    return sum;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Value settings[MAX_KEYS] = {{0}};
    choose_settings(size, settings);
    const uint64_t plain = read_points(data, size, settings);
    if (size && data[0] == 0x1f)
        return 0; /* it may be packed already */
    Bytef *copy = memory_copy(data, size, 1), *packed = memory_array(2 * size + 100, 1);
    z_stream stream = {.next_in = copy,
                       .avail_in = (uInt)size,
                       .next_out = packed,
                       .avail_out = (uInt)(2 * size + 100)};
    deflateInit2(&stream, 1, Z_DEFLATED, 16 + 9, 1, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    if (read_points(packed, stream.total_out, settings) != plain)
        abort();
    free(copy);
    free(packed);
    return 0;
}
