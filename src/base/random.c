#include "base/random.h"

#include "base/number.h"

uint64_t random_next(Random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t z = random->state;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

size_t random_below(Random *random, size_t count) {
    return count ? (size_t)(random_next(random) % count) : 0;
}

double random_between(Random *random, double low, double high) {
    return low + (high - low) * ((double)(random_next(random) >> 11) * 0x1p-53);
}

double random_log_between(Random *random, double low, double high) {
    /* (high / low)^u, one bit of u at a time: sqrt is exact everywhere, and pow is not. */
    uint64_t bits = random_next(random);
    double value = low, root = high / low;
    for (int i = 0; i < 48; i++, bits >>= 1) {
        root = sqrt(root);
        value *= bits & 1 ? root : 1;
    }
    return real_min(value, high);
}

void random_permutation(Random *random, uint32_t *order, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t j = random_below(random, i + 1);
        order[i] = (uint32_t)i;
        order[i] = order[j];
        order[j] = (uint32_t)i;
    }
}
