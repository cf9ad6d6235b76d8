/* Instance files: kind,id,x,y. docs/files.md lists the forms that are read. */
#pragma once

#include "files/lines.h"
#include "model/instance.h"

/* The instance keeps `name` for messages. Release it whatever these return. They do not check
 * the geometry: scene_build does. */
bool instance_read(const char *path, const char *name, Instance *instance, Error *error);
bool instance_parse(Lines *lines, Instance *instance, Error *error);

/* Appends a file that reads back as the same instance. */
void instance_write(const Instance *instance, Buffer *out);
