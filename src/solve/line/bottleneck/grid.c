#include "solve/line/bottleneck/grid.h"

#include <float.h>

Grid grid_make(Pool *pool, const LineProblem *problem, size_t side, unsigned bits, double floor) {
    const size_t n = problem->n;
    Grid grid = {.floor = floor,
                 .beyond = 2 * camera_distance(problem, side, n - 1) + floor,
                 .shift = DBL_MANT_DIG - 1 - bits};
    grid.first_cell = grid_cell(&grid, 0);
    const size_t cells = grid_cell(&grid, grid.beyond) + 1, most = size_min(n, cells) + 1;
    grid.first = pool_array(pool, most, sizeof *grid.first);
    grid.outer = pool_array(pool, most, sizeof *grid.outer);
    grid.class_from = pool_array(pool, cells, sizeof *grid.class_from);
    size_t filled = 0;
    for (size_t rank = 0; rank < n; rank++) {
        const double distance = camera_distance(problem, side, rank);
        const size_t cell = grid_cell(&grid, distance);
        if (cell >= filled) {
            while (filled <= cell)
                grid.class_from[filled++] = (uint32_t)grid.count;
            grid.first[grid.count++] = rank;
        }
        grid.outer[grid.count - 1] = distance;
    }
    while (filled < cells)
        grid.class_from[filled++] = (uint32_t)grid.count;
    grid.first[grid.count] = n;
    grid.outer[grid.count] = UNBOUNDED;
    return grid;
}
