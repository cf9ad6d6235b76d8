/* The earlier factor-2 method, reconstructed: camera i with camera n + i, matched optimally. */
#pragma once

#include "solve/context.h"

double shift_promise(const Task *task);
void shift_run(Task *task);
