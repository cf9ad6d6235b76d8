#include "solve/line/angles/augmenting_paths.h"

#include "base/clock.h"
#include "base/number.h"

/* A quick path is trusted up to twice the length that was last shown to be needed. That fades with
 * each path, since short paths in one part of a scene learn nothing from long ones in another. */
#define TRUSTED_LENGTHS 2
#define FADING 0.995

/* Dijkstra's queue holds items, as 0..n-1. On a thorough path it also holds targets, as n..2n-1. A
 * target comes up at the distance where items beyond those that it has offered could begin to
 * matter. */
struct PathSearch {
    size_t n;
    double *distance; /* of each entry; infinite if it was never queued */
    uint32_t *heap, *place, *touched;
    size_t queued, touched_count;
    uint32_t *from_target; /* of each item */
    double *base;          /* of each target: its distance plus its own profit */
    double now;            /* the distance that the search has reached */
    uint32_t nearest_free;
    bool thorough;
    double trusted;
};

PathSearch *paths_make(Pool *pool, size_t n) {
    PathSearch *paths = pool_array(pool, 1, sizeof *paths);
    uint32_t *indices = pool_array(pool, 7 * n, sizeof *indices);
    *paths = (PathSearch){.n = n,
                          .distance = pool_array(pool, 2 * n, sizeof(double)),
                          .heap = indices,
                          .place = indices + 2 * n,
                          .touched = indices + 4 * n,
                          .from_target = indices + 6 * n,
                          .base = pool_array(pool, n, sizeof(double))};
    for (size_t entry = 0; entry < 2 * n; entry++) {
        paths->distance[entry] = UNBOUNDED;
        paths->place[entry] = UNMATCHED;
    }
    return paths;
}

/* On a tie items go first, or a target could come up again and again with nothing settled. */
static bool precedes(const PathSearch *paths, uint32_t a, uint32_t b) {
    const double first = paths->distance[a], second = paths->distance[b];
    return first < second || (first == second && a < b);
}

static void put_at(PathSearch *paths, size_t at, uint32_t entry) {
    paths->heap[at] = entry;
    paths->place[entry] = (uint32_t)at;
}

/* Queues the entry, or moves it forward. */
static void enqueue(PathSearch *paths, uint32_t entry, double distance) {
    if (isinf(paths->distance[entry]))
        paths->touched[paths->touched_count++] = entry;
    paths->distance[entry] = distance;
    size_t at = paths->place[entry] == UNMATCHED ? paths->queued++ : paths->place[entry];
    for (; at && precedes(paths, entry, paths->heap[(at - 1) / 2]); at = (at - 1) / 2)
        put_at(paths, at, paths->heap[(at - 1) / 2]);
    put_at(paths, at, entry);
}

static uint32_t dequeue(PathSearch *paths) {
    const uint32_t *heap = paths->heap, first = heap[0], last = heap[--paths->queued];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < paths->queued; at = child) {
        child += child + 1 < paths->queued && precedes(paths, heap[child + 1], heap[child]);
        if (precedes(paths, last, heap[child]))
            break;
        put_at(paths, at, heap[child]);
    }
    put_at(paths, at, last);
    paths->place[first] = UNMATCHED;
    return first;
}

static void offer(Auction *auction, uint32_t target, uint32_t item, double angle) {
    PathSearch *paths = auction->paths;
    const double distance =
        real_max(paths->now, paths->base[target] - (angle - auction->index.price[item]));
    if (distance >= paths->distance[item])
        return;
    paths->from_target[item] = target;
    enqueue(paths, item, distance);
    if (auction->owner[item] == UNMATCHED &&
        (paths->nearest_free == UNMATCHED || distance < paths->distance[paths->nearest_free]))
        paths->nearest_free = item;
}

static void offer_list(Auction *auction, uint32_t target, const Shortlist *list) {
    PathSearch *paths = auction->paths;
    for (size_t i = 0; i < list->count; i++)
        offer(auction, target, list->item[i], list->angle[i]);
    if (paths->thorough && list->rest > -UNBOUNDED)
        enqueue(paths, (uint32_t)paths->n + target,
                real_max(paths->now, paths->base[target] - list->rest + auction->step));
}

/* Offers the items about `centre`, in the index's order. That one is the target's own if `held`.
 */
static void offer_window(Auction *auction, uint32_t target, size_t centre, bool held) {
    const BidIndex *index = &auction->index;
    const size_t first = size_min(centre - size_min(centre, WINDOW / 2), index->n - WINDOW);
    double angle[WINDOW];
    index->kernel(auction->x[target], auction->depth[target], index->a + first, index->b + first,
                  WINDOW, angle);
    if (held)
        auction->paths->base[target] =
            auction->paths->now + (angle[centre - first] - index->price[centre]);
    for (size_t i = 0; i < WINDOW; i++)
        offer(auction, target, (uint32_t)(first + i), angle[i]);
}

void far_items_add(FarItems *far_items, uint32_t item) {
    size_t at = 0;
    while (at < far_items->count &&
           (far_items->item[at] + WINDOW < item || item + WINDOW < far_items->item[at]))
        at++;
    far_items->count += at == far_items->count && at < MAX_FAR_ITEMS;
    for (at = size_min(at, MAX_FAR_ITEMS - 1); at; at--)
        far_items->item[at] = far_items->item[at - 1];
    far_items->item[0] = item;
}

static void offer_likely(Auction *auction, uint32_t target) {
    const FarItems *far_items = &auction->far_items[target];
    for (size_t i = 0; i < far_items->count; i++)
        offer_window(auction, target, far_items->item[i], false);
    offer_list(auction, target, &auction->lists[target]);
}

static double next_distance(const PathSearch *paths) {
    return paths->distance[paths->heap[0]];
}

/* The likely items offer only a long way out of those that are settled, as across a gap between
 * cameras. Taking it could raise prices far too much, so each owner searches for a better one. */
static void look_for_exits(Auction *auction) {
    PathSearch *paths = auction->paths;
    BidIndex *index = &auction->index;
    const double known = next_distance(paths);
    const size_t touched = paths->touched_count;
    for (size_t i = 0; i < touched; i++)
        if (paths->place[paths->touched[i]] == UNMATCHED && !index->hidden[paths->touched[i]])
            bid_index_hide(index, paths->touched[i], true);
    for (size_t i = 0; i < touched && (i % 256 != 255 || !deadline_passed(auction->deadline));
         i++) {
        if (!index->hidden[paths->touched[i]])
            continue;
        const uint32_t owner = auction->owner[paths->touched[i]];
        Shortlist exits = LOCAL_SHORTLIST;
        bid_index_search(index, auction->x[owner], auction->depth[owner], 0, &exits);
        if (paths->base[owner] - (exits.angle[0] - index->price[exits.item[0]]) < known) {
            far_items_add(&auction->far_items[owner], exits.item[0]);
            offer_list(auction, owner, &exits);
        }
    }
    paths->trusted = real_max(paths->trusted, TRUSTED_LENGTHS * next_distance(paths));
}

static void settle_next(Auction *auction) {
    PathSearch *paths = auction->paths;
    BidIndex *index = &auction->index;
    const uint32_t entry = dequeue(paths);
    if (entry >= paths->n) {
        const uint32_t asker = entry - (uint32_t)paths->n;
        Shortlist further = LOCAL_SHORTLIST;
        bid_index_search(index, auction->x[asker], auction->depth[asker], auction->step / 2,
                         &further);
        offer_list(auction, asker, &further);
        return;
    }
    if (paths->thorough)
        bid_index_hide(index, entry, true);
    offer_window(auction, auction->owner[entry], entry, true);
    offer_likely(auction, auction->owner[entry]);
}

/* Dijkstra's method. The windows join all items, so the queue never runs dry. Returns false if time
 * runs out. */
static bool reach_free_item(Auction *auction, uint32_t target) {
    PathSearch *paths = auction->paths;
    Shortlist *own = &auction->lists[target];
    bid_index_search(&auction->index, auction->x[target], auction->depth[target], 0, own);
    paths->base[target] = own->angle[0] - auction->index.price[own->item[0]];
    paths->now = 0;
    paths->nearest_free = UNMATCHED;
    offer_likely(auction, target);
    for (size_t steps = 1; steps % 256 || !deadline_passed(auction->deadline); steps++) {
        if (!paths->thorough && next_distance(paths) > paths->trusted)
            look_for_exits(auction);
        paths->now = next_distance(paths);
        if (paths->nearest_free != UNMATCHED && paths->distance[paths->nearest_free] <= paths->now)
            return true;
        settle_next(auction);
    }
    return false;
}

/* Raises each settled item by what it falls short of the path's length, and forgets the search. */
static void close_search(Auction *auction) {
    PathSearch *paths = auction->paths;
    for (size_t i = 0; i < paths->touched_count; i++) {
        const uint32_t entry = paths->touched[i];
        if (entry < paths->n && auction->index.hidden[entry])
            bid_index_hide(&auction->index, entry, false);
        if (entry < paths->n && paths->distance[entry] < paths->now)
            bid_index_raise(&auction->index, entry, paths->now - paths->distance[entry]);
        paths->distance[entry] = UNBOUNDED;
        paths->place[entry] = UNMATCHED;
    }
    paths->touched_count = paths->queued = 0;
}

bool paths_augment(Auction *auction, uint32_t target, bool thorough) {
    PathSearch *paths = auction->paths;
    paths->thorough = thorough;
    paths->trusted *= FADING;
    const bool found = reach_free_item(auction, target);
    close_search(auction);
    for (uint32_t taker = UNMATCHED, item = paths->nearest_free; found && taker != target;) {
        taker = paths->from_target[item];
        const uint32_t freed = auction->item_of[taker];
        auction->owner[item] = taker;
        auction->item_of[taker] = item;
        item = freed;
    }
    return found;
}
