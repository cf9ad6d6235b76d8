/* The quarter-turn method for cameras on a circle. It is a reconstruction: see docs/algorithms.md.
 */
#pragma once

#include "solve/context.h"

bool quarter_applies(Task *task);
double quarter_promise(const Task *task);
void quarter_run(Task *task);
