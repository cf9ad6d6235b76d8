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

static size_t block_count(const SolveContext *solve) {
    return size_min(solve->line->n, (size_t)solve->settings[SETTING_BLOCKS].integer);
}

static size_t block_start(size_t n, size_t k, size_t block) {
    return block * n / size_max(k, 1);
}

/* The cameras of those blocks of a side that have one at M. */
static size_t cameras_beside_middle(const LineProblem *problem, size_t k, size_t side) {
    size_t block = 0;
    while (block < k && problem->position[side][block_start(problem->n, k, block)] ==
                            problem->position[1 - side][0])
        block++;
    return block_start(problem->n, k, block);
}

/* Two cameras at M give a ratio no finite value. Some table keeps their blocks apart if those are
 * small enough. */
bool blocks_applies(SolveContext *solve) {
    const LineProblem *problem = solve->line;
    const size_t k = block_count(solve);
    const bool applies =
        isfinite(pair_value(solve->objective, problem, 0, pair_of(0, 0))) ||
        cameras_beside_middle(problem, k, LEFT) + cameras_beside_middle(problem, k, RIGHT) <=
            problem->n;
    if (!applies)
        solve_conclude(solve, STATUS_NOT_APPLICABLE,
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

void blocks_run(SolveContext *solve) {
    const size_t n = solve->line->n, k = block_count(solve);
    Pool pool = {0};
    uint32_t *counts = pool_array(&pool, k * (k + 3), sizeof *counts);
    Counting table = {n, k, counts + 3 * k, {counts, counts + k}};
    Pair *pairs = pool_array(&pool, n, sizeof *pairs);
    for (size_t j = 0; j < k; j++)
        table.rest[LEFT][j] = table.rest[RIGHT][j] =
            (uint32_t)(block_start(n, k, j + 1) - block_start(n, k, j));
    fill_least(&table, 0);
    solve->info.evaluated = 0;
    bool more = true;
    do {
        pair_up(&table, counts + 2 * k, pairs);
        line_method_for(solve->objective)->match(solve, pairs);
        solve_offer(solve, pairs);
        solve->info.evaluated++;
        more = next_table(&table);
    } while (more && !solve_expired(solve));
    if (solve->info.status != STATUS_TIMEOUT)
        solve->info.candidates = solve->info.evaluated;
    pool_release(&pool);
}
