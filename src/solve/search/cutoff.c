#include "solve/search/cutoff.h"

#include <assert.h>

double cutoff_final(const CutoffSearch *search) {
    const double cost = search->solve->info.cost;
    return real_min(cost / (1 + search->aim * search->options.gap),
                    cost - 0.9 * FINEST_DIFFERENCE * search->solve->objective->negligible);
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

SearchEnd cutoff_search_once(CutoffSearch *search) {
    SolveContext *solve = search->solve;
    assert(!solve->objective->maximise && !solve->objective->bottleneck);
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
    tree.certificate.bound = tree.cutoff * (1 - search->margin);
    if (closed && tree.certificate.kind)
        solve_offer_bound(solve, &tree.certificate);
    else if (closed && last && !search->options.checkable)
        solve->info.bound = tree.certificate.bound;
    else if (closed && last && !solve_is_done(solve, search->options.gap))
        solve_conclude(solve, STATUS_FAILED,
                       "the proof is longer than the %d prices that a certificate may have; take a "
                       "larger epsilon, or exact",
                       MAX_PRICES);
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
