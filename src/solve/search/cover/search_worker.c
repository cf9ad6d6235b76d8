#include "solve/search/cover/search_worker.h"

#include <string.h>

#define MIN_SHARE 0.05F    /* of a primal value, which is rough, when a gain is divided by it */
#define MIN_GAIN 0.004F    /* so that a child that gains nothing does not hide its sibling's */
#define PRUNING_SCORE 1e3F /* what closing a child counts for: more than any gains */

/* A path takes at most n triples, and each leaves one sibling waiting. */
static size_t stack_size(const RootData *root) {
    return root->n + 2;
}

SearchWorker worker_make(Pool *pool, const RootData *root) {
    const size_t n = root->n, count = root->count;
    SearchWorker worker = {.root = root,
                           .stack = pool_array(pool, stack_size(root), sizeof(CoverNode)),
                           .current = cover_node_make(pool, n, count),
                           .trial = cover_node_make(pool, n, count),
                           .strong_branching = strong_branching_make(
                               pool, n, count, root->options.on_line, root->options.portable),
                           .pseudocost = pool_array(pool, count + 1, sizeof(Pseudocost))};
    for (size_t i = 0; i < stack_size(root); i++)
        worker.stack[i] = cover_node_make(pool, n, count);
    worker.pseudocost[count] = (Pseudocost){{MIN_GAIN, MIN_GAIN}, 1};
    return worker;
}

static void swap_nodes(CoverNode *a, CoverNode *b) {
    const CoverNode kept = *a;
    *a = *b;
    *b = kept;
}

void worker_share(SearchWorker *busy, SearchWorker *idle) {
    swap_nodes(&idle->stack[idle->waiting++], &busy->stack[0]);
    for (size_t i = 1; i < busy->waiting; i++)
        swap_nodes(&busy->stack[i - 1], &busy->stack[i]);
    busy->waiting--;
}

/* A certificate on a line numbers the cameras of each side by themselves. */
static size_t side_length(const RootData *root) {
    return root->options.on_line ? root->n : 2 * root->n;
}

/* Every camera is used once, so a side's prices may be moved together until none is below 0, as a
 * certificate on a line must have them. */
static void record_node(SearchWorker *worker, const CoverNode *node) {
    const RootData *root = worker->root;
    const uint32_t number = (uint32_t)worker->nodes++, length = (uint32_t)side_length(root);
    for (uint32_t side = 0; worker->certificate && side < (root->options.on_line ? 2U : 1U);
         side++) {
        double price[2 * LARGEST_COVERED], least = UNBOUNDED;
        for (size_t rank = 0, item = root->n + side * root->n; rank < length; rank++, item++) {
            price[rank] = root->price[item] + root->unit * node->price[item];
            least = real_min(least, price[rank]);
        }
        for (uint32_t rank = 0; rank < length; rank++)
            LIST_PUSH(worker->certificate->prices,
                      ((DualValue){number, side, rank,
                                   price[rank] - (root->options.on_line ? least : 0)}));
    }
}

static void record_branch(const SearchWorker *worker, const CoverColumn *candidate,
                          bool taken_first) {
    const RootData *root = worker->root;
    for (uint32_t side = 0; worker->certificate && side < SIDES; side++) {
        const Branch row = {(uint32_t)worker->nodes - 1, candidate->item[0], side,
                            (uint32_t)((candidate->item[side + 1] - root->n) % side_length(root)),
                            taken_first};
        LIST_PUSH(worker->certificate->branches, row);
    }
}

/* How scarce each item's triples are. One that takes most of the gap counts for little. */
static void weigh_items(const SearchWorker *worker, float gap, float *scarcity) {
    const CoverNode *node = &worker->current;
    for (size_t item = 0; item < 3 * worker->root->n; item++)
        scarcity[item] = 1e-3F; /* so that none divides by 0 */
    for (const CoverColumn *column = node->columns; column < node->columns + node->count;
         column++) {
        const float left = 1 - column->reduced / gap;
        for (size_t e = 0; e < 3; e++)
            scarcity[column->item[e]] += left * left;
    }
    for (size_t item = 0; item < 3 * worker->root->n; item++)
        scarcity[item] = 1 / scarcity[item];
}

/* Triples with a primal value far from 0 and 1, scarce items, and large gains in the past. */
static void choose_candidates(SearchWorker *worker, float gap) {
    const CoverNode *node = &worker->current;
    const Pseudocost *all = &worker->pseudocost[worker->root->count];
    const float usual[2] = {all->sum[0] / all->count, all->sum[1] / all->count};
    CoverColumn *candidate = worker->strong_branching.candidate;
    float scarcity[MAX_ITEMS], best_score[CANDIDATES];
    weigh_items(worker, gap, scarcity);
    for (size_t p = 0; p < CANDIDATES; p++) {
        candidate[p] = node->columns[p % node->count];
        best_score[p] = 0;
    }
    for (const CoverColumn *column = node->columns; column < node->columns + node->count;
         column++) {
        const Pseudocost *own = &worker->pseudocost[column->id];
        const float score =
            column->primal * (1 - column->primal) *
            (scarcity[column->item[0]] + scarcity[column->item[1]] + scarcity[column->item[2]]) *
            (own->sum[0] + usual[0]) * (own->sum[1] + usual[1]) /
            ((own->count + 1) * (own->count + 1));
        size_t at = CANDIDATES;
        for (; at && best_score[at - 1] < score; at--)
            if (at < CANDIDATES) {
                best_score[at] = best_score[at - 1];
                candidate[at] = candidate[at - 1];
            }
        if (at < CANDIDATES) {
            best_score[at] = score;
            candidate[at] = *column;
        }
    }
}

/* Updates the pseudocosts, and returns the candidate with the best product of its two gains. */
static size_t score_candidates(SearchWorker *worker, float gap) {
    const StrongBranching *strong = &worker->strong_branching;
    size_t best = 0;
    float most = 0;
    for (size_t p = 0; p < CANDIDATES; p++) {
        Pseudocost *own = &worker->pseudocost[strong->candidate[p].id],
                   *all = &worker->pseudocost[worker->root->count];
        const float primal = fminf(fmaxf(strong->candidate[p].primal, MIN_SHARE), 1 - MIN_SHARE);
        float score = 1;
        for (size_t taking = 0; taking < 2; taking++) {
            const float gain = strong->gain[2 * p + taking],
                        rate = fminf(gain, gap) / (taking ? 1 - primal : primal);
            own->sum[taking] += rate;
            all->sum[taking] += rate;
            score *= gain > gap ? PRUNING_SCORE : gain + MIN_GAIN;
        }
        own->count++;
        all->count++;
        best = score > most ? p : best;
        most = fmaxf(score, most);
    }
    return best;
}

/* Makes the child that a lane of the strong branching has tried. It also takes the fixings in
 * `known`, whose other sides have been pruned. */
static void make_child(const SearchWorker *worker, size_t lane, const size_t *known,
                       size_t known_count, CoverNode *child) {
    const CoverNode *node = &worker->current;
    const StrongBranching *strong = &worker->strong_branching;
    child->count = 0;
    for (size_t i = 0; i < node->count; i++) {
        CoverColumn column = node->columns[i];
        bool stays = column_stays(&column, &strong->candidate[lane / 2], lane % 2);
        for (size_t j = 0; j < known_count; j++)
            stays &= column_stays(&column, &strong->candidate[known[j] / 2], known[j] % 2);
        /* A primal value that has died away must not become a subnormal number, which is slow. */
        column.primal = fabsf(strong->primal[i][lane]) > 1e-9F ? strong->primal[i][lane] : 0;
        child->columns[child->count] = column;
        child->count += stays;
    }
    memcpy(child->taken, node->taken, node->taken_count * sizeof(CoverColumn));
    child->taken_count = node->taken_count;
    child->taken_cost = node->taken_cost;
    for (size_t item = worker->root->n; item < 3 * worker->root->n; item++)
        child->price[item] = node->price[item] - (double)strong->discount[item][lane];
}

static void branch(SearchWorker *worker) {
    const RootData *root = worker->root;
    const StrongBranching *strong = &worker->strong_branching;
    const float gap = (float)(worker->cutoff - worker->current.bound) + 1e-9F; /* never 0 */
    choose_candidates(worker, gap);
    strong_branching_run(&worker->strong_branching, &worker->current, gap);
    const size_t best = score_candidates(worker, gap);
    const bool over = strong->gain[2 * best] > gap && strong->gain[2 * best + 1] > gap;
    size_t known[LANES], known_count = 0;
    for (size_t lane = 0; lane < LANES && !over; lane++) {
        if (lane / 2 == best || !(strong->gain[lane] > gap))
            continue;
        make_child(worker, lane, known, 0, &worker->trial);
        if (cover_node_propagate(&worker->trial, root->n, root->cost, worker->cutoff))
            continue;
        known[known_count++] = lane ^ 1;
        record_branch(worker, &strong->candidate[lane / 2], lane % 2);
        record_node(worker, &worker->trial);
        record_node(worker, &worker->current);
    }
    record_branch(worker, &strong->candidate[best], true);
    for (size_t taking = 0; taking < 2; taking++)
        make_child(worker, 2 * best + taking, known, known_count,
                   &worker->stack[worker->waiting++]);
}

void worker_work(SearchWorker *worker) {
    const RootData *root = worker->root;
    worker->found = false;
    for (size_t visits = 0; worker->waiting && visits < worker->max_nodes && !worker->found;
         visits++) {
        swap_nodes(&worker->current, &worker->stack[--worker->waiting]);
        record_node(worker, &worker->current);
        if (!cover_node_propagate(&worker->current, root->n, root->cost, worker->cutoff))
            continue;
        worker->found = !worker->current.count;
        if (!worker->found)
            branch(worker);
    }
}
