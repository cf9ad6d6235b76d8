/* The pivot is an item whose flow is spread out and which has few cheap triples, since its choices
 * run out soonest. Its flow is then parted as evenly as can be, so that both children lose some. */
#include "solve/general/branching.h"

#include <string.h>

#define MIN_PRIMAL 1e-6
#define WELL_SPREAD 0.3 /* a more even split than this is no further reason to branch */

/* The triples of the node that have some flow, but not all. */
typedef struct {
    Triple *triples;
    double *primal;
    size_t count;
    double *with; /* by item; all 0 between uses */
} Flows;

static bool is_joined(const Split *split, const Triple *triple) {
    return split->member[triple->item[0]] || split->member[triple->item[1]] ||
           split->member[triple->item[2]];
}

bool split_keeps(const Split *split, size_t child, const Triple *triple) {
    return !triple_holds(triple, split->pivot) ||
           is_joined(split, triple) == ((child == 0) == split->joined_first);
}

/* Sets the item that, as a further member, would part the pivot's flow most evenly, and which part
 * is then the larger. Returns the smaller. */
static double best_member(const Flows *primals, Split *split, uint32_t *member) {
    double total = 0, joined = 0, best = 0;
    for (size_t f = 0; f < primals->count; f++) {
        const Triple *triple = &primals->triples[f];
        if (!triple_holds(triple, split->pivot))
            continue;
        total += primals->primal[f];
        joined += is_joined(split, triple) ? primals->primal[f] : 0;
        for (size_t e = 0; e < 3 && !is_joined(split, triple); e++)
            primals->with[triple->item[e]] += primals->primal[f];
    }
    for (size_t f = 0; total > 0 && f < primals->count; f++)
        for (size_t e = 0; e < 3 && triple_holds(&primals->triples[f], split->pivot); e++) {
            const uint32_t item = primals->triples[f].item[e];
            const double part = joined + primals->with[item];
            if (real_min(part, total - part) > best + MIN_PRIMAL) {
                best = real_min(part, total - part);
                *member = item;
                split->joined_first = part >= total / 2;
            }
            primals->with[item] = 0;
        }
    return best;
}

/* For a node whose flows are of no use. Two triples of a target differ in a camera. */
static bool split_any(const Outlook *outlook, Split *split) {
    for (size_t i = 1; i < outlook->count; i++) {
        const Triple *one = &outlook->triples->items[outlook->live[i - 1]],
                     *other = &outlook->triples->items[outlook->live[i]];
        if (one->item[0] == other->item[0]) {
            split->pivot = one->item[0];
            split->member[one->item[triple_holds(other, one->item[1]) ? 2 : 1]] = true;
            return true;
        }
    }
    return false;
}

/* Also counts each item's triples into `choices`, where one that takes most of the room counts for
 * little. */
static Flows gather(const Outlook *outlook, Pool *pool, double *choices) {
    const Cover *cover = outlook->cover;
    const double *primal = cover_primals(cover);
    Flows primals = {pool_array(pool, cover->loaded, sizeof(Triple)),
                     pool_array(pool, cover->loaded, sizeof(double)), 0,
                     pool_array(pool, item_count(cover->solve), sizeof(double))};
    for (size_t i = 0; i < outlook->count; i++) {
        const Triple *triple = &outlook->triples->items[outlook->live[i]];
        const uint32_t column = outlook->column[outlook->live[i]];
        const double left = 1 - triple_reduced(triple, outlook->price) / outlook->room;
        for (size_t e = 0; e < 3; e++)
            choices[triple->item[e]] += left * left;
        if (column < cover->loaded && primal[column] > MIN_PRIMAL &&
            primal[column] < 1 - MIN_PRIMAL) {
            primals.triples[primals.count] = *triple;
            primals.primal[primals.count++] = primal[column];
        }
    }
    return primals;
}

bool split_choose(const Outlook *outlook, Split *split) {
    const size_t items = item_count(outlook->cover->solve);
    Pool pool = {0};
    double *choices = pool_array(&pool, items, sizeof *choices), best = 0;
    const Flows primals = gather(outlook, &pool, choices);
    uint32_t member = 0;
    for (Split trial = *split; trial.pivot < items; trial.pivot++) {
        const double worth = 1 / choices[trial.pivot],
                     score =
                         WELL_SPREAD * worth > best
                             ? real_min(best_member(&primals, &trial, &member), WELL_SPREAD) * worth
                             : 0;
        split->pivot = score > best ? trial.pivot : split->pivot;
        best = real_max(score, best);
    }
    Split grown = *split;
    double even = 0;
    while (best > 0) {
        const double next = best_member(&primals, &grown, &member);
        if (next <= even + MIN_PRIMAL)
            break;
        even = next;
        split->member[member] = true;
        split->joined_first = grown.joined_first;
    }
    pool_release(&pool);
    return best > 0 || split_any(outlook, split);
}
