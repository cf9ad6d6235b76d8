#include "model/sight.h"

size_t seers_find(Seers seers, size_t camera) {
    if (!seers.cameras)
        return camera < seers.count ? camera : seers.count;
    size_t low = 0;
    for (size_t high = seers.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (seers.cameras[middle] < camera)
            low = middle + 1;
        else
            high = middle;
    }
    return low < seers.count && seers.cameras[low] == camera ? low : seers.count;
}

void sight_copy(Sight *copy, const Sight *sight, size_t n, size_t m) {
    *copy = (Sight){.listed = sight->listed};
    if (sight->first) {
        copy->first = memory_copy(sight->first, n + 1, sizeof *sight->first);
        copy->cameras = memory_copy(sight->cameras, sight->first[n], sizeof *sight->cameras);
    }
    if (sight->cones)
        copy->cones = memory_copy(sight->cones, m, sizeof *sight->cones);
    for (size_t i = 0; i < sight->walls.count; i++)
        LIST_PUSH(copy->walls, sight->walls.items[i]);
}

Hash sight_rules_hash(const Sight *sight, size_t m) {
    Buffer content = {0};
    hash_add_word(&content, sight->cones ? m : 0);
    for (const Cone *cone = sight->cones; cone && cone < sight->cones + m; cone++)
        hash_add_reals(&content, (const double[]){cone->range, cone->fov, cone->x, cone->y}, 4);
    for (size_t i = 0; i < sight->walls.count; i++) {
        hash_add_reals(&content, sight->walls.items[i].x, 2);
        hash_add_reals(&content, sight->walls.items[i].y, 2);
        hash_add_reals(&content, &sight->walls.items[i].slack, 1);
    }
    const Hash hash = hash_bytes(content.data, content.length);
    buffer_release(&content);
    return hash;
}

void sight_release(Sight *sight) {
    memory_free(sight->first);
    memory_free(sight->cameras);
    memory_free(sight->cones);
    memory_free(sight->walls.items);
    *sight = (Sight){0};
}
