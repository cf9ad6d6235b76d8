/* Files of bare points, such as a tracker writes, read into groups. */
#pragma once

#include "files/account.h"
#include "files/groups.h"
#include "model/layout.h"

/* `settings` follows point_file_keys, and `kind` is "camera" or "target". The groups keep the
 * source's name. Release them whatever this returns. */
bool point_file_parse(const Source *source, const Value *settings, const char *kind,
                      const Audience *audience, Groups *groups, Error *error);

/* Ends the message of a refusal that `invalid: skip` would have spared. */
void error_offer_skip(Error *error, const char *what);
