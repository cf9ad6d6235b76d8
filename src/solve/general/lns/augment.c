#include "solve/general/lns/augment.h"

enum {
    IDLE_TRIED = 4, /* the latest idle cameras, which any target may turn to */
    PATIENCE = 50,  /* cameras that are settled before a path that may not be the best will do */
};

/* In units: how much worse it may then be for each camera that has been settled, and what each step
 * adds, so that among equal paths the shortest is found. */
#define IMPATIENCE 0.002
#define STEP_LENGTH 0.01

Augmenter augmenter_make(Packing *packing, Pool *memory) {
    const SolveContext *solve = packing->pool->costs.solve;
    return (Augmenter){.packing = packing,
                       .first_near = pool_array(memory, solve->problem->n + 1, sizeof(size_t)),
                       .labels = pool_array(memory, camera_count(solve), sizeof(CameraLabel)),
                       .expanded = pool_array(memory, solve->problem->n, sizeof(uint32_t))};
}

void augmenter_release(Augmenter *augmenter) {
    memory_free(augmenter->near.items);
    memory_free(augmenter->queue.items);
}

void augmenter_list_near(Augmenter *augmenter, size_t wide) {
    const ColumnPool *pool = augmenter->packing->pool;
    const Problem *problem = pool->costs.solve->problem;
    size_t *listed_by = memory_array(problem->instance->cameras.count, sizeof *listed_by);
    augmenter->near.count = 0;
    for (size_t k = 0; k < problem->n; k++) {
        const Seers seers = seers_of(problem->instance, k);
        const TargetColumns *own = &pool->targets[k];
        for (size_t i = 0; i < (seers.count <= wide ? seers.count : 2 * own->count); i++) {
            const uint32_t camera =
                seers.count <= wide ? seer_at(seers, i) : own->columns[i / 2].pair.camera[i % 2];
            if (listed_by[camera] != k + 1)
                LIST_PUSH(augmenter->near, camera);
            listed_by[camera] = k + 1;
        }
        augmenter->first_near[k + 1] = augmenter->near.count;
    }
    memory_free(listed_by);
}

typedef struct {
    Augmenter *augmenter;
    const PathRequest *request;
    const double *price;
    bool may_idle;
    uint32_t end; /* the last camera of the best path so far, or NO_CAMERA */
    double best;  /* its length */
} PathSearch;

static void enqueue(Augmenter *augmenter, QueuedCamera entry) {
    size_t at = augmenter->queue.count;
    LIST_PUSH(augmenter->queue, entry);
    QueuedCamera *heap = augmenter->queue.items;
    for (; at && heap[(at - 1) / 2].length > entry.length; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static uint32_t dequeue(Augmenter *augmenter) {
    QueuedCamera *heap = augmenter->queue.items;
    const size_t count = --augmenter->queue.count;
    const QueuedCamera first = heap[0], last = heap[count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1].length < heap[child].length;
        if (heap[child].length >= last.length)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first.camera;
}

/* Where cameras may stay idle, a path that ends at one leaves a freed one idle instead. */
static void offer_end(PathSearch *search, uint32_t camera, double length) {
    length += search->may_idle ? search->request->freed_price - search->price[camera] : 0;
    if (length < search->best) {
        search->best = length;
        search->end = camera;
    }
}

static inline void reach(PathSearch *search, uint32_t camera, double length, uint32_t from) {
    Augmenter *augmenter = search->augmenter;
    CameraLabel *label = &augmenter->labels[camera];
    const bool idle = augmenter->packing->owner[camera] == NO_TARGET;
    if (!(length < (idle ? UNSERVED_COST / 2 : search->best)) ||
        (label->reached >= augmenter->search &&
         (label->reached > augmenter->search || label->length <= length)))
        return;
    *label = (CameraLabel){length, from, augmenter->search};
    if (idle)
        offer_end(search, camera, length);
    else
        enqueue(augmenter,
                (QueuedCamera){(float)real_max(-1e30, real_min(length / augmenter->unit, 1e30)),
                               camera});
}

/* The target keeps one camera, and tries each other as its second. */
static void expand(PathSearch *search, uint32_t target, uint32_t kept, double base, uint32_t from) {
    const Augmenter *augmenter = search->augmenter;
    const Packing *packing = augmenter->packing;
    const Instance *instance = packing->costs.solve->problem->instance;
    const size_t first = augmenter->first_near[target],
                 near = augmenter->first_near[target + 1] - first;
    for (size_t i = 0; i < near + size_min(packing->idles, IDLE_TRIED); i++) {
        const uint32_t camera = i < near ? augmenter->near.items[first + i]
                                         : packing->idle[packing->idles - 1 - (i - near)];
        if (camera != kept && augmenter->labels[camera].reached <= augmenter->search &&
            (i < near || camera_sees(instance, camera, target)))
            reach(search, camera,
                  base + packing_cost(packing, target, kept, camera) + search->price[camera], from);
    }
}

static void start(PathSearch *search) {
    Packing *packing = search->augmenter->packing;
    const uint32_t target = search->request->target;
    const Service *service = &packing->targets[target];
    const TargetColumns *own = &packing->pool->targets[target];
    const uint32_t held = service->pair.camera[0];
    if (held != NO_CAMERA) {
        expand(search, target, held, search->price[held] - service->least, NO_CAMERA);
        return;
    }
    for (size_t i = 0; i < 2 * own->count; i++)
        reach(search, own->columns[i / 2].pair.camera[i % 2],
              pair_charge(&own->columns[i / 2], search->price) - service->least +
                  random_between(&packing->random, 0, search->request->noise),
              NO_CAMERA);
    /* The pool may have no column for it, as under a threshold that it cannot meet. */
    const Seers seers = seers_of(packing->costs.solve->problem->instance, target);
    if (!search->augmenter->queue.count && search->end == NO_CAMERA && seers.count > 1)
        reach(search, seer_at(seers, random_below(&packing->random, seers.count)), 0, NO_CAMERA);
}

static uint32_t partner_of(const Service *service, uint32_t camera) {
    return service->pair.camera[service->pair.camera[0] == camera];
}

static bool path_has(const CameraLabel *labels, uint32_t last, uint32_t camera) {
    while (last != NO_CAMERA && last != camera)
        last = labels[last].from;
    return last == camera;
}

/* A path may take only one camera of a target. */
static void settle(PathSearch *search, uint32_t camera) {
    Augmenter *augmenter = search->augmenter;
    const Service *targets = augmenter->packing->targets;
    const uint32_t owner = augmenter->packing->owner[camera],
                   kept = partner_of(&targets[owner], camera);
    if (kept == NO_CAMERA || (augmenter->expanded[owner] == augmenter->search &&
                              path_has(augmenter->labels, camera, kept)))
        return;
    augmenter->expanded[owner] = augmenter->search;
    const double length = augmenter->labels[camera].length - targets[owner].cost;
    /* If it goes without a pair, the other camera may serve as the second that is needed. */
    const bool is_first = targets[search->request->target].pair.camera[0] == NO_CAMERA;
    offer_end(search, camera, length + targets[owner].alone - (is_first ? search->price[kept] : 0));
    expand(search, owner, kept, length - search->price[camera] + STEP_LENGTH * augmenter->unit,
           camera);
}

static void take_path(const PathSearch *search) {
    Packing *packing = search->augmenter->packing;
    const CameraLabel *labels = search->augmenter->labels;
    const uint32_t target = search->request->target, held = packing->targets[target].pair.camera[0];
    uint32_t camera = search->end;
    if (packing->owner[camera] != NO_TARGET)
        packing_set(packing, packing->owner[camera], NO_PAIR);
    for (; labels[camera].from != NO_CAMERA; camera = labels[camera].from) {
        const uint32_t given = labels[camera].from, taker = packing->owner[given];
        packing_set(packing, taker, pair_of(partner_of(&packing->targets[taker], given), camera));
    }
    packing_set(packing, target,
                held == NO_CAMERA ? pair_of(camera, NO_CAMERA) : pair_of(held, camera));
}

bool augment(Augmenter *augmenter, const PathRequest *request) {
    const ColumnPool *pool = augmenter->packing->pool;
    PathSearch search = {augmenter,   request,
                         pool->price, has_spare_cameras(pool->costs.solve),
                         NO_CAMERA,   request->longest};
    augmenter->search += 2;
    augmenter->queue.count = 0;
    start(&search);
    for (size_t settled = 0; augmenter->queue.count && settled < request->most;) {
        const uint32_t camera = dequeue(augmenter);
        CameraLabel *label = &augmenter->labels[camera];
        const double patience = search.end == NO_CAMERA || settled < PATIENCE
                                    ? 0
                                    : IMPATIENCE * (double)settled * augmenter->unit;
        if (label->reached > augmenter->search)
            continue;
        if (label->length + patience >= search.best)
            break;
        label->reached++;
        settled++;
        settle(&search, camera);
    }
    if (search.end != NO_CAMERA)
        take_path(&search);
    return search.end != NO_CAMERA;
}
