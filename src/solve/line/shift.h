/* The earlier factor-2 method, reconstructed: camera i with camera n + i, matched optimally. */
#pragma once

#include "solve/context.h"

double shift_promise(const SolveContext *solve);
void shift_run(SolveContext *solve);
