/* A file of costs. What is written of it must read back as the same instance. */
#include "fuzz.h"

#include "io/costs/cost_file.h"

#include <stdlib.h>

/* A hash of the instance, or 0 for a refusal. */
static uint64_t read_costs(const void *data, size_t size, Buffer *written) {
    Source source;
    Instance instance = {0};
    Error error;
    const bool ok = source_from_memory(&source, data, size, "fuzz.txt", NULL, &error) &&
                    cost_file_parse(&source, &(ReadListeners){0}, &instance, &error);
    if (ok && written)
        cost_file_write(&instance, written);
    const uint64_t hash = ok ? instance_hash(&instance).low : 0;
    instance_release(&instance);
    source_release(&source);
    return hash;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer written = {0};
    const uint64_t hash = read_costs(data, size, &written);
    if (hash && read_costs(written.data, written.length, NULL) != hash)
        abort();
    buffer_release(&written);
    return 0;
}
