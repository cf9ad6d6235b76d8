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
    AggregatedLp lp; /* the last relaxation */
} RatioState;

static inline bool ratios_are_solved(RatioState *state) {
    return solve_is_done(state->solve, state->options.gap);
}

/* Offers that many roundings of the relaxation, each polished. */
static inline void ratios_round_lp(RatioState *state, size_t times) {
    for (size_t i = 0; i < times && !ratios_are_solved(state); i++) {
        aggregated_lp_round(&state->lp, &state->polish.random, state->pairs);
        polish_run(&state->polish, state->pairs);
    }
}
