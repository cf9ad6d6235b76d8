#include "config/program.h"

#include "base/hash.h"
#include "system/file.h"
#include "system/process.h"

#include <glob.h>
#include <string.h>

enum { DEEPEST_FOLDER = 16 }; /* a link may lead in a circle */

const char *const placeholder_names[PLACEHOLDERS + 1] = {
    "objective", "epsilon", "time_limit", "trial", "seed", "instance", NULL};

static bool starts_with_placeholder(const char *text, const char *name) {
    const size_t length = strlen(name);
    return *text == '{' && strncmp(text + 1, name, length) == 0 && text[length + 1] == '}';
}

bool command_has(const char *const *command, const char *name) {
    for (; *command; command++)
        for (const char *at = *command; *at; at++)
            if (starts_with_placeholder(at, name))
                return true;
    return false;
}

const char **command_fill(Pool *pool, const char *const *command, const char *const *names,
                          const char *const *values) {
    size_t count = 0;
    while (command[count])
        count++;
    const char **filled = pool_array(pool, count + 1, sizeof *filled);
    for (size_t i = 0; i < count; i++) {
        Buffer text = {0};
        for (const char *at = command[i]; *at;) {
            size_t placeholder = 0;
            while (names[placeholder] && !starts_with_placeholder(at, names[placeholder]))
                placeholder++;
            buffer_append(&text, names[placeholder] ? values[placeholder] : at,
                          names[placeholder] ? strlen(values[placeholder]) : 1);
            at += names[placeholder] ? strlen(names[placeholder]) + 2 : 1;
        }
        filled[i] = buffer_finish(&text, pool);
    }
    return filled;
}

const char *command_argument(Pool *pool, const char *folder, const char *written) {
    const char *path = path_expand(pool, folder, written);
    return *written == '~' && strchr(written, '/') && file_exists(path) ? path : written;
}

static bool add_contents(const char *path, Buffer *hashes, Error *error) {
    Buffer contents = {0};
    const bool ok = file_read(path, &contents, error);
    if (ok)
        buffer_add(hashes, hash_text(hash_bytes(contents.data, contents.length)).text);
    buffer_release(&contents);
    return ok;
}

static const char *as_pattern(Pool *pool, const char *name) {
    Buffer pattern = {0};
    for (; *name; name++)
        buffer_printf(&pattern, strchr("*?[]\\", *name) ? "\\%c" : "%c", *name);
    return buffer_finish(&pattern, pool);
}

/* A folder stands for all that is under it, but for hidden files and what Python compiles. A file's
 * own name counts, and not where it is, so that a project can be moved. */
static bool add_matches(const char *pattern, int depth, Buffer *hashes, Error *error) {
    glob_t found = {0};
    Pool pool = {0};
    bool ok = true;
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; ok && i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i], *name = path_name(path);
        if (file_is_regular(path)) {
            buffer_add(hashes, hash_text(hash_string(name)).text);
            ok = add_contents(path, hashes, error);
        } else if (depth < DEEPEST_FOLDER && strcmp(name, "__pycache__") != 0) {
            ok = add_matches(pool_printf(&pool, "%s/*", as_pattern(&pool, path)), depth + 1, hashes,
                             error);
        }
    }
    pool_release(&pool);
    globfree(&found);
    return ok;
}

static bool add_depends(const char *written, const char *folder, Pool *pool, Buffer *hashes,
                        Error *error) {
    const char *home = path_home(pool, folder, written),
               *pattern = home ? pool_printf(pool, "%s%s", as_pattern(pool, home),
                                             written + strcspn(written, "/"))
                               : path_join(pool, as_pattern(pool, folder), written);
    const size_t before = hashes->length;
    return add_matches(pattern, 0, hashes, error) &&
           (hashes->length > before ||
            fail_input(error, "in depends, no file matches '%s'", written));
}

bool command_fingerprint(const char *const *command, const char *const *depends, const char *folder,
                         Pool *pool, const char **hash, Error *error) {
    const char *program = process_find(pool, command_argument(pool, folder, command[0]), folder);
    if (!program)
        return fail_input(error, "the program '%s' is missing or not executable%s", command[0],
                          strchr(command[0], '/') ? ""
                                                  : "; for one beside the config, start with ./");
    Buffer hashes = {0};
    for (size_t i = 0; command[i]; i++) {
        const char *path =
            i ? path_join(pool, folder, command_argument(pool, folder, command[i])) : program;
        Error unreadable;
        if (file_is_regular(path))
            add_contents(path, &hashes, &unreadable);
    }
    bool ok = true;
    for (; ok && depends && *depends; depends++)
        ok = add_depends(*depends, folder, pool, &hashes, error);
    *hash = pool_text(pool, hash_text(hash_string(buffer_text(&hashes))).text);
    buffer_release(&hashes);
    return ok;
}
