#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct PoolBlock {
    struct PoolBlock *previous;
    max_align_t data[];
};

static struct {
    void (*handler)(void *);
    void *context;
} exhaustion;

void memory_on_exhaustion(void (*handler)(void *), void *context) {
    exhaustion.handler = handler;
    exhaustion.context = context;
}

void memory_exhausted(void) {
    if (exhaustion.handler)
        exhaustion.handler(exhaustion.context);
    abort();
}

static size_t bytes_for(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        memory_exhausted();
    return bytes ? bytes : 1;
}

void *memory_array(size_t count, size_t size) {
    void *array = calloc(1, bytes_for(count, size));
    if (!array)
        memory_exhausted();
    return array;
}

void *memory_copy(const void *source, size_t count, size_t size) {
    void *copy = memory_array(count, size);
    return count ? memcpy(copy, source, count * size) : copy;
}

char *memory_text(const char *text) {
    return memory_copy(text, strlen(text) + 1, 1);
}

void *memory_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (array && needed <= *capacity)
        return array;
    const size_t grown = *capacity + *capacity / 2 + 16;
    const size_t room = needed > grown ? needed : grown;
    void *moved = realloc(array, bytes_for(room, size));
    if (!moved)
        memory_exhausted();
    *capacity = room;
    return moved;
}

void *pool_array(Pool *pool, size_t count, size_t size) {
    struct PoolBlock *block = memory_array(1, sizeof *block + bytes_for(count, size));
    block->previous = pool->last;
    pool->last = block;
    return block->data;
}

void *pool_copy(Pool *pool, const void *source, size_t count, size_t size) {
    void *copy = pool_array(pool, count, size);
    return count ? memcpy(copy, source, count * size) : copy;
}

char *pool_text(Pool *pool, const char *text) {
    return pool_copy(pool, text, strlen(text) + 1, 1);
}

void pool_release(Pool *pool) {
    while (pool->last) {
        struct PoolBlock *previous = pool->last->previous;
        free(pool->last);
        pool->last = previous;
    }
}
