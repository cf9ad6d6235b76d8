#include "hunt/starts.h"

/* Each sample costs an evaluation and its memory, so they are few, and are spread over the grid. */
enum { MAX_SAMPLES = 200, SAMPLES_OF_A_KIND = 10, MAX_SAMPLED_TARGETS = 100000 };

/* Local search with a neighbourhood of 5 is exact up to n = 5. */
enum { FIRST_SMALLER = 3, ALWAYS_SEARCHED = 4, LAST_SMALLER = 6 };

/* For each size: the most evaluations, the most for each of a search's own, and the most of its
 * time. */
enum { SMALLER_EVALUATIONS = 200000, SMALLER_FOR_EACH = 20 };
#define SMALLER_SHARE 0.15

Candidates starts_sample(const Config *config, const Selection *selection,
                         const SearchTarget *search_target, Pool *pool) {
    const size_t n = search_target->n, most = size_min(MAX_SAMPLES, MAX_SAMPLED_TARGETS / n);
    Candidates samples = {0};
    Plan plan = {.config = config};
    while (samples.count < most && plan_has_next(&plan)) {
        const size_t alike = plan_family(&plan)->given.count ? 1 : plan.samples;
        if (!selection_has_family(selection, plan_family(&plan)) ||
            plan_size(&plan, plan.index) != n || plan.index % alike >= SAMPLES_OF_A_KIND) {
            plan.index += alike - plan.index % alike;
            continue;
        }
        PlannedInstance planned_instance;
        Problem problem = {0};
        Error refused;
        const Candidate candidate = candidate_make(pool, search_target->space, n);
        if (plan_next(&plan, &planned_instance, &refused) &&
            problem_build(&problem, &planned_instance.record.instance,
                          objective_kind(search_target->definitions[HUNTED].objective), &refused) &&
            !problem.shortage[search_target->space->geometry] &&
            search_target->space->from_problem(candidate, &problem))
            LIST_PUSH(samples, candidate);

        problem_release(&problem);
        instance_record_release(&planned_instance.record);
    }
    plan_release(&plan);
    return samples;
}

void starts_search_smaller(Starts *starts, const Evaluator *evaluator, Random random, Pool *pool) {
    SearchTarget search_target = *evaluator->search_target;
    SearchState *state = evaluator->state;
    if (!search_target_is_built_in(&search_target) || state->n <= ALWAYS_SEARCHED ||
        state->searched_smaller)
        return;
    state->searched_smaller = state->searching_smaller = true;
    const Budget budget = {
        SMALLER_SHARE * evaluator->budget.seconds,
        real_min(SMALLER_EVALUATIONS, SMALLER_FOR_EACH * evaluator->budget.evaluations)};
    for (search_target.n = FIRST_SMALLER;
         search_target.n < state->n && !state->stopping &&
         search_target.n <= (starts->smaller.count ? ALWAYS_SEARCHED : LAST_SMALLER);
         search_target.n++) {
        Evaluator scout = {.search_target = &search_target,
                           .limits = evaluator->limits,
                           .budget = budget,
                           .state = search_state_make(&search_target),
                           .main = state};
        climb(&scout, &(Starts){0}, random);
        if (scout.state->gap > 0) {
            const Candidate candidate = candidate_make(pool, search_target.space, search_target.n);
            candidate_copy(candidate, search_state_candidate(scout.state, CANDIDATE_WORST));
            LIST_PUSH(starts->smaller, candidate);
            starts->smaller_gap = real_max(starts->smaller_gap, scout.state->gap);
        }
        instance_release(&scout.instance);
        search_state_release(scout.state);
    }
    state->searching_smaller = false;
}
