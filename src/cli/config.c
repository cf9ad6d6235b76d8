#include "cli/config.h"

#include "run/validation.h"

#include <string.h>

/* A pattern may match thousands of files that all have one quirk. */
static void tell_some(const Listener *listener, const Config *config, bool warnings) {
    enum { MAX_TOLD = 20 };
    size_t count = 0;
    for (size_t i = 0; i < config->remarks.count; i++) {
        const char *line = config->remarks.items[i];
        if ((strncmp(line, "warning: ", 9) == 0) == warnings && count++ < MAX_TOLD)
            listener_tell(listener, "%s", line);
    }
    if (count > MAX_TOLD)
        listener_tell(listener,
                      warnings
                          ? "warning: there are %zu more warnings"
                          : "%zu more files are unusual; run --dry-run shows how each was read",
                      count - MAX_TOLD);
}

bool config_open(Config *config, const char *path, const char *frozen, const char **database,
                 Error *error) {
    const Listener remarks = remarks_listener();
    const bool ok = plan_load(config, path, frozen, error);
    tell_some(&remarks, config, true);
    tell_some(&remarks, config, false);
    const YamlNode *named = ok && !*database ? node_get(config->root, "database") : NULL;
    if (named && named->tag)
        return fail_at(error, path, named->line,
                       "with the tag %.80s dropped, the results would go to a file named '%.80s'; "
                       "write the path itself, or give --db",
                       named->tag, named->text);
    if (!*database)
        *database = config->database ? config->database : DEFAULT_DATABASE;
    return ok;
}
