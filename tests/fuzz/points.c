/* A file of points. Its length picks the settings. */
#include "fuzz.h"

#include "files/point_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const columns[][4] = {{NULL, NULL, NULL, NULL},
                                             {"3", "4", "1", "2"},
                                             {"x", "y", "id", "frame"},
                                             {"1", "y", NULL, "3"}};
    Value settings[MOST_KEYS];
    Error error;
    for (size_t k = 0; k < key_count(point_file_keys); k++)
        settings[k] = key_default(&point_file_keys[k]);
    for (size_t i = 0; i < 4; i++)
        if (columns[size % 4][i])
            key_parse(&point_file_keys[POINTS_X + i], columns[size % 4][i], &settings[POINTS_X + i],
                      &error);
    Lines lines;
    Groups groups;
    lines_from_memory(&lines, data, size, "fuzz.txt");
    point_file_parse(&lines, settings, "target", &groups, &error);
    groups_release(&groups);
    lines_close(&lines);
    return 0;
}
