#include "check/line/cover_check.h"

#include "check/checker.h"
#include "system/interrupt.h"

#include <string.h>

/* A search stays far below these. They keep a damaged certificate from using up stack, memory or
 * time. */
enum { DEEPEST = 20000, MAX_LISTED = 1000000, LARGEST = 1000 };

enum { TARGET = SIDES, PARTS };

typedef struct {
    const Certificate *certificate;
    size_t n;
    uint32_t node;
    size_t next_price, next_branch;
    double *price[SIDES], *least;
    size_t *holders[PARTS];     /* how many triples have each camera or target */
    const Column **sure[PARTS]; /* a triple that must have it, or NULL */
} Replay;

static size_t part_of(const Column *triple, size_t part) {
    return part == TARGET ? triple->target : triple->pair.rank[part];
}

static bool load_prices(Replay *replay) {
    const Certificate *certificate = replay->certificate;
    const DualValue *rows = certificate->prices.items;
    const size_t first = replay->next_price;
    for (size_t *i = &replay->next_price;
         *i < certificate->prices.count && rows[*i].node == replay->node; ++*i)
        for (size_t rank = rows[*i].rank; rank < class_end(certificate, *i, replay->n); rank++)
            replay->price[rows[*i].side][rank] = rows[*i].price;
    replay->node++;
    return replay->next_price > first;
}

/* Finds the triples that are the last of a camera or target. Returns false if one has none. */
static bool find_sure(Replay *replay, const Columns *triples) {
    const Column *end = triples->items + triples->count;
    for (size_t part = 0; part < PARTS; part++) {
        memset(replay->holders[part], 0, replay->n * sizeof(size_t));
        for (const Column *triple = triples->items; triple < end; triple++)
            replay->holders[part][part_of(triple, part)]++;
        for (size_t i = 0; i < replay->n; i++) {
            replay->sure[part][i] = NULL;
            if (!replay->holders[part][i])
                return false;
        }
    }
    for (const Column *triple = triples->items; triple < end; triple++) {
        bool last = false;
        for (size_t part = 0; part < PARTS; part++)
            last = last || replay->holders[part][part_of(triple, part)] == 1;
        for (size_t part = 0; last && part < PARTS; part++)
            replay->sure[part][part_of(triple, part)] = triple;
    }
    return true;
}

/* Drops triples until no more can go. Returns whether that shows the bound to hold. */
static bool thin_out(Replay *replay, Columns *triples) {
    const double cutoff = replay->certificate->bound;
    for (size_t before = SIZE_MAX; triples->count < before;) {
        const double value = columns_bound(triples, replay->n, replay->price, replay->least);
        if (value > cutoff || !find_sure(replay, triples))
            return true;
        before = triples->count;
        triples->count = 0;
        for (const Column *triple = triples->items; triple < triples->items + before; triple++) {
            bool stays =
                value + (column_charge(triple, replay->price) - replay->least[triple->target]) <=
                cutoff;
            for (size_t part = 0; part < PARTS; part++) {
                const Column *sure = replay->sure[part][part_of(triple, part)];
                stays = stays && (!sure || sure == triple);
            }
            if (stays)
                triples->items[triples->count++] = *triple;
        }
    }
    return false;
}

static Columns child_of(const Columns *triples, const Column *pivot, bool taking) {
    Columns child = {0};
    for (size_t i = 0; i < triples->count; i++) {
        size_t shared = 0;
        for (size_t part = 0; part < PARTS; part++)
            shared += part_of(&triples->items[i], part) == part_of(pivot, part);
        if (shared == PARTS ? taking : !taking || !shared)
            LIST_PUSH(child, triples->items[i]);
    }
    return child;
}

static bool is_pair_of_rows(const Branch *rows) {
    return rows[LEFT].side == LEFT && rows[RIGHT].side == RIGHT &&
           rows[LEFT].node == rows[RIGHT].node && rows[LEFT].target == rows[RIGHT].target &&
           rows[LEFT].below_first == rows[RIGHT].below_first;
}

/* Shows that no assignment of these triples costs the bound or less, and frees them. */
static bool close_node(Replay *replay, Columns triples, size_t depth) {
    const Certificate *certificate = replay->certificate;
    const bool leaf = replay->next_branch + SIDES > certificate->branches.count ||
                      certificate->branches.items[replay->next_branch].node != replay->node;
    bool closed = depth <= DEEPEST && !interrupted() && load_prices(replay);
    if (closed && thin_out(replay, &triples))
        triples.count = 0;
    else if (leaf)
        closed = false;
    if (closed && !leaf) {
        const Branch *rows = &certificate->branches.items[replay->next_branch];
        const Column pivot = {rows->target, pair_of(rows[LEFT].rank, rows[RIGHT].rank), 0};
        const bool first = rows->below_first;
        replay->next_branch += SIDES;
        closed = is_pair_of_rows(rows) &&
                 close_node(replay, child_of(&triples, &pivot, first), depth + 1) &&
                 close_node(replay, child_of(&triples, &pivot, !first), depth + 1);
    }
    memory_free(triples.items);
    return closed;
}

/* A target's triples are numbered from 0 to n^2 - 1. */
static Column triple_at(const LineProblem *problem, uint32_t target, size_t number) {
    const size_t left = number / problem->n, right = number % problem->n;
    return (Column){target, pair_of(left, right),
                    problem->depth[target] / line_baseline(problem, left, right)};
}

/* The value of all triples. It sets each target's least. */
static double root_value(Replay *replay, const LineProblem *problem) {
    const size_t n = problem->n;
    Columns cheapest = {0};
    for (uint32_t k = 0; k < n && !interrupted(); k++) {
        Column best = {k, pair_of(0, 0), UNBOUNDED};
        for (size_t i = 0; i < n * n; i++) {
            const Column triple = triple_at(problem, k, i);
            if (column_charge(&triple, replay->price) < column_charge(&best, replay->price))
                best = triple;
        }
        LIST_PUSH(cheapest, best);
    }
    const double value = columns_bound(&cheapest, n, replay->price, replay->least);
    memory_free(cheapest.items);
    return value;
}

/* Those that exceed their target's least by at most the room. It stops once there are too many. */
static Columns triples_within(const Replay *replay, const LineProblem *problem, double room) {
    const size_t n = problem->n;
    Columns triples = {0};
    for (uint32_t k = 0; k < n && triples.count <= MAX_LISTED && !interrupted(); k++)
        for (size_t i = 0; i < n * n; i++) {
            const Column triple = triple_at(problem, k, i);
            if (column_charge(&triple, replay->price) - replay->least[k] <= room)
                LIST_PUSH(triples, triple);
        }
    return triples;
}

bool cover_check(const Certificate *certificate, const LineProblem *problem, Error *error) {
    const size_t n = problem->n;
    if (!(certificate->bound > 0 && isfinite(certificate->bound)))
        return fail_runtime(error, "its certificate has no bound");
    if (n > LARGEST)
        return fail_runtime(error, "a cover is no certificate beyond n = %d", LARGEST);
    Pool pool = {0};
    Replay replay = {
        .certificate = certificate,
        .n = n,
        .least = pool_array(&pool, n, sizeof(double)),
        .price = {pool_array(&pool, n, sizeof(double)), pool_array(&pool, n, sizeof(double))}};
    for (size_t part = 0; part < PARTS; part++) {
        replay.holders[part] = pool_array(&pool, n, sizeof(size_t));
        replay.sure[part] = pool_array(&pool, n, sizeof(const Column *));
    }
    load_prices(&replay);
    replay.node = 0;
    replay.next_price = 0;
    const double room = certificate->bound - root_value(&replay, problem);
    const Columns triples = triples_within(&replay, problem, room);
    const bool whole = !isnan(room) && triples.count <= MAX_LISTED;
    const bool closed = close_node(&replay, triples, 0) && whole &&
                        replay.next_price == certificate->prices.count &&
                        replay.next_branch == certificate->branches.count;
    pool_release(&pool);
    return certificate_closes(certificate, closed, error);
}
