/* `exact` and `certified`: an objective's method, run to two different gaps. */
#pragma once

#include "solve/context.h"

/* Up to this n, `exact` calls an answer optimal only with its whole certificate. */
enum { ALWAYS_CERTIFIED = 30 };

extern const Key exact_keys[];

double exact_promise(const SolveContext *solve);
void exact_run(SolveContext *solve);

double certified_promise(const SolveContext *solve);
void certified_run(SolveContext *solve);
