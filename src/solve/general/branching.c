/* It branches on an item that is split between several triples and has few cheap ones, since its
 * choices run out soonest. The set then parts the item's primal values as evenly as can be, so that
 * both children cut off the LP solution. */
#include "solve/general/branching.h"

#include <string.h>

#define WELL_SPREAD 0.3 /* a more even split than this is no further reason to branch */

/* The triples of the node whose primal value is strictly between 0 and 1. */
typedef struct {
    Triple *triples;
    double *primal;
    size_t count;
    double *with; /* by item; all 0 between uses */
} Fractional;

static bool is_joined(const Split *split, const Triple *triple) {
    return split->member[triple->item[0]] ||
           (triple_size(triple) > 1 &&
            (split->member[triple->item[1]] || split->member[triple->item[2]]));
}

bool split_keeps(const Split *split, size_t child, const Triple *triple) {
    return !triple_holds(triple, split->item) ||
           is_joined(split, triple) == ((child == 0) == split->joined_first);
}

/* Sets the item that, as a further member, would part the primal values most evenly, and which part
 * is then the larger. Returns the smaller. */
static double best_member(const Fractional *fractional, Split *split, uint32_t *member) {
    double total = 0, joined = 0, best = 0;
    for (size_t f = 0; f < fractional->count; f++) {
        const Triple *triple = &fractional->triples[f];
        if (!triple_holds(triple, split->item))
            continue;
        total += fractional->primal[f];
        joined += is_joined(split, triple) ? fractional->primal[f] : 0;
        for (size_t e = 0; e < triple_size(triple) && !is_joined(split, triple); e++)
            fractional->with[triple->item[e]] += fractional->primal[f];
    }
    for (size_t f = 0; total > 0 && f < fractional->count; f++)
        for (size_t e = 0; e < triple_size(&fractional->triples[f]) &&
                           triple_holds(&fractional->triples[f], split->item);
             e++) {
            const uint32_t item = fractional->triples[f].item[e];
            const double part = joined + fractional->with[item];
            if (real_min(part, total - part) > best + MIN_PRIMAL) {
                best = real_min(part, total - part);
                *member = item;
                split->joined_first = part >= total / 2;
            }
            fractional->with[item] = 0;
        }
    return best;
}

/* For a node with no useful fractional value. Two triples of a target differ in a camera. */
static bool split_any(const BranchingNode *node, Split *split) {
    for (size_t i = 1; i < node->count; i++) {
        const Triple *one = &node->triples->items[node->live[i - 1]],
                     *other = &node->triples->items[node->live[i]];
        if (one->item[0] == other->item[0]) {
            split->item = one->item[0];
            split->member[triple_size(one) == 1
                              ? other->item[1]
                              : one->item[triple_holds(other, one->item[1]) ? 2 : 1]] = true;
            return true;
        }
    }
    return false;
}

/* Also counts each item's triples into `choices`, where one that takes most of the gap counts for
 * little. */
static Fractional gather(const BranchingNode *node, Pool *pool, double *choices) {
    const MasterLp *master = node->master;
    const double *primal = master_primals(master);
    Fractional fractional = {pool_array(pool, master->loaded, sizeof(Triple)),
                             pool_array(pool, master->loaded, sizeof(double)), 0,
                             pool_array(pool, item_count(master->solve), sizeof(double))};
    for (size_t i = 0; i < node->count; i++) {
        const Triple *triple = &node->triples->items[node->live[i]];
        const uint32_t column = node->column[node->live[i]];
        const double left = 1 - triple_reduced(triple, node->price) / node->gap;
        for (size_t e = 0; e < triple_size(triple); e++)
            choices[triple->item[e]] += left * left;
        if (column < master->loaded && primal[column] > MIN_PRIMAL &&
            primal[column] < 1 - MIN_PRIMAL) {
            fractional.triples[fractional.count] = *triple;
            fractional.primal[fractional.count++] = primal[column];
        }
    }
    return fractional;
}

bool split_choose(const BranchingNode *node, Split *split) {
    const size_t items = item_count(node->master->solve);
    Pool pool = {0};
    double *choices = pool_array(&pool, items, sizeof *choices), best = 0;
    const Fractional fractional = gather(node, &pool, choices);
    uint32_t member = 0;
    for (Split trial = *split; trial.item < items; trial.item++) {
        const double worth = 1 / choices[trial.item],
                     score =
                         WELL_SPREAD * worth > best
                             ? real_min(best_member(&fractional, &trial, &member), WELL_SPREAD) *
                                   worth
                             : 0;
        split->item = score > best ? trial.item : split->item;
        best = real_max(score, best);
    }
    Split grown = *split;
    double even = 0;
    while (best > 0) {
        const double next = best_member(&fractional, &grown, &member);
        if (next <= even + MIN_PRIMAL)
            break;
        even = next;
        split->member[member] = true;
        split->joined_first = grown.joined_first;
    }
    pool_release(&pool);
    return best > 0 || split_any(node, split);
}
