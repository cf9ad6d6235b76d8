#include "store/packing.h"
#include "model/line_problem.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    ROW_BYTES = 20,    /* of a price, and of a branch */
    BEST_RATIO = 1032, /* that deflate can reach */
};

/* The rows of a table, turned so that their first bytes come first, then their second, and so on.
 * Most bytes are the same from row to row, and so they come in long runs. */
typedef struct {
    unsigned char *bytes;
    size_t rows;
} Planes;

static void put_number(Planes planes, size_t row, size_t first, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++)
        planes.bytes[(first + i) * planes.rows + row] = (unsigned char)(value >> 8 * i);
}

static uint64_t get_number(Planes planes, size_t row, size_t first, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (uint64_t)planes.bytes[(first + i) * planes.rows + row] << 8 * i;
    return value;
}

static uint32_t get_word(Planes planes, size_t row, size_t first) {
    return (uint32_t)get_number(planes, row, first, 4);
}

/* A camera's price moves little from node to node, so its bits are stored against its last ones. */
static uint64_t *last_bits(uint64_t *bits, const DualValue *price, size_t n) {
    const size_t camera = price->side * n + price->rank;
    return &bits[camera < SIDES * n ? camera : 0];
}

void certificate_pack(const Certificate *certificate, size_t n, Buffer *out) {
    const size_t size = ROW_BYTES * (certificate->prices.count + certificate->branches.count);
    Pool pool = {0};
    const Planes prices = {pool_array(&pool, size, 1), certificate->prices.count},
                 branches = {prices.bytes + ROW_BYTES * prices.rows, certificate->branches.count};
    uint64_t *last = pool_array(&pool, SIDES * n, sizeof *last);
    DualValue before = {0};
    for (size_t i = 0; i < prices.rows; i++) {
        const DualValue *price = &certificate->prices.items[i];
        uint64_t bits = 0, *own = last_bits(last, price, n);
        memcpy(&bits, &price->price, sizeof bits);
        put_number(prices, i, 0, 4, price->node - before.node);
        put_number(prices, i, 4, 4, price->side);
        put_number(prices, i, 8, 4, price->rank - before.rank);
        put_number(prices, i, 12, 8, bits ^ *own);
        *own = bits;
        before = *price;
    }
    for (size_t i = 0; i < branches.rows; i++) {
        const Branch *branch = &certificate->branches.items[i];
        const uint32_t words[] = {branch->node, branch->target, branch->side, branch->rank,
                                  branch->below_first};
        for (size_t w = 0; w < COUNT_OF(words); w++)
            put_number(branches, i, 4 * w, 4, words[w]);
    }
    uLongf length = compressBound(size);
    Bytef *packed = pool_array(&pool, length, 1);
    if (compress(packed, &length, prices.bytes, size) != Z_OK)
        memory_exhausted();
    buffer_append(out, packed, length);
    pool_release(&pool);
}

static void read_planes(Planes prices, Planes branches, size_t n, Certificate *certificate) {
    uint64_t *last = memory_array(SIDES * n, sizeof *last);
    DualValue price = {0};
    for (size_t i = 0; i < prices.rows; i++) {
        price.node += get_word(prices, i, 0);
        price.side = get_word(prices, i, 4);
        price.rank += get_word(prices, i, 8);
        uint64_t *own = last_bits(last, &price, n);
        *own ^= get_number(prices, i, 12, 8);
        memcpy(&price.price, own, sizeof price.price);
        LIST_PUSH(certificate->prices, price);
    }
    for (size_t i = 0; i < branches.rows; i++) {
        const Branch branch = {get_word(branches, i, 0), get_word(branches, i, 4),
                               get_word(branches, i, 8), get_word(branches, i, 12),
                               get_word(branches, i, 16)};
        LIST_PUSH(certificate->branches, branch);
    }
    free(last);
}

bool certificate_unpack(const void *bytes, size_t length, int64_t prices, int64_t branches,
                        size_t n, Certificate *certificate) {
    /* A node that starts under the cap may end above it. */
    const int64_t most = MAX_PRICES + MAX_CAMERAS + MAX_TARGETS;
    if (branches < 1 || branches > most || prices < 0 || prices > most)
        return false;
    const size_t size = ROW_BYTES * (size_t)(prices + branches);
    if (size > BEST_RATIO * length)
        return false;
    unsigned char *planes = memory_array(size, 1);
    uLongf made = size;
    uLong used = length;
    const bool whole =
        uncompress2(planes, &made, bytes, &used) == Z_OK && made == size && used == length;
    if (whole)
        read_planes((Planes){planes, (size_t)prices},
                    (Planes){planes + ROW_BYTES * prices, (size_t)branches}, n, certificate);
    free(planes);
    return whole;
}
