/* The report's answer to "who won?". */
#pragma once

#include "report/html.h"

/* For each result matrix a verdict, the table of means, and the paired tests against its leader. */
void winners_write(Page *page, const ResultSet *results);
