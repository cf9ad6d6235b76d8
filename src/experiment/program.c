#include "experiment/program.h"

#include "base/file.h"
#include "base/hash.h"
#include "base/process.h"

#include <string.h>

bool command_takes_epsilon(const char *const *command) {
    for (; *command; command++)
        if (strstr(*command, "{epsilon}"))
            return true;
    return false;
}

const char *command_argument(Pool *pool, const char *folder, const char *written) {
    const char *path = path_expand(pool, folder, written);
    return *written == '~' && strchr(written, '/') && file_exists(path) ? path : written;
}

bool command_fingerprint(const char *const *command, const char *folder, Pool *pool,
                         const char **hash, Error *error) {
    const char *program = process_find(pool, command_argument(pool, folder, command[0]), folder);
    if (!program)
        return fail_input(error, "the program '%s' is missing or not executable%s", command[0],
                          strchr(command[0], '/') ? ""
                                                  : "; for one beside the config, start with ./");
    Buffer hashes = {0};
    for (size_t i = 0; command[i]; i++) {
        const char *path =
            i ? path_join(pool, folder, command_argument(pool, folder, command[i])) : program;
        Buffer contents = {0};
        Error unreadable = {0};
        if (file_is_regular(path) && file_read(path, &contents, &unreadable))
            buffer_add(&hashes, hash_text(hash_bytes(contents.data, contents.length)).text);
        buffer_release(&contents);
    }
    *hash = pool_text(pool, hash_text(hash_string(buffer_text(&hashes))).text);
    buffer_release(&hashes);
    return true;
}
