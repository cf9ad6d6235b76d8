#include "solve/search/tree.h"

#include <assert.h>

typedef struct {
    TreeSearch *search;
    const TreePlugin *plugin;
    void *tree;
    size_t next_heuristic; /* the first node at which it is due again */
} Walk;

static bool is_pruned(const Walk *walk, const Node *node) {
    return node->bound > walk->search->cutoff;
}

static Node *open_node(const Walk *walk, Node *parent, const double *inherited) {
    Pool pool = {0};
    Node *node = pool_array(&pool, 1, walk->plugin->node_size);
    node->price = pool_copy(&pool, inherited, walk->plugin->price_count, sizeof *inherited);
    node->parent = parent;
    node->number = walk->search->nodes++;
    node->inherited = inherited;
    node->pool = pool;
    walk->plugin->enter(walk->tree, node, parent ? parent->children++ : 0);
    return node;
}

/* Frees the node, and returns its parent. */
static Node *leave_node(const Walk *walk, Node *node) {
    Node *parent = node->parent;
    if (parent && !parent->fixed && walk->plugin->learn)
        walk->plugin->learn(walk->tree, parent, walk->search->nodes - node->number);
    Pool pool = node->pool;
    pool_release(&pool);
    return parent;
}

static void record(const Walk *walk, const Node *node, bool branched) {
    Certificate *certificate = &walk->search->certificate;
    if (certificate->prices.count > walk->search->max_rows)
        certificate_release(certificate);
    if (certificate->kind)
        walk->plugin->record(walk->tree, node, branched, certificate);
}

/* Bounds a node that its parent's prices do not prune, and runs the heuristic. */
static SearchEnd tighten(Walk *walk, Node *node) {
    TreeSearch *search = walk->search;
    const TreePlugin *plugin = walk->plugin;
    if (node->parent && node->parent->fixed) {
        Pair *pairs = plugin->price_fixed(walk->tree, node);
        if (pairs && search->consider(search, pairs))
            return SEARCH_STOPPED;
        plugin->evaluate(walk->tree, node);
        return is_pruned(walk, node) ? SEARCH_CLOSED : SEARCH_STUCK;
    }
    const bool integral = plugin->relax(walk->tree, node);
    if (solve_expired(search->solve))
        return SEARCH_OPEN;
    if (is_pruned(walk, node) || !(integral || node->number >= walk->next_heuristic))
        return SEARCH_CLOSED;
    walk->next_heuristic = node->number + plugin->heuristic_every;
    return search->consider(search, plugin->round(walk->tree, node)) ? SEARCH_STOPPED
                                                                     : SEARCH_CLOSED;
}

/* Returns SEARCH_CLOSED if the search can go on. A node that is pruned needs no children. */
static SearchEnd visit(Walk *walk, Node *node) {
    walk->plugin->evaluate(walk->tree, node);
    const SearchEnd end = is_pruned(walk, node) ? SEARCH_CLOSED : tighten(walk, node);
    if (end != SEARCH_CLOSED)
        return end;
    assert(!isnan(node->bound));
    const bool branched = !is_pruned(walk, node);
    if (branched)
        walk->plugin->branch(walk->tree, node);
    else
        node->children = 2;
    record(walk, node, branched);
    return SEARCH_CLOSED;
}

SearchEnd tree_search(TreeSearch *search, const TreePlugin *plugin, void *tree,
                      const double *price) {
    Walk walk = {search, plugin, tree, 0};
    SearchEnd end = SEARCH_CLOSED;
    Node *node = NULL;
    do {
        if ((search->nodes >= search->max_nodes && !(node && node->fixed)) ||
            solve_expired(search->solve)) {
            end = SEARCH_OPEN;
        } else {
            node = open_node(&walk, node, node ? node->price : price);
            end = visit(&walk, node);
        }
        while (node && (end != SEARCH_CLOSED || node->children == 2))
            node = leave_node(&walk, node);
    } while (node);
    return end;
}
