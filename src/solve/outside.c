#include "solve/outside.h"
#include "model/line_measure.h"

enum { SETTING_GUARANTEE, SETTING_CONDITION };
enum { CONDITION_NONE, CONDITION_THALES };
static const char *const conditions[] = {"none", "thales", NULL};

const Key outside_keys[] = {
    [SETTING_GUARANTEE] = {.name = "guarantee",
                           .type = KEY_GAP,
                           .help = "The gap that it promises, or epsilon. Default: no promise."},
    [SETTING_CONDITION] = {.name = "condition",
                           .type = KEY_CHOICE,
                           .help = "thales: for angles, it promises that only under the Thales "
                                   "condition. Default: none.",
                           .choices = conditions},
    {0},
};

bool outside_accepts(double epsilon, const Value *settings, Error *error) {
    if (settings[SETTING_GUARANTEE].integer && isnan(epsilon))
        return fail_input(error, "its guarantee is epsilon, but no argument holds {epsilon}");
    return settings[SETTING_GUARANTEE].present ||
           settings[SETTING_CONDITION].integer == CONDITION_NONE ||
           fail_input(error, "a condition needs a guarantee");
}

double outside_promise(const SolveContext *solve) {
    const Value *guarantee = &solve->settings[SETTING_GUARANTEE];
    if (!guarantee->present || (solve->settings[SETTING_CONDITION].integer == CONDITION_THALES &&
                                (solve->objective->geometry == ON_LINE &&
                                 (problem_is_network(solve->problem, solve->objective) ||
                                  !meets_thales(solve->objective, solve->line)))))
        return UNKNOWN;
    return guarantee->integer ? solve->epsilon : guarantee->real;
}
