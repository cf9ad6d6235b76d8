#include "run/current/merge.h"

#include "run/current/current.h"

#include <stdlib.h>

bool merge_store(Store *out, Store *in, const Listener *disagreements, MergeTally *tally,
                 Error *error) {
    Ids unsettled = {0}, all = {0};
    store_begin(out, STORE_WRITE);
    bool ok = store_merge(out, in, disagreements, tally, &unsettled, error);
    for (size_t i = 0; ok && i < unsettled.count; i++)
        ok = current_rows_update(out, unsettled.items[i], error);
    store_list_experiments(out, &all);
    for (size_t i = 0; ok && i < all.count; i++)
        ok = current_rows_update_finds(out, all.items[i], error);
    free(unsettled.items);
    free(all.items);
    if (ok)
        return store_commit(out, error);
    store_roll_back(out);
    return false;
}
