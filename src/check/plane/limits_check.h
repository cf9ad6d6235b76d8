/* Checks that no column of a target has a charge below the target's limit, without reading every
 * pair. docs/certificates.md explains what it skips. */
#pragma once

#include "check/claim.h"

/* Whether it can: all cameras see all targets, and the measure is one that it has a bound for. */
bool limits_can_be_checked(const BoundClaim *claim);

/* `price` is by camera, and `limit` by target. False too once the deadline has passed. */
bool limits_hold(const BoundClaim *claim, const double *price, const double *limit);
