/* What a config says that an outside program promises. The worker runs the program itself. */
#pragma once

#include "solve/context.h"

extern const Key outside_keys[];

bool outside_accepts(double epsilon, const Value *settings, Error *error);
double outside_promise(const SolveContext *solve);
