/* Core problems of a bottleneck. A core is one target and its nearest neighbours, with all the
 * cameras. Leaving out targets can only help, so the bound of a core holds for the whole scene.
 * Where a small region sets the optimum, its core is far quicker to solve than the whole, since the
 * cameras around it are idle and the other prices add no noise. */
#pragma once

#include "solve/general/lns/lns.h"

typedef struct {
    Lns *lns;                 /* of the whole scene */
    void (*prove)(Lns *core); /* closes the gap of a core, or gives up */
    bool *marked;             /* by target: it has been near the middle of a core */
    bool helped;              /* some core has raised the bound */
} Cores;

/* Solves cores around the targets that are in most trouble and not marked, to somewhat within
 * `gap`. They grow with the effort. Returns whether one raised the bound; the pairs of such a core
 * become the first choices of the search for an assignment. It does nothing for a network, or for a
 * scene that is too small to gain from it. */
bool cores_raise_bound(Cores *cores, double gap, double effort);
