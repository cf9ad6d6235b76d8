/* Instance files: kind,id,x,y, and seen_by where sight is limited. docs/files.md lists the forms
 * that are read. */
#pragma once

#include "io/table/point_columns.h"
#include "io/table/summary.h"

/* The instance keeps `name` for messages. Release it whatever these return. They do not check
 * the geometry: problem_build does. A NULL `encoding` is found. They fill `columns`. */
bool instance_read(const char *path, const char *name, const char *encoding,
                   const ReadListeners *listeners, PointColumns *columns, Instance *instance,
                   Error *error);
bool instance_parse(const Source *source, const ReadListeners *listeners, PointColumns *columns,
                    Instance *instance, Error *error);

/* Appends a file that reads back as the same instance. */
void instance_write(const Instance *instance, Buffer *out);
