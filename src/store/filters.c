#include "store/filters.h"

#include "base/text.h"
#include "model/objective_settings.h"

#include <stdlib.h>
#include <string.h>

const char *const filter_kinds[NAME_FILTERS] = {"experiment", "family", "objective", "solver"};

bool filters_are_empty(const Filters *filters) {
    size_t count = filters->sizes.count;
    for (size_t by = 0; by < NAME_FILTERS; by++)
        count += filters->names[by].count;
    return !count;
}

void filters_release(Filters *filters) {
    for (size_t by = 0; by < NAME_FILTERS; by++)
        free(filters->names[by].items);
    free(filters->sizes.items);
}

static bool is_tag(const char *text) {
    enum { DIGITS = 6 };
    return *text == '@' && strspn(text + 1, "0123456789abcdef") == DIGITS && !text[1 + DIGITS];
}

bool label_has_name(const char *label, const char *name) {
    const size_t length = strlen(name);
    return strncmp(label, name, length) == 0 &&
           (!label[length] || is_tag(label + length) ||
            (label[length] == '(' && strchr(label + length, '=')));
}

/* An objective's bare name covers all its settings, and those may be spelt in any way. */
static bool matches(NameFilter by, const char *known, const char *given) {
    if (by != BY_OBJECTIVE)
        return by == BY_SOLVER ? label_has_name(known, given) : strcmp(known, given) == 0;
    if (!strchr(given, '('))
        return label_has_name(known, given);
    Pool pool = {0};
    Error unknown;
    const Objective *objective = objective_parse(given, &pool, &unknown);
    const bool same = strcmp(known, objective ? objective->name : given) == 0;
    pool_release(&pool);
    return same;
}

bool filters_pass(const Filters *filters, NameFilter by, const char *known) {
    const Names *given = &filters->names[by];
    bool found = !given->count;
    for (size_t i = 0; i < given->count; i++)
        found = found || matches(by, known, given->items[i]);
    return found;
}

bool filters_pass_size(const Filters *filters, size_t n) {
    bool found = !filters->sizes.count;
    for (size_t i = 0; i < filters->sizes.count; i++)
        found = found || filters->sizes.items[i] == n;
    return found;
}

static bool check_name_given(const Names *known, NameFilter by, const char *given, Error *error) {
    for (size_t i = 0; i < known->count; i++)
        if (matches(by, known->items[i], given))
            return true;
    Suggestion suggestion = {.word = given};
    for (size_t i = 0; i < known->count; i++)
        suggestion_offer(&suggestion, known->items[i]);
    suggestion_report(&suggestion, filter_kinds[by], error);
    return false;
}

bool filters_check(const Filters *filters, NameFilter by, const Names *known, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < filters->names[by].count; i++)
        ok = check_name_given(known, by, filters->names[by].items[i], error);
    return ok;
}
