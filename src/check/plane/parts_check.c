#include "check/plane/parts_check.h"

#include "model/parts.h"

typedef struct {
    const BoundClaim *claim;
    size_t next_price, next_branch;
    bool *has_target, *has_camera; /* whether a part so far has it */
} Cursor;

/* Takes the rows up to the next part's first, with their nodes counted from the part's own. */
static bool take_rows(Cursor *at, Certificate *own) {
    const Certificate *all = at->claim->certificate;
    if (at->next_price == all->prices.count)
        return false;
    const DualValue head = all->prices.items[at->next_price++];
    if (head.side != ROW_PART || head.rank >= CERTIFICATE_PARTS)
        return false;
    *own = (Certificate){.kind = (CertificateKind)head.rank, .bound = head.price};
    for (; at->next_price < all->prices.count && all->prices.items[at->next_price].side != ROW_PART;
         at->next_price++) {
        LIST_PUSH(own->prices, all->prices.items[at->next_price]);
        own->prices.items[own->prices.count - 1].node -= head.node + 1;
    }
    for (; at->next_branch < all->branches.count &&
           (at->next_price == all->prices.count ||
            all->branches.items[at->next_branch].node < all->prices.items[at->next_price].node);
         at->next_branch++) {
        LIST_PUSH(own->branches, all->branches.items[at->next_branch]);
        own->branches.items[own->branches.count - 1].node -= head.node + 1;
    }
    return (!own->prices.count || certificate_has_prices(own->kind)) &&
           (!own->branches.count || certificate_has_nodes(own->kind));
}

/* The solvers find their parts with the same code, so this takes nothing of it on trust. The part
 * must have new targets and cameras, and all that see its targets. */
static bool stands_apart(Cursor *at, const Part *part) {
    bool apart = true;
    for (size_t c = 0; c < part->instance.cameras.count; c++) {
        apart = apart && !at->has_camera[part->cameras[c]];
        at->has_camera[part->cameras[c]] = true;
    }
    for (size_t k = 0; k < part->problem.n; k++) {
        const Seers own = seers_of(&part->instance, k),
                    all = seers_of(at->claim->problem->instance, part->targets[k]);
        apart = apart && !at->has_target[part->targets[k]] && own.count == all.count;
        at->has_target[part->targets[k]] = true;
        for (size_t i = 0; apart && i < own.count; i++)
            apart = part->cameras[seer_at(own, i)] == seer_at(all, i);
    }
    return apart;
}

double parts_bound(const BoundClaim *claim, bool (*holds)(const BoundClaim *part)) {
    const Instance *instance = claim->problem->instance;
    Parts parts = parts_find(instance);
    Cursor at = {claim, 0, 0, pool_array(&parts.pool, instance->targets.count, sizeof(bool)),
                 pool_array(&parts.pool, instance->cameras.count, sizeof(bool))};
    Sum bound = {0};
    bool sound = true;
    for (size_t p = 0; sound && p < parts.count; p++) {
        Part part;
        Certificate own = {0};
        part_make(&part, &parts, p, claim->problem, claim->objective);
        sound = stands_apart(&at, &part) && take_rows(&at, &own) &&
                holds(&(BoundClaim){&own, &part.objective, &part.problem, claim->deadline});
        sum_add(&bound, own.bound);
        certificate_release(&own);
        pool_release(&part.pool);
    }
    for (size_t k = 0; sound && k < instance->targets.count; k++) {
        sound = at.has_target[k] || seers_of(instance, k).count < 2;
        sum_add(&bound, at.has_target[k] ? 0 : untracked_value(claim->objective, k));
    }
    pool_release(&parts.pool);
    return sound && at.next_price == claim->certificate->prices.count &&
                   at.next_branch == claim->certificate->branches.count
               ? sum_value(bound)
               : UNKNOWN;
}
