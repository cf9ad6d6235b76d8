#include "solve/search/lp.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <new>

static_assert(int{ClpSimplex::basic} == LP_BASIC &&
                  int{ClpSimplex::atLowerBound} == LP_AT_LOWER_BOUND,
              "the statuses are Clp's");

struct Lp {
    ClpSimplex *model;
};

namespace {

class StopHandler : public ClpEventHandler {
  public:
    StopHandler(bool (*callback)(void *), void *data) : stop(callback), context(data) {}

    ClpEventHandler *clone() const override {
        return new StopHandler(*this);
    }

    /* Clp goes on after -1, and stops after 0. */
    int event(Event which) override {
        return which == endOfIteration && stop(context) ? 0 : ClpEventHandler::event(which);
    }

  private:
    bool (*stop)(void *);
    void *context;
};

/* Clp is not written for exceptions: one can leave it with pointers to arrays that it has freed.
 * So the model is then abandoned, which leaks its memory and is safe. */
template <typename Work> bool attempt(Lp *lp, Work work) noexcept {
    try {
        work();
        return true;
    } catch (...) {
        lp->model = nullptr;
        return false;
    }
}

} // namespace

Lp *lp_make(bool (*stop)(void *context), void *context) {
    Lp *lp = new (std::nothrow) Lp{nullptr};
    const bool made = lp && attempt(lp, [&] {
                          const StopHandler handler(stop, context);
                          lp->model = new ClpSimplex();
                          lp->model->setLogLevel(0);
                          lp->model->scaling(0); /* every entry is 1 or -1 */
                          lp->model->passInEventHandler(&handler);
                      });
    if (!made)
        delete lp;
    return made ? lp : nullptr;
}

void lp_free(void *lp) {
    delete static_cast<Lp *>(lp)->model;
    delete static_cast<Lp *>(lp);
}

bool lp_load(Lp *lp, int rows, const double *right_side, const LpColumns *columns) {
    return attempt(lp, [&] {
        lp->model->loadProblem(columns->count, rows, columns->start, columns->row, columns->value,
                               nullptr, columns->upper, columns->cost, right_side, right_side);
    });
}

bool lp_append(Lp *lp, const LpColumns *columns) {
    return attempt(lp, [&] {
        lp->model->addColumns(columns->count, nullptr, columns->upper, columns->cost,
                              columns->start, columns->row, columns->value);
    });
}

bool lp_delete(Lp *lp, int count, const int *columns) {
    return attempt(lp, [&] { lp->model->deleteColumns(count, columns); });
}

bool lp_solve(Lp *lp, Simplex simplex, double objective_limit) {
    return attempt(lp, [&] {
        lp->model->setDualObjectiveLimit(objective_limit);
        if (simplex == SIMPLEX_DUAL)
            lp->model->dual();
        else
            lp->model->primal();
    });
}

LpArrays lp_arrays(Lp *lp) {
    ClpSimplex *model = lp->model;
    return {model->objective(), model->columnUpper(), model->primalColumnSolution(),
            model->dualRowSolution(), model->statusArray()};
}
