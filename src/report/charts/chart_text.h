/* Users' text in a script for gnuplot. */
#pragma once

#include "base/buffer.h"

void swap_stand_ins(Buffer *text, size_t from);
void add_shortened(const char *text, size_t longest, bool svg, Buffer *script);
void add_tick_label(const char *text, bool svg, Buffer *script);
