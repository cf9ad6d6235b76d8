/* Each round solves the relaxation on the columns so far, and adds those that are cheapest at its
 * prices. Left alone, those prices swing wildly for hundreds of rounds. So they are kept in a box
 * about the best so far, and the triples are priced at a point between the two (Wentges). */
#include "solve/general/root_lp.h"

#include <string.h>

#define TOWARDS 0.5 /* of the way from the best prices to the relaxation's */
/* The box doubles when it held the prices back and the bound gained this share of what was
 * promised. It shrinks after a round that gained nothing. */
#define GOOD_ROUND 0.2
#define SHRINK 0.7
/* With more columns than this for each item, those that are dearer than this share of the box go.
 */
#define CROWDED 10
#define DEAR 0.3

Generator generator_make(Pricer *pricer) {
    SolveContext *solve = pricer->solve;
    return (Generator){.pricer = pricer,
                       .cover = cover_make(solve),
                       .price = memory_array(item_count(solve), sizeof(double))};
}

void generator_release(Generator *generator) {
    cover_release(&generator->cover);
    memory_free(generator->price);
}

/* Adds those that are new and have a reduced cost below `below`. Returns how many. */
static size_t add_columns(Generator *generator, const Triples *triples, const double *price,
                          double below) {
    Cover *cover = &generator->cover;
    Map present = {0};
    const size_t before = cover->columns.count;
    for (size_t j = 0; j < before; j++)
        map_put(&present, hash_bytes(cover->columns.items[j].item, sizeof triples->items->item), 0);
    for (size_t i = 0; i < triples->count; i++) {
        const Hash key = hash_bytes(triples->items[i].item, sizeof triples->items->item);
        if (triple_reduced(&triples->items[i], price) < below && !map_find(&present, key, NULL)) {
            map_put(&present, key, 0);
            cover_add(cover, triples->items[i]);
        }
    }
    map_release(&present);
    return cover->columns.count - before;
}

bool generator_start(Generator *generator) {
    Pricer *pricer = generator->pricer;
    SolveContext *solve = pricer->solve;
    const size_t n = solve->problem->n;
    Triples cheap = {0};
    for (size_t k = 0; k < n; k++)
        LIST_PUSH(cheap, pricer_triple(pricer, k, solve->pairs[k]));
    for (size_t j = 0; j < generator->cover.columns.count; j++) {
        const Triple *old = &generator->cover.columns.items[j];
        LIST_PUSH(cheap, pricer_triple(pricer, old->item[0], triple_pair(n, old)));
    }
    cover_release(&generator->cover);
    generator->cover = cover_make(solve);
    generator->bound = pricer_scan(pricer, generator->price, &cheap);
    if (isfinite(generator->bound))
        add_columns(generator, &cheap, generator->price, UNBOUNDED);
    generator->reach =
        isnan(pricer->threshold) ? (solve->info.cost - generator->bound) / (double)n : 1;
    memory_free(cheap.items);
    return !isnan(generator->bound);
}

/* What the prices would prove if the columns were all the triples. */
static double promised_bound(const Cover *cover, const double *price) {
    const double *primal = cover_primals(cover);
    double bound = 0;
    for (size_t i = 0; i < item_count(cover->solve); i++)
        bound -= price[i];
    for (size_t j = 0; j < cover->loaded; j++)
        bound += primal[j] * real_min(0, triple_reduced(&cover->columns.items[j], price));
    return bound;
}

/* Prices the triples at that share of the way to the relaxation's prices. Returns how many were
 * added. */
static size_t price_towards(Generator *generator, const double *wanted, double share) {
    const size_t items = item_count(generator->cover.solve);
    double *trial = memory_array(items, sizeof *trial);
    Triples cheap = {0};
    for (size_t i = 0; i < items; i++)
        trial[i] = (1 - share) * generator->price[i] + share * wanted[i];
    const double bound = pricer_scan(generator->pricer, trial, &cheap);
    const size_t added = add_columns(generator, &cheap, wanted, -1e-6 * generator->cover.scale);
    if (bound > generator->bound) {
        generator->bound = bound;
        memcpy(generator->price, trial, items * sizeof *trial);
    }
    memory_free(cheap.items);
    memory_free(trial);
    return added;
}

bool generator_step(Generator *generator, double precision) {
    Cover *cover = &generator->cover;
    SolveContext *solve = generator->pricer->solve;
    const size_t items = item_count(solve);
    double *wanted = memory_array(items, sizeof *wanted);
    cover_centre(cover, generator->price, generator->reach, 1);
    cover_solve_primal(cover, wanted);
    const double before = generator->bound, promised = promised_bound(cover, wanted);
    const bool boxed = cover_is_boxed(cover);
    if ((double)cover->loaded > CROWDED * (double)items)
        cover_prune(cover, wanted, generator->reach * DEAR);
    size_t added = 0;
    if (promised - before > precision)
        added = price_towards(generator, wanted, TOWARDS);
    if (promised - before > precision && !added)
        added = price_towards(generator, wanted, 1);
    if (boxed && generator->bound - before > GOOD_ROUND * (promised - before))
        generator->reach *= 2;
    else if (generator->bound <= before)
        generator->reach *= SHRINK;
    memory_free(wanted);
    return promised - before > precision && (added || generator->bound > before) &&
           !solve_expired(solve);
}
