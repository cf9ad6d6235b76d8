#include "hunt/search_state.h"

#include "base/clock.h"
#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

static size_t search_state_size(const SearchSpace *space, size_t n) {
    return sizeof(SearchState) +
           (CANDIDATE_FAULTS + MAX_FAULTS) * space->numbers * n * sizeof(double);
}

SearchState *search_state_make(const SearchTarget *search_target) {
    SearchState *state = mmap(NULL, search_state_size(search_target->space, search_target->n),
                              PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (state == MAP_FAILED)
        memory_exhausted();
    state->space = search_target->space;
    state->n = search_target->n;
    state->gap = UNKNOWN;
    state->started = clock_now();
    return state;
}

void search_state_release(SearchState *state) {
    munmap(state, search_state_size(state->space, state->n));
}

Candidate search_state_candidate(SearchState *state, size_t which) {
    return (Candidate){state->space, state->n,
                       state->candidates + which * state->space->numbers * state->n};
}

/* The cause is foadb's own part of the message, without the ids and lines that it names. What the
 * program wrote follows a semicolon. */
Fault fault_make(FindRole role, Status status, const char *message) {
    Fault fault = {.role = role, .status = status};
    text_copy_ends(fault.message, sizeof fault.message, message);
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

void search_state_add_fault(SearchState *state, const Fault *fault) {
    for (size_t i = 0; i < state->fault_count; i++)
        if (state->faults[i].kind == fault->kind)
            return;
    if (state->fault_count == MAX_FAULTS)
        return;
    candidate_copy(search_state_candidate(state, CANDIDATE_FAULTS + state->fault_count),
                   search_state_candidate(state, CANDIDATE_TRIED));
    state->faults[state->fault_count] = *fault;
    state->fault_count++;
}
