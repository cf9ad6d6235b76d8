/* A table with few distinct costs often has an assignment in which every target gets one of its own
 * cheapest entries. The floor then proves it optimal, while the LP has nothing to tell such entries
 * apart by. So a short search for one comes first. */
#pragma once

#include "solve/context.h"

/* Offers one if it finds it, within an amount of work that is in proportion to the table. */
void cover_at_floor(SolveContext *solve);
