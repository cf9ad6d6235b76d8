/* The report's answer to "who won?". */
#pragma once

#include "report/html.h"

/* For each contest a verdict, the table of means, and the paired tests against its leader. */
void winners_write(Page *page, const Board *board);
