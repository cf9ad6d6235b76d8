#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct PoolBlock {
    struct PoolBlock *previous;
    max_align_t data[];
};

/* glibc keeps freed blocks of up to this size at hand. The address sanitizer sees an overrun only
 * at the end of a block, so under it, and in the fuzzers that clang builds, no arrays share one. */
enum { SHARED_BLOCK = 1024 };
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
enum { LARGEST_SHARING = 0 };
#else
enum { LARGEST_SHARING = SHARED_BLOCK / 2 };
#endif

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

static void *keep_block(Pool *pool, struct PoolBlock *block) {
    if (!block)
        memory_exhausted();
    block->previous = pool->last;
    pool->last = block;
    return block->data;
}

/* On a scene of a few targets, a solver would otherwise spend a third of its time in malloc. */
void *pool_array(Pool *pool, size_t count, size_t size) {
    const size_t bytes = bytes_for(count, size), unit = _Alignof(max_align_t),
                 rounded = (bytes + unit - 1) / unit * unit;
    if (rounded > LARGEST_SHARING)
        return keep_block(pool, calloc(1, sizeof(struct PoolBlock) + bytes));
    if (rounded > pool->room) {
        pool->spare = keep_block(pool, malloc(SHARED_BLOCK));
        pool->room = SHARED_BLOCK - sizeof(struct PoolBlock);
    }
    void *array = pool->spare;
    pool->spare += rounded;
    pool->room -= rounded;
    return memset(array, 0, bytes);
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
    *pool = (Pool){0};
}
