#include "solve/assignment/hungarian.h"

#include "base/number.h"

Hungarian hungarian_make(Pool *pool, size_t largest) {
    double *reals = pool_array(pool, largest * (largest + 2), sizeof *reals);
    uint32_t *indices = pool_array(pool, 4 * largest, sizeof *indices);
    return (Hungarian){.cost = reals + 2 * largest,
                       .price = reals,
                       .distance = reals + largest,
                       .column_of = indices,
                       .row_of = indices + largest,
                       .from_row = indices + 2 * largest,
                       .open = indices + 3 * largest};
}

/* Dijkstra from a free row to the nearest free column, which it returns after updating prices. */
static uint32_t shortest_path(Hungarian *p, size_t n, uint32_t row) {
    for (uint32_t j = 0; j < n; j++) {
        p->open[j] = j;
        p->distance[j] = UNBOUNDED;
        p->from_row[j] = row;
    }
    double base = 0;
    for (size_t open = n;;) {
        const double *costs = p->cost + row * n;
        size_t nearest = 0;
        double least = UNBOUNDED;
        for (size_t at = 0; at < open; at++) {
            const uint32_t j = p->open[at];
            const double distance = base + costs[j] + p->price[j];
            if (distance < p->distance[j]) {
                p->distance[j] = distance;
                p->from_row[j] = row;
            }
            if (p->distance[j] < least) {
                least = p->distance[j];
                nearest = at;
            }
        }
        const uint32_t column = p->open[nearest];
        p->open[nearest] = p->open[--open];
        p->open[open] = column;
        row = p->row_of[column];
        if (row == UNMATCHED) {
            for (size_t at = open; at < n; at++)
                p->price[p->open[at]] += real_max(0, least - p->distance[p->open[at]]);
            return column;
        }
        base = least - (p->cost[row * n + column] + p->price[column]);
    }
}

/* The same, where a path is as long as its largest new entry, and no shorter than `level`. */
static uint32_t lowest_path(Hungarian *p, size_t n, uint32_t row, double *level) {
    for (uint32_t j = 0; j < n; j++) {
        p->open[j] = j;
        p->distance[j] = UNBOUNDED;
        p->from_row[j] = row;
    }
    for (size_t open = n;;) {
        size_t nearest = 0;
        for (size_t at = 0; at < open; at++) {
            const uint32_t j = p->open[at];
            const double distance = real_max(p->cost[row * n + j], *level);
            if (distance < p->distance[j]) {
                p->distance[j] = distance;
                p->from_row[j] = row;
            }
            const double least = p->distance[p->open[nearest]];
            if (p->distance[j] < least || (p->distance[j] == least && p->row_of[j] == UNMATCHED))
                nearest = at;
        }
        const uint32_t column = p->open[nearest];
        p->open[nearest] = p->open[--open];
        *level = real_max(*level, p->distance[column]);
        row = p->row_of[column];
        if (row == UNMATCHED)
            return column;
    }
}

static void clear(Hungarian *matrix, size_t n) {
    for (size_t j = 0; j < n; j++) {
        matrix->price[j] = 0;
        matrix->row_of[j] = matrix->column_of[j] = UNMATCHED;
    }
}

static void augment(Hungarian *matrix, uint32_t column) {
    while (column != UNMATCHED) {
        const uint32_t row = matrix->from_row[column], freed = matrix->column_of[row];
        matrix->row_of[column] = row;
        matrix->column_of[row] = column;
        column = freed;
    }
}

void hungarian_solve(Hungarian *matrix, size_t n) {
    clear(matrix, n);
    for (uint32_t start = 0; start < n; start++)
        augment(matrix, shortest_path(matrix, n, start));
}

void hungarian_solve_worst(Hungarian *matrix, size_t n) {
    double level = -UNBOUNDED;
    clear(matrix, n);
    for (uint32_t start = 0; start < n; start++)
        augment(matrix, lowest_path(matrix, n, start, &level));
}
