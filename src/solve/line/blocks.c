/* Each side is cut into k blocks of ranks. A candidate is a k x k table that says how many pairs
 * join each two blocks. All O(n^((k - 1)^2)) of them are listed, in lexicographic order, and each
 * costs one matching of its pairs to the targets. */
#include "solve/line/blocks.h"

#include "solve/line/method.h"

enum { SETTING_BLOCKS };

const Key blocks_keys[] = {
    [SETTING_BLOCKS] = {.name = "blocks",
                        .type = KEY_INTEGER,
                        .axis = true,
                        .fallback = "3",
                        .help = "How many blocks each side has, but no more than n.",
                        .min = 1,
                        .max = 1000},
    {0},
};

typedef struct {
    size_t n, k;
    uint32_t *cell;        /* row by row; a row is a left block */
    uint32_t *rest[SIDES]; /* of each block: its cameras that no cell so far has taken */
} Counting;

static size_t block_count(const Task *task) {
    return size_min(task->line->n, (size_t)task->settings[SETTING_BLOCKS].integer);
}

static size_t block_start(size_t n, size_t k, size_t block) {
    return block * n / size_max(k, 1);
}

/* The cameras of those blocks of a side that have one at M. */
static size_t cameras_beside_middle(const LineScene *scene, size_t k, size_t side) {
    size_t block = 0;
    while (block < k &&
           scene->position[side][block_start(scene->n, k, block)] == scene->position[1 - side][0])
        block++;
    return block_start(scene->n, k, block);
}

/* Two cameras at M give a ratio no finite value. Some table keeps their blocks apart if those are
 * small enough. */
bool blocks_applies(Task *task) {
    const LineScene *scene = task->line;
    const size_t k = block_count(task);
    const bool applies =
        isfinite(pair_value(task->objective, scene, 0, pair_of(0, 0))) ||
        cameras_beside_middle(scene, k, LEFT) + cameras_beside_middle(scene, k, RIGHT) <= scene->n;
    if (!applies)
        task_conclude(task, STATUS_NOT_APPLICABLE,
                      "with blocks = %zu, it cannot keep apart the cameras that share the middle",
                      k);
    return applies;
}

static void take(Counting *table, size_t at, uint32_t count) {
    table->cell[at] += count;
    table->rest[LEFT][at / table->k] -= count;
    table->rest[RIGHT][at % table->k] -= count;
}

/* Gives each cell from `first` on, which are all 0, the least that lets its row be completed. */
static void fill_least(Counting *table, size_t first) {
    const size_t k = table->k;
    uint32_t beyond = 0;
    for (size_t at = first; at < k * k; at++) {
        for (size_t j = at % k; (at == first || at % k == 0) && j < k; j++)
            beyond += table->rest[RIGHT][j];
        beyond -= table->rest[RIGHT][at % k];
        const uint32_t wanted = table->rest[LEFT][at / k];
        take(table, at, wanted > beyond ? wanted - beyond : 0);
    }
}

static bool next_table(Counting *table) {
    for (size_t at = table->k * table->k; at-- > 0;) {
        uint32_t *row = &table->rest[LEFT][at / table->k],
                 *column = &table->rest[RIGHT][at % table->k];
        if (*row && *column) {
            take(table, at, 1);
            fill_least(table, at + 1);
            return true;
        }
        *row += table->cell[at];
        *column += table->cell[at];
        table->cell[at] = 0;
    }
    return false;
}

/* Row by row, and within each block nearest to M first. */
static void pair_up(const Counting *table, uint32_t *next_right, Pair *pairs) {
    const size_t k = table->k;
    for (size_t j = 0; j < k; j++)
        next_right[j] = (uint32_t)block_start(table->n, k, j);
    for (size_t at = 0, left = 0; at < k * k; at++)
        for (size_t i = 0; i < table->cell[at]; i++, left++)
            pairs[left] = pair_of(left, next_right[at % k]++);
}

void blocks_run(Task *task) {
    const size_t n = task->line->n, k = block_count(task);
    Pool pool = {0};
    uint32_t *counts = pool_array(&pool, k * (k + 3), sizeof *counts);
    Counting table = {n, k, counts + 3 * k, {counts, counts + k}};
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    for (size_t j = 0; j < k; j++)
        table.rest[LEFT][j] = table.rest[RIGHT][j] =
            (uint32_t)(block_start(n, k, j + 1) - block_start(n, k, j));
    fill_least(&table, 0);
    task->figures.evaluated = 0;
    bool more = true;
    do {
        pair_up(&table, counts + 2 * k, pairs);
        line_method_for(task->objective)->match(task, pairs);
        task_offer(task, pairs);
        task->figures.evaluated++;
        more = next_table(&table);
    } while (more && !task_expired(task));
    if (task->figures.status != STATUS_TIMEOUT)
        task->figures.candidates = task->figures.evaluated;
    pool_release(&pool);
}
