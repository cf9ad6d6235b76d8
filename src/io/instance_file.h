/* Instance files: kind,id,x,y. docs/files.md lists the forms that are read. */
#pragma once

#include "io/table/summary.h"

/* The instance keeps `name` for messages. Release it whatever these return. They do not check
 * the geometry: problem_build does. A NULL `encoding` is found. */
bool instance_read(const char *path, const char *name, const char *encoding,
                   const ReadListeners *listeners, Instance *instance, Error *error);
bool instance_parse(const Source *source, const ReadListeners *listeners, Instance *instance,
                    Error *error);

/* Appends a file that reads back as the same instance. */
void instance_write(const Instance *instance, Buffer *out);
