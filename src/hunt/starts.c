#include "hunt/starts.h"

enum { MAX_SAMPLES = 200, SAMPLES_OF_A_KIND = 10, MAX_SAMPLED_TARGETS = 100000 };

/* Local search with a neighbourhood of 5 is exact up to n = 5. */
enum { FIRST_SCOUTED = 3, ALWAYS_SCOUTED = 4, LAST_SCOUTED = 6 };

/* For each size: the most evaluations, the most for each of a search's own, and the most of its
 * time. */
enum { SCOUTING = 200000, SCOUTING_FOR_EACH = 20 };
#define SCOUTING_SHARE 0.15

Sketches starts_sample(const Config *config, const Selection *selection, const Quarry *quarry,
                       Pool *pool) {
    const size_t n = quarry->n, most = size_min(MAX_SAMPLES, MAX_SAMPLED_TARGETS / n);
    Sketches samples = {0};
    Plan plan = {.config = config};
    while (samples.count < most && plan_has_next(&plan)) {
        const size_t alike = plan_family(&plan)->given.count ? 1 : plan.samples;
        if (!selection_has_family(selection, plan_family(&plan)) ||
            plan_size(&plan, plan.index) != n || plan.index % alike >= SAMPLES_OF_A_KIND) {
            plan.index += alike - plan.index % alike;
            continue;
        }
        Draft draft;
        Problem problem = {0};
        Error refused;
        const Sketch sketch = sketch_make(pool, quarry->terrain, n);
        if (plan_next(&plan, &draft, &refused) &&
            problem_build(&problem, &draft.record.instance,
                          objective_alone(quarry->recipes[HUNTED].objective), &refused) &&
            quarry->terrain->from_problem(sketch, &problem))
            LIST_PUSH(samples, sketch);

        problem_release(&problem);
        instance_record_release(&draft.record);
    }
    plan_release(&plan);
    return samples;
}

void starts_scout(Starts *starts, const Probe *probe, Random random, Pool *pool) {
    Quarry quarry = *probe->quarry;
    Trail *trail = probe->trail;
    if (!quarry_is_built_in(&quarry) || trail->n <= ALWAYS_SCOUTED || trail->scouted)
        return;
    trail->scouted = trail->scouting = true;
    const Budget budget = {SCOUTING_SHARE * probe->budget.seconds,
                           real_min(SCOUTING, SCOUTING_FOR_EACH * probe->budget.evaluations)};
    for (quarry.n = FIRST_SCOUTED;
         quarry.n < trail->n && !trail->hurry &&
         quarry.n <= (starts->smaller.count ? ALWAYS_SCOUTED : LAST_SCOUTED);
         quarry.n++) {
        Probe scout = {.quarry = &quarry,
                       .limits = probe->limits,
                       .budget = budget,
                       .trail = trail_make(&quarry),
                       .main = trail};
        climb(&scout, &(Starts){0}, random);
        if (scout.trail->gap > 0) {
            const Sketch sketch = sketch_make(pool, quarry.terrain, quarry.n);
            sketch_copy(sketch, trail_sketch(scout.trail, SKETCH_WORST));
            LIST_PUSH(starts->smaller, sketch);
            starts->smaller_gap = real_max(starts->smaller_gap, scout.trail->gap);
        }
        instance_release(&scout.instance);
        trail_release(scout.trail);
    }
    trail->scouting = false;
}
