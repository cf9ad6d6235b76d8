/* What the stages of a proof for the sum of ratios share. */
#pragma once

#include "solve/line/ratios/aggregated_lp.h"
#include "solve/line/ratios/polish.h"

typedef struct {
    SolveContext *solve;
    SolveOptions options;
    Polish polish;
    Pair *pairs; /* room to work in */
    double *price[SIDES];
    double price_bound;
    Coarse coarse; /* the last relaxation */
} RatioProof;

static inline bool proof_is_over(RatioProof *proof) {
    return solve_within(proof->solve, proof->options.gap) || solve_expired(proof->solve);
}

/* Offers that many roundings of the relaxation, each polished. */
static inline void proof_round(RatioProof *proof, size_t times) {
    for (size_t i = 0; i < times && !proof_is_over(proof); i++) {
        coarse_round(&proof->coarse, &proof->polish.random, proof->pairs);
        polish_run(&proof->polish, proof->pairs);
    }
}
