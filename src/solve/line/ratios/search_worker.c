#include "solve/line/ratios/search_worker.h"

#include "check/line/line_check.h"

#include <string.h>

#define MIN_SHARE 0.05F /* of a flow, which is rough, when a gain is divided by it */
#define MIN_GAIN 0.004F /* so that a child that gains nothing does not hide its sibling's */
#define CLOSING 1e3F    /* what closing a child counts for: more than any gains */

/* A path takes at most n triples, and each leaves one sibling waiting. */
static size_t stack_size(const Cover *cover) {
    return cover->n + 2;
}

Diver diver_make(Pool *pool, const Cover *cover, bool portable) {
    const size_t n = cover->n, count = cover->count;
    Diver diver = {
        .cover = cover,
        .stack = pool_array(pool, stack_size(cover), sizeof(Stem)),
        .current = stem_make(pool, n, count),
        .trial = stem_make(pool, n, count),
        .lookahead = lookahead_make(pool, n, count, portable),
        .history = pool_array(pool, count + 1, sizeof(History)),
        .recorded = {pool_array(pool, n, sizeof(double)), pool_array(pool, n, sizeof(double))}};
    for (size_t i = 0; i < stack_size(cover); i++)
        diver.stack[i] = stem_make(pool, n, count);
    diver.history[count] = (History){{MIN_GAIN, MIN_GAIN}, 1};
    return diver;
}

static void swap_stems(Stem *a, Stem *b) {
    const Stem kept = *a;
    *a = *b;
    *b = kept;
}

void diver_share(Diver *busy, Diver *idle) {
    swap_stems(&idle->stack[idle->waiting++], &busy->stack[0]);
    for (size_t i = 1; i < busy->waiting; i++)
        swap_stems(&busy->stack[i - 1], &busy->stack[i]);
    busy->waiting--;
}

/* Every camera is used once, so a side's prices may be moved together until none is below 0. */
static void record_node(Diver *diver, const Stem *stem) {
    const Cover *cover = diver->cover;
    diver->nodes++;
    if (!diver->certificate)
        return;
    for (size_t side = 0; side < SIDES; side++) {
        double *price = diver->recorded[side], least = UNBOUNDED;
        for (size_t rank = 0; rank < cover->n; rank++) {
            price[rank] =
                cover->price[side][rank] + cover->unit * stem->price[(side + 1) * cover->n + rank];
            least = real_min(least, price[rank]);
        }
        for (size_t rank = 0; rank < cover->n; rank++)
            price[rank] -= least;
    }
    certificate_add_prices(diver->certificate, diver->nodes - 1, cover->n, diver->recorded);
}

static void record_branch(const Diver *diver, const Entry *pivot, bool taken_first) {
    for (uint32_t side = 0; diver->certificate && side < SIDES; side++) {
        const Branch row = {(uint32_t)diver->nodes - 1, pivot->item[0], side,
                            (uint32_t)(pivot->item[side + 1] % diver->cover->n), taken_first};
        LIST_PUSH(diver->certificate->branches, row);
    }
}

/* How scarce each item's triples are. One that takes most of the room counts for little. */
static void weigh_items(const Diver *diver, float room, float *scarcity) {
    const Stem *stem = &diver->current;
    for (size_t item = 0; item < 3 * diver->cover->n; item++)
        scarcity[item] = 1e-3F; /* so that none divides by 0 */
    for (const Entry *entry = stem->entries; entry < stem->entries + stem->count; entry++) {
        const float left = 1 - entry->reduced / room;
        for (size_t e = 0; e < 3; e++)
            scarcity[entry->item[e]] += left * left;
    }
    for (size_t item = 0; item < 3 * diver->cover->n; item++)
        scarcity[item] = 1 / scarcity[item];
}

/* Triples with a flow far from 0 and 1, scarce items, and large gains in the past. */
static void choose_pivots(Diver *diver, float room) {
    const Stem *stem = &diver->current;
    const History *all = &diver->history[diver->cover->count];
    const float usual[2] = {all->sum[0] / all->count, all->sum[1] / all->count};
    Entry *pivot = diver->lookahead.pivot;
    float scarcity[MAX_ITEMS], merit[PIVOTS];
    weigh_items(diver, room, scarcity);
    for (size_t p = 0; p < PIVOTS; p++) {
        pivot[p] = stem->entries[p % stem->count];
        merit[p] = 0;
    }
    for (const Entry *entry = stem->entries; entry < stem->entries + stem->count; entry++) {
        const History *own = &diver->history[entry->id];
        const float score =
            entry->flow * (1 - entry->flow) *
            (scarcity[entry->item[0]] + scarcity[entry->item[1]] + scarcity[entry->item[2]]) *
            (own->sum[0] + usual[0]) * (own->sum[1] + usual[1]) /
            ((own->count + 1) * (own->count + 1));
        size_t at = PIVOTS;
        for (; at && merit[at - 1] < score; at--)
            if (at < PIVOTS) {
                merit[at] = merit[at - 1];
                pivot[at] = pivot[at - 1];
            }
        if (at < PIVOTS) {
            merit[at] = score;
            pivot[at] = *entry;
        }
    }
}

/* Learns from the gains, and returns the pivot whose two children gain most. */
static size_t judge_pivots(Diver *diver, float room) {
    const Lookahead *look = &diver->lookahead;
    size_t best = 0;
    float most = 0;
    for (size_t p = 0; p < PIVOTS; p++) {
        History *own = &diver->history[look->pivot[p].id],
                *all = &diver->history[diver->cover->count];
        const float flow = fminf(fmaxf(look->pivot[p].flow, MIN_SHARE), 1 - MIN_SHARE);
        float score = 1;
        for (size_t taking = 0; taking < 2; taking++) {
            const float gain = look->gain[2 * p + taking],
                        rate = fminf(gain, room) / (taking ? 1 - flow : flow);
            own->sum[taking] += rate;
            all->sum[taking] += rate;
            score *= gain > room ? CLOSING : gain + MIN_GAIN;
        }
        own->count++;
        all->count++;
        best = score > most ? p : best;
        most = fmaxf(score, most);
    }
    return best;
}

/* The child of a lane. It is also in each lane of `known`, whose siblings are closed. */
static void make_child(const Diver *diver, size_t lane, const size_t *known, size_t known_count,
                       Stem *child) {
    const Stem *stem = &diver->current;
    const Lookahead *look = &diver->lookahead;
    child->count = 0;
    for (size_t i = 0; i < stem->count; i++) {
        Entry entry = stem->entries[i];
        bool stays = entry_stays(&entry, &look->pivot[lane / 2], lane % 2);
        for (size_t j = 0; j < known_count; j++)
            stays &= entry_stays(&entry, &look->pivot[known[j] / 2], known[j] % 2);
        /* A flow that has died away must not become a subnormal number, which is slow. */
        entry.flow = fabsf(look->flow[i][lane]) > 1e-9F ? look->flow[i][lane] : 0;
        child->entries[child->count] = entry;
        child->count += stays;
    }
    memcpy(child->taken, stem->taken, stem->taken_count * sizeof(Entry));
    child->taken_count = stem->taken_count;
    child->taken_cost = stem->taken_cost;
    for (size_t item = diver->cover->n; item < 3 * diver->cover->n; item++)
        child->price[item] = stem->price[item] - (double)look->discount[item][lane];
}

static void branch(Diver *diver) {
    const Cover *cover = diver->cover;
    const Lookahead *look = &diver->lookahead;
    const float room = (float)(diver->ceiling - diver->current.bound) + 1e-9F; /* never 0 */
    choose_pivots(diver, room);
    lookahead_run(&diver->lookahead, &diver->current, room);
    const size_t best = judge_pivots(diver, room);
    const bool over = look->gain[2 * best] > room && look->gain[2 * best + 1] > room;
    size_t known[LANES], known_count = 0;
    for (size_t lane = 0; lane < LANES && !over; lane++) {
        if (lane / 2 == best || !(look->gain[lane] > room))
            continue;
        make_child(diver, lane, known, 0, &diver->trial);
        if (stem_settle(&diver->trial, cover->n, cover->cost, diver->ceiling))
            continue;
        known[known_count++] = lane ^ 1;
        record_branch(diver, &look->pivot[lane / 2], lane % 2);
        record_node(diver, &diver->trial);
        record_node(diver, &diver->current);
    }
    record_branch(diver, &look->pivot[best], true);
    for (size_t taking = 0; taking < 2; taking++)
        make_child(diver, 2 * best + taking, known, known_count, &diver->stack[diver->waiting++]);
}

void diver_work(Diver *diver) {
    const Cover *cover = diver->cover;
    diver->found = false;
    for (size_t visits = 0; diver->waiting && visits < diver->max_nodes && !diver->found;
         visits++) {
        swap_stems(&diver->current, &diver->stack[--diver->waiting]);
        record_node(diver, &diver->current);
        if (!stem_settle(&diver->current, cover->n, cover->cost, diver->ceiling))
            continue;
        diver->found = !diver->current.count;
        if (!diver->found)
            branch(diver);
    }
}
