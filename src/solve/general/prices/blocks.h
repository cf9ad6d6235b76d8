/* The inner loop of pricing: all pairs between two small blocks of cameras. */
#pragma once

#include "solve/general/prices/cheapest.h"

/* More than rounding can take from a sine. */
#define SINE_SLACK 1e-14

/* The twins give the same bits. */
BlockKernel block_kernel(bool portable);

/* Takes the first `count` cameras that the block names. */
void block_aim(RayBlock *block, size_t count, const CheapestSearch *search, size_t target);

/* Offers the query every pair between the two, or within one if they are the same. */
void block_offer_pairs(const CheapestSearch *search, const RayBlock *a, const RayBlock *b,
                       CheapestQuery *query);

/* For a charge below the cutoff. */
void cheapest_offer(CheapestQuery *query, Pair pair, double charge);
