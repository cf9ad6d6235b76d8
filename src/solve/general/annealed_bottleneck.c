/* At each threshold that it tries, it anneals the prices of serving as many targets as can be. If
 * they show that some must go without, the threshold is refuted, and how many must tells how far to
 * go on. If not, they guide a search that serves them all.
 *
 * A level is the logarithm of a threshold times the objective's sense, so a lower one is harder. */
#include "solve/general/annealed.h"
#include "solve/general/core.h"
#include "solve/general/prices/exponential.h"
#include "solve/general/prices/verdict.h"

#include <string.h>

/* Temperatures, where a target that goes without costs 1. */
#define COLD_START 0.2
#define WARM_START 0.03

/* If random columns leave only this share of the targets above a level, it may need no prices. */
#define NEARLY_MET 0.1

#define PROOF_ROOM 0.08 /* of the gap */

#define LEAST_STRIDE 0.15
#define STRIDE_GROWTH 1.5
enum { BRIEF_PATIENCE = 2, LAST_PATIENCE = 30, CORE_PASSES = 2 };

/* A level counts as too hard if a core refutes one that is this share of the gap below it. A core
 * explains a shortage of up to this share of the targets. */
#define CORE_MARGIN 0.3
#define LOCAL_SHORTAGE 0.003

typedef struct {
    double level, missing; /* how many targets must go without, about */
} Shortage;

typedef struct {
    Lns *lns;
    Annealing annealing;
    Judge judge;
    Cores cores;
    double gap;
    /* The last two levels that were refuted, or seemed to be too hard. `missing` is 0 for none. */
    Shortage last, before;
    bool by_core;    /* the last is about the optimum of a core, and so may be that of the whole */
    double feasible; /* the lowest level at which the LP seemed to be so */
} Search;

static double level_of(const SolveContext *solve, double threshold) {
    return objective_sense(solve->objective) * rough_log(real_max(threshold, DBL_MIN));
}

static double limit_at(const SolveContext *solve, double level) {
    return objective_sense(solve->objective) * rough_exp(objective_sense(solve->objective) * level);
}

/* Refutes all below the best value of the target that is worst off. Most targets are soon seen to
 * have a pair within the worst so far. */
static void refute_by_one_target(Lns *lns, double gap) {
    SolveContext *solve = lns->solve;
    ColumnPool *pool = lns->pool;
    const double floor = solve->info.bound, precision = gap / 8;
    double worst = isnan(floor) ? 0 : floor;
    camera_tree_set_prices(&pool->tree, pool->price);
    random_permutation(&lns->packing.random, lns->order, solve->problem->n);
    for (size_t i = 0; i < solve->problem->n && !solve_expired(solve); i++) {
        CheapestQuery query = {
            .target = lns->order[i], .wanted = 1, .ceiling = 1, .tolerance = 0.5};
        pool->costs.limit = worst * (1 + 2 * precision);
        if (!cheapest_find(pool->searches, &query) || query.count)
            continue;
        query = (CheapestQuery){query.target, 1, solve->info.cost * (1 + precision),
                                worst * precision, .count = 0};
        pool->costs.limit = UNKNOWN;
        cheapest_find(pool->searches, &query);
        worst = real_max(worst, query.cutoff * (1 - 1e-9));
    }
    pool->costs.limit = worst;
    if (!(worst <= floor))
        refute_limit(pool, 0.5, UNBOUNDED);
}

/* With no patience, it is hasty. It stops once no value is above the level `goal`, and returns
 * how many are. */
static size_t round_pool(Search *search, size_t patience, double goal) {
    Lns *lns = search->lns;
    lns->goal = limit_at(lns->solve, goal);
    lns->width = search->gap;
    lns_follow_pool(lns);
    lns_from_pool(lns, search->annealing.temperature, !patience);
    return lns_run(lns, patience);
}

/* Where the targets that must go without would come to 0. */
static double predicted_level(const Search *search) {
    const Shortage last = search->last, before = search->before;
    const double n = (double)search->lns->solve->problem->n;
    if (search->by_core)
        return last.level;
    return before.missing > last.missing ? last.level + last.missing * (last.level - before.level) /
                                                            (before.missing - last.missing)
           : last.missing > 0
               ? last.level + real_min(0.3, real_max(2 * search->gap, 2 * last.missing / n))
               : -UNBOUNDED;
}

static void note_shortage(Search *search, Shortage shortage, bool by_core) {
    search->before = search->last;
    if (by_core || search->by_core)
        search->before.missing = 0;
    search->last = (Shortage){shortage.level, real_max(shortage.missing, 0.1)};
    search->by_core = by_core;
    if (search->feasible <= shortage.level + (by_core ? search->gap : 0))
        search->feasible = UNBOUNDED;
}

/* Returns whether the LP seems to meet it. The first level also gives rough assignments on the way.
 * Cores are tried once the prices show where the trouble is. */
static bool try_level(Search *search, double level, Purpose purpose) {
    SolveContext *solve = search->lns->solve;
    Annealing *annealing = &search->annealing;
    const bool first = !annealing->sampler.round;
    const double n = (double)solve->problem->n, near = level - CORE_MARGIN * search->gap;
    Verdict verdict = UNDECIDED;
    double before = -UNBOUNDED, missing = 0, core_level = UNKNOWN;
    annealing_reheat(annealing, first ? COLD_START : WARM_START, limit_at(solve, level));
    if (first && (double)round_pool(search, 0, level) <= NEARLY_MET * n)
        lns_run(search->lns, BRIEF_PATIENCE);
    while (verdict == UNDECIDED && !solve_is_done(solve, search->lns->options.gap) &&
           annealing_halve(annealing)) {
        verdict = judge_limit(&search->judge, purpose, &before, &missing);
        if (verdict == UNDECIDED && first)
            round_pool(search, 0, level);
        if (isnan(core_level) && (verdict != UNDECIDED || annealing->temperature < ROUGH_VERDICT))
            core_level = cores_raise_bound(&search->cores, search->gap, annealing->effort)
                             ? level_of(solve, solve->info.bound)
                             : -UNBOUNDED;
        verdict = core_level >= near ? TOO_HARD : verdict;
    }
    if (verdict == TOO_HARD)
        note_shortage(search, (Shortage){level, missing}, false);
    else
        search->feasible = real_min(search->feasible, level);
    if (isfinite(core_level) && (core_level >= predicted_level(search) ||
                                 (core_level >= near && missing < LOCAL_SHORTAGE * n)))
        note_shortage(search, (Shortage){core_level, 0}, true);
    search->last.level = fmax(search->last.level, core_level);
    return verdict != TOO_HARD;
}

/* How far above the last level that was too hard to try next, where the LP seems to meet one that
 * is `open` above it. Until some level is met, the strides are long, so that an assignment comes
 * soon. */
static double next_step(const Search *search, double low, double open, double precision) {
    const double predicted = predicted_level(search) - low - precision / 5,
                 stride =
                     search->before.missing > 0 ? search->last.level - search->before.level : 0;
    if (isinf(search->feasible) && search->last.missing > 0 && open > 2 * LEAST_STRIDE)
        return real_min(real_max(predicted, real_max(STRIDE_GROWTH * stride, LEAST_STRIDE)),
                        open / 2);
    return predicted < 0.85 * open ? predicted : open / 2;
}

/* If `low` has yet to be refuted, a somewhat better assignment lets an easier proof do. */
static void search_last(Search *search, double low, double width) {
    Lns *lns = search->lns;
    round_pool(search, (size_t)(LAST_PATIENCE * search->annealing.effort), low + width);
    if (level_of(lns->solve, lns->solve->info.cost) <= low + width) {
        lns->packing.goal = limit_at(lns->solve, low + (1 - PROOF_ROOM) * width);
        lns_run(lns, LAST_PATIENCE / 3);
    }
}

/* It closes in on the least level that the LP can meet, and makes a long search for an assignment
 * from just above that. Last comes the proof of the bound, if that was put off. */
static void run_pass(Search *search) {
    SolveContext *solve = search->lns->solve;
    const double gap = search->lns->options.gap, width = 0.995 * rough_log(1 + search->gap),
                 precision = width / search->annealing.effort;
    search->feasible = UNBOUNDED;
    search->last.level = level_of(solve, solve->info.bound);
    search->before.missing = 0;
    search->by_core = false;
    memset(search->cores.marked, 0, solve->problem->n * sizeof(bool));
    for (bool ended = false; !ended && !solve_is_done(solve, gap);) {
        const double low = search->last.level, met = level_of(solve, solve->info.cost),
                     open = real_min(search->feasible, met) - low,
                     step = next_step(search, low, open, precision);
        if (met - low <= width)
            break;
        const bool near = !(step > precision / 8 && open > precision / 2);
        const double level = low + (near ? width / 2 : step);
        const bool feasible =
            try_level(search, level, near && search->last.missing > 0 ? TO_GUIDE : TO_LOCATE);
        ended = near && feasible;
        if (solve_is_done(solve, gap))
            break;
        if (ended)
            search_last(search, low, width);
        else
            round_pool(search, feasible && met - low > 3 * width ? BRIEF_PATIENCE : 0,
                       level + width);
    }
    const double needed = real_min(search->last.level, level_of(solve, solve->info.cost) - width);
    if (!solve_is_done(solve, gap) && needed > level_of(solve, solve->info.bound) + width / 100)
        try_level(search, needed, TO_REFUTE);
}

static void anneal_core(Lns *core) {
    anneal_bottleneck(core, CORE_PASSES);
}

void anneal_bottleneck(Lns *lns, size_t passes) {
    SolveContext *solve = lns->solve;
    Search search = {lns, .gap = real_max(FIRST_GAP, lns->options.gap)};
    if (lns->pool->tree.nodes)
        refute_by_one_target(lns, search.gap);
    search.annealing = annealing_make(lns->pool, false);
    search.judge =
        (Judge){lns->pool, &search.annealing,
                .saved = pool_array(&search.annealing.memory, camera_count(solve), sizeof(double))};
    search.cores =
        (Cores){lns, anneal_core,
                .marked = pool_array(&search.annealing.memory, solve->problem->n, sizeof(bool))};
    for (size_t pass = 0; pass < passes && !solve_is_done(solve, lns->options.gap); pass++) {
        run_pass(&search);
        search.gap = real_max(search.gap / 3, lns->options.gap);
        search.annealing.effort = real_min(2 * search.annealing.effort, MAX_EFFORT);
    }
    annealing_release(&search.annealing);
}
