/* Names the key that a refused file of points seems to need. Nothing here decides how one is read.
 */
#pragma once

#include "io/table/file_layout.h"

/* Appends the advice to the error, if there is any. */
void key_advice_add(const Source *source, const ReadOptions *read_options, Error *error);
