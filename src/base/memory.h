/* Checked allocation.
 *
 * No allocator here returns NULL. Inside memory_guard, a failed allocation jumps back to the guard,
 * which frees what the abandoned work held, as libpng and igraph do. All of libfoa runs inside a
 * guard. Outside one, the program's handler reports the failure and ends the process. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEVER_NULL __attribute__((returns_nonnull))

/* Runs `work`, and returns false if it ran out of memory. Then `rescue`, which may be NULL, calls
 * memory_untrack on what the caller keeps, and all else that the work still held is released. So
 * the work must free with memory_free, and must store in older objects only what `rescue` keeps.
 * A guard covers its own thread. What is left after a success belongs to the caller. */
bool memory_guard(void (*work)(void *context), void (*rescue)(void *context), void *context);

/* These put any other resource under the present guard, and take it out again. */
void memory_track(void *resource, void (*release)(void *resource));
void memory_untrack(const void *resource);

/* The handler is for failures outside any guard. It must not return. */
void memory_on_exhaustion(void (*handler)(void *context), void *context);
__attribute__((noreturn)) void memory_exhausted(void);

/* A zeroed array. The caller frees it. */
void *memory_array(size_t count, size_t size) NEVER_NULL;
void *memory_copy(const void *source, size_t count, size_t size) NEVER_NULL;
char *memory_text(const char *text) NEVER_NULL;

/* Takes NULL. Code that never runs inside a guard may call free instead. */
void memory_free(void *block);

/* Returns `array`, moved if need be, with room for `needed` items. New room is not zeroed. */
void *memory_reserve(void *array, size_t *capacity, size_t needed, size_t size) NEVER_NULL;

/* A growing array. Zero it to start, and free its `items`. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
#define LIST_PUSH(list, item)                                                                      \
    ((list).items = memory_reserve((list).items, &(list).capacity, (list).count + 1,               \
                                   sizeof(__typeof__((list).items[0]))),                           \
     (list).items[(list).count] = (item), (void)(list).count++)

/* Allocations that are freed together. Zero it to start. */
typedef struct {
    struct PoolBlock *last;
    char *spare; /* the unused end of a block, for small arrays */
    size_t room;
} Pool;

void *pool_array(Pool *pool, size_t count, size_t size) NEVER_NULL;
void *pool_copy(Pool *pool, const void *source, size_t count, size_t size) NEVER_NULL;
char *pool_text(Pool *pool, const char *text) NEVER_NULL;
void pool_release(Pool *pool);
