/* The plain code of one geometry. Callers use the functions of certificate.h. */
#pragma once

#include "model/certificate.h"

typedef struct {
    bool (*check)(const Certificate *certificate, const Objective *objective,
                  const Problem *problem, Error *error);
    size_t (*reach)(const Objective *objective);
    double (*optimum)(const Objective *objective, const Problem *problem);
} Checker;

extern const Checker line_checker, plane_checker;

/* For a checker: these fail unless a bound that was worked out is the certificate's, and always. */
bool certificate_gives(const Certificate *certificate, double proved, Error *error);
bool certificate_misfits(const Objective *objective, size_t n, Error *error);

/* Fails unless the replay of a search has closed every node. */
bool certificate_closes(const Certificate *certificate, bool closed, Error *error);
