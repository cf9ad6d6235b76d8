/* Solves a bottleneck objective by a search on the threshold: can every target have a value at
 * least this good? A heuristic meets thresholds, and so improves the incumbent. Dual values refute
 * them, and so improve the bound. Branch and bound decides those that are left, under a limit on
 * its nodes that grows geometrically. A geometry plugs in all three. */
#pragma once

#include "solve/search/tree.h"

/* With prices of about 1, a Lagrangian bound above this refutes a threshold. The checker asks only
 * for one above 0. */
#define REFUTING_BOUND 1e-7

typedef struct ThresholdSearch ThresholdSearch;

/* A geometry makes it the first member of its own state. */
struct ThresholdSearch {
    SolveContext *solve;
    SolveOptions options;
    double threshold; /* the one being tried */
    double
        refuted; /* no assignment is better; ahead of the bound if a proof was too long to keep */
    double resolution; /* a bisection goes no finer than this share */
    size_t effort;     /* starts at 1, and multiplies the limits of the tests */
    double growth;     /* what a round adds to the effort, as a share of it */

    /* These two try `threshold`. SEARCH_STOPPED says that it is met, and SEARCH_CLOSED that it is
     * refuted. */
    SearchEnd (*heuristic)(ThresholdSearch *search);
    /* Branch and bound. A last threshold would end the whole search if it were refuted. */
    SearchEnd (*decide)(ThresholdSearch *search, bool last);
    bool heuristic_refutes; /* it gives dual values when it fails */
    /* The last threshold, for the present incumbent. */
    double (*last_threshold)(const ThresholdSearch *search);
    /* Cheaper work before each round of branch and bound. May be NULL. */
    void (*prepare)(ThresholdSearch *search);
};

/* Whether the gap is closed, or time is up. */
bool threshold_is_done(ThresholdSearch *search);

/* Whether the incumbent meets the threshold that is being tried. */
bool threshold_is_met(const ThresholdSearch *search);

static inline double geometric_mean(double a, double b) {
    return sqrt(a) * sqrt(b);
}

/* Whether `better` is better than `worse` by more than that share. */
bool thresholds_are_apart(const ThresholdSearch *search, double better, double worse, double share);

/* Takes a refutation whose bound is set, even if its rows were too many to keep. Releases it. */
void threshold_offer_refutation(ThresholdSearch *search, Certificate *certificate);

/* Prices that refute one threshold often refute easier ones, which takes no LP to see. This bisects
 * from `refuted` towards `open`. `test` returns the threshold up to which they refute the one that
 * it is given, or unknown if they do not. Leaves `threshold` at the easiest that they refute, and
 * returns what `test` gave for it. */
double threshold_extend(ThresholdSearch *search, double refuted, double open, double resolution,
                        double (*test)(ThresholdSearch *search, double threshold));

/* Bisects between the bound and the incumbent with the heuristic alone. */
void threshold_bisect(ThresholdSearch *search);

/* Goes on with branch and bound until the gap is closed or time is up. */
void threshold_close(ThresholdSearch *search);
