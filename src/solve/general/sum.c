/* A sum in the plane. Shuffling gives a cost, and the relaxation a bound. Under the relaxation's
 * prices, an assignment that is at most some room above the bound uses only triples whose reduced
 * cost is within that room. So a search on those few either finds one or raises the bound by the
 * room. The room then grows, until it is all that lies between bound and cost. */
#include "solve/general/lns.h"
#include "solve/general/method.h"
#include "solve/general/root_lp.h"
#include "solve/general/tree.h"

/* The relaxation is solved to these shares of the gap that is asked for, and of the one that is
 * left. */
#define OF_GOAL 0.05
#define OF_GAP 0.01

/* The first room, as a share of the gap. Each later one aims at GROWTH times the nodes of the last,
 * so all earlier searches cost a third of the final one, and find it a good cutoff. */
#define FIRST_ROOM (1 / 16.0)
#define GROWTH 4.0
#define FEW_NODES 8.0 /* fewer than these say nothing of how a search grows */

enum { ROUNDINGS = 4 }; /* of the first relaxation: more seldom gain */

typedef struct {
    SolveContext *solve;
    SolveOptions options;
    Lns lns;
    Pricer pricer;
    Generator generator;
    size_t nodes; /* of the last search */
} Proof;

static bool is_over(Proof *proof) {
    return solve_is_done(proof->solve, proof->options.gap);
}

/* The highest bound that is of any use. */
static double useful_bound(const Proof *proof) {
    const double cost = proof->solve->info.cost;
    return real_min(cost / (1 + INSIDE * proof->options.gap),
                    cost - 0.9 * FINEST_DIFFERENCE * proof->solve->objective->negligible);
}

static void relax(Proof *proof) {
    Generator *generator = &proof->generator;
    for (bool more = generator_start(generator); more;) {
        const double cost = proof->solve->info.cost;
        more = !is_over(proof) &&
               generator_step(generator, real_max(OF_GOAL * proof->options.gap * cost,
                                                  OF_GAP * (cost - generator->bound)));
        Certificate certificate = {.kind = CERTIFICATE_PRICES, .bound = generator->bound};
        prices_record(proof->solve, generator->price, NULL, 0, &certificate);
        solve_offer_bound(proof->solve, &certificate);
    }
}

static void round_relaxation(Proof *proof, size_t times) {
    const Cover *cover = &proof->generator.cover;
    for (size_t i = 0; i < times && !is_over(proof); i++) {
        lns_from_primal(&proof->lns, &(Triples){cover->columns.items, cover->loaded, 0},
                        cover_primals(cover));
        lns_run(&proof->lns, SHORT_PATIENCE);
    }
}

static bool consider(Tree *tree, const Triples *columns, const double *primal) {
    Proof *proof = tree->context;
    lns_from_primal(&proof->lns, columns, primal);
    solve_offer(proof->solve, proof->lns.pairs);
    lns_run(&proof->lns, SHORT_PATIENCE / 2);
    tree->cutoff = real_min(tree->cutoff, useful_bound(proof));
    return is_over(proof);
}

/* Returns false if that room holds too many triples, so that it could search only a smaller one. */
static bool search_within(Proof *proof, double room) {
    SolveContext *solve = proof->solve;
    const Generator *root = &proof->generator;
    const double whole = useful_bound(proof) - root->bound, asked = real_min(room, whole);
    Triples triples = {0};
    room = pricer_list(&proof->pricer, root->price, asked, MAX_TRIPLES / 2, &triples);
    Tree tree = {.solve = solve,
                 .triples = &triples,
                 .cutoff = room >= whole ? useful_bound(proof) : root->bound + room,
                 .scale = room,
                 .max_nodes = SIZE_MAX,
                 .max_rows = certificate_row_limit(proof->options),
                 .consider = consider,
                 .context = proof};
    const bool closed = room > 0 && tree_search(&tree, root->price) == TREE_CLOSED;
    proof->nodes = tree.nodes;
    /* The check then lists no triple that this search did not, however it rounds. */
    tree.certificate.bound = tree.cutoff * (1 - VALUE_ERROR);
    if (closed && tree.certificate.kind != CERTIFICATE_NONE)
        solve_offer_bound(solve, &tree.certificate);
    else if (closed && !proof->options.checkable && tree.cutoff >= useful_bound(proof))
        solve->info.bound = tree.certificate.bound;
    const bool lost = closed && solve->info.bound < tree.cutoff * (1 - 2 * VALUE_ERROR);
    certificate_release(&tree.certificate);
    memory_free(triples.items);
    return room >= asked && !(lost && proof->options.checkable);
}

/* Returns false if the search that would end it is too large to make, or to keep. */
static bool search(Proof *proof) {
    const double bound = proof->generator.bound;
    double step = FIRST_ROOM * (useful_bound(proof) - bound), room = step, before = FEW_NODES;
    while (!is_over(proof)) {
        /* One that stopped just short would have to be made again. */
        if (!(bound + 1.1 * room < useful_bound(proof) && bound + room > bound))
            return search_within(proof, UNBOUNDED);
        if (!search_within(proof, room))
            return false;
        const double nodes = (double)proof->nodes + FEW_NODES;
        step *= real_max(0.3, real_min(2, log(GROWTH) / log(real_max(nodes / before, 1.01))));
        step = real_max(step, room / 64);
        room += step;
        before = nodes;
    }
    return true;
}

void general_prove_sum(SolveContext *solve, SolveOptions options) {
    Proof proof = {.solve = solve, .options = options, .lns = lns_make(solve, options)};
    lns_from_best(&proof.lns);
    lns_run(&proof.lns, SHORT_PATIENCE);
    if (!is_over(&proof)) {
        proof.pricer = pricer_make(solve);
        proof.generator = generator_make(&proof.pricer);
        relax(&proof);
        round_relaxation(&proof, ROUNDINGS);
        if (!search(&proof))
            round_relaxation(&proof, SIZE_MAX);
        generator_release(&proof.generator);
        pricer_release(&proof.pricer);
    }
    lns_release(&proof.lns);
}
