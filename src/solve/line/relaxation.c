#include "solve/line/relaxation.h"

#include "solve/search/clp.h"

#include <float.h>
#include <string.h>

#define DEAREST 1e6 /* in scales: a column that costs this much is never worth taking */

void columns_add(WarmStart *columns, Column demand) {
    LIST_PUSH(columns->demands, demand);
    LIST_PUSH(columns->status, AT_LOWER_BOUND);
}

bool columns_is_basic(const WarmStart *columns, size_t index) {
    return columns->status.items[index] == BASIC;
}

static size_t camera_rows(const Relaxation *relaxation) {
    return relaxation->count[LEFT] + relaxation->count[RIGHT];
}

static size_t frame_size(const Relaxation *relaxation) {
    return 2 * camera_rows(relaxation) + relaxation->count[TARGETS];
}

void columns_start_from(WarmStart *copy, const WarmStart *from, const Relaxation *relaxation) {
    *copy = (WarmStart){0};
    if (from->frame_status)
        copy->frame_status = memory_copy(from->frame_status, frame_size(relaxation), 1);
}

void columns_carry(WarmStart *copy, const WarmStart *from, size_t index, bool wanted) {
    const bool basic = columns_is_basic(from, index);
    if (!wanted && !basic)
        return;
    Column demand = from->demands.items[index];
    demand.cost = wanted ? demand.cost : UNBOUNDED;
    LIST_PUSH(copy->demands, demand);
    LIST_PUSH(copy->status, basic ? BASIC : AT_LOWER_BOUND);
}

void columns_release(WarmStart *columns) {
    memory_free(columns->demands.items);
    memory_free(columns->status.items);
    memory_free(columns->frame_status);
    *columns = (WarmStart){0};
}

void relaxation_release(Relaxation *relaxation) {
    if (relaxation->model)
        Clp_deleteModel(relaxation->model);
    memory_free(relaxation->primal.items);
    *relaxation = (Relaxation){0};
}

/* A matrix by columns, as Clp takes it. Rows are left, right and then targets. */
typedef struct {
    int columns, entries;
    int *start, *row;
    double *value, *cost, *upper;
} Matrix;

static void add_entry(Matrix *matrix, size_t row, double value) {
    matrix->row[matrix->entries] = (int)row;
    matrix->value[matrix->entries++] = value;
}

static void end_column(Matrix *matrix, double cost, double upper) {
    matrix->cost[matrix->columns] = real_max(-DEAREST, real_min(cost, DEAREST));
    matrix->upper[matrix->columns] = upper;
    matrix->start[++matrix->columns] = matrix->entries;
}

static void load(Relaxation *relaxation, const Columns *demands, double scale,
                 double *const price[SIDES], const double *charge) {
    const size_t *count = relaxation->count,
                 first_row[AXES] = {0, count[LEFT], camera_rows(relaxation)};
    const size_t rows = first_row[TARGETS] + count[TARGETS],
                 width = demands->count + first_row[TARGETS];
    Pool pool = {0};
    Matrix matrix = {.start = pool_array(&pool, width + 1, sizeof(int)),
                     .row = pool_array(&pool, 3 * width, sizeof(int)),
                     .value = pool_array(&pool, 3 * width, sizeof(double)),
                     .cost = pool_array(&pool, width, sizeof(double)),
                     .upper = pool_array(&pool, width, sizeof(double))};
    for (size_t i = 0; i < demands->count; i++) {
        const Column *demand = &demands->items[i];
        add_entry(&matrix, first_row[LEFT] + demand->pair.rank[LEFT], 1);
        add_entry(&matrix, first_row[RIGHT] + demand->pair.rank[RIGHT], 1);
        add_entry(&matrix, first_row[TARGETS] + demand->target, 1);
        if (isinf(demand->cost))
            end_column(&matrix, 0, 0);
        else
            end_column(&matrix, (column_charge(demand, price) - charge[demand->target]) / scale,
                       DBL_MAX);
    }
    /* Load that passes the last rank comes round to the first, which balances the rows. */
    for (size_t side = 0; side < SIDES; side++)
        for (size_t rank = 0; rank < count[side]; rank++) {
            const size_t next = rank + 1 < count[side] ? rank + 1 : 0;
            if (next != rank) {
                add_entry(&matrix, first_row[side] + rank, -1);
                add_entry(&matrix, first_row[side] + next, 1);
            }
            end_column(&matrix,
                       real_max(0, price[side][next] - price[side][rank] +
                                       (next ? 0 : relaxation->penalty)) /
                           scale,
                       DBL_MAX);
        }
    double *mass = pool_array(&pool, rows, sizeof *mass);
    for (size_t axis = 0; axis < AXES; axis++)
        for (size_t i = 0; i < count[axis]; i++)
            mass[first_row[axis] + i] = relaxation->mass[axis] ? relaxation->mass[axis][i] : 1;
    Clp_loadProblem(relaxation->model, matrix.columns, (int)rows, matrix.start, matrix.row,
                    matrix.value, NULL, matrix.upper, matrix.cost, mass, mass);
    pool_release(&pool);
}

static void restore_basis(const Relaxation *relaxation, const WarmStart *columns) {
    if (!columns->frame_status)
        return;
    const size_t count = columns->demands.count;
    unsigned char *status = Clp_statusArray(relaxation->model);
    if (count)
        memcpy(status, columns->status.items, count);
    memcpy(status + count, columns->frame_status, frame_size(relaxation));
}

static void save_basis(const Relaxation *relaxation, WarmStart *columns) {
    const unsigned char *status = Clp_statusArray(relaxation->model);
    const size_t count = columns->demands.count;
    if (!columns->frame_status)
        columns->frame_status = memory_array(frame_size(relaxation), 1);
    for (size_t i = 0; i < count; i++)
        columns->status.items[i] = status[i] & STATUS_BITS;
    for (size_t i = 0; i < frame_size(relaxation); i++)
        columns->frame_status[i] = status[count + i] & STATUS_BITS;
}

static double finite_or_zero(double value) {
    return isfinite(value) ? value : 0;
}

static void read_prices(const Relaxation *relaxation, double scale, double *const price[SIDES],
                        double *charge) {
    const double *dual = Clp_getRowPrice(relaxation->model);
    double lowered = 0;
    for (size_t side = 0; side < SIDES; side++) {
        const double first = price[side][0] - scale * finite_or_zero(dual[0]);
        for (size_t rank = 0; rank < relaxation->count[side]; rank++) {
            const double raw = price[side][rank] - scale * finite_or_zero(*dual++) - first;
            price[side][rank] = rank ? real_max(raw, price[side][rank - 1]) : 0;
        }
        lowered += first;
    }
    for (size_t k = 0; k < relaxation->count[TARGETS]; k++)
        charge[k] += scale * finite_or_zero(dual[k]) - lowered;
}

void relaxation_solve(Relaxation *relaxation, WarmStart *columns, bool dual, double scale,
                      double *const price[SIDES], double *charge) {
    if (!relaxation->model)
        relaxation->model = clp_make();
    load(relaxation, &columns->demands, scale, price, charge);
    restore_basis(relaxation, columns);
    clp_set_deadline(relaxation->model, relaxation->solve->deadline.time);
    if (dual)
        Clp_dual(relaxation->model, 0);
    else
        Clp_primal(relaxation->model, 0);
    solve_expired(relaxation->solve);
    save_basis(relaxation, columns);
    read_prices(relaxation, scale, price, charge);
    const double *primal = Clp_getColSolution(relaxation->model);
    relaxation->primal.count = 0;
    for (size_t i = 0; i < columns->demands.count; i++)
        LIST_PUSH(relaxation->primal,
                  isinf(columns->demands.items[i].cost) ? 0 : finite_or_zero(primal[i]));
}
