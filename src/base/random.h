/* Seeded random numbers that are the same on every platform: SplitMix64, and only the arithmetic
 * that IEEE 754 rounds exactly. Changing anything here changes every generated instance. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

uint64_t random_next(Random *random);

/* Uniform on 0..count-1. */
size_t random_below(Random *random, size_t count);
double random_between(Random *random, double low, double high);

/* Uniform in the logarithm, for 0 < low <= high. */
double random_log_between(Random *random, double low, double high);

/* Fills `order` with a uniform permutation of 0..count-1. */
void random_permutation(Random *random, uint32_t *order, size_t count);
