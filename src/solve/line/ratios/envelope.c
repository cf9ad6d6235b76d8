#include "solve/line/ratios/envelope.h"

/* The tree is the binary search on x: the line at index m is the lowest at x[m] of those that
 * reached it. The loser can win on one side only, and moves on there. */

Envelope envelope_make(Pool *pool, const double *x, size_t count) {
    const Envelope envelope = {x, count, pool_array(pool, count, sizeof(EnvelopeLine))};
    for (size_t i = 0; i < count; i++)
        envelope.lines[i].offset = UNBOUNDED;
    return envelope;
}

void envelope_add(Envelope *envelope, EnvelopeLine line) {
    if (!isfinite(line.slope))
        return;
    for (size_t low = 0, high = envelope->count; low < high;) {
        const size_t middle = (low + high) / 2;
        EnvelopeLine *held = &envelope->lines[middle];
        if (envelope_height(&line, envelope->x[middle]) <
            envelope_height(held, envelope->x[middle])) {
            const EnvelopeLine loser = *held;
            *held = line;
            line = loser;
        }
        const double end = envelope->x[line.slope > held->slope ? low : high - 1];
        if (!(envelope_height(&line, end) < envelope_height(held, end)))
            return;
        if (line.slope > held->slope)
            high = middle;
        else
            low = middle + 1;
    }
}

EnvelopeLine envelope_lowest(const Envelope *envelope, size_t index) {
    const double x = envelope->x[index];
    EnvelopeLine lowest = envelope->lines[index];
    for (size_t low = 0, high = envelope->count, middle; (middle = (low + high) / 2) != index;) {
        if (envelope_height(&envelope->lines[middle], x) < envelope_height(&lowest, x))
            lowest = envelope->lines[middle];
        if (index < middle)
            high = middle;
        else
            low = middle + 1;
    }
    return lowest;
}
