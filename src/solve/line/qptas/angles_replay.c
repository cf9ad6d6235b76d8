/* The guess that the proof of Theorem 3 derives from a solution, step by step. */
#include "solve/line/qptas/angles_steps.h"
#include "solve/line/qptas/qptas.h"

typedef struct {
    const LineProblem *problem;
    double delta;
    Guess guess;
    Pair *held;      /* each target's cameras, by the guess's sides */
    bool *settled;   /* the target's pair is final */
    uint32_t *units; /* of sigma or pi, by bucket */
    uint32_t *target_at;
} Replay;

static double position_of(const Replay *replay, size_t side, size_t rank) {
    return replay->problem->position[side ^ replay->guess.mirrored][rank];
}

/* Where the proof moves a camera to: the end of its bucket that is nearer to M. */
static double inner_edge(const Replay *replay, size_t side, size_t rank) {
    const Buckets *buckets = &replay->guess.side[side];
    const double sign = (side ^ replay->guess.mirrored) == LEFT ? -1 : 1;
    return replay->problem->middle + sign * buckets->low[buckets->bucket_at[rank]];
}

/* A target is sensitive if moving its camera to the inner edge would lose delta of its angle. By
 * the time of pi, the left cameras have been moved. */
static bool is_sensitive(const Replay *replay, size_t side, size_t target) {
    const Buckets *buckets = &replay->guess.side[side];
    const Pair held = replay->held[target];
    const size_t bucket = buckets->bucket_at[held.rank[side]];
    if (bucket < angles_first_sensitive(buckets) || bucket == buckets->count)
        return false;
    const double x = replay->problem->x[target], depth = replay->problem->depth[target];
    const double own = position_of(replay, side, held.rank[side]);
    const double other = side == LEFT ? position_of(replay, RIGHT, held.rank[RIGHT])
                                      : inner_edge(replay, LEFT, held.rank[LEFT]);
    return tracking_angle(x, depth, own, inner_edge(replay, side, held.rank[side])) >=
           replay->delta * tracking_angle(x, depth, own, other) * (1 - cost_noise(replay->problem));
}

/* Deals the cameras that remain on a side to the targets that remain, in their present order. On
 * the sensitive side each stays in its bucket; on the other, each gets one at least as far out. */
static void deal_again(Replay *replay, size_t side) {
    const size_t n = replay->problem->n;
    const Buckets *buckets = &replay->guess.side[side];
    for (size_t rank = 0; rank < n; rank++)
        replay->target_at[rank] = UINT32_MAX;
    for (uint32_t k = 0; k < n; k++)
        if (!replay->settled[k])
            replay->target_at[replay->held[k].rank[side]] = k;
    size_t next = 0;
    for (size_t b = 0; b <= buckets->count; b++)
        for (uint32_t rank = buckets->begin[b]; rank < buckets->end[b]; rank++) {
            while (replay->target_at[next] == UINT32_MAX)
                next++;
            replay->held[replay->target_at[next++]].rank[side] = rank;
        }
}

/* "Fixing sigma" on the left, and "Fixing pi" on the right. */
static void fix_sensitive(Replay *replay, size_t side) {
    const Buckets *buckets = &replay->guess.side[side];
    for (size_t k = 0; k < replay->problem->n; k++)
        if (!replay->settled[k] && is_sensitive(replay, side, k)) {
            replay->settled[k] = true;
            replay->units[buckets->bucket_at[replay->held[k].rank[side]]]++;
        }
    for (size_t b = buckets->count; b-- > 0;)
        for (; replay->units[b]; replay->units[b]--)
            angles_take_sensitive(&replay->guess, side, b);
    deal_again(replay, LEFT);
    deal_again(replay, RIGHT);
}

/* "Fixing lambda": the targets that remain with a right camera in no bucket, and with delta of
 * their angle left of M. */
static size_t fix_lambda(const Replay *replay) {
    const LineProblem *problem = replay->problem;
    const Buckets *right = &replay->guess.side[RIGHT];
    size_t lambda = 0;
    for (size_t k = 0; k < problem->n; k++) {
        const Pair held = replay->held[k];
        if (replay->settled[k] || right->bucket_at[held.rank[RIGHT]] < right->count)
            continue;
        const double own = inner_edge(replay, LEFT, held.rank[LEFT]),
                     whole = tracking_angle(problem->x[k], problem->depth[k], own,
                                            position_of(replay, RIGHT, held.rank[RIGHT]));
        lambda += tracking_angle(problem->x[k], problem->depth[k], own, problem->middle) >=
                  replay->delta * whole * (1 - cost_noise(problem));
    }
    return lambda;
}

void angles_replay(const SolveContext *solve, double delta, const Pair *guide, Pair *pairs) {
    const LineProblem *problem = solve->line;
    const size_t n = problem->n;
    Pool pool = {0};
    Replay replay = {problem,
                     delta,
                     angles_start(&pool, problem, delta),
                     pool_array(&pool, n, sizeof(Pair)),
                     pool_array(&pool, n, sizeof(bool)),
                     pool_array(&pool, n + 1, sizeof(uint32_t)),
                     pool_array(&pool, n, sizeof(uint32_t))};
    Guess *guess = &replay.guess;
    guess->pairs = pairs;
    for (size_t k = 0; k < n; k++)
        replay.held[k] =
            pair_of(guide[k].rank[LEFT ^ guess->mirrored], guide[k].rank[RIGHT ^ guess->mirrored]);
    fix_sensitive(&replay, LEFT);
    fix_sensitive(&replay, RIGHT);

    /* "Fixing mu": the targets that remain with both cameras in buckets. */
    Pair *units = pool_array(&pool, n, sizeof *units);
    size_t count = 0;
    for (size_t k = 0; k < n; k++) {
        units[count] = pair_of(guess->side[LEFT].bucket_at[replay.held[k].rank[LEFT]],
                               guess->side[RIGHT].bucket_at[replay.held[k].rank[RIGHT]]);
        count += !replay.settled[k] && units[count].rank[RIGHT] < guess->side[RIGHT].count;
    }
    guess_apply_mu(guess, units, count);
    const size_t paired = guess->paired;
    angles_finish(guess);
    if (qptas_nests(solve))
        angles_nest(guess, paired, fix_lambda(&replay));
    pool_release(&pool);
}
