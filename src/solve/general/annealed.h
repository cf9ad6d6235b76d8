/* The first stage of a proof: annealed prices give a bound, and guide the search for an assignment.
 * It closes gaps of about a percent at any size. Each pass asks for a third of the last one's gap,
 * down to the one that is wanted, and takes twice the effort. */
#pragma once

#include "solve/general/lns/lns.h"

#define FIRST_GAP 0.01
#define MAX_EFFORT 64

/* A sample with fewer distinct columns than this is too poor a guide for an assignment. */
enum { RICH_SAMPLE = 24 };

/* Each ends when the gap is closed or time is up, or after that many passes. The pool then has the
 * last prices. */
void anneal_sum(Lns *lns, size_t passes);
void anneal_bottleneck(Lns *lns, size_t passes);

/* How many passes the problem is worth before the LP takes over. With SIZE_MAX, that never does. */
size_t annealing_passes(const SolveContext *solve);
