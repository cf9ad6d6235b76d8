#include "base/hash.h"

#include <string.h>
#include <xxhash.h>

/* The zero key marks a free slot. */
struct MapSlot {
    Hash key;
    uint64_t value;
};

Hash hash_bytes(const void *bytes, size_t length) {
    const XXH128_hash_t hash = XXH3_128bits(bytes, length);
    return (Hash){hash.high64, hash.low64};
}

Hash hash_string(const char *text) {
    return hash_bytes(text, strlen(text));
}

HashText hash_text(Hash hash) {
    HashText out = {{0}};
    for (unsigned i = 0; i < 32; i++)
        out.text[i] =
            "0123456789abcdef"[((i < 16 ? hash.high : hash.low) >> (60 - 4 * (i % 16))) & 15];
    return out;
}

void hash_add_word(Buffer *buffer, uint64_t word) {
    unsigned char bytes[8];
    for (unsigned i = 0; i < 8; i++)
        bytes[i] = (unsigned char)(word >> (8 * i));
    buffer_append(buffer, bytes, sizeof bytes);
}

static bool is_taken(const struct MapSlot *slot) {
    return slot->key.high || slot->key.low;
}

static struct MapSlot *slot_for(const Map *map, Hash key) {
    for (size_t i = (size_t)key.low;; i++) {
        struct MapSlot *slot = &map->slots[i & (map->capacity - 1)];
        if (!is_taken(slot) || (slot->key.high == key.high && slot->key.low == key.low))
            return slot;
    }
}

bool map_find(const Map *map, Hash key, uint64_t *value) {
    if (!map->count)
        return false;
    const struct MapSlot *slot = slot_for(map, key);
    if (value && is_taken(slot))
        *value = slot->value;
    return is_taken(slot);
}

void map_put(Map *map, Hash key, uint64_t value) {
    if (4 * map->count >= 3 * map->capacity) {
        const Map old = *map;
        map->capacity = old.capacity ? 2 * old.capacity : 16;
        map->slots = memory_array(map->capacity, sizeof *map->slots);
        for (size_t i = 0; i < old.capacity; i++)
            if (is_taken(&old.slots[i]))
                *slot_for(map, old.slots[i].key) = old.slots[i];
        memory_free(old.slots);
    }
    struct MapSlot *slot = slot_for(map, key);
    map->count += !is_taken(slot);
    *slot = (struct MapSlot){key, value};
}

void map_release(Map *map) {
    memory_free(map->slots);
    *map = (Map){0};
}

void hash_add_reals(Buffer *buffer, const double *reals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const union {
            double real;
            uint64_t bits;
        } number = {reals[i] + 0.0};
        hash_add_word(buffer, number.bits);
    }
}
