#include "model/parts.h"

#include "base/union_find.h"

#define NO_PART UINT32_MAX

/* A counting sort. Unless `place` is NULL, it gets each member's place within its part. */
static Partition partition_by(const uint32_t *part_of, size_t count, Parts *parts,
                              uint32_t *place) {
    const Partition partition = {pool_array(&parts->pool, count, sizeof(uint32_t)),
                                 pool_array(&parts->pool, parts->count + 1, sizeof(uint32_t))};
    uint32_t *filled = memory_array(parts->count, sizeof *filled);
    for (size_t i = 0; i < count; i++)
        if (part_of[i] != NO_PART)
            partition.first[part_of[i] + 1]++;
    for (size_t p = 0; p < parts->count; p++)
        partition.first[p + 1] += partition.first[p];
    for (uint32_t i = 0; i < count; i++) {
        if (part_of[i] == NO_PART)
            continue;
        if (place)
            place[i] = filled[part_of[i]];
        partition.members[partition.first[part_of[i]] + filled[part_of[i]]++] = i;
    }
    memory_free(filled);
    return partition;
}

Parts parts_find(const Instance *instance) {
    const size_t n = instance->targets.count, m = instance->cameras.count;
    Pool pool = {0};
    Parts parts = {0};
    uint32_t *up = union_find_make(&pool, m), *of_target = pool_array(&pool, n, sizeof *of_target),
             *of_camera = pool_array(&pool, m, sizeof *of_camera);
    for (size_t k = 0; k < n; k++) {
        const Seers seers = seers_of(instance, k);
        for (size_t i = 1; i < seers.count; i++) {
            const uint32_t root = union_find_root(up, seer_at(seers, 0));
            up[union_find_root(up, seer_at(seers, i))] = root;
        }
    }
    for (size_t c = 0; c < m; c++)
        of_camera[c] = NO_PART;
    for (size_t k = 0; k < n; k++) {
        const Seers seers = seers_of(instance, k);
        uint32_t *part =
            seers.count < 2 ? NULL : &of_camera[union_find_root(up, seer_at(seers, 0))];
        if (part && *part == NO_PART)
            *part = (uint32_t)parts.count++;
        of_target[k] = part ? *part : NO_PART;
    }
    for (uint32_t c = 0; c < m; c++)
        of_camera[c] = of_camera[union_find_root(up, c)];
    parts.place = pool_array(&parts.pool, m, sizeof *parts.place);
    parts.targets = partition_by(of_target, n, &parts, NULL);
    parts.cameras = partition_by(of_camera, m, &parts, parts.place);
    pool_release(&pool);
    return parts;
}

static Points pick_points(const Points *all, const Partition *partition, size_t index, Pool *pool) {
    const size_t count = partition->first[index + 1] - partition->first[index];
    Points points = {.items = pool_array(pool, count, sizeof(Point)),
                     .count = count,
                     .names = all->names,
                     .source = all->source};
    for (size_t i = 0; i < count; i++)
        points.items[i] = all->items[partition->members[partition->first[index] + i]];
    return points;
}

Pair part_pair(const Part *part, const Parts *parts, Pair pair) {
    for (size_t end = 0; end < 2; end++) {
        const uint32_t camera = pair.camera[end],
                       place = camera == NO_CAMERA ? NO_CAMERA : parts->place[camera];
        pair.camera[end] = place < part->instance.cameras.count && part->cameras[place] == camera
                               ? place
                               : NO_CAMERA;
    }
    return pair;
}

static void pick_sight(Part *part, const Parts *parts, const Instance *whole) {
    const size_t n = part->problem.n;
    Sight *sight = &part->instance.sight;
    sight->first = pool_array(&part->pool, n + 1, sizeof *sight->first);
    for (size_t k = 0; k < n; k++)
        sight->first[k + 1] = sight->first[k] + seers_of(whole, part->targets[k]).count;
    sight->cameras = pool_array(&part->pool, sight->first[n], sizeof *sight->cameras);
    for (size_t k = 0; k < n; k++) {
        const Seers seers = seers_of(whole, part->targets[k]);
        for (size_t i = 0; i < seers.count; i++)
            sight->cameras[sight->first[k] + i] = parts->place[seer_at(seers, i)];
    }
}

static void pick_table(Part *part, const Parts *parts, const Instance *whole) {
    const size_t n = part->problem.n, *first = whole->table.first;
    CostTable *table = &part->instance.table;
    size_t count = 0;
    for (size_t k = 0; k < n; k++)
        count += first[part->targets[k] + 1] - first[part->targets[k]];
    table->first = pool_array(&part->pool, n + 1, sizeof *table->first);
    table->entries = pool_array(&part->pool, count, sizeof *table->entries);
    count = 0;
    for (size_t k = 0; k < n; k++) {
        for (size_t i = first[part->targets[k]]; i < first[part->targets[k] + 1]; i++) {
            const TableEntry *entry = &whole->table.entries[i];
            const Pair pair = part_pair(part, parts, entry->pair);
            if (pair.camera[0] != NO_CAMERA && pair.camera[1] != NO_CAMERA)
                table->entries[count++] = (TableEntry){pair, entry->cost};
        }
        table->first[k + 1] = count;
    }
}

void part_make(Part *part, const Parts *parts, size_t index, const Problem *whole,
               const Objective *objective) {
    *part = (Part){parts->targets.members + parts->targets.first[index],
                   parts->cameras.members + parts->cameras.first[index], .objective = *objective};
    Instance *instance = &part->instance;
    instance->cameras = pick_points(&whole->instance->cameras, &parts->cameras, index, &part->pool);
    instance->targets = pick_points(&whole->instance->targets, &parts->targets, index, &part->pool);
    const size_t n = instance->targets.count;
    part->problem = (Problem){instance, n, whole->wanted, .line_frame = whole->line_frame};
    pick_sight(part, parts, whole->instance);
    if (instance_is_table(whole->instance))
        pick_table(part, parts, whole->instance);
    double *untracked =
        objective->untracked_each ? pool_array(&part->pool, n, sizeof(double)) : NULL;
    Pair *previous = objective->previous ? pool_array(&part->pool, n, sizeof(Pair)) : NULL;
    for (size_t k = 0; k < n; k++) {
        if (untracked)
            untracked[k] = objective->untracked_each[part->targets[k]];
        if (previous)
            previous[k] = part_pair(part, parts, objective->previous[part->targets[k]]);
    }
    part->objective.untracked_each = untracked;
    part->objective.previous = previous;
}
