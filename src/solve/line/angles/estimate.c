#include "solve/line/angles/estimate.h"

#include "base/clock.h"
#include "base/number.h"
#include "solve/line/price_classes.h"

void estimate_prepare(Estimate *estimate, Pool *pool, const Ladder *ladder, double loss) {
    const Sale *sale = &ladder->sale;
    const size_t n = sale->n;
    double *price = pool_array(pool, n, sizeof *price);
    *estimate =
        (Estimate){.sale = sale, .price = price, .choice = pool_array(pool, n, sizeof(double))};
    ladder_extend(ladder, n, sale->a, sale->b, price);
    const double first = price[0];
    for (size_t rank = 0; rank < n; rank++)
        price[rank] = rank ? real_max(price[rank] - first, price[rank - 1]) : 0;
    const double total = ladder->auction.total * (double)n / (double)ladder->auction.market.n;
    prices_into_classes(price, n, loss * total, n);

    size_t count = 1;
    for (size_t rank = 1; rank < n; rank++)
        count += price[rank] > price[rank - 1];
    double *outermost = pool_array(pool, 2 * count, sizeof *outermost), *prices = outermost + count;
    for (size_t rank = 0, c = 0; rank < n; rank++) {
        c += rank && price[rank] > price[rank - 1];
        outermost[c] = sale->b[rank];
        prices[c] = price[rank];
    }
    Market *classes = &estimate->classes;
    market_init(classes, pool, count, sale->a, outermost, sale->kernel);
    classes->price = prices;
    const double lowered = market_rebase(classes);
    for (size_t rank = 0; rank < n; rank++)
        price[rank] -= lowered;
}

void estimate_work(Estimate *estimate) {
    const Sale *sale = estimate->sale;
    Sum bound = {0};
    for (size_t t = 0; t < sale->n; t++) {
        if (t % 256 == 0 && clock_now() >= sale->deadline)
            return;
        Shortlist list;
        market_search(&estimate->classes, sale->x[t], sale->depth[t], 0, &list);
        const double profit = list.angle[0] - estimate->classes.price[list.item[0]];
        estimate->choice[t] = list.item[0];
        sum_add(&bound, profit);
        sum_add(&bound, estimate->price[t]);
        estimate->size += fabs(profit) + estimate->price[t];
    }
    estimate->bound = sum_value(bound);
    estimate->whole = true;
}
