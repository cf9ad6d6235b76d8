/* A certificate in parts. If no camera serves two parts, their bounds add up. */
#pragma once

#include "check/claim.h"

/* The sum of the parts' bounds, with the values of the targets that can have no pair. `holds`
 * checks the certificate of one part. Unknown if that fails for any. */
double parts_bound(const BoundClaim *claim, bool (*holds)(const BoundClaim *part));
