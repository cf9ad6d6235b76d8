#include "solve/general/master.h"

#include "solve/search/clp.h"

#include <string.h>

#define DEAREST 1e7 /* in scales: a column that costs this much is never worth taking */

/* Clp has a row and a slack column for each item, and then the triples. */
Cover cover_make(SolveContext *solve) {
    const size_t items = item_count(solve);
    Cover cover = {
        .solve = solve, .model = clp_make(), .centre = memory_array(items, sizeof(double))};
    Pool pool = {0};
    int *steps = pool_array(&pool, items + 1, sizeof *steps);
    double *ones = pool_array(&pool, items, sizeof *ones);
    for (size_t i = 0; i < items; i++) {
        steps[i + 1] = (int)i + 1;
        ones[i] = 1;
    }
    Clp_loadProblem(cover.model, (int)items, (int)items, steps, steps, ones, NULL, NULL, NULL, ones,
                    ones);
    pool_release(&pool);
    return cover;
}

void cover_release(Cover *cover) {
    Clp_deleteModel(cover->model);
    memory_free(cover->columns.items);
    memory_free(cover->centre);
}

static double scaled_cost(const Cover *cover, const Triple *triple) {
    return real_min(triple_reduced(triple, cover->centre) / cover->scale, DEAREST);
}

/* A spare camera's price must not fall below 0. */
static bool is_boxed(const Cover *cover, size_t item) {
    return item < cover->solve->problem->n || !has_spare_cameras(cover->solve) ||
           cover->centre[item] > cover->box * cover->scale;
}

void cover_centre(Cover *cover, const double *centre, double scale, double box) {
    const size_t items = item_count(cover->solve);
    double *cost = Clp_objective(cover->model);
    memcpy(cover->centre, centre, items * sizeof *centre);
    cover->scale = scale;
    cover->box = box;
    for (size_t i = 0; i < items; i++)
        cost[i] = is_boxed(cover, i) ? box : centre[i] / scale;
    for (size_t j = 0; j < cover->loaded; j++)
        cost[items + j] = scaled_cost(cover, &cover->columns.items[j]);
}

size_t cover_add(Cover *cover, Triple triple) {
    LIST_PUSH(cover->columns, triple);
    return cover->columns.count - 1;
}

static void load_columns(Cover *cover) {
    const size_t count = cover->columns.count - cover->loaded;
    if (!count)
        return;
    Pool pool = {0};
    int *starts = pool_array(&pool, 4 * count + 1, sizeof *starts), *rows = starts + count + 1;
    double *ones = pool_array(&pool, 4 * count, sizeof *ones), *costs = ones + 3 * count;
    for (size_t j = 0; j < count; j++) {
        const Triple *triple = &cover->columns.items[cover->loaded++];
        starts[j + 1] = 3 * (int)(j + 1);
        costs[j] = scaled_cost(cover, triple);
        for (size_t i = 0; i < 3; i++) {
            rows[3 * j + i] = (int)triple->item[i];
            ones[3 * j + i] = 1;
        }
    }
    Clp_addColumns(cover->model, (int)count, NULL, ones, costs, starts, rows, ones);
    pool_release(&pool);
}

void cover_prune(Cover *cover, const double *price, double room) {
    const size_t items = item_count(cover->solve);
    const unsigned char *status = Clp_statusArray(cover->model) + items;
    const double *primal = cover_primals(cover);
    LIST(int) dropped = {0};
    for (size_t j = 0; j < cover->loaded; j++) {
        const Triple triple = cover->columns.items[j];
        if ((status[j] & STATUS_BITS) != BASIC && primal[j] == 0 &&
            triple_reduced(&triple, price) > room)
            LIST_PUSH(dropped, (int)(items + j));
        else
            cover->columns.items[j - dropped.count] = triple;
    }
    cover->columns.count = cover->loaded -= dropped.count;
    if (dropped.count)
        Clp_deleteColumns(cover->model, (int)dropped.count, dropped.items);
    memory_free(dropped.items);
}

static void read_prices(const Cover *cover, double *price) {
    const double *dual = Clp_getRowPrice(cover->model);
    const size_t n = cover->solve->problem->n;
    for (size_t i = 0; i < item_count(cover->solve); i++) {
        price[i] = cover->centre[i] - cover->scale * (fabs(dual[i]) < 1e12 ? dual[i] : 0);
        if (i >= n && has_spare_cameras(cover->solve) && price[i] < 1e-12 * cover->scale)
            price[i] = 0;
    }
}

void cover_solve_primal(Cover *cover, double *price) {
    load_columns(cover);
    clp_set_deadline(cover->model, cover->solve->deadline.time);
    Clp_setDualObjectiveLimit(cover->model, DBL_MAX);
    Clp_primal(cover->model, 0);
    solve_expired(cover->solve);
    read_prices(cover, price);
}

void cover_solve_dual(Cover *cover, double enough, double *price) {
    load_columns(cover);
    clp_set_deadline(cover->model, cover->solve->deadline.time);
    Clp_setDualObjectiveLimit(cover->model, real_min(enough / cover->scale, DBL_MAX));
    Clp_dual(cover->model, 0);
    solve_expired(cover->solve);
    read_prices(cover, price);
}

const double *cover_primals(const Cover *cover) {
    return Clp_getColSolution(cover->model) + item_count(cover->solve);
}

double *cover_limits(const Cover *cover) {
    return Clp_columnUpper(cover->model) + item_count(cover->solve);
}

bool cover_is_boxed(const Cover *cover) {
    const double *slack = Clp_getColSolution(cover->model);
    for (size_t i = 0; i < item_count(cover->solve); i++)
        if (slack[i] > 1e-6 && is_boxed(cover, i))
            return true;
    return false;
}

Basis cover_save(const Cover *cover, Pool *pool) {
    const size_t items = item_count(cover->solve);
    return (Basis){pool_copy(pool, Clp_statusArray(cover->model), 2 * items + cover->loaded, 1),
                   cover->loaded};
}

/* Clp lists the columns and then the rows. */
void cover_restore(const Cover *cover, Basis basis) {
    const size_t items = item_count(cover->solve);
    unsigned char *status = Clp_statusArray(cover->model);
    memcpy(status, basis.status, items + basis.columns);
    memset(status + items + basis.columns, AT_LOWER_BOUND, cover->loaded - basis.columns);
    memcpy(status + items + cover->loaded, basis.status + items + basis.columns, items);
}
