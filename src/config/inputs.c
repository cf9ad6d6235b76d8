#include "config/inputs.h"

#include "system/file.h"
#include "system/interrupt.h"

#include <errno.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

/* What goes in front of a path of the config to make the path that is opened. */
static const char *prefix_of(Config *config, const char *written) {
    const char *frozen = config->frozen ? config->frozen : "";
    return *written == '/' ? frozen : pool_printf(&config->pool, "%s%s/", frozen, config->folder);
}

static const char *expanded(Config *config, const char *written) {
    return path_expand(&config->pool, config->folder, written);
}

const char *config_shown_path(Config *config, const char *written) {
    return path_join(&config->pool, path_folder(&config->pool, config->path),
                     expanded(config, written));
}

const char *config_use_input(Config *config, const ConfigReader *reader, const YamlNode *node,
                             const char *written) {
    const char *whole = expanded(config, written),
               *path = pool_printf(&config->pool, "%s%s", prefix_of(config, whole), whole);
    if (access(path, R_OK) != 0) {
        error_set(reader->error, ERROR_INPUT, "cannot read the file '%s': %s",
                  config_shown_path(config, written), strerror(errno));
        locate_at_node(reader, node);
        return NULL;
    }
    LIST_PUSH(config->inputs, path_join(&config->pool, config->folder, whole));
    return interrupt_check(reader->error) ? path : NULL;
}

bool config_read_source(Config *config, const ConfigReader *reader, const YamlNode *node,
                        const char *written, const char *encoding, Source *source) {
    const char *path = config_use_input(config, reader, node, written);
    *source = (Source){0};
    return path && source_read(source, path, config_shown_path(config, written), encoding,
                               LARGEST_FILE, reader->error);
}

bool config_match_files(Config *config, const ConfigReader *reader, const YamlNode *node,
                        const char *text, Texts *names, bool *is_pattern) {
    /* What a leading ~ stands for is part of the prefix, and the ~ stays in the stored names. */
    const char *home = path_home(&config->pool, config->folder, text);
    const int tilde = home ? (int)strcspn(text, "/") : 0;
    const char *rest = text + tilde,
               *prefix = home ? pool_printf(&config->pool, "%s%s", prefix_of(config, home), home)
                              : prefix_of(config, rest);
    *is_pattern =
        strpbrk(text, "*?[") && !file_exists(pool_printf(&config->pool, "%s%s", prefix, rest));
    if (!*is_pattern) {
        LIST_PUSH(*names, text);
        return true;
    }
    Buffer pattern = {0};
    for (const char *at = prefix; *at; at++) /* the config's folder is a name, not a pattern */
        buffer_printf(&pattern, strchr("*?[]\\", *at) ? "\\%c" : "%c", *at);
    buffer_add(&pattern, rest);
    glob_t found = {0};
    glob(buffer_finish(&pattern, &config->pool), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        if (file_is_regular(found.gl_pathv[i]))
            LIST_PUSH(*names, pool_printf(&config->pool, "%.*s%s", tilde, text,
                                          found.gl_pathv[i] + strlen(prefix)));
    globfree(&found);
    return names->count ||
           fail_node(reader, node, "no file matches '%s'", config_shown_path(config, text));
}
