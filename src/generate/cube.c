#include "generate/cube.h"

#include "model/table_instance.h"

static const Key keys[] = {
    [CUBE_MIN] = {"min", KEY_INTEGER, true, "0", "The least cost.", -1e9, 1e9, NULL},
    [CUBE_MAX] = {"max", KEY_INTEGER, true, "100", "The greatest cost.", -1e9, 1e9, NULL},
    {0},
};

/* The config has checked n, so the cube is never refused. */
static void draw(LayoutContext *context) {
    const size_t n = context->n;
    const int64_t least = context->settings[CUBE_MIN].integer,
                  most = context->settings[CUBE_MAX].integer;
    double *costs = memory_array(n * n * n, sizeof *costs);
    for (size_t i = 0; i < n * n * n; i++)
        costs[i] =
            (double)least + (double)random_below(&context->random, (size_t)(most - least + 1));
    Error never;
    instance_set_cube(context->instance, costs, n, &never);
    memory_free(costs);
}

const Layout cube_layout = {"cube", "Uniform whole costs.", keys, draw, .random = true};
const Layout cube_targets = {"cube", "Those of the cube.", keys + CUBE_MAX + 1, draw,
                             .random = true};
