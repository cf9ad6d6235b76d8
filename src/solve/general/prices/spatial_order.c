#include "solve/general/prices/spatial_order.h"

#include "base/number.h"

typedef struct {
    double at[2];
    uint32_t index;
} Placed;

/* Equal coordinates go by the index, so that no scene makes the selection slow. */
static bool is_before(const Placed *a, const Placed *b, size_t axis) {
    return a->at[axis] != b->at[axis] ? a->at[axis] < b->at[axis] : a->index < b->index;
}

/* Hoare's selection, with pivots at places that follow no pattern of the input. */
static void select_middle(Placed *items, size_t count, size_t axis) {
    const ptrdiff_t middle = (ptrdiff_t)(count / 2);
    uint64_t scrambled = count;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        scrambled = scrambled * 6364136223846793005U + 1;
        const Placed pivot = items[low + (ptrdiff_t)(scrambled >> 33) % (high - low + 1)];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (is_before(&items[left], &pivot, axis))
                left++;
            while (is_before(&pivot, &items[right], axis))
                right--;
            if (left <= right) {
                const Placed moved = items[left];
                items[left++] = items[right];
                items[right--] = moved;
            }
        }
        low = right < middle ? left : low;
        high = middle < left ? right : high;
    }
}

static void split(Placed *items, size_t count) {
    if (count < 3)
        return;
    double side[2];
    for (size_t axis = 0; axis < 2; axis++) {
        double low = UNBOUNDED, high = -UNBOUNDED;
        for (size_t i = 0; i < count; i++) {
            low = real_min(low, items[i].at[axis]);
            high = real_max(high, items[i].at[axis]);
        }
        side[axis] = high - low;
    }
    select_middle(items, count, side[1] > side[0]);
    split(items, count / 2);
    split(items + count / 2, count - count / 2);
}

uint32_t *spatial_order(const Points *points, double x, double y, Pool *pool) {
    uint32_t *order = pool_array(pool, points->count, sizeof *order);
    Placed *items = memory_array(points->count, sizeof *items);
    for (uint32_t i = 0; i < points->count; i++) {
        const Point *at = &points->items[i];
        items[i] = (Placed){{at->x * x + at->y * y, at->y * x - at->x * y}, i};
    }
    split(items, points->count);
    for (size_t i = 0; i < points->count; i++)
        order[i] = items[i].index;
    memory_free(items);
    return order;
}
