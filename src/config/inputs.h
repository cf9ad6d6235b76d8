/* Finds the files that a config names, by their paths as it writes them. */
#pragma once

#include "config/config.h"

/* The path for messages. */
const char *config_shown_path(Config *config, const char *written);

/* Lists the file among the config's inputs. Returns the path to open, or NULL with the error at the
 * node. */
const char *config_use_input(Config *config, const ConfigReader *reader, const YamlNode *node,
                             const char *written);

/* The same, and reads it as text. Release the source whatever this returns. */
bool config_read_source(Config *config, const ConfigReader *reader, const YamlNode *node,
                        const char *written, const char *encoding, Source *source);

/* Lists the files that a name or a shell pattern stands for, each as the config would write it.
 * Sets *is_pattern unless the text is a plain name, or a file has it for its name. */
bool config_match_files(Config *config, const ConfigReader *reader, const YamlNode *node,
                        const char *text, Texts *names, bool *is_pattern);
