/* Checked allocation.
 *
 * Running out of memory is the one error that does not travel up as a value, because Clp, which
 * allocates beside us, cannot report it through its C interface. Each process installs a handler
 * that says what happened and ends it; a worker's handler first sends its best answer so far. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEVER_NULL __attribute__((returns_nonnull))

/* The handler must not return. Without one, exhaustion aborts. */
void memory_on_exhaustion(void (*handler)(void *context), void *context);
_Noreturn void memory_exhausted(void);

/* A zeroed array. The caller frees it. */
void *memory_array(size_t count, size_t size) NEVER_NULL;
void *memory_copy(const void *source, size_t count, size_t size) NEVER_NULL;
char *memory_text(const char *text) NEVER_NULL;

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
