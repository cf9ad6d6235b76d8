/* Files that are no tables of text. Each is called what it is, with the way to get a CSV from it.
 */
#pragma once

#include "io/table/source.h"

/* Judges a source's raw bytes by their start. `encoding` is the one that was given, or NULL. */
bool file_type_check_bytes(Source *source, const char *encoding, Error *error);

/* Refuses JSON and XML. */
bool file_type_check_text(const Source *source, Error *error);
