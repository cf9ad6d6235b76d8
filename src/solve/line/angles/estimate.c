#include "solve/line/angles/estimate.h"

#include "base/clock.h"
#include "base/number.h"
#include "solve/line/price_classes.h"

void estimate_prepare(Estimate *estimate, Pool *pool, const MultiscaleAuction *multiscale,
                      double loss) {
    const AngleAssignment *input = &multiscale->input;
    const size_t n = input->n;
    double *price = pool_array(pool, n, sizeof *price);
    *estimate =
        (Estimate){.input = input, .price = price, .choice = pool_array(pool, n, sizeof(double))};
    multiscale_extend_prices(multiscale, n, input->a, input->b, price);
    const double first = price[0];
    for (size_t rank = 0; rank < n; rank++)
        price[rank] = rank ? real_max(price[rank] - first, price[rank - 1]) : 0;
    const double total =
        multiscale->auction.total * (double)n / (double)multiscale->auction.index.n;
    prices_into_classes(price, n, loss * total, n);

    size_t count = 1;
    for (size_t rank = 1; rank < n; rank++)
        count += price[rank] > price[rank - 1];
    double *outermost = pool_array(pool, 2 * count, sizeof *outermost), *prices = outermost + count;
    for (size_t rank = 0, c = 0; rank < n; rank++) {
        c += rank && price[rank] > price[rank - 1];
        outermost[c] = input->b[rank];
        prices[c] = price[rank];
    }
    BidIndex *classes = &estimate->classes;
    bid_index_init(classes, pool, count, input->a, outermost, input->kernel);
    classes->price = prices;
    const double lowered = bid_index_rebase(classes);
    for (size_t rank = 0; rank < n; rank++)
        price[rank] -= lowered;
}

void estimate_work(Estimate *estimate) {
    const AngleAssignment *input = estimate->input;
    Sum bound = {0};
    Shortlist list = LOCAL_SHORTLIST;
    for (size_t t = 0; t < input->n; t++) {
        if (t % 256 == 0 && deadline_passed(input->deadline))
            return;
        bid_index_search(&estimate->classes, input->x[t], input->depth[t], 0, &list);
        const double profit = list.angle[0] - estimate->classes.price[list.item[0]];
        estimate->choice[t] = list.item[0];
        sum_add(&bound, profit);
        sum_add(&bound, estimate->price[t]);
        estimate->size += fabs(profit) + estimate->price[t];
    }
    estimate->bound = sum_value(bound);
    estimate->completed = true;
}
