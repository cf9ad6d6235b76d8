/* What the readers of a config's parts refuse, warn of and leave out. */
#include "config/config.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool check_run_count(const ConfigReader *reader, const YamlNode *node, double runs) {
    return runs <= MAX_RUNS ||
           fail_node(
               reader, node,
               "this makes at least %.15g runs, more than the limit of 10,000,000 in a config",
               runs);
}

bool check_name(const ConfigReader *reader, const YamlNode *node, const char *name) {
    return strlen(name) <= 200 ||
           fail_node(reader, node, "the name '%.40s...' is longer than the limit of 200 bytes",
                     name);
}

static void hear_remark(void *context, const char *line) {
    Config *config = context;
    if (!map_find(&config->said, hash_string(line), NULL))
        LIST_PUSH(config->remarks, pool_text(&config->pool, line));
    map_put(&config->said, hash_string(line), 0);
}

static void hear_detail(void *context, const char *line) {
    Config *config = context;
    LIST_PUSH(config->details, pool_text(&config->pool, line));
}

ReadListeners config_listeners(Config *config) {
    return (ReadListeners){{hear_detail, config}, {hear_remark, config}};
}

/* A message may have been cut within a character, and the digest must be of the text that is
 * stored. */
void config_omit(Config *config, PlanOmission omission) {
    if (!text_is_utf8(omission.cause)) {
        Buffer mended = {0};
        text_add_utf8(&mended, omission.cause);
        omission.cause = buffer_finish(&mended, &config->pool);
    }
    const Hash key = omission_key(&omission);
    if (!map_find(&config->said, key, NULL))
        LIST_PUSH(config->omissions, omission);
    map_put(&config->said, key, 0);
}

void config_warn(Config *config, const YamlNode *node, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    hear_remark(config,
                pool_printf(&config->pool, "warning: %s:%u: %s", config->path, node->line, text));
}
