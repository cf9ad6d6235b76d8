/* A heuristic separation, after Groetschel and Holland. It joins cameras along the pairs that the
 * LP uses, heaviest first, and tests each component that arises. The pairs inside a set that stays
 * come before those outside it, and the set is then joined whole. So no new set crosses an old one.
 */
#include "solve/general/odd_sets.h"

#include "base/union_find.h"

#define MIN_VIOLATION 0.05 /* pairs; a weaker cut is not worth a row */

/* A camera, or the union of two earlier components. */
typedef struct {
    uint32_t into; /* the union that it went into, or NO_SET */
    uint32_t size;
    double pairs;      /* that the LP has inside it */
    double multiplier; /* unknown unless it is to be a set */
    uint32_t set;      /* at the end: the innermost that holds it */
} Component;

typedef struct {
    Component *components;
    uint32_t *up;
    uint32_t count;
    bool violated;
} Forest;

/* Returns the component that then has both, with that much more of the LP's pairs inside. */
static uint32_t join(Forest *forest, uint32_t a, uint32_t b, double pairs) {
    a = union_find_root(forest->up, a);
    b = union_find_root(forest->up, b);
    if (a != b) {
        Component *one = &forest->components[a], *other = &forest->components[b];
        forest->components[forest->count] = (Component){NO_SET, one->size + other->size,
                                                        one->pairs + other->pairs, UNKNOWN, NO_SET};
        one->into = other->into = forest->up[a] = forest->up[b] = forest->count;
        a = forest->count++;
    }
    forest->components[a].pairs += pairs;
    return a;
}

static void test_component(Forest *forest, uint32_t index) {
    Component *component = &forest->components[index];
    if (component->size % 2 && isnan(component->multiplier) &&
        component->pairs > (component->size - 1.0) / 2 + MIN_VIOLATION) {
        component->multiplier = 0;
        forest->violated = true;
    }
}

/* The same set, or the next around it, that has a multiplier. The count of sets stands for none. */
static uint32_t kept_set(const OddSets *sets, const double *price, uint32_t set) {
    while (set != NO_SET && !(set_multiplier(sets, price, set) > 0))
        set = sets->parent[set];
    return set == NO_SET ? (uint32_t)sets->count : set;
}

/* A pair that the LP uses, or with no weight, a camera or an inner set that belongs to a kept set.
 */
typedef struct {
    Pair pair;
    double weight;
    uint32_t set; /* the innermost that is kept */
} Link;

typedef LIST(Link) Links;

static Links list_links(const OddSets *sets, const MasterLp *master, const double *price) {
    const double *primal = master_primals(master);
    const size_t n = master->solve->problem->n;
    Links links = {0};
    for (size_t j = 0; j < master->loaded; j++) {
        const Triple *triple = &master->columns.items[j];
        const uint32_t set = triple->set ? triple->set - (uint32_t)sets->first_item : NO_SET;
        if (primal[j] > MIN_PRIMAL && triple_size(triple) > 1)
            LIST_PUSH(links,
                      ((Link){triple_pair(n, triple), primal[j], kept_set(sets, price, set)}));
    }
    uint32_t *last = memory_array(sets->count, sizeof *last); /* its latest camera, plus 1 */
    for (uint32_t c = 0; sets->count && c < camera_count(master->solve); c++)
        for (uint32_t set = kept_set(sets, price, sets->innermost[c]); set < sets->count;
             set = kept_set(sets, price, sets->parent[set])) {
            if (last[set])
                LIST_PUSH(links, ((Link){pair_of(last[set] - 1, c), 0, set}));
            last[set] = c + 1;
        }
    memory_free(last);
    return links;
}

static void join_links(Forest *forest, const OddSets *sets, const Links *links,
                       const double *price) {
    double *keys = memory_array(links->count, sizeof *keys);
    uint32_t *order = memory_array(links->count, sizeof *order);
    for (size_t i = 0; i < links->count; i++)
        keys[i] = 2.0 * links->items[i].set - links->items[i].weight;
    sort_order(keys, links->count, order);
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->items[order[i]];
        const uint32_t joined =
            join(forest, link->pair.camera[0], link->pair.camera[1], link->weight);
        if (link->set < sets->count && forest->components[joined].size == sets->size[link->set])
            forest->components[joined].multiplier = set_multiplier(sets, price, link->set);
        else if (link->weight > 0)
            test_component(forest, joined);
    }
    memory_free(keys);
    memory_free(order);
}

/* Where cameras are scarce and odd in number, the cut on all that are in use saves many rounds. */
static void join_all_in_use(Forest *forest) {
    uint32_t all = NO_SET;
    for (uint32_t i = 0, count = forest->count; i < count; i++)
        if (forest->components[i].into == NO_SET && forest->components[i].size > 1)
            all = join(forest, i, all == NO_SET ? i : all, 0);
    if (all != NO_SET)
        test_component(forest, all);
}

static OddSets sets_of(const Forest *forest, const SolveContext *solve, double *price) {
    const size_t m = camera_count(solve);
    OddSets sets = odd_sets_none(solve);
    for (size_t i = m; i < forest->count; i++)
        sets.count += isnan(forest->components[i].multiplier) ? 0 : 1;
    sets.parent = pool_array(&sets.pool, sets.count, sizeof *sets.parent);
    sets.size = pool_array(&sets.pool, sets.count, sizeof *sets.size);
    sets.innermost = pool_array(&sets.pool, m, sizeof *sets.innermost);
    for (uint32_t i = forest->count, set = (uint32_t)sets.count; i-- > 0;) {
        Component *component = &forest->components[i];
        component->set =
            component->into == NO_SET ? NO_SET : forest->components[component->into].set;
        if (i < m) {
            sets.innermost[i] = component->set;
        } else if (!isnan(component->multiplier)) {
            sets.parent[--set] = component->set;
            sets.size[set] = component->size;
            price[sets.first_item + set] =
                enclosing_price(&sets, price, set) + component->multiplier;
            component->set = set;
        }
    }
    return sets;
}

bool odd_sets_separate(OddSets *sets, const MasterLp *master, double *price) {
    const size_t m = camera_count(master->solve);
    Pool pool = {0};
    Forest forest = {pool_array(&pool, 2 * m, sizeof(Component)), union_find_make(&pool, 2 * m),
                     (uint32_t)m, false};
    for (size_t c = 0; c < m; c++)
        forest.components[c] = (Component){NO_SET, 1, 0, UNKNOWN, NO_SET};
    const Links links = list_links(sets, master, price);
    join_links(&forest, sets, &links, price);
    join_all_in_use(&forest);
    if (forest.violated) {
        pool_release(&sets->pool);
        *sets = sets_of(&forest, master->solve, price);
    }
    memory_free(links.items);
    pool_release(&pool);
    return forest.violated;
}
