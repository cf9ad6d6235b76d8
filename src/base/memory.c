#include "base/memory.h"

#include <setjmp.h>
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

typedef struct {
    void *resource;
    void (*release)(void *resource);
} Tracked;

/* Work frees in about the reverse order of its allocations, so a search of the list from its end
 * takes a few steps. A small solve never outgrows the part of the list that is on the stack. */
typedef struct {
    jmp_buf unwind;
    Tracked *items;
    size_t count, capacity;
    Tracked first[64];
} Guard;

/* With this model, glibc allocates nothing at a thread's first use, even after dlopen. */
static _Thread_local Guard *guard __attribute__((tls_model("initial-exec")));

void memory_exhausted(void) {
    if (guard)
        longjmp(guard->unwind, 1);
    if (exhaustion.handler)
        exhaustion.handler(exhaustion.context);
    __builtin_trap();
}

/* setjmp has a function of its own, so that the guard is no local variable of its caller. */
__attribute__((noinline)) static bool run_guarded(void (*work)(void *), void *context) {
    if (setjmp(guard->unwind))
        return false;
    work(context);
    return true;
}

bool memory_guard(void (*work)(void *), void (*rescue)(void *), void *context) {
    Guard own, *const outer = guard;
    own.items = own.first;
    own.count = 0;
    own.capacity = COUNT_OF(own.first);
    guard = &own;
    const bool finished = run_guarded(work, context);
    if (!finished && rescue)
        rescue(context);
    guard = outer;
    for (size_t i = own.count; !finished && i-- > 0;)
        own.items[i].release(own.items[i].resource);
    if (own.items != own.first)
        free(own.items);
    return finished;
}

void memory_track(void *resource, void (*release)(void *)) {
    if (!guard)
        return;
    if (guard->count == guard->capacity) {
        Tracked *longer = malloc(2 * guard->capacity * sizeof *longer);
        if (!longer) {
            release(resource);
            memory_exhausted();
        }
        memcpy(longer, guard->items, guard->count * sizeof *longer);
        if (guard->items != guard->first)
            free(guard->items);
        guard->items = longer;
        guard->capacity *= 2;
    }
    guard->items[guard->count++] = (Tracked){resource, release};
}

static Tracked *find_tracked(const void *resource) {
    for (size_t i = guard && resource ? guard->count : 0; i-- > 0;)
        if (guard->items[i].resource == resource)
            return &guard->items[i];
    return NULL;
}

void memory_untrack(const void *resource) {
    Tracked *found = find_tracked(resource);
    if (found)
        for (const Tracked *last = &guard->items[--guard->count]; found < last; found++)
            found[0] = found[1];
}

void memory_free(void *block) {
    memory_untrack(block);
    free(block);
}

static void *track_block(void *block) {
    if (!block)
        memory_exhausted();
    memory_track(block, free);
    return block;
}

static size_t bytes_for(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        memory_exhausted();
    return bytes ? bytes : 1;
}

/* glibc's calloc does not use the blocks that it keeps at hand, and its malloc does. */
void *memory_array(size_t count, size_t size) {
    const size_t bytes = bytes_for(count, size);
    return bytes <= SHARED_BLOCK ? memset(track_block(malloc(bytes)), 0, bytes)
                                 : track_block(calloc(1, bytes));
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
    const size_t bytes = bytes_for(room, size);
    Tracked *tracked = find_tracked(array);
    void *moved = array ? realloc(array, bytes) : track_block(malloc(bytes));
    if (!moved)
        memory_exhausted();
    if (tracked)
        tracked->resource = moved;
    *capacity = room;
    return moved;
}

static void *keep_block(Pool *pool, struct PoolBlock *block) {
    track_block(block);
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
        memory_free(pool->last);
        pool->last = previous;
    }
    *pool = (Pool){0};
}
