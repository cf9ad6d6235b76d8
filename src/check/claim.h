/* What every part of the checker is given. */
#pragma once

#include "base/clock.h"
#include "model/certificate.h"

typedef struct {
    const Certificate *certificate;
    const Objective *objective;
    const Problem *problem;
    Deadline *deadline;
} BoundClaim;
