/* The quarter-turn method for cameras on a circle. It is a reconstruction: see docs/plane.md.
 */
#pragma once

#include "solve/context.h"

bool quarter_applies(SolveContext *solve);
double quarter_promise(const SolveContext *solve);
void quarter_run(SolveContext *solve);
