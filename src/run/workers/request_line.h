/* The line of JSON that gives a run to a persistent program. */
#pragma once

#include "run/workers/command.h"

void request_line_write(const Invocation *invocation, Buffer *out);
