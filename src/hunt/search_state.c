#include "hunt/search_state.h"

#include "base/clock.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

static size_t trail_size(const Terrain *terrain, size_t n) {
    return sizeof(Trail) + (SKETCH_FAULTS + MAX_FAULTS) * terrain->numbers * n * sizeof(double);
}

Trail *trail_make(const Quarry *quarry) {
    Trail *trail = mmap(NULL, trail_size(quarry->terrain, quarry->n), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (trail == MAP_FAILED)
        memory_exhausted();
    trail->terrain = quarry->terrain;
    trail->n = quarry->n;
    trail->gap = UNKNOWN;
    trail->started = clock_now();
    return trail;
}

void trail_release(Trail *trail) {
    munmap(trail, trail_size(trail->terrain, trail->n));
}

Sketch trail_sketch(Trail *trail, size_t which) {
    return (Sketch){trail->terrain, trail->n,
                    trail->sketches + which * trail->terrain->numbers * trail->n};
}

/* The cause is foadb's own part of the message, without the ids and lines that it names. What the
 * program wrote follows a semicolon. */
Fault fault_make(FindRole role, Status status, const char *message) {
    Fault fault = {.role = role, .status = status};
    snprintf(fault.message, sizeof fault.message, "%s", message);
    char cause[sizeof fault.message] = {(char)role, (char)status};
    size_t length = 2;
    bool quoted = false;
    for (; status == STATUS_FAILED && *message && *message != ';' && length < sizeof cause;
         message++) {
        quoted = quoted != (*message == '\'');
        if (!quoted && isalpha((unsigned char)*message))
            cause[length++] = *message;
    }
    fault.kind = hash_bytes(cause, length).low;
    return fault;
}

void trail_add_fault(Trail *trail, const Fault *fault) {
    for (size_t i = 0; i < trail->fault_count; i++)
        if (trail->faults[i].kind == fault->kind)
            return;
    if (trail->fault_count == MAX_FAULTS)
        return;
    sketch_copy(trail_sketch(trail, SKETCH_FAULTS + trail->fault_count),
                trail_sketch(trail, SKETCH_TRIED));
    trail->faults[trail->fault_count] = *fault;
    trail->fault_count++;
}
