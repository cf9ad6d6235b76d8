#include "cli/config.h"

#include "cli/command.h"
#include "experiment/plan.h"

bool config_open(Config *config, const char *path, const char *frozen, const char **database,
                 Error *error) {
    const Listener remarks = remarks_listener();
    const bool ok = plan_load(config, path, frozen, error);
    for (size_t i = 0; i < config->warnings.count; i++)
        listener_tell(&remarks, "warning: %s", config->warnings.items[i]);
    if (!*database)
        *database = config->database ? config->database : DEFAULT_DATABASE;
    return ok;
}
