#include "solve/search/cutoff.h"

#include <assert.h>

double cutoff_final(const CutoffSearch *search) {
    const Objective *objective = search->solve->objective;
    const double cost = incumbent_cost(search->solve), share = search->aim * search->options.gap,
                 enough = real_min(cost / (cost < 0 ? 1 - share : 1 + share),
                                   cost - 0.9 * finest_difference(objective));
    return objective_is_whole(objective) ? ceil(enough) - 1 + 100 * WHOLE_MARGIN : enough;
}

/* The objective's bound, once no assignment costs the cutoff or less. */
static double bound_above(const CutoffSearch *search, double cutoff) {
    const Objective *objective = search->solve->objective;
    return objective_sense(objective) * (objective_is_whole(objective)
                                             ? floor(cutoff - WHOLE_MARGIN) + 1
                                             : cutoff * (1 - copysign(search->margin, cutoff)));
}

double cutoff_first_gap(const CutoffSearch *search) {
    return (cutoff_final(search) - search->dual_bound) / 16;
}

bool cutoff_is_final(const CutoffSearch *search, double gap) {
    return search->dual_bound + gap >= cutoff_final(search);
}

static bool consider(TreeSearch *tree, Pair *pairs) {
    CutoffSearch *search = tree->context;
    search->improve(search, pairs);
    tree->cutoff = real_min(tree->cutoff, cutoff_final(search));
    return solve_is_done(search->solve, search->options.gap);
}

void fail_for_long_proof(SolveContext *solve) {
    solve_conclude(solve, STATUS_FAILED,
                   "the proof is longer than the %d prices that a certificate may have; take a "
                   "larger epsilon, or exact",
                   MAX_PRICES);
}

SearchEnd cutoff_search_once(CutoffSearch *search) {
    SolveContext *solve = search->solve;
    assert(!solve->objective->bottleneck);
    TreeSearch tree = {.solve = solve,
                       .cutoff = real_min(search->dual_bound + search->gap, cutoff_final(search)),
                       .max_nodes = search->max_nodes,
                       .max_rows = certificate_row_limit(search->options),
                       .consider = consider,
                       .context = search};
    const SearchEnd end = search->search(search, &tree);
    const bool closed = end == SEARCH_CLOSED, last = tree.cutoff >= cutoff_final(search);
    search->nodes = tree.nodes;
    search->unrecorded = closed && !tree.certificate.kind && search->options.checkable;
    tree.certificate.bound = bound_above(search, tree.cutoff);
    if (closed && tree.certificate.kind)
        solve_offer_bound(solve, &tree.certificate);
    else if (closed && last && !search->options.checkable)
        solve_offer_unrecorded_bound(solve, tree.certificate.bound);
    else if (closed && last && !solve_is_done(solve, search->options.gap))
        fail_for_long_proof(solve);
    certificate_release(&tree.certificate);
    return end;
}

bool cutoff_search_run(CutoffSearch *search) {
    for (size_t tried = 0;
         tried < search->tries && !solve_is_done(search->solve, search->options.gap);) {
        const bool last = cutoff_is_final(search, search->gap);
        if (cutoff_search_once(search) == SEARCH_OPEN)
            tried++;
        else if (last || search->solve->info.status == STATUS_FAILED)
            return true;
        else if (!search->raise(search, search->nodes))
            break;
    }
    return solve_is_done(search->solve, search->options.gap);
}
