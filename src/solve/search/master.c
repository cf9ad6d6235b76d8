#include "solve/search/master.h"

#include <assert.h>
#include <string.h>

/* A dual value above this, in scales, comes from a solve that broke down. */
#define MAX_DUAL 1e12

static void need_memory(bool had) {
    if (!had)
        memory_exhausted();
}

static bool is_late(void *solve) {
    return deadline_passed(&((SolveContext *)solve)->deadline);
}

MasterLp master_make(SolveContext *solve, MasterShape shape) {
    MasterLp master = {.solve = solve, .shape = shape, .objective_limit = UNBOUNDED, .scale = 1};
    master.mass = pool_array(&master.pool, 3 * shape.items, sizeof(double));
    master.centre = master.mass + shape.items;
    master.dual = master.centre + shape.items;
    master.artificial = pool_array(&master.pool, shape.artificials, sizeof(Artificial));
    for (size_t i = 0; i < shape.items; i++)
        master.mass[i] = 1;
    return master;
}

void master_release(MasterLp *master) {
    if (master->lp) {
        memory_untrack(master->lp);
        lp_free(master->lp);
    }
    memory_free(master->columns.items);
    map_release(&master->present);
    pool_release(&master->pool);
    *master = (MasterLp){0};
}

/* Clp has the artificial columns after the triples if it is reloaded, and else before them. The
 * order decides ties in the simplex method, and so which answer a run gives. */
static size_t first_triple(const MasterLp *master) {
    return master->shape.reloaded ? 0 : master->shape.artificials;
}

static size_t first_artificial(const MasterLp *master) {
    return master->shape.reloaded ? master->loaded : 0;
}

static double capped(const MasterLp *master, double cost) {
    return real_max(-master->shape.max_cost, real_min(cost, master->shape.max_cost));
}

static double scaled_cost(const MasterLp *master, const Triple *triple) {
    return isinf(triple->cost)
               ? 0
               : capped(master, triple_reduced(triple, master->centre) / master->scale);
}

/* Columns on their way to Clp. */
typedef struct {
    int count, entries;
    int *start, *row;
    double *value, *cost, *upper;
} Matrix;

static void add_entry(Matrix *matrix, size_t row, double value) {
    matrix->row[matrix->entries] = (int)row;
    matrix->value[matrix->entries++] = value;
}

static void end_column(Matrix *matrix, double cost, double upper) {
    matrix->cost[matrix->count] = cost;
    matrix->upper[matrix->count] = upper;
    matrix->start[++matrix->count] = matrix->entries;
}

/* The triples from `first` to just before `end`, and then that many artificial columns. */
static LpColumns gather(const MasterLp *master, Pool *pool, size_t first, size_t end,
                        size_t artificials) {
    const size_t width = end - first + artificials;
    int *indices = pool_array(pool, 5 * width + 1, sizeof *indices);
    double *reals = pool_array(pool, 6 * width, sizeof *reals);
    Matrix matrix = {
        0, 0, indices + 4 * width, indices, reals, reals + 4 * width, reals + 5 * width};
    for (size_t j = first; j < end; j++) {
        const Triple *triple = &master->columns.items[j];
        add_entry(&matrix, size_min(triple->item[0], triple->item[2]), 1);
        if (triple_size(triple) > 1) {
            add_entry(&matrix, triple->item[1], 1);
            add_entry(&matrix, size_max(triple->item[0], triple->item[2]), 1);
        }
        if (triple->set)
            add_entry(&matrix, triple->set, 1);
        end_column(&matrix, scaled_cost(master, triple),
                   isinf(triple->cost) ? 0 : master->shape.upper);
    }
    for (const Artificial *at = master->artificial; at < master->artificial + artificials; at++) {
        if (at->from != at->to && at->from != NO_ITEM)
            add_entry(&matrix, at->from, -1);
        if (at->from != at->to)
            add_entry(&matrix, at->to, 1);
        end_column(&matrix, capped(master, at->cost), DBL_MAX);
    }
    return (LpColumns){matrix.count, matrix.start, matrix.row,
                       matrix.value, matrix.cost,  matrix.upper};
}

Basis master_save(const MasterLp *master, Pool *pool) {
    const size_t artificials = master->shape.artificials, items = master->shape.items;
    const unsigned char *status = lp_arrays(master->lp).status;
    unsigned char *saved = pool_array(pool, master->loaded + artificials + items, 1);
    const Basis basis = {master->loaded, saved, saved + master->loaded};
    memcpy(basis.column, status + first_triple(master), master->loaded);
    memcpy(basis.frame, status + first_artificial(master), artificials);
    memcpy(basis.frame + artificials, status + master->loaded + artificials, items);
    for (size_t i = 0; master->shape.reloaded && i < master->loaded + artificials + items; i++)
        saved[i] &= LP_STATUS_BITS;
    return basis;
}

static void write_basis(const MasterLp *master, Basis basis) {
    const size_t artificials = master->shape.artificials;
    unsigned char *status = lp_arrays(master->lp).status, *column = status + first_triple(master);
    assert(basis.columns <= master->loaded);
    memcpy(column, basis.column, basis.columns);
    memset(column + basis.columns, LP_AT_LOWER_BOUND, master->loaded - basis.columns);
    memcpy(status + first_artificial(master), basis.frame, artificials);
    memcpy(status + master->loaded + artificials, basis.frame + artificials, master->shape.items);
}

/* Gives Clp a new program with that many triples, and keeps the basis of the last. */
static void load(MasterLp *master, size_t count) {
    Pool pool = {0};
    if (!master->lp) {
        need_memory((master->lp = lp_make(is_late, master->solve)) != NULL);
        memory_track(master->lp, lp_free);
    }
    const Basis basis = master->started ? master_save(master, &pool) : (Basis){0};
    const LpColumns columns = gather(master, &pool, 0, count, master->shape.artificials);
    need_memory(lp_load(master->lp, (int)master->shape.items, master->mass, &columns));
    master->loaded = count;
    master->started = true;
    master->stale = false;
    if (basis.frame)
        write_basis(master, basis);
    pool_release(&pool);
}

/* Brings Clp's program up to date. */
static void synchronise(MasterLp *master) {
    const size_t count = master->columns.count;
    if (master->shape.reloaded && (master->stale || master->loaded < count))
        load(master, count);
    if (master->loaded == count)
        return;
    Pool pool = {0};
    const LpColumns columns = gather(master, &pool, master->loaded, count, 0);
    need_memory(lp_append(master->lp, &columns));
    master->loaded = count;
    pool_release(&pool);
}

void master_recentre(MasterLp *master, double scale) {
    assert(scale > 0);
    master->scale = scale;
    master->stale = master->shape.reloaded;
    if (master->shape.reloaded)
        return;
    if (!master->started)
        load(master, 0);
    double *cost = lp_arrays(master->lp).cost;
    for (size_t i = 0; i < master->shape.artificials; i++)
        cost[i] = capped(master, master->artificial[i].cost);
    for (size_t j = 0; j < master->loaded; j++)
        cost[first_triple(master) + j] = scaled_cost(master, &master->columns.items[j]);
}

size_t master_add(MasterLp *master, Triple triple) {
    assert(triple.item[0] < master->shape.items &&
           triple.item[triple_size(&triple) - 1] < master->shape.items);
    LIST_PUSH(master->columns, triple);
    return master->columns.count - 1;
}

static Hash key_of(const Triple *triple) {
    return hash_bytes(triple->item, sizeof triple->item);
}

bool master_add_new(MasterLp *master, Triple triple) {
    while (master->indexed < master->columns.count)
        map_put(&master->present, key_of(&master->columns.items[master->indexed++]), 0);
    const bool is_new = !map_find(&master->present, key_of(&triple), NULL);
    if (is_new)
        master_add(master, triple);
    return is_new;
}

static void keep_columns(MasterLp *master, size_t count) {
    master->columns.count = master->loaded = count;
    master->indexed = 0;
    map_release(&master->present);
}

void master_clear(MasterLp *master) {
    keep_columns(master, 0);
    master->started = false;
}

void master_prune(MasterLp *master, const double *price, double gap) {
    assert(master->loaded == master->columns.count);
    const size_t first = first_triple(master);
    const LpArrays arrays = lp_arrays(master->lp);
    LIST(int) dropped = {0};
    for (size_t j = 0; j < master->loaded; j++) {
        const Triple triple = master->columns.items[j];
        if ((arrays.status[first + j] & LP_STATUS_BITS) != LP_BASIC &&
            arrays.primal[first + j] == 0 && triple_reduced(&triple, price) > gap)
            LIST_PUSH(dropped, (int)(first + j));
        else
            master->columns.items[j - dropped.count] = triple;
    }
    keep_columns(master, master->loaded - dropped.count);
    if (dropped.count)
        need_memory(lp_delete(master->lp, (int)dropped.count, dropped.items));
    memory_free(dropped.items);
}

void master_restore(MasterLp *master, Basis basis) {
    synchronise(master);
    if (basis.frame)
        write_basis(master, basis);
}

void master_solve(MasterLp *master, Simplex simplex) {
    synchronise(master);
    need_memory(
        lp_solve(master->lp, simplex, real_min(master->objective_limit / master->scale, DBL_MAX)));
    solve_expired(master->solve);
    const LpArrays arrays = lp_arrays(master->lp);
    double *primal = arrays.primal + first_triple(master);
    for (size_t i = 0; i < master->shape.items; i++)
        master->dual[i] = master->scale * (fabs(arrays.dual[i]) < MAX_DUAL ? arrays.dual[i] : 0);
    for (size_t j = 0; j < master->loaded; j++)
        if (!isfinite(primal[j]) || isinf(master->columns.items[j].cost))
            primal[j] = 0;
}

void master_generate(MasterLp *master, Simplex first, Simplex later, bool (*pricer)(void *context),
                     void *context) {
    for (Simplex simplex = first; !solve_expired(master->solve); simplex = later) {
        master_solve(master, simplex);
        if (!pricer(context))
            break;
    }
}

const double *master_primals(const MasterLp *master) {
    return lp_arrays(master->lp).primal + first_triple(master);
}

const double *master_artificial_primals(const MasterLp *master) {
    return lp_arrays(master->lp).primal + first_artificial(master);
}

double *master_uppers(const MasterLp *master) {
    return lp_arrays(master->lp).upper + first_triple(master);
}
