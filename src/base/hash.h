/* 128-bit content hashes (XXH3), and a table keyed by them. */
#pragma once

#include "base/buffer.h"

#include <stdint.h>

typedef struct {
    uint64_t high, low;
} Hash;

typedef struct {
    char text[33];
} HashText;

Hash hash_bytes(const void *bytes, size_t length);
Hash hash_string(const char *text);
HashText hash_text(Hash hash);

/* Appends eight bytes, least significant first, so that a hash is the same on every platform. */
void hash_add_word(Buffer *buffer, uint64_t word);
/* The same for the bits of each number. -0 counts as 0. */
void hash_add_reals(Buffer *buffer, const double *reals, size_t count);

/* Maps keys to words. A key is known only by its hash, as an instance is. Zero it to start. */
typedef struct {
    struct MapSlot *slots;
    size_t count, capacity;
} Map;

bool map_find(const Map *map, Hash key, uint64_t *value);
void map_put(Map *map, Hash key, uint64_t value);
void map_release(Map *map);
