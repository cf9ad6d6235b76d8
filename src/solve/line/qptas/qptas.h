/* The approximation schemes of Gibson, Kanade, Krohn and Varadarajan. docs/algorithms.md settles
 * what the paper leaves open. The pseudocode's epsilon is called delta here. */
#pragma once

#include "solve/line/method.h"

extern const Key qptas_keys[];
enum { QPTAS_SCALING, QPTAS_LEFTOVERS };
enum { LEFTOVERS_SHIFTED, LEFTOVERS_NESTED };

bool qptas_accepts(double epsilon, const Value *settings, Error *error);
double qptas_promise(const SolveContext *solve);
bool qptas_applies(SolveContext *solve);
bool qptas_prepare(SolveContext *solve);
size_t qptas_max_n(const Objective *objective);
void qptas_run(SolveContext *solve);
void guided_run(SolveContext *solve);

/* Whether Algorithm 1 pairs its leftover cameras outermost with outermost. */
static inline bool qptas_nests(const SolveContext *solve) {
    return solve->settings[QPTAS_LEFTOVERS].integer == LEFTOVERS_NESTED;
}

/* The scheme's own promise, compounded with the gap between the guide's cost and the bound. */
double guided_guarantee(const Objective *objective, double own, double guide, double bound);

/* Sets of cameras are 64-bit masks. */
enum { LARGEST_ENUMERATED = 64 };

/* One of the two algorithms. */
typedef struct {
    double (*delta)(double epsilon); /* at which it promises that gap */
    double (*promise)(double delta);
    double (*bound_log10)(const LineProblem *problem, double delta);
    /* Offers the best candidate, and counts the pairings costed. */
    void (*search)(SolveContext *solve, double delta);
    /* The number of candidates, or UINT64_MAX if it does not fit. Void if time runs out. */
    uint64_t (*count)(SolveContext *solve, double delta);
    /* The pairs of the candidate that the proof derives from the guide, in any order. */
    void (*replay)(const SolveContext *solve, double delta, const Pair *guide, Pair *pairs);
    size_t max_n;
    size_t largest_standard; /* the largest n at which a guide is cheap enough to find twice */
} Scheme;

double angles_bound_log10(const LineProblem *problem, double delta);
void angles_search(SolveContext *solve, double delta);
uint64_t angles_count(SolveContext *solve, double delta);
void angles_replay(const SolveContext *solve, double delta, const Pair *guide, Pair *pairs);

double ratios_bound_log10(const LineProblem *problem, double delta);
void ratios_search(SolveContext *solve, double delta);
uint64_t ratios_count(SolveContext *solve, double delta);
void ratios_replay(const SolveContext *solve, double delta, const Pair *guide, Pair *pairs);
