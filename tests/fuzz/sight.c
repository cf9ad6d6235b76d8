/* A file of walls if its length is even, and one of sightings if it is odd. */
#include "fuzz.h"

#include "io/sight/seen_file.h"
#include "io/sight/wall_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const ReadListeners listeners = {0};
    Source source;
    WallFile walls = {0};
    SeenFile seen = {0};
    Error error;
    if (source_from_memory(&source, data, size, "fuzz.txt", NULL, &error))
        (void)(size % 2 ? seen_file_parse(&source, NULL, &listeners, &seen, &error)
                        : wall_file_parse(&source, &listeners, &walls, &error));
    wall_file_release(&walls);
    seen_file_release(&seen);
    source_release(&source);
    return 0;
}
