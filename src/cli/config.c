#include "cli/config.h"

#include "cli/command.h"
#include "experiment/plan.h"

bool config_open(Config *config, const char *path, const char *frozen, const char **database,
                 Error *error) {
    const Listener remarks = remarks_listener();
    const bool ok = plan_load(config, path, frozen, error);
    for (size_t i = 0; i < config->warnings.count; i++)
        listener_tell(&remarks, "warning: %s", config->warnings.items[i]);
    const Node *named = ok && !*database ? node_get(config->root, "database") : NULL;
    if (named && named->tag)
        return fail_at(error, path, named->line,
                       "with the tag %.80s dropped, the results would go to a file named '%.80s'; "
                       "write the path itself, or give --db",
                       named->tag, named->text);
    if (!*database)
        *database = config->database ? config->database : DEFAULT_DATABASE;
    return ok;
}
