#include "check/replay.h"

#include <string.h>

/* A search stays below these. They keep a damaged certificate from using up the memory. */
enum { MAX_OPEN_NODES = 20000, MAX_COLUMNS = 10000000 };

typedef LIST(ReplayColumn) ReplayColumns;

typedef struct {
    ReplayColumns columns;
    double *price; /* its parent's, until it is visited */
} OpenNode;

struct Replay {
    const BoundClaim *claim;
    const TreeRules *rules;
    size_t n;
    double cutoff; /* a node is closed when its bound is above this */
    double *least; /* of each target: the charge of its cheapest column */
    double *costs;
    OpenNode node;       /* the one in hand */
    LIST(OpenNode) open; /* the next in preorder is last */
    uint32_t next_node;
    size_t next_price, next_branch;

    /* At the root, the first reading of the columns sets `least`. The second lists those whose
     * reduced cost is at most this, which is unknown until then. */
    double gap;

    /* For an exact cover, by item: the targets and then the cameras. */
    size_t *holders;             /* how many columns have it */
    const ReplayColumn **forced; /* a column that must have it, or NULL */
    Pool pool;
};

static size_t price_count(const TreeRules *rules) {
    return rules->cameras + rules->sets.count;
}

/* The prices of the sets that hold both cameras. */
static double sets_charge(const Replay *replay, const uint32_t camera[2]) {
    const CameraSets *sets = &replay->rules->sets;
    const uint32_t *a = sets->holding + sets->first[camera[0]],
                   *b = sets->holding + sets->first[camera[1]];
    double charge = 0;
    while (a < sets->holding + sets->first[camera[0] + 1] &&
           b < sets->holding + sets->first[camera[1] + 1]) {
        const uint32_t lower = *a < *b ? *a : *b;
        charge += *a == *b ? replay->node.price[replay->rules->cameras + lower] : 0;
        a += *a == lower;
        b += *b == lower;
    }
    return charge;
}

static inline double charge_of(const Replay *replay, const ReplayColumn *column) {
    const double *price = replay->node.price;
    if (column->camera[0] == NO_CAMERA)
        return column->cost;
    return (replay->rules->sets.count ? column->cost + sets_charge(replay, column->camera)
                                      : column->cost) +
           price[column->camera[0]] + price[column->camera[1]];
}

/* Returns the least charge of the target so far. */
static inline double read_column(Replay *replay, const ReplayColumn *column, double least) {
    const double charge = charge_of(replay, column);
    if (charge - least <= replay->gap)
        LIST_PUSH(replay->node.columns, *column);
    return real_min(least, charge);
}

void replay_read_column(Replay *replay, ReplayColumn column) {
    replay->least[column.target] = read_column(replay, &column, replay->least[column.target]);
}

bool replay_read(Replay *replay, uint32_t target, size_t first, size_t second, size_t count,
                 const double *costs) {
    double least = replay->least[target];
    for (size_t i = 0; i < count; i++)
        least = read_column(
            replay, &(ReplayColumn){target, {(uint32_t)first, (uint32_t)(second + i)}, costs[i]},
            least);
    replay->least[target] = least;
    return replay->node.columns.count <= MAX_COLUMNS && !deadline_passed(replay->claim->deadline);
}

static bool read_all_columns(Replay *replay) {
    for (uint32_t k = 0; k < replay->n; k++)
        if (!replay->rules->list_columns(replay->claim, k, replay->costs, replay))
            return false;
    return true;
}

static void forget_least(Replay *replay) {
    for (size_t k = 0; k < replay->n; k++)
        replay->least[k] = UNBOUNDED;
}

/* The sum of `least` less that of the prices, less an allowance for rounding. */
static double lagrangian_bound(const Replay *replay) {
    const size_t cameras = replay->rules->cameras;
    Sum bound = {0};
    double size = 0, all = 0, largest = 0;
    for (size_t c = 0; c < cameras; c++) {
        sum_add(&bound, -replay->node.price[c]);
        all += replay->node.price[c];
        largest = real_max(largest, fabs(replay->node.price[c]));
    }
    for (size_t set = 0; set < replay->rules->sets.count; set++) {
        const size_t pairs = replay->rules->sets.size[set] / 2;
        sum_add(&bound, -(double)pairs * replay->node.price[cameras + set]);
        size += (double)pairs * replay->node.price[cameras + set];
    }
    for (size_t k = 0; k < replay->n; k++) {
        if (isinf(replay->least[k]))
            return UNBOUNDED;
        sum_add(&bound, replay->least[k]);
        size += fabs(replay->least[k]);
    }
    size += replay->rules->signed_prices ? (double)cameras * largest : all;
    return sum_value(bound) - 8 * DBL_EPSILON * size;
}

static size_t item_of(const Replay *replay, const ReplayColumn *column, size_t part) {
    return part ? replay->n + column->camera[part - 1] : column->target;
}

/* Finds the columns that are the last of a camera or target. Returns false if one has none. */
static bool find_forced(Replay *replay) {
    const ReplayColumns *columns = &replay->node.columns;
    const size_t items = replay->n + replay->rules->cameras;
    memset(replay->holders, 0, items * sizeof *replay->holders);
    for (size_t i = 0; i < columns->count; i++)
        for (size_t part = 0; part < 3; part++)
            replay->holders[item_of(replay, &columns->items[i], part)]++;
    for (size_t item = 0; item < items; item++) {
        replay->forced[item] = NULL;
        if (!replay->holders[item])
            return false;
    }
    for (size_t i = 0; i < columns->count; i++) {
        bool last = false;
        for (size_t part = 0; part < 3; part++)
            last = last || replay->holders[item_of(replay, &columns->items[i], part)] == 1;
        for (size_t part = 0; last && part < 3; part++)
            replay->forced[item_of(replay, &columns->items[i], part)] = &columns->items[i];
    }
    return true;
}

static bool clashes_with_forced(const Replay *replay, const ReplayColumn *column) {
    for (size_t part = 0; replay->rules->exact_cover && part < 3; part++) {
        const ReplayColumn *forced = replay->forced[item_of(replay, column, part)];
        if (forced && forced != column)
            return true;
    }
    return false;
}

/* Drops the columns that no assignment under the cutoff can use. A closed node is left with none.
 * Returns whether another pass could drop more. */
static bool fix_columns(Replay *replay) {
    ReplayColumns *columns = &replay->node.columns;
    const size_t before = columns->count;
    forget_least(replay);
    for (size_t i = 0; i < before; i++) {
        double *least = &replay->least[columns->items[i].target];
        *least = real_min(*least, charge_of(replay, &columns->items[i]));
    }
    const double bound = lagrangian_bound(replay);
    const bool closed =
        bound > replay->cutoff || (replay->rules->exact_cover && !find_forced(replay));
    columns->count = 0;
    for (size_t i = 0; i < before && !closed; i++) {
        const ReplayColumn *column = &columns->items[i];
        const double reduced = charge_of(replay, column) - replay->least[column->target];
        if (!(reduced > replay->cutoff - bound) && !clashes_with_forced(replay, column))
            columns->items[columns->count++] = *column;
    }
    return replay->rules->exact_cover && columns->count && columns->count < before;
}

/* Takes the rows of the next node, and loads its prices. */
static bool load_next(Replay *replay, NodeRows *rows) {
    const Certificate *certificate = replay->claim->certificate;
    const uint32_t node = replay->next_node++;
    *rows = (NodeRows){0};
    for (size_t *at = &replay->next_price;
         *at < certificate->prices.count && certificate->prices.items[*at].node == node; ++*at)
        if (!rows->price_count++)
            rows->prices = &certificate->prices.items[*at];
    for (size_t *at = &replay->next_branch;
         *at < certificate->branches.count && certificate->branches.items[*at].node == node; ++*at)
        if (!rows->branch_count++)
            rows->branches = &certificate->branches.items[*at];
    return replay->rules->load_node(replay->claim, rows, replay->node.price);
}

static void open_child(Replay *replay, const NodeRows *rows, bool below) {
    const OpenNode *parent = &replay->node;
    OpenNode child = {.price =
                          memory_copy(parent->price, price_count(replay->rules), sizeof(double))};
    for (size_t i = 0; i < parent->columns.count; i++)
        if (replay->rules->keeps(replay->claim, rows, below, &parent->columns.items[i]))
            LIST_PUSH(child.columns, parent->columns.items[i]);
    LIST_PUSH(replay->open, child);
}

/* Returns whether the node in hand is closed, or else is split between two open nodes. */
static bool visit(Replay *replay) {
    NodeRows rows;
    if (!load_next(replay, &rows) || deadline_passed(replay->claim->deadline))
        return false;
    while (fix_columns(replay))
        continue;
    if (!rows.branch_count)
        return !replay->node.columns.count;
    open_child(replay, &rows, !rows.branches->below_first);
    open_child(replay, &rows, rows.branches->below_first);
    return replay->open.count <= MAX_OPEN_NODES;
}

static void node_release(OpenNode *node) {
    memory_free(node->columns.items);
    memory_free(node->price);
}

/* Where values are whole numbers, an assignment that beats the bound does so by 1 or more. */
static double cutoff_of(const BoundClaim *claim) {
    const Objective *objective = claim->objective;
    const double bound = objective_sense(objective) * claim->certificate->bound;
    return objective->bottleneck ? 0 : objective_is_whole(objective) ? ceil(bound) - 1 : bound;
}

static Replay replay_make(const BoundClaim *claim, const TreeRules *rules) {
    const size_t n = claim->problem->n, items = rules->exact_cover ? n + rules->cameras : 0;
    Replay replay = {.claim = claim,
                     .rules = rules,
                     .n = n,
                     .cutoff = cutoff_of(claim),
                     .node.price = memory_array(price_count(rules), sizeof(double)),
                     .gap = UNKNOWN};
    replay.least = pool_array(&replay.pool, n, sizeof(double));
    replay.costs = pool_array(&replay.pool, rules->cameras, sizeof(double));
    replay.holders = pool_array(&replay.pool, items, sizeof(size_t));
    replay.forced = pool_array(&replay.pool, items, sizeof(const ReplayColumn *));
    return replay;
}

static void replay_release(Replay *replay) {
    node_release(&replay->node);
    for (size_t i = 0; i < replay->open.count; i++)
        node_release(&replay->open.items[i]);
    memory_free(replay->open.items);
    pool_release(&replay->pool);
}

static double root_bound(Replay *replay) {
    NodeRows rows;
    forget_least(replay);
    return load_next(replay, &rows) && !(replay->rules->root_only_fixes && rows.branch_count) &&
                   read_all_columns(replay)
               ? lagrangian_bound(replay)
               : UNKNOWN;
}

double replay_root_bound(const BoundClaim *claim, const TreeRules *rules) {
    Replay replay = replay_make(claim, rules);
    const double bound = root_bound(&replay);
    replay_release(&replay);
    return bound;
}

bool replay_closes(const BoundClaim *claim, const TreeRules *rules) {
    Replay replay = replay_make(claim, rules);
    replay.gap = replay.cutoff - root_bound(&replay);
    if (!rules->root_only_fixes)
        replay.next_price = replay.next_branch = replay.next_node = 0;
    bool sound = !isnan(replay.gap) && read_all_columns(&replay) && visit(&replay);
    while (sound && replay.open.count) {
        node_release(&replay.node);
        replay.node = replay.open.items[--replay.open.count];
        sound = visit(&replay);
    }
    sound = sound && replay.next_price == claim->certificate->prices.count &&
            replay.next_branch == claim->certificate->branches.count;
    replay_release(&replay);
    return sound;
}
