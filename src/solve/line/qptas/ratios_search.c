/* The pairing that Algorithm 2 returns. Calls are cached, and a guess is cut when pooling shows
 * that no mu can complete it to something as good as the best so far. */
#include "solve/line/method.h"
#include "solve/line/pooling.h"
#include "solve/line/qptas/ratios_calls.h"

#include <string.h>

/* The cache of calls is emptied at this many pairs, or 64 MB. */
enum { NO_PAIRING = 0, MAX_KEPT = 8000000 };

typedef struct {
    SolveContext *solve;
    double delta;
    double *depths; /* ascending */
    Map memo;       /* a call's pairs, as 1 + their place in `kept` */
    LIST(Pair) kept;
} Search;

/* One call in progress. */
typedef struct {
    Search *search;
    const Call *call;
    Guess guess; /* its first pairs are those that the recursive calls returned */
    double best, best_baselines[LARGEST_ENUMERATED];
    Pair *best_pairs;
    double noise,
        relative_noise; /* baselines, and shares of a cost, that differ by less are equal */
} Visit;

static bool solve_call(Search *search, const Call *call, Pair *pairs);

/* The baselines so far, and then those of the remaining cameras paired from M outwards. No mu
 * gives the k longest baselines a greater sum, for any k. */
static void list_baselines(const Visit *visit, double *baselines) {
    const LineProblem *problem = visit->search->solve->line;
    const Guess *guess = &visit->guess;
    for (size_t i = 0; i < guess->paired; i++)
        baselines[i] = pair_baseline(problem, guess->pairs[i]);
    for (size_t side = 0; side < SIDES; side++) {
        const Buckets *buckets = &guess->side[side];
        for (size_t b = 0, i = guess->paired; b < buckets->count; b++)
            for (size_t place = buckets->begin[b]; place < buckets->end[b]; place++, i++) {
                const double position = problem->position[side][buckets->rank[place]];
                baselines[i] = side == LEFT ? position : position - baselines[i];
            }
    }
    sort_doubles(baselines, visit->call->size);
}

/* Of two pairings of equal cost, the one with the longer short baselines is kept, so that the
 * answer does not depend on the order of the guesses. */
static bool wins_tie(const Visit *visit, const double *baselines) {
    for (size_t i = 0; i < visit->call->size; i++)
        if (fabs(baselines[i] - visit->best_baselines[i]) > visit->noise)
            return baselines[i] > visit->best_baselines[i];
    return false;
}

/* Line 18. */
static void cost_pairing(Visit *visit, const double *baselines) {
    SolveContext *solve = visit->search->solve;
    const size_t size = visit->call->size;
    double cost = 0;
    for (size_t i = 0; i < size; i++)
        cost += visit->search->depths[visit->call->first + i] / baselines[i];
    solve->info.evaluated++;
    if (!isfinite(cost) || cost > visit->best * (1 + visit->relative_noise) ||
        (cost >= visit->best * (1 - visit->relative_noise) && !wins_tie(visit, baselines)))
        return;
    visit->best = cost;
    memcpy(visit->best_baselines, baselines, size * sizeof *baselines);
    memcpy(visit->best_pairs, visit->guess.pairs, size * sizeof(Pair));
    if (size == solve->line->n) {
        match_by_depth(solve, visit->best_pairs);
        solve_offer(solve, visit->best_pairs);
    }
}

/* Line 13: every mu that uses up the buckets, and adds units only at this cell and later ones. */
static void guess_mu_from(Visit *visit, size_t row, size_t column) {
    Guess *guess = &visit->guess;
    Search *search = visit->search;
    const size_t size = visit->call->size;
    double baselines[LARGEST_ENUMERATED] = {0}, scratch[2 * LARGEST_ENUMERATED];
    list_baselines(visit, baselines);
    if (guess->paired + 1 >= size) {
        if (guess->paired < size && buckets_innermost(&guess->side[RIGHT]) < column &&
            bucket_size(&guess->side[LEFT], row))
            return;
        const size_t paired = guess->paired;
        if (paired < size)
            guess_mu(guess, buckets_innermost(&guess->side[LEFT]),
                     buckets_innermost(&guess->side[RIGHT]));
        cost_pairing(visit, baselines);
        guess_undo(guess, paired);
        return;
    }
    if (pooled_cost(search->solve->objective, search->depths + visit->call->first, baselines, size,
                    scratch) > visit->best * (1 + 1e-12 + visit->relative_noise))
        return;
    for (; !bucket_size(&guess->side[LEFT], row); row++)
        column = 0;
    for (; column < guess->side[RIGHT].count && !solve_poll(search->solve); column++)
        if (bucket_size(&guess->side[RIGHT], column)) {
            guess_mu(guess, row, column);
            guess_mu_from(visit, row, column);
            guess_undo(guess, guess->paired - 1);
        }
}

/* Lines 14 to 17, for one split of each side. */
static void try_splits(Visit *visit, const Frame *frame, const Split split[SIDES]) {
    Guess *guess = &visit->guess;
    const Call shorter =
        frame_short_call(frame, frame_short_cameras(frame, LEFT, &split[LEFT].shorts),
                         frame_short_cameras(frame, RIGHT, &split[RIGHT].shorts));
    if (!solve_call(visit->search, &shorter, guess->pairs))
        return;
    const Call longer = frame_long_call(
        frame, frame_long_cameras(frame, LEFT, &split[LEFT].shorts, &split[LEFT].longs),
        frame_long_cameras(frame, RIGHT, &split[RIGHT].shorts, &split[RIGHT].longs));
    if (!solve_call(visit->search, &longer, guess->pairs + shorter.size))
        return;
    guess->paired = shorter.size + longer.size;
    uint32_t end[SIDES][LARGEST_ENUMERATED];
    for (size_t side = 0; side < SIDES; side++) {
        guess->side[side] = frame->buckets[side];
        guess->side[side].end = end[side];
        for (size_t b = 0; b < frame->buckets[side].count; b++)
            end[side][b] = frame->buckets[side].begin[b] + split[side].middles.of[b];
    }
    guess_mu_from(visit, 0, 0);
    guess->side[LEFT].end = guess->side[RIGHT].end = NULL;
}

static void try_frame(Visit *visit, const Frame *frame) {
    SolveContext *solve = visit->search->solve;
    const size_t half = visit->call->size / 2; /* the size test of line 16 */
    Split split[SIDES];
    for (size_t shorts = 0; shorts <= (frame->shorter_has_beta ? half : 0); shorts++)
        for (size_t longs = 0; longs <= (frame->longer_has_beta ? half : 0); longs++)
            for (bool left = split_first(&split[LEFT], frame, LEFT, shorts, longs);
                 left && !solve_poll(solve); left = split_next(&split[LEFT], frame, LEFT, longs))
                for (bool right = split_first(&split[RIGHT], frame, RIGHT, shorts, longs);
                     right && !solve_poll(solve);
                     right = split_next(&split[RIGHT], frame, RIGHT, longs))
                    try_splits(visit, frame, split);
}

static bool visit_call(Search *search, const Call *call, Pair *pairs) {
    const LineProblem *problem = search->solve->line;
    Pool pool = {0};
    Map tried = {0};
    const Length longest = noisy_baseline(problem, call_outermost(call));
    Visit visit = {.search = search,
                   .call = call,
                   .guess = guess_make(&pool, call->size),
                   .best = UNBOUNDED,
                   .best_pairs = pairs,
                   .noise = longest.noise,
                   .relative_noise = real_max(cost_noise(problem), longest.noise / longest.value)};
    Length *betas = NULL;
    for (size_t i = call_betas(&pool, problem, call, &betas);
         i-- > 0 && !solve_poll(search->solve);) {
        const Frame frame = frame_make(&pool, problem, search->delta, call, betas[i]);
        /* Without calls below them, two betas with the same buckets give the same pairings. */
        const Hash key = hash_bytes(frame.sizes, sizeof frame.sizes);
        const bool plain = !frame.shorter_has_beta && !frame.longer_has_beta;
        if (!plain || !map_find(&tried, key, NULL))
            try_frame(&visit, &frame);
        map_put(&tried, key, 0);
    }
    map_release(&tried);
    pool_release(&pool);
    return isfinite(visit.best);
}

/* Writes the call's pairs, or returns false for the paper's dummy pairing. */
static bool solve_call(Search *search, const Call *call, Pair *pairs) {
    if (!call->size)
        return true;
    const Hash key = hash_bytes(call, sizeof *call);
    uint64_t place = NO_PAIRING;
    if (map_find(&search->memo, key, &place)) {
        for (size_t i = 0; place != NO_PAIRING && i < call->size && i < search->kept.count; i++)
            pairs[i] = search->kept.items[place - 1 + i];
        return place != NO_PAIRING;
    }
    const bool found = visit_call(search, call, pairs);
    if (search->kept.count > MAX_KEPT) {
        map_release(&search->memo);
        search->kept.count = 0;
    }
    memo_put(&search->memo, key, found ? search->kept.count + 1 : NO_PAIRING);
    for (size_t i = 0; found && i < call->size; i++)
        LIST_PUSH(search->kept, pairs[i]);
    return found;
}

void ratios_search(SolveContext *solve, double delta) {
    const LineProblem *problem = solve->line;
    double depths[LARGEST_ENUMERATED];
    Pair pairs[LARGEST_ENUMERATED];
    for (size_t k = 0; k < problem->n; k++)
        depths[k] = problem->depth[problem->by_depth[k]];
    Search search = {.solve = solve, .delta = delta, .depths = depths};
    const Call call = call_whole(problem);
    visit_call(&search, &call, pairs);
    map_release(&search.memo);
    memory_free(search.kept.items);
}
