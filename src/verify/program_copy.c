#include "verify/program_copy.h"

#include "base/text.h"
#include "store/plans.h"
#include "system/file.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>

/* A project keeps its shape when it is copied. So for a config that was in /a/b, the folders b and
 * a/b beside the database are tried too. */
static void list_folders(const char *own, const char *database, Pool *pool, Names *folders) {
    const char *beside = path_folder(pool, path_absolute(pool, database));
    LIST_PUSH(*folders, beside);
    for (const char *at = own + strlen(own); at-- > own;)
        if (*at == '/' && at[1])
            LIST_PUSH(*folders, path_join(pool, beside, at + 1));
    LIST_PUSH(*folders, path_folder(pool, path_absolute(pool, "x")));
    LIST_PUSH(*folders, own);
    Buffer bytes = {0}; /* a name in Latin-1 is stored as UTF-8 */
    text_add_latin1(&bytes, own);
    LIST_PUSH(*folders, buffer_finish(&bytes, pool));
}

/* Sets `found` to the number of the command's words that name a file there. */
static ProgramCopy look_in(const RunDefinition *definition, const char *folder, Pool *pool,
                           size_t *found) {
    const char *const *command = definition->command, *hash = NULL;
    const char *program = process_find(pool, command_argument(pool, folder, *command), folder);
    Buffer files = {0};
    Error missing;
    *found = program != NULL;
    if (program && !strchr("/~", **command) && strchr(*command, '/'))
        buffer_add(&files,
                   path_join(pool, folder, *command + (strncmp(*command, "./", 2) == 0 ? 2 : 0)));
    for (size_t i = 1; command[i]; i++) {
        const char *path = path_join(pool, folder, command_argument(pool, folder, command[i]));
        if (file_is_regular(path) && ++*found)
            buffer_add_listed(&files, path);
    }
    if (!files.length)
        buffer_add(&files, program ? program : *command);
    for (size_t i = 0; definition->depends && definition->depends[i]; i++)
        buffer_add_listed(&files, definition->depends[i]);
    const bool whole =
        command_fingerprint(command, definition->depends, folder, pool, &hash, &missing);
    *found += whole;
    return (ProgramCopy){folder, buffer_finish(&files, pool),
                         whole && strcmp(hash, definition->program_hash) == 0};
}

ProgramCopy program_copy_find(const RunDefinition *definition, const char *database, Pool *pool) {
    Names folders = {0};
    ProgramCopy best = {0};
    list_folders(definition->folder, database, pool, &folders);
    for (size_t i = 0, most = 0, found = 0; i < folders.count && !best.matches; i++) {
        if (i && !file_exists(folders.items[i]))
            continue;
        const ProgramCopy copy = look_in(definition, folders.items[i], pool, &found);
        if (!i || copy.matches || found > most) {
            best = copy;
            most = found;
        }
    }
    free(folders.items);
    return best;
}
